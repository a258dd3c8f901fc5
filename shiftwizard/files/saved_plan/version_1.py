"""Turns a plan of version 1 into one of version 2. Both are plain JSON data."""

import hashlib
import zlib
from datetime import date, timedelta
from typing import Any

from msgspec.json import encode

STILL_HOLDS = "still holds"
"""In place of an old fingerprint that matched. Today's is filled in once the plan is read."""


def migrate(plan: Any) -> None:
    _check_fingerprints(plan)
    # Changes of layout go here, after the fingerprints, which need the plan as it was saved.
    plan["from_version_1"] = True
    _move_preset(plan)
    if calendar := plan.get("calendar"):
        _anchor(calendar)


def _move_preset(plan: Any) -> None:
    """The limits that judged the rota become the law and the guidance of each set of rules."""
    if not (rota := plan.get("rota")):
        return
    guidance = rota.pop("preset")
    window = guidance.pop("window")
    night_week = 6 * guidance.pop("night_hours")
    limits = {
        "average_week": (guidance.pop("average_hours"), 48),
        "daily_rest": (guidance.pop("daily_rest"), 11),
        "night_average": (min(night_week, 10_000), 48),
        "weekly_rest": (guidance.pop("weekly_rest"), 35),
    }
    law = {
        "changes": [[key, value] for key, (value, usual) in limits.items() if value != usual],
        "first_weekday": 0 if window == "calendar-week" else None,
        "fortnight": window == "fourteen-days",
    }
    for holder in (rota, rota.get("result"), *rota.get("pinned", ()), plan.get("calendar")):
        if holder:
            holder["problem"] |= {"law": law, "guidance": guidance}


def _anchor(calendar: Any) -> None:
    """Version 1 counted the rota's weeks from the start of the period."""
    start = date.fromisoformat(calendar["start"])
    anchor = start - timedelta(start.weekday(), weeks=calendar.pop("rota_week"))
    calendar.update(anchor=anchor.isoformat(), length=7 * calendar.pop("weeks"))


def _check_fingerprints(plan: Any) -> None:
    """Repeats how version 1 made them, so this never changes."""
    design, rota, calendar, activities = map(plan.get, ("design", "rota", "calendar", "activities"))
    handed: list[tuple[Any, object]] = []
    if design:
        handed.append((rota, sorted(_rows(design["shifts"], "start", "length", "staff"))))
        text = encode((design["problem"], design["shifts"]))
        subject = _hash(text.replace(b".0,", b",").replace(b".0}", b"}"))
        if (verdict := design.get("last_verdict")) and verdict["subject"] == subject:
            verdict["subject"] = STILL_HOLDS
    if rota and (result := rota.get("result")):
        shifts = _rows(result["problem"]["shifts"], "code", "name", "start", "length", "colour")
        handed.append((calendar, (shifts, result["rota"]["width"], result["rota"]["cells"])))
    if calendar:
        dates = [calendar[name] for name in ("start", "weeks", "rota_week", "timezone")]
        people = _rows(calendar["people"], "name", "group", "skills")
        handed.append((activities, (calendar["source"], dates, people)))
    for stage, received in handed:
        if stage and stage.get("source") == _hash(encode(received)):
            stage["source"] = STILL_HOLDS
    if activities:
        as_found = activities.get("found") == zlib.crc32(encode(activities["stretches"]))
        activities["found"] = STILL_HOLDS if as_found else ""


def _rows(records: Any, *names: str) -> list[list[Any]]:
    return [[record[name] for name in names] for record in records]


def _hash(text: bytes) -> str:
    return hashlib.sha256(text).hexdigest()[:16]

"""The saved plan: one readable JSON file with a version."""

import json
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import msgspec

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.saved_plan import version_1
from shiftwizard.files.saved_plan.schema.plan import File
from shiftwizard.files.saving import write_atomically
from shiftwizard.files.text import decode, located, read_bytes, unicode_encoding
from shiftwizard.plan.document import Plan, Stage

FORMAT = "Shift Wizard plan"
VERSION = 2
MIGRATIONS: dict[int, Callable[[Any], None]] = {1: version_1.migrate}
"""For each earlier version, what changes its plan, as JSON data, into the next version's."""
_NESTING = frozenset((dict, list, tuple))


def save_plan(plan: Plan, path: Path) -> None:
    write_atomically(path, plan_to_bytes(plan))


def load_plan(path: Path) -> Plan:
    with located(str(path)):
        return plan_from_bytes(read_bytes(path))


def plan_to_bytes(plan: Plan) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "plan": msgspec.to_builtins(plan)}
    document = msgspec.to_builtins(msgspec.convert(document, File))
    # Half a surrogate pair, which a paste can bring, must not keep the plan from being saved.
    return f"{_laid_out(document)}\n".encode("utf-8", "backslashreplace")


def plan_from_bytes(content: bytes) -> Plan:
    document = _parsed(decode(content))
    require(
        isinstance(document, dict) and document.get("format") == FORMAT,
        "This is not a plan saved by Shift Wizard.",
    )
    require(unicode_encoding(content), "An editor changed the plan's encoding. Save it as UTF-8.")
    version = document.get("version")
    require(type(version) is int and version >= 1, "The plan is damaged: it has no version.")
    require(
        version <= VERSION,
        f"A newer Shift Wizard saved this plan (file version {version}; this program reads up to "
        f"version {VERSION}). Install the newer program to open it.",
    )
    try:
        for earlier in range(version, VERSION):
            MIGRATIONS[earlier](document["plan"])
        saved = msgspec.convert(document, File).plan
        return _with_fingerprints(msgspec.convert(saved, Plan, from_attributes=True))
    except (
        msgspec.ValidationError,
        ValueError,
        ArithmeticError,
        LookupError,
        TypeError,
        AttributeError,
    ) as error:
        raise InputError(_complaint(error)) from None


def looks_like_plan(text: str) -> bool:
    return text.lstrip().startswith("{") or f'"format": "{FORMAT}"' in text[:1000]


def _with_fingerprints(plan: Plan) -> Plan:
    """Fills in those that a migration found to hold."""
    holds, design, activities = version_1.STILL_HOLDS, plan.design, plan.activities
    if design and design.last_verdict and design.last_verdict.subject == holds:
        verdict = replace(design.last_verdict, subject=design.subject)
        plan = replace(plan, design=replace(design, last_verdict=verdict))
    if activities and activities.found == holds:
        plan = replace(plan, activities=activities.with_found(activities.stretches))
    for stage in Stage:
        if getattr(held := getattr(plan, stage), "source", "") == holds:
            held = replace(held, source=plan.fingerprint(stage.earlier))
            plan = replace(plan, **{stage.value: held})
    return plan


def _complaint(error: Exception) -> str:
    cause, _, path = str(error).partition(" - at `$")
    path = path.rstrip("`").removeprefix(".plan").lstrip(".")
    place = f" (in {path})" if path else ""
    if unknown := re.fullmatch(r"Object contains unknown field `(.*)`", cause, re.DOTALL):
        return (
            f"The plan has a field “{unknown[1][:60]}”{place} that this program does not know. "
            "If a newer Shift Wizard saved it, install that one."
        )
    if isinstance(error, KeyError):
        cause = f"the field {cause} is missing"
    elif isinstance(error, TypeError | AttributeError):
        cause = "a field holds the wrong kind of value"
    return f"The plan is damaged: {cause.replace('`', '').rstrip('.')}{place}."


def _parsed(text: str) -> Any:
    try:
        document = json.loads(text, parse_constant=str)
        if re.search(r"\\u[dD][89a-fA-F]", text):  # half a surrogate pair cannot be exported
            return json.loads(json.dumps(document, ensure_ascii=False).encode("utf-8", "replace"))
        return document
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: The plan is damaged or cut short.") from None
    except (RecursionError, ValueError):
        raise InputError("This is not a plan saved by Shift Wizard.") from None


def _laid_out(value: Any, indent: str = "") -> str:
    """JSON with each record or list of plain values on one line."""
    is_record = isinstance(value, dict)
    items = value.values() if is_record else value if isinstance(value, list | tuple) else ()
    if _NESTING.isdisjoint(map(type, filter(None, items))):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + "  "
    lines = [_laid_out(item, inner) for item in items]
    if is_record:
        lines = [f"{json.dumps(key)}: {line}" for key, line in zip(value, lines, strict=True)]
    opening, closing = "{}" if is_record else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{closing}"

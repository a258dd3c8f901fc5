"""Time zones by name."""

from datetime import date, datetime, time, timedelta
from functools import cache, lru_cache
from importlib import resources
from zoneinfo import ZoneInfo

from tzlocal import get_localzone_name

from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import InputError
from shiftwizard.common.words import listed


@cache
def zone_names() -> list[str]:
    # `zoneinfo.available_timezones` opens every file of the system's database.
    return sorted(resources.files("tzdata").joinpath("zones").read_text("utf-8").split())


def zone_named(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise _unknown(name) from None


def find_zone(text: str) -> str:
    """The proper name for a zone or its city, typed in any letter case."""
    wanted = "_".join(text.casefold().split())
    exact = [name for name in zone_names() if name.casefold() == wanted]
    by_city = [name for name in zone_names() if name.casefold().endswith(f"/{wanted}")]
    if not (matches := exact or by_city):
        raise _unknown(text)
    # Istanbul and a few others have two names for one zone. `zone.tab` has the proper one.
    proper = [name for name in matches if name in _listed_zones()]
    if len(proper) != 1 and len(set(map(_rules, matches))) > 1:
        raise InputError(f"“{text[:40]}” could be {listed(matches, 'or')}.", "timezone")
    return (proper or matches)[0]


@cache
def _listed_zones() -> set[str]:
    lines = resources.files("tzdata").joinpath("zoneinfo/zone.tab").read_text("utf-8").splitlines()
    return {line.split("\t")[2] for line in lines if not line.startswith("#")}


def _rules(name: str) -> bytes:
    return resources.files("tzdata").joinpath(f"zoneinfo/{name}").read_bytes()


@lru_cache(16)
def clock_changes(
    zone: ZoneInfo, origin: date, first: date, last: date
) -> tuple[tuple[int, int], ...]:
    """From each wall-clock minute on, how many minutes the clock is ahead of that on `first`.

    Minutes count from 00:00 on `origin`. A skipped or repeated time keeps the old offset.
    """

    def offset(minute: int) -> int:
        moment = datetime.combine(origin, time(), zone) + timedelta(minutes=minute)
        return (moment.utcoffset() or timedelta()) // timedelta(minutes=1)

    changes = []
    days = range((first - origin).days, (last - origin).days + 1)
    usual = offset(days[0] * DAY)
    for day in days:
        if (after := offset((day + 1) * DAY)) != offset(day * DAY):
            minutes = range(day * DAY, (day + 1) * DAY + 1)
            changes.append((next(m for m in minutes if offset(m) == after), after - usual))
    return tuple(changes)


def local_zone() -> str:
    """The computer's time zone, or UTC if it names none that is known."""
    try:
        return find_zone(get_localzone_name() or "UTC")
    except (LookupError, ValueError, OSError):
        return "UTC"


def _unknown(name: str) -> InputError:
    return InputError(f"“{name[:40]}” is not a time zone such as Europe/Vienna.", "timezone")

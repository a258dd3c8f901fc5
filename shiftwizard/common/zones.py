"""Time zones by name."""

from functools import cache
from importlib import resources
from zoneinfo import ZoneInfo

from tzlocal import get_localzone_name

from shiftwizard.common.errors import InputError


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
    if len(matches := exact or by_city) != 1:
        raise _unknown(text)
    return matches[0]


def local_zone() -> str:
    """The computer's time zone, or UTC if it names none that is known."""
    try:
        return find_zone(get_localzone_name() or "UTC")
    except (LookupError, ValueError, OSError):
        return "UTC"


def _unknown(name: str) -> InputError:
    return InputError(f"“{name[:40]}” is not a time zone such as Europe/Vienna.", "timezone")

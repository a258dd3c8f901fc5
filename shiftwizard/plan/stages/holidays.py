"""A workplace's public holidays, and how each is staffed."""

from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from functools import cache
from typing import TYPE_CHECKING

from shiftwizard.common.dates import require_date
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.lazy import LazyModule

if TYPE_CHECKING:
    import holidays as library
else:
    library = LazyModule("holidays")


class Staffing(StrEnum):
    USUAL = "as usual"
    SUNDAY = "like a Sunday"
    CLOSED = "closed"


@dataclass(frozen=True)
class Holiday:
    day: date
    name: str
    staffing: Staffing | None = None
    """None: like the other holidays."""

    def __post_init__(self) -> None:
        require_date(self.day, "A holiday", "holidays")
        require(self.name.strip(), f"The holiday on {self.day} needs a name.", "holidays")


@dataclass(frozen=True)
class Holidays:
    place: str = ""
    """A country, or a country and a region: `AT`, `DE-BY`."""
    staffing: Staffing = Staffing.USUAL
    own: tuple[Holiday, ...] = ()
    """The workplace's own, and public ones that are staffed in another way than the rest."""

    def __post_init__(self) -> None:
        if self.place:
            _public(self.place, 2000)

    def in_year(self, year: int) -> dict[date, Holiday]:
        """In order, each with its staffing filled in."""
        public = _public(self.place, year) if self.place else ()
        found = {each.day: each for each in (*public, *self.own) if each.day.year == year}
        return {
            day: replace(found[day], staffing=found[day].staffing or self.staffing)
            for day in sorted(found)
        }


@cache
def countries() -> dict[str, str]:
    """Names by code, in the order of the names."""
    entries = library.registry.COUNTRIES.items()
    return {code: _title(name) for name, (_, code, *_) in sorted(entries)}


@cache
def regions(country: str) -> dict[str, str]:
    """Names by code."""
    source = library.country_holidays(country)
    names: dict[str, str] = {}
    for alias, code in source.subdivisions_aliases.items():
        names[code] = alias if len(names.get(code, "")) <= 3 else names[code]
    return {code: names.get(code, code) for code in source.subdivisions}


def find_place(text: str) -> str:
    """The code for `at`, `Austria`, `DE-BY` or `Germany-Bayern`."""
    if whole := _code_of(text, countries() | {"UK": "Great Britain"}):
        return "GB" if whole == "UK" else whole
    first, _, second = text.replace("/", "-").partition("-")
    if not second or not (country := _code_of(first.upper().replace("UK", "GB"), countries())):
        raise _unknown(text)
    if not (region := _code_of(second, regions(country))):
        known = ", ".join(regions(country)) or "none"
        message = f"{countries()[country]} has no region “{second[:40]}”. Its regions: {known}."
        raise InputError(message, "holidays")
    return f"{country}-{region}"


def _code_of(text: str, names: dict[str, str]) -> str:
    wanted = text.strip().casefold()
    return next((c for c, name in names.items() if wanted in (c.casefold(), name.casefold())), "")


def _title(name: str) -> str:
    small = ("and", "of", "the")
    return " ".join(word if word in small else word.title() for word in name.split("_"))


@cache
def _public(place: str, year: int) -> tuple[Holiday, ...]:
    country, _, region = place.partition("-")
    if country not in countries():
        raise _unknown(place)
    try:
        found = library.country_holidays(country, region or None, year, language="en_US")
    except NotImplementedError:
        raise _unknown(place) from None
    # Sweden's law lists every Sunday.
    return tuple(Holiday(day, name) for day, name in found.items() if name != "Sunday")


def _unknown(place: str) -> InputError:
    message = f"“{place[:40]}” is not a country or region with known holidays, such as AT or DE-BY."
    return InputError(message, "holidays")

"""People's names, groups and contracted hours, in a list of staff or beside a roster."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

from shiftwizard.common.clock import HOUR, WEEK
from shiftwizard.common.errors import require
from shiftwizard.files.tables.vocabulary import Role, folded

NAME_ROLES = frozenset((Role.PERSON, Role.NAME, Role.FIRST_NAME, Role.LAST_NAME))
_OPEN = re.compile(
    r"(?:open|unassigned|unfilled|uncovered|vacant|offene?|unbesetzte?)"
    r"(?: (?:shifts?|dut\w+|dienste))?"
)
_HOURS = re.compile(r"([0-9]{1,3})(?:[:h]([0-5][0-9])(?::00)?|([.,][0-9]{1,9}))?\s?[a-z./]*", re.I)


def name_columns(roles: Mapping[int, Role], cells: Callable[[int], Sequence[str]]) -> list[int]:
    """The columns that make up a name, the first name first."""

    def of(*wanted: Role) -> list[int]:
        return [column for role in wanted for column, found in roles.items() if found is role]

    # “Employee” may head staff numbers, beside “Name”.
    whole = sorted(of(Role.PERSON, Role.NAME), key=lambda at: not has_letters(cells(at)))
    first, last = of(Role.FIRST_NAME)[:1], of(Role.LAST_NAME)[:2]
    if not (first and last):
        rest = of(Role.NAME)[:1]
        # Beside a first name, “Name” is the last name, unless it is all of it.
        part = next(iter(first or last), None)
        if part is None or (whole and (not rest or _contains(cells(rest[0]), cells(part)))):
            return whole[:1]
        first, last = first or rest, last or rest
    return [*first, *of(Role.INFIX)[:1], *last]


def means_nobody(cell: str) -> bool:
    return _OPEN.fullmatch(folded(cell)) is not None


def has_letters(cells: Iterable[str]) -> bool:
    return any(re.search(r"[^\W\d]{2}", cell) for cell in cells)


def _contains(wholes: Sequence[str], parts: Sequence[str]) -> bool:
    return all(part in whole for whole, part in zip(wholes, parts, strict=True))


def group_numbers(labels: Iterable[str]) -> dict[str, int | None]:
    """From 0: 2, Group 2 and B are the second group. Other names count in the order they appear.

    None is a word among numbers.
    """
    groups = {label: _group_number(label) for label in labels if label}
    numbers = [number for number in groups.values() if number is not None]
    clash = len(set(numbers)) < len(numbers) and len({_stem(label) for label in groups} - {""}) > 1
    if (None in groups.values() or clash) and not any(map(_is_number, groups)):
        order = list(dict.fromkeys(label.casefold() for label in groups))
        return {label: order.index(label.casefold()) for label in groups}
    return groups


def group_name(label: str) -> str:
    return "" if _is_number(label) else label


def weekly_hours(cell: str) -> float | None:
    if cell in ("", "-", "–"):
        return None
    match = _HOURS.fullmatch(cell)
    require(match, f"“{cell[:40]}” is not a number of hours such as 37.5.")
    assert match
    hours = float(match[1] + (match[3] or "").replace(",", ".")) + int(match[2] or 0) / HOUR
    require(hours <= WEEK / HOUR, f"A week does not have {cell[:40]} hours.")
    return round(hours, 4)


def _stem(label: str) -> str:
    return re.sub(r"\s?(\d+|\b\w)$", "", label.casefold())


def _is_number(label: str) -> bool:
    return (
        re.fullmatch(r"[+-]?[0-9]{1,12}(?:[.,][0-9]*)?(?:[eE][+-]?[0-9]{1,2})?", label) is not None
    )


def _group_number(label: str) -> int | None:
    if _is_number(label):
        number = float(label.replace(",", "."))
        return int(number) - 1 if number >= 1 and number.is_integer() else None
    mark = re.fullmatch(r"[^\W\d]*\s?0*([1-9][0-9]{0,4})|(?:\w+\s)?([a-z])", label.lower()[:80])
    return (int(mark[1]) - 1 if mark[1] else ord(mark[2]) - ord("a")) if mark else None

"""Finds a table's header row among titles and notes, and tells from it what the table holds."""

import re
from collections.abc import Sequence

from shiftwizard.files.questions import Row
from shiftwizard.files.tables.content import Kind
from shiftwizard.files.tables.dates import looks_like_date
from shiftwizard.files.tables.days import day_word
from shiftwizard.files.tables.kinds import Header
from shiftwizard.files.tables.vocabulary import Role, folded, is_week_of_initials, role_of

ROWS_SEARCHED = 60
_CLOCK_TIME = re.compile(r"\d\d?[:.h]\d\d(?![.\d])|\d\d?\s*[ap]\.?m\b", re.IGNORECASE)


def find_header(rows: Sequence[Row]) -> Header | None:
    candidates = (_as_header(rows, at) for at in range(min(len(rows), ROWS_SEARCHED)))
    return max(filter(None, candidates), key=lambda header: header.evidence, default=None)


def looks_like_time(cell: str) -> bool:
    return _CLOCK_TIME.match(cell) is not None


def _as_header(rows: Sequence[Row], position: int) -> Header | None:
    cells = rows[position][1]
    if any(looks_like_time(cell) and not looks_like_date(cell) for cell in cells):
        return None
    days = _day_columns(cells)
    roles: dict[Role, int] = {}
    for column, cell in enumerate(cells):
        if column not in days and (role := role_of(cell)):
            # Our own heading wins over a word that may be an activity's name, such as “Finish”.
            is_ours = folded(cell) in ("from", "to", "day")
            if role not in roles or (is_ours and folded(cells[roles[role]]) != folded(cell)):
                roles[role] = column
    if position + 1 < len(rows) and not any(cell.isdigit() for cell in cells):
        _add_roles_by_content(roles, days, rows[position + 1][1][: len(cells)])
    kinds, in_doubt = _kinds(roles, days, cells)
    return Header(position, roles, days, kinds, in_doubt) if kinds else None


def _day_columns(cells: Sequence[str]) -> tuple[int, ...]:
    words = [folded(cell) for cell in cells]
    for first in range(min(len(cells) - 6, 5)):
        if is_week_of_initials(words[first : first + 7]):
            return tuple(range(first, first + 7))
    return tuple(at for at, cell in enumerate(cells) if day_word(cell) or looks_like_date(cell))


def _add_roles_by_content(
    roles: dict[Role, int], days: tuple[int, ...], below: Sequence[str]
) -> None:
    """Dates and times are known by their looks, whatever their heading."""
    for column, cell in enumerate(below):
        if column in days or column in roles.values():
            continue
        if looks_like_date(cell):
            if not days and Role.DAY not in roles:
                roles.setdefault(Role.DATE, column)
        elif looks_like_time(cell):
            roles.setdefault(Role.TO if {Role.FROM, Role.TIME} & set(roles) else Role.FROM, column)


def _kinds(
    roles: dict[Role, int], days: tuple[int, ...], cells: Sequence[str]
) -> tuple[tuple[Kind, ...], bool]:
    def first(*wanted: Role) -> int | None:
        return min((roles[role] for role in wanted if role in roles), default=None)

    start, day = first(Role.FROM, Role.TIME), first(Role.DAY, Role.DATE)
    person, label = first(Role.PERSON, Role.NAME), first(Role.SHIFT, Role.NAME)
    ends = first(Role.TO, Role.LENGTH) is not None
    if day is not None and person is not None:
        if Role.ACTIVITY in roles and start is not None:
            return (Kind.ACTIVITY_PLAN, Kind.WORKLOAD), False
        if Role.SHIFT in roles and Role.DATE in roles:
            return (Kind.CALENDAR,), False
        if start is not None and person < start:
            return (Kind.PEOPLE,), False
    if day is not None and start is not None and len(days) < 5:
        if Role.TO not in roles:
            return (Kind.DEMAND, Kind.WORKLOAD), False
        if Role.DAY not in roles:
            return (Kind.DEMAND, Kind.WORKLOAD), Role.COUNT not in roles
        return (Kind.WORKLOAD, Kind.DEMAND), Role.COUNT in roles and len(cells) == 4
    if start is not None and label is not None and ends:
        return ((Kind.DESIGN, Kind.SHIFTS, Kind.DEMAND) if days else (Kind.SHIFTS,)), False
    if start is not None and days:
        return (Kind.DEMAND,), False
    if len(days) > 2 or (days and Role.GROUP in roles):
        return (Kind.ROTA,), False
    if person is not None:
        return (Kind.PEOPLE,), False
    if (start is not None or Role.DATE in roles) and len(cells) > 1 + ends:
        return (Kind.DEMAND, Kind.WORKLOAD), False
    return (), False

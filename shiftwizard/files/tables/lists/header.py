"""Finds a list's header row among titles and notes, and tells from it what the list holds."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.files.tables.content import Kind
from shiftwizard.files.tables.grid import Row, Sheet
from shiftwizard.files.tables.reading import Reading
from shiftwizard.files.tables.vocabulary import Role, folded, role_of
from shiftwizard.files.tables.words.code_words import use_of_words
from shiftwizard.files.tables.words.dates import looks_like_date, split_period, split_timestamp
from shiftwizard.files.tables.words.day_words import day_words, first_of_initials
from shiftwizard.files.tables.words.names import NAME_ROLES, has_letters
from shiftwizard.files.tables.words.times import clock_of, taken_apart

ROWS_SEARCHED = 60
_ROWS_SAMPLED = 12
_CLOCK_TIME = re.compile(r"\d\d?[:.h]\d\d(?![.\d])|\d\d?\s*[ap]\.?m\b", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: Row
    columns: dict[int, Role]
    roles: dict[Role, int]
    """The first column of each role."""
    days: tuple[int, ...]
    """The columns headed by a day."""
    kinds: tuple[Kind, ...]
    """What the table can be read as, the likeliest first."""
    in_doubt: bool
    """Whether the second kind is as likely as the first."""

    @property
    def evidence(self) -> tuple[bool, int]:
        # A lone “Name” is more often part of a title than a header.
        count = len(self.roles) + len(self.days)
        return self.kinds != (Kind.PEOPLE,) or count > 2, count

    @property
    def is_own_list(self) -> bool:
        """Whether it is one of the long lists that the program writes, which are no rosters."""
        return not self.days and self.row[0] == 1 and {"From", "To"} <= set(self.row[1][1:4])

    @property
    def is_implied(self) -> bool:
        """Whether the sheet begins with its first record."""
        return self.row[0] == 0


def find_header(sheet: Sheet, reading: Reading) -> Header | None:
    """A demand may also have its times across and its days down."""
    header = _of_bare_absences(sheet) or _best(sheet, reading)
    if header is None or not header.evidence[0]:
        sideways = _best(sheet.sideways, reading)
        if sideways and sideways.days and Kind.DEMAND in sideways.kinds:
            return sideways
    return header


def looks_like_time(cell: str) -> bool:
    if looks_like_date(cell):
        return False
    written = taken_apart(cell)
    return bool(_CLOCK_TIME.match(cell) or (written.ranges and not written.words))


def _of_bare_absences(sheet: Sheet) -> Header | None:
    """Rows that were copied without their header: a name, one or two dates, and a reason."""
    rows = [cells for _, cells in islice(sheet.filled_rows(), _ROWS_SAMPLED)]
    if not rows or sheet.width > 4 or role_of(rows[0][0]):
        return None
    if not all(len(row) > 1 and has_letters(row[:1]) and split_period(row[1]) for row in rows):
        return None
    has_end = any(len(row) > 2 and split_period(row[2]) for row in rows)
    headings = ["Person", "From", *["To"] * has_end, "Reason"]
    reasons = [cell for row in rows for cell in row[len(headings) - 1 :]]
    is_timed = any(split_timestamp(row[1])[1] for row in rows)
    if is_timed or not (_tell_of_absence(reasons) or (has_end and not reasons)):
        return None
    columns = {
        at: role for at, text in enumerate(headings[: sheet.width]) if (role := role_of(text))
    }
    roles = {role: at for at, role in columns.items()}
    return Header(sheet, (0, headings[: sheet.width]), columns, roles, (), (Kind.ABSENCES,), False)


def _tell_of_absence(texts: Sequence[str]) -> bool:
    return any((use := use_of_words(text)) and use.is_absence for text in texts)


def _best(sheet: Sheet, reading: Reading) -> Header | None:
    rows = list(islice(sheet.filled_rows(), ROWS_SEARCHED + _ROWS_SAMPLED))
    found = (_as_header(sheet, reading, rows, at) for at in range(min(len(rows), ROWS_SEARCHED)))
    return max(filter(None, found), key=lambda header: header.evidence, default=None)


def _as_header(sheet: Sheet, reading: Reading, rows: Sequence[Row], at: int) -> Header | None:
    cells = rows[at][1]
    days = _day_columns(cells)
    if any(looks_like_time(cell) for column, cell in enumerate(cells) if column not in days):
        return None
    if sum(len(cell) == 4 and cell.isdigit() and bool(clock_of(cell)) for cell in cells) > 4:
        return None  # 0800, 0830, …
    below = [row for _, row in rows[at + 1 : at + 1 + _ROWS_SAMPLED]]
    samples = [
        [row[column] for row in below if column < len(row) and row[column]]
        for column in range(len(cells))
    ]
    columns = {
        column: role
        for column, cell in enumerate(cells)
        if column not in days and (role := reading.role(sheet, column, cell))
    }
    if not any(cell.isdigit() for cell in cells):
        _add_roles_by_content(columns, days, samples)
        _part_dates_from_times(columns, samples)
    roles: dict[Role, int] = {}
    for column, role in sorted(columns.items()):
        # Our own heading wins over a word that may be an activity's name, such as “Finish”.
        word = folded(cells[column])
        if role not in roles or (
            word in ("from", "to", "day") and folded(cells[roles[role]]) != word
        ):
            roles[role] = column
    titles = [sheet.name, *(cell for _, row in rows[:at] for cell in row)]
    kinds, in_doubt = _dated_kinds(roles, samples, titles) if not days else ((), False)
    if not kinds:
        kinds, in_doubt = _kinds(roles, days, samples)
    return Header(sheet, rows[at], columns, roles, days, kinds, in_doubt) if kinds else None


def _day_columns(cells: Sequence[str]) -> tuple[int, ...]:
    words = [folded(cell) for cell in cells[: WEEK_DAYS + 4]]
    for first in range(len(words) - 6):
        if first_of_initials(words[first : first + WEEK_DAYS]) is not None:
            return tuple(range(first, first + WEEK_DAYS))
    named = day_words(cells)
    return tuple(at for at, cell in enumerate(cells) if cell in named or looks_like_date(cell))


def _add_roles_by_content(
    columns: dict[int, Role], days: tuple[int, ...], samples: Sequence[Sequence[str]]
) -> None:
    """Dates and times are known by their looks, whatever their heading."""
    for column, cells in enumerate(samples):
        role, taken = columns.get(column), set(columns.values())
        if column in days or not cells:
            continue
        # Above the times of a demand that is turned on its side stands the heading of its days.
        is_free = role is None or (len(days) > 1 and role in (Role.DAY, Role.DATE, Role.COUNT))
        has_start = bool({Role.FROM, Role.TIME} & taken)
        if role is Role.COUNT and not any(cell[0].isdigit() for cell in cells) and len(cells) > 1:
            columns[column] = role if has_start and not taken & {Role.DATE} else Role.PERSON
        elif is_free and looks_like_date(cells[0]):
            if not days and not taken & {Role.DAY, Role.DATE}:
                columns[column] = Role.DATE
        elif is_free and (looks_like_time(cells[0]) or (days and _are_hours(cells))):
            follows = columns.get(column - 1) in (Role.FROM, Role.TIME) and Role.TO not in taken
            if not has_start or (
                follows and not any(taken_apart(c).ranges for c in samples[column - 1])
            ):
                columns[column] = Role.TO if has_start else Role.FROM
        elif role is Role.LENGTH and not has_start and taken_apart(cells[0]).ranges:
            columns[column] = Role.TIME


def _part_dates_from_times(columns: dict[int, Role], samples: Sequence[Sequence[str]]) -> None:
    """Beside “Start time”, “Start date” is the duty's date, unless the rows are absences."""

    def holding(role: Role, looks: Callable[[str], bool]) -> list[int]:
        return [at for at in columns if columns[at] is role and any(map(looks, samples[at][:1]))]

    dated = holding(Role.FROM, looks_like_date)
    if not (dated and holding(Role.FROM, looks_like_time)):
        return
    if not any(
        cells and 2 * sum(_tell_of_absence([c]) for c in cells) >= len(cells) for cells in samples
    ):
        columns[dated[0]] = Role.DATE
        for column in holding(Role.TO, looks_like_date):
            del columns[column]


def _are_hours(cells: Sequence[str]) -> bool:
    hours = [int(cell) for cell in cells if re.fullmatch(r"[01]?[0-9]|2[0-4]", cell)]
    steps = {(after - hour) % 12 for hour, after in pairwise(hours)}
    return len(hours) > 2 and hours[0] != 1 and steps == {1}


def _dated_kinds(
    roles: dict[Role, int], samples: Sequence[Sequence[str]], titles: Sequence[str]
) -> tuple[tuple[Kind, ...], bool]:
    """Names with dates and no times: absences, unless they are the dates of their contracts."""
    placing = [samples[roles[role]] for role in (Role.FROM, Role.TIME, Role.DATE) if role in roles]
    if not (roles.keys() & NAME_ROLES and placing):
        return (), False
    first = placing[0][0] if placing[0] else ""
    if first and not split_period(first):
        return (), False
    if split_timestamp(first)[1] and Role.TO in roles and Role.REASON not in roles:
        return (Kind.CALENDAR, Kind.ABSENCES), False
    if Role.SHIFT in roles and Role.DATE in roles:
        return ((Kind.PEOPLE, Kind.CALENDAR) if _are_years_apart(placing[0]) else ()), False

    has_end = Role.TO in roles or Role.RETURN in roles or Role.TIME in roles
    if _tell_of_absence(titles) or any(map(_tell_of_absence, samples)):
        return (Kind.ABSENCES, Kind.PEOPLE), False
    if roles.keys() & {Role.CONTRACT, Role.LENGTH, Role.SKILLS} or not has_end:
        return ((Kind.PEOPLE, Kind.ABSENCES) if first else ()), False
    is_open_ended = Role.TO in roles and len(samples[roles[Role.TO]]) < len(placing[0])
    in_doubt = Role.REASON not in roles and (is_open_ended or Role.GROUP in roles)
    return ((Kind.ABSENCES, Kind.PEOPLE) if first or Role.REASON in roles else ()), in_doubt


def _are_years_apart(cells: Sequence[str]) -> bool:
    """As the days are on which people were born, or joined."""
    years = [period[0].year for period in map(split_period, cells) if period and period[0].year]
    return bool(years) and max(years) - min(years) > 1


def _kinds(
    roles: dict[Role, int], days: tuple[int, ...], samples: Sequence[Sequence[str]]
) -> tuple[tuple[Kind, ...], bool]:
    def first(*wanted: Role) -> int | None:
        return min((roles[role] for role in wanted if role in roles), default=None)

    start, day = first(Role.FROM, Role.TIME), first(Role.DAY, Role.DATE)
    person, label = first(*NAME_ROLES), first(Role.SHIFT, Role.NAME)
    ends = first(Role.TO, Role.LENGTH) is not None
    if start is not None and samples[start] and not days:
        ends |= bool(taken_apart(samples[start][0]).ranges) and Role.COUNT not in roles
    if day is not None and person is not None:
        if Role.ACTIVITY in roles and start is not None:
            return (Kind.ACTIVITY_PLAN, Kind.WORKLOAD, Kind.CALENDAR), False
        if Role.SHIFT in roles and Role.DATE in roles:
            return (Kind.CALENDAR,), False
        if start is not None and Role.DATE in roles and not _are_counts(samples[person]):
            return (Kind.CALENDAR, Kind.PEOPLE)[:: -1 if Role.SKILLS in roles else 1], False
        if start is not None and person < start:
            return (Kind.PEOPLE,), False
    if day is not None and start is not None and len(days) < 5:
        if Role.TO not in roles:
            return (Kind.DEMAND, Kind.WORKLOAD), False
        if Role.DAY not in roles:
            return (Kind.DEMAND, Kind.WORKLOAD), Role.COUNT not in roles
        return (Kind.WORKLOAD, Kind.DEMAND), Role.COUNT in roles and len(samples) == 4
    if start is not None and label is not None and ends:
        return ((Kind.DESIGN, Kind.SHIFTS, Kind.DEMAND) if days else (Kind.SHIFTS,)), False
    if start is not None and days:
        return (Kind.DEMAND,), False
    if len(days) > 2:
        return (), False
    if person is not None:
        return (Kind.PEOPLE,), False
    if (start is not None or Role.DATE in roles) and len(samples) > 1 + (Role.TO in roles):
        return (Kind.DEMAND, Kind.WORKLOAD), False
    return (), False


def _are_counts(cells: Sequence[str]) -> bool:
    return all(cell.isdigit() and len(cell) < 3 for cell in cells)

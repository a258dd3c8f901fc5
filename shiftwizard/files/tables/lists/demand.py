"""Reads demand: wide, with a column per day, or long, with a row per day and time."""

from bisect import bisect
from datetime import date, timedelta

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.errors import require, require_range
from shiftwizard.design.problem import MAX_DAYS, MAX_DEMAND
from shiftwizard.files.tables.content import Demand
from shiftwizard.files.tables.lists.calls import Staffing, is_offered, is_volume, staffing_of
from shiftwizard.files.tables.lists.curves import Need, curve, read_ranges
from shiftwizard.files.tables.lists.days import read_day_cells, read_day_headings
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.values import fitting_slot, is_number, read_counts, read_number
from shiftwizard.files.tables.reading import Part
from shiftwizard.files.tables.vocabulary import Role, is_summary, role_of
from shiftwizard.files.tables.words.dates import looks_like_date
from shiftwizard.files.tables.words.day_words import day_word

MAX_DAYS_LISTED = 400
_PLACING = (Role.FROM, Role.TO, Role.TIME, Role.DATE, Role.DAY)


def read_demand(table: Table) -> Demand:
    table.drop_remarks()
    table.require_rows()
    table.require_headings()
    demand = _long(table) if not table.day_columns else _wide(table)
    require_range(max(demand.people), 0, MAX_DEMAND, "The demand at one time")
    return demand


def number_columns(table: Table) -> list[int]:
    """The columns, other than those of days and times, that are not text or totals."""
    taken = {table.find(role) for role in _PLACING} | set(table.day_columns)
    return [
        column
        for column, heading in enumerate(table.headings)
        if column not in taken
        and role_of(heading) not in (Role.REMARK, Role.GROUP, Role.LENGTH)
        and any(map(is_number, set(table.cells(column))))
    ]


def day_column(table: Table) -> int | None:
    """The column that gives each row's day, which may be one of timestamps."""
    column = table.find(Role.FROM, Role.TIME)
    if column is not None and looks_like_date(table.cells(column)[0]):
        return column
    return table.find(Role.DATE, Role.DAY)


def require_no_misspelt_day(table: Table, days: int) -> None:
    """Where weekdays are missing, a column of numbers under another heading may be one of them."""
    for column in number_columns(table) if days % WEEK_DAYS else ():
        if column > table.day_columns[0] or table.headings[column][:1].isalpha():
            question = f"The column {table.heading(column)} is not a weekday. Correct it, or go on?"
            heading = table.headings[column]
            if role_of(heading) not in (Role.SHIFT, Role.NAME, Role.BREAK) and not is_summary(
                heading
            ):
                table.ask("other-columns", question, {"ignore": "go on without this column"})


def _wide(table: Table) -> Demand:
    headings = read_day_headings(table)
    listed = sorted({day for days in headings.days.values() for day in days})
    require_no_misspelt_day(table, 0 if headings.numbered else len(listed))
    starts, lengths = read_ranges(table)
    staffing = staffing_of(table, [], lengths)
    counts = {column: _people(table, [column], lengths, staffing) for column in headings.days}
    needs = [
        Need(row, day * DAY + start, length, counts[column][row])
        for row, (start, length) in enumerate(zip(starts, lengths, strict=True))
        for column, days in headings.days.items()
        for day in days
    ]
    slot = fitting_slot(starts + lengths)
    if headings.numbered:
        require_range(headings.cycle, 1, MAX_DAYS, "The number of days")
        return Demand(slot, tuple(curve(table, needs, slot, headings.cycle * DAY // slot)))
    return _in_weeks(table, needs, slot, listed, headings.monday)


def _long(table: Table) -> Demand:
    days, monday = _days(table)
    starts, lengths = read_ranges(table, days)
    columns = _count_columns(table)
    counts = _people(table, columns, lengths, staffing_of(table, columns, lengths))
    needs = [
        Need(row, day * DAY + starts[row], lengths[row], count)
        for row, count in enumerate(counts)
        for day in days[row]
    ]
    listed = sorted({day for row in days for day in row})
    return _in_weeks(table, needs, fitting_slot(starts + lengths), listed, monday)


def _people(
    table: Table, columns: list[int], lengths: list[int], staffing: Staffing | None
) -> list[int]:
    """Each row's head count, from these columns together."""
    if staffing is None:
        counts = [read_counts(table, column, MAX_DEMAND) for column in columns]
        return list(map(sum, zip(*counts, strict=True)))
    calls = [table.parsed(at, lambda cell: read_number(table, cell, "calls")) for at in columns]
    return list(map(staffing, map(sum, zip(*calls, strict=True)), lengths))


def _days(table: Table) -> tuple[list[tuple[int, ...]], date | None]:
    column = day_column(table)
    if column is None:
        column = _days_from_subheadings(table)
    if column is not None:
        return read_day_cells(table, column)
    # A table that is no demand at all gets its error, not this question.
    require(
        number_columns(table) or Role.COUNT in table.roles,
        f"{table.header_place}: No column is headed by a weekday or a date, or holds head counts.",
    )
    read_ranges(table)
    options = {"all": "Monday to Sunday", "weekdays": "Monday to Friday"}
    chosen = table.ask("days", "The table names no days. On which does it hold?", options)
    return [tuple(range(WEEK_DAYS if chosen == "all" else 5))] * len(table.rows), None


def _days_from_subheadings(table: Table) -> int | None:
    """Where each day's rows stand under its name, that name becomes a last column."""
    lone = {number: next(filter(None, cells)) for number, cells in table.sheet.filled_rows()}
    days = {number: text for number, text in lone.items() if day_word(text)}
    if len(days) < 2 or min(days) > table.rows[0][0]:
        return None
    numbers, column = sorted(days), table.sheet.width
    table.answers.unmark(table.sheet, [number - 1 for number in numbers])
    table.answers.mark(table.sheet, [number - 1 for number in numbers], None, Part.DAY)
    table.rows = [
        (
            number,
            [*cells, *[""] * (column - len(cells)), days[numbers[bisect(numbers, number) - 1]]],
        )
        for number, cells in table.rows
    ]
    table.roles = table.roles | {Role.DAY: column}
    return column


def _count_columns(table: Table) -> list[int]:
    columns = number_columns(table)
    named = [column for column in columns if table.column_roles.get(column) is Role.COUNT]
    volumes = [column for column in columns if is_volume(table.headings[column])]
    volumes = [at for at in volumes if is_offered(table.headings[at])] or volumes
    are_calls = table.answers.get("numbers") == "calls" or (bool(volumes) and not named)
    if are_calls:
        named = volumes if len(volumes) == 1 else named
    if not columns and Role.COUNT in table.roles:
        return [table.roles[Role.COUNT]]
    require(columns, f"{table.header_place}: No column holds head counts.")
    if len(columns) == 1 or (len(named) == 1 and "column" not in table.answers):
        return named or columns
    names = {table.headings[column] or f"column {column + 1}": [column] for column in columns}
    options = {name: name for name in names} | {"sum": "all of them, added up"}
    chosen = table.ask(
        "column", f"Which column holds the {'calls' if are_calls else 'head counts'}?", options
    )
    return names.get(chosen, columns)


def _in_weeks(
    table: Table, needs: list[Need], slot: int, listed: list[int], monday: date | None
) -> Demand:
    """Each day goes to its weekday. Asks what to make of more than a week."""
    week, per_day = WEEK_DAYS * DAY // slot, DAY // slot
    first, span = listed[0], listed[-1] - listed[0] + 1
    begins = monday and monday + timedelta(first)
    if span <= WEEK_DAYS:
        return Demand(slot, tuple(curve(table, needs, slot, week)), begins)
    require(span <= MAX_DAYS_LISTED, f"The table spans more than {MAX_DAYS_LISTED} days.")
    weeks = -(-span // WEEK_DAYS)
    options = {"highest": "one week, with the highest demand", "average": "one average week"}
    if weeks * WEEK_DAYS <= MAX_DAYS:
        options = {"all": f"all of them, as a cycle of {weeks} weeks"} | options
    for number in sorted({(day - first) // WEEK_DAYS for day in listed}):
        start = monday and monday + timedelta(days=first + WEEK_DAYS * number)
        options[str(number + 1)] = f"the week from {start}" if start else f"week {number + 1}"
    chosen = table.ask("weeks", f"The table spans {span} days. Which should be planned?", options)
    if chosen.isdigit():
        wanted = [n for n in needs if (n.start // DAY - first) // WEEK_DAYS == int(chosen) - 1]
        begins = begins and begins + timedelta(weeks=int(chosen) - 1)
        return Demand(slot, tuple(curve(table, wanted, slot, week)), begins)
    people = curve(table, needs, slot, weeks * week)
    if chosen == "all":
        return Demand(slot, tuple(people), begins)
    samples = [sum(day % WEEK_DAYS == weekday for day in listed) or 1 for weekday in range(7)]
    return Demand(
        slot,
        tuple(
            max(people[at::week])
            if chosen == "highest"
            else int(sum(people[at::week]) / samples[at // per_day] + 0.5)
            for at in range(week)
        ),
    )

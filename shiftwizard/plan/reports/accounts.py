"""Each person's hours and accounts as tables."""

from collections.abc import Iterator

from shiftwizard.common.dates import date_range
from shiftwizard.plan.calendar.accounts import (
    ACCOUNT_HEADINGS,
    TOTALS_HEADINGS,
    Account,
    account,
    monthly_accounts,
    totals,
)
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.reports.parts import Cell, Row, Table, headings, totals_row
from shiftwizard.plan.reports.wall_chart import group_cell

_REASONS = ("Leave days", "Sick days")


def hours_table(calendar: Calendar) -> Table:
    stage = calendar.stage
    figures = [totals(calendar, person) for person in stage.rostered]
    sums = [round(sum(row[at] for row in figures), 2) for at in range(len(TOTALS_HEADINGS))]
    return Table(
        "Hours",
        f"{date_range(stage.start, stage.last_day)}; true hours, also across a clock change",
        [headings("Person", "Group", *TOTALS_HEADINGS)],
        [
            [Cell(person.name), group_cell(stage, person.group), *map(Cell, row)]
            for person, row in zip(stage.rostered, figures, strict=True)
        ],
        [totals_row("Total", "", *sums)],
        lead=2,
    )


def accounts_sheet(calendar: Calendar) -> Table:
    """Workbooks are passed on, so this does not tell leave from sickness."""
    shown = [at for at, heading in enumerate(ACCOUNT_HEADINGS) if heading not in _REASONS]
    body = []
    for person in calendar.stage.rostered:
        months = {**monthly_accounts(calendar, person), "In all": account(calendar, person)}
        for month, figures in months.items():
            cells = _cells(figures)
            body.append([Cell(person.name), Cell(month), *(cells[at] for at in shown)])
    head = headings("Person", "Month", *(ACCOUNT_HEADINGS[at] for at in shown))
    return Table("Accounts", "Each balance is carried into the next month", [head], body, lead=2)


def account_tables(calendar: Calendar) -> Iterator[tuple[str, Table]]:
    """For the planner: each month under its name, and the whole period under none."""
    stage = calendar.stage
    by_month: dict[str, list[Row]] = {}
    for person in stage.rostered:
        months = {"": account(calendar, person), **monthly_accounts(calendar, person)}
        for month, figures in months.items():
            by_month.setdefault(month, []).append([Cell(person.name), *_cells(figures)])
    head = [headings("Person", *ACCOUNT_HEADINGS)]
    for month, body in by_month.items():
        period = month or date_range(stage.start, stage.last_day)
        yield month, Table("Accounts", f"{period}; for the planner only", head, body)


def _cells(figures: Account) -> Row:
    return [Cell(round(figure, 2) + 0) for figure in figures]  # + 0, or there is a -0.0

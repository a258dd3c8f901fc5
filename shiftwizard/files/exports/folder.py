"""Every export of a plan, in one folder."""

from pathlib import Path

from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.exports.ics import write_calendars
from shiftwizard.files.exports.pages.choice import Printout
from shiftwizard.files.exports.pdf import write_pdf
from shiftwizard.files.exports.workbook import write_workbook
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.reports.calendar import open_rows
from shiftwizard.plan.reports.changes import change_rows
from shiftwizard.plan.reports.contents import csv_rows
from shiftwizard.plan.reports.design import break_rows

_CSV_NAMES = {stage: f"{stage}.csv" for stage in Stage} | {Stage.DESIGN: "shifts.csv"}


def write_folder(plan: Plan, folder: Path, printout: Printout, with_lists: bool) -> list[Path]:
    """Without `with_lists`, an empty list is written only in place of an older one."""
    assert plan.calendar
    workbook, pdf, calendar = folder / "plan.xlsx", folder / "plan.pdf", Calendar(plan.calendar)
    write_pdf(plan, pdf, printout=printout)  # first, as it may refuse the choice of pages
    tables = {folder / _CSV_NAMES[stage]: rows for stage, rows in csv_rows(plan)}
    for name, rows in ("open-duties", open_rows(calendar)), ("changes", change_rows(calendar)):
        if with_lists or rows[1:] or (folder / f"{name}.csv").exists():
            tables[folder / f"{name}.csv"] = rows
    if plan.design and any(shift.break_times for shift in plan.design.shifts):
        tables[folder / "breaks.csv"] = break_rows(plan.design.problem, plan.design.shifts)
    for path, rows in tables.items():
        write_csv(path, rows)
    write_workbook(plan, workbook)
    return [*tables, workbook, pdf, *write_calendars(plan, folder)]

from dataclasses import replace
from datetime import datetime, time, timedelta

import pytest
from openpyxl import load_workbook

from shiftwizard.common.errors import InputError
from shiftwizard.files.exports.workbook import write_workbook
from shiftwizard.files.opening import open_into
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import set_work
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.people import Work
from tests.plan.samples import AWKWARD_NAMES, dated, design_of, monday_morning, rota_of, whole_plan


def written(plan, tmp_path):
    write_workbook(plan, tmp_path / "plan.xlsx")
    return load_workbook(tmp_path / "plan.xlsx")


def row_named(sheet, name):
    return next(row for row in sheet.values if row and row[0] == name)


def test_a_coloured_sheet_per_stage_with_cover_totals(tmp_path):
    plan = whole_plan()
    book = written(plan, tmp_path)
    assert book.sheetnames == ["Shifts", "Cover", "Rota", "Calendar", "Hours", "Activities"]
    week = (4, 4, 4, 4, 4, 3, 3)
    assert row_named(book["Shifts"], "Total")[3:] == week
    assert row_named(book["Cover"], time(6))[1:4] == (time(14), 2, 2)
    assert row_named(book["Rota"], "On duty")[1:] == week
    assert row_named(book["Calendar"], "On duty")[2:] == week * 4
    assert row_named(book["Hours"], "Total")[2:4] == (104, 104 * 8 - 1)
    assert book["Calendar"]["C3"].value == datetime(2027, 3, 22)
    colours = plan.rota.problem.colours
    for name in ("Shifts", "Rota", "Calendar"):
        cells = [cell for row in book[name].rows for cell in row if cell.value in colours]
        assert {c.value for c in cells} == colours.keys()
        assert all(c.fill.fgColor.rgb[2:] == colours[c.value][1:] for c in cells)


def test_names_stay_text(tmp_path):
    book = written(whole_plan(), tmp_path)
    for name in ("Calendar", "Hours", "Activities"):
        cells = [cell for row in book[name].rows for cell in row]
        assert {cell.value for cell in cells} >= set(AWKWARD_NAMES)
        assert all(cell.data_type not in "fe" for cell in cells)
    odd = written(dated(rota_of(), ["#N/A", "Bell\a\uffff"]), tmp_path)["Hours"]
    assert (odd["A2"].data_type, odd["A3"].value) == ("s", "Bell  ")


def test_a_stale_stage_says_so(tmp_path):
    plan = replace(whole_plan(), design=design_of((6, 8, [1] * 7)).design)
    book = written(plan, tmp_path)
    stale = [s.title for s in book if any("Out of date" in str(row) for row in s.values)]
    assert stale == ["Rota", "Calendar", "Activities"]


def test_the_sheets_of_shifts_rota_and_activities_open_again(tmp_path):
    plan = whole_plan()
    written(plan, tmp_path)
    opened, _ = open_into(Plan(), tmp_path / "plan.xlsx", {"sheet": "Shifts"})
    assert opened.design.shifts == plan.design.shifts
    opened, _ = open_into(Plan(), tmp_path / "plan.xlsx", {"sheet": "Rota"})
    assert opened.rota.result.rota == plan.rota.result.rota
    unsolved = replace(plan, activities=replace(plan.activities, stretches=()))
    opened, _ = open_into(unsolved, tmp_path / "plan.xlsx", {"sheet": "Activities"})
    assert sorted(opened.activities.stretches) == sorted(plan.activities.stretches)


def test_a_plan_with_no_results_is_refused(tmp_path):
    with pytest.raises(InputError, match="to show yet"):
        write_workbook(Plan(), tmp_path / "plan.xlsx")


def test_times_are_time_cells_and_midnight_stays_the_end_of_its_day(tmp_path):
    book = written(design_of((16, 8, [1] * 7)), tmp_path)
    _, start, end, *_ = book["Shifts"][2]
    assert (start.value, start.number_format) == (time(16), "hh:mm")
    assert (end.value, end.number_format) == (timedelta(hours=24), "[hh]:mm")
    assert isinstance(written(whole_plan(), tmp_path)["Activities"]["C2"].value, time)


def test_absences_and_changes_show_but_no_reason(tmp_path):
    book = written(monday_morning(), tmp_path)
    assert book.sheetnames == ["Calendar", "Changes", "Open duties", "Hours", "Accounts"]
    sheet = book["Calendar"]
    assert row_named(sheet, "Ann")[2:6] == ("D", "absent", "absent", "A")
    assert row_named(sheet, "Bo")[3:5] == ("D", "D 07:00-15:30")
    assert row_named(sheet, "Di")[2] == "08:00-10:00 + A"
    assert row_named(sheet, "Open")[2:5] == (None, None, "A")
    assert [sheet[at].border.top.style for at in ("C4", "D5")] == ["thin", "medium"]
    days = datetime(2027, 3, 23), datetime(2027, 3, 24)
    assert row_named(book["Changes"], "Ann")[1:] == (*days, "2 duties", "absent")
    everything = str([list(each.values) for each in book]).lower()
    assert not any(word in everything for word in ("sick", "migraine", "leave"))


def test_a_change_that_breaks_the_law_is_not_exported_without_a_warning(tmp_path):
    def warnings(plan):
        cells = (cell for row in written(plan, tmp_path)["Calendar"].values for cell in row)
        return [cell for cell in cells if "breaks the law" in str(cell)]

    plan = dated(rota_of(), ["Ann"])
    assert not warnings(plan)
    stage = set_work(Calendar(plan.calendar), {("Ann", plan.calendar.start): [Work("", 0, 1200)]})
    assert "Ann, " in warnings(replace(plan, calendar=stage))[0]

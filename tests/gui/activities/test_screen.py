import csv
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from shiftwizard.activities import solve
from shiftwizard.activities.checker import check
from shiftwizard.activities.problem import Stretch
from shiftwizard.activities.problem_edits import with_days
from shiftwizard.common.control import Control
from shiftwizard.plan.calendar.edits import mark_absent
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_activities import calendar_to_activities
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.people import Reason
from shiftwizard.working_time.law import Law
from tests.activities.cases import activity, day, person, shop
from tests.plan.samples import MONDAY, dated, rota_of

PROBLEM = day(
    [activity("Desk", 1, 3, [1, 1], 9), activity("Till", 1, 3, [1, 1], 9)],
    [person("Ann"), person("Bo"), person("<b>Cy", (9, 12), skills=("Till",))],
)
PLAN = (Stretch(0, 540, 660, 0), Stretch(1, 540, 660, 1))
PLAN_TAB, WORKLOAD_TAB, STAFF_TAB, TOTALS_TAB = range(4)
LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def screen(user):
    user.window.document.load(Plan(activities=ActivityStage(PROBLEM).with_found(PLAN)))
    user.window.show_screen(Stage.ACTIVITIES)
    user.settle()
    return user.screen


def show_tab(user, index):
    tabs = user.screen.tabs
    user.qtbot.mouseClick(tabs, LEFT, pos=tabs.tabRect(index).center())


def click_at(user, employee, minute):
    timeline = user.screen.timeline
    timeline.setFocus()
    user.qtbot.mouseClick(
        timeline.viewport(), LEFT, pos=timeline.point_of(employee, minute).toPoint()
    )


def listed(screen):
    return [screen.violations.list.item(at).text() for at in range(screen.violations.list.count())]


def is_legal(user):
    stage = user.plan.activities
    return stage.stretches and not check(stage.problem, stage.stretches)


def test_from_file_open_to_export(user, tmp_path):
    path, out = tmp_path / "workload.csv", tmp_path / "plan.csv"
    path.write_text("Day,From,To,Desk,Till\nMon,09:00,15:00,2,0\nTue,10:00,12:00,0,1\n", "utf-8")
    user.open(path)
    user.until(lambda: user.screen and user.plan.activities)
    user.settle()
    assert "Impossible" in user.screen.status.text
    assert "nobody is free to take over" in listed(user.screen)[0]

    show_tab(user, STAFF_TAB)
    user.type_into("Number of people", "4")
    user.settle()
    assert "Optimal" in user.screen.status.text
    assert is_legal(user)
    user.export_csv(out)
    header, *rows = csv.reader(out.read_text("utf-8-sig").splitlines())
    assert header == ["Employee", "Day", "From", "To", "Activity"]
    assert len(rows) == len(user.plan.activities.stretches) == 5


def test_a_bad_file_leaves_the_work_alone(user, screen, tmp_path):
    path, before = tmp_path / "bad.csv", user.plan
    path.write_text("Day,From,To,Desk\nMon,09:00,late,2\n", "utf-8")
    user.open(path)
    user.until(lambda: user.sees("bad.csv"))
    assert user.plan == before


def test_from_an_empty_plan(user):
    user.window.show_screen(Stage.ACTIVITIES)
    user.click("Start from scratch")
    sheet = user.screen.workload.workload
    for column, text in enumerate(["Mon-Tue", "9:00", "12:00"]):
        user.type_cell(sheet.view, 0, column, text)
        assert sheet.problem.text().startswith("Now give")
    user.type_cell(sheet.view, 0, 3, "2")
    user.type_cell(sheet.view, 0, 4, "1")
    user.settle()
    problem = user.plan.activities.problem
    assert [each.workload[(24 + 9) * 4] for each in problem.activities] == [2, 1]
    assert problem.law == Law("eu")
    assert is_legal(user)
    user.menu("Undo")
    user.menu("Undo")
    user.settle()
    assert not user.plan.activities.stretches


def test_too_few_people_get_a_cause_beside_the_staff_and_a_change_that_helps(user):
    user.window.document.load(Plan(activities=ActivityStage(shop(3, "none", days=1))))
    user.window.show_screen(Stage.ACTIVITIES)
    user.settle()
    screen = user.screen
    user.qtbot.keyClicks(screen.law.choice, "Ger")
    user.settle()
    assert "3 people can do only 30 h" in screen.staff.field_problem.text()
    assert screen.violations.height() > screen.height() / 2
    user.click("Apply")
    user.settle()
    assert len(user.plan.activities.problem.staff) == 4
    assert is_legal(user)
    assert not screen.violations.isVisible()
    employee, (start, _) = next((at, own[0]) for at, own in enumerate(screen.review.breaks) if own)
    click_at(user, employee, start + 5)
    assert ": break, " in screen.review.describe(screen.timeline.piece)


def test_breaks_and_most_hours_are_typed_behind_a_disclosure(user, screen):
    show_tab(user, STAFF_TAB)
    sheet = screen.staff.staff
    assert sheet.view.isColumnHidden(3)
    user.qtbot.mouseClick(screen.staff.more.toggle, LEFT)
    user.type_cell(sheet.view, 2, 3, "8:00-13:00")
    assert "does not fit into <b>Cy’s time present" in sheet.problem.text()
    user.type_cell(sheet.view, 2, 3, "11:00-11:30")
    user.type_cell(sheet.view, 1, 4, "1")
    user.settle()
    _, bo, cy = user.plan.activities.problem.staff
    assert (bo.most_a_day, cy.breaks) == (60, ((660, 690),))
    assert is_legal(user)


def test_a_week_from_the_calendar_has_dates_follows_it_and_is_not_exported_unasked(user):
    plan = calendar_to_activities(dated(rota_of(), ("Ann", "Bo", "Cy", "Di")), Control())
    user.window.document.load(plan)
    user.window.show_screen(Stage.ACTIVITIES)
    user.settle()
    assert user.screen.span.page.currentText() == "Mon 22 Mar"
    assert user.sees("The workload is made up")
    assert not user.screen.export_button.isEnabled()
    sick = mark_absent(plan.calendar, [("Ann", MONDAY)], Reason.SICK)
    user.window.document.edit("absence", calendar=sick)
    user.settle()
    assert user.plan.activities.problem.staff[0].presence[0][0] > 1440
    assert user.plan.is_ready(Stage.ACTIVITIES)
    user.click("Keep this one")
    assert user.screen.export_button.isEnabled()


def test_the_example_is_planned_at_once(user):
    user.window.show_screen(Stage.ACTIVITIES)
    user.click("Try the restaurant")
    user.settle()
    assert "Best found" in user.screen.status.text
    assert is_legal(user)


def test_dragging_reassigns_and_is_checked_and_undone(user, screen):
    view = screen.timeline.viewport()
    start, end = (screen.timeline.point_of(row, 600).toPoint() for row in (0, 2))
    user.qtbot.mousePress(view, LEFT, pos=start)
    user.qtbot.mouseMove(view, end)
    user.qtbot.mouseRelease(view, LEFT, pos=end)
    user.settle()
    assert listed(screen) == ["✗ <b>Cy, Mon 09:00–11:00: on Desk without the skill."]
    assert "1 violation" in screen.status.text
    assert not screen.grab().isNull()
    user.menu("Undo")
    user.settle()
    assert user.plan.activities.stretches == PLAN
    assert not screen.violations.isVisible()


def test_editing_by_keyboard_alone(user, screen):
    screen.timeline.setFocus()
    user.press("Right")
    assert screen.timeline.piece == PLAN[0]
    user.press("Ctrl+Down")
    user.settle()
    assert user.plan.activities.stretches == (Stretch(0, 540, 660, 1), Stretch(1, 540, 660, 0))
    assert "Meets every rule" in screen.status.text
    user.press("Return")
    assert screen.editor.person.hasFocus()
    user.type_into("To", "10:20")
    user.press("Return")
    assert user.sees("must fit the 60-minute steps")
    user.type_into("To", "10:00")
    user.press("Return")
    user.settle()
    assert listed(screen) == ["✗ Desk, Mon 10:00–11:00: 1 person short."]
    user.press("Del")
    user.settle()
    assert user.plan.activities.stretches == (Stretch(0, 540, 660, 1),)


def test_hand_edits_survive_changes_of_staff_and_activities(user, screen):
    click_at(user, 1, 600)
    user.press("Ctrl+Down")
    show_tab(user, WORKLOAD_TAB)
    user.type_cell(screen.workload.activities.view, 1, 0, "Checkout")
    show_tab(user, STAFF_TAB)
    user.click_cell(screen.staff.staff.view, 0, 0)
    user.click("Remove people")
    user.settle()
    assert user.plan.activities.stretches == (Stretch(1, 540, 660, 1),)
    assert user.plan.activities.problem.staff[1].skills == ("Checkout",)
    user.click("Repair")
    user.settle()
    assert user.plan.activities.stretches == (Stretch(0, 540, 660, 0), Stretch(1, 540, 660, 1))
    assert user.plan.activities.by_hand


def test_mistakes_show_beside_their_table(user, screen):
    show_tab(user, STAFF_TAB)
    sheet = screen.staff.staff
    user.type_cell(sheet.view, 0, 1, "Moon 9-17")
    assert "is not a day" in sheet.problem.text()
    assert (sheet.model.marked, user.plan.activities.problem) == ({(0, 1)}, PROBLEM)
    user.type_cell(sheet.view, 0, 1, "Mon 12-17")
    user.settle()
    assert is_legal(user)
    assert min(stretch.employee for stretch in user.plan.activities.stretches) > 0


def paste(user, view, row, column, text):
    user.click_cell(view, row, column)  # after Ctrl+V, Qt takes Ctrl as held until the next input
    user.paste(view, row, column, text)


def test_pasting_from_a_spreadsheet(user, screen):
    show_tab(user, WORKLOAD_TAB)
    view = screen.workload.workload.view
    user.accept_preview()  # the table changes the days
    paste(user, view, 0, 0, "Day\tFrom\tTo\tTill\tBar\nTue\t10:00\t12:00\t1\t1\n")
    paste(user, view, 0, 3, "3\t0\n")
    paste(user, view, 1, 0, "Tue\t10:00\t12:00\t2\t0\nWed\t10:00\t12:00\t1\t0\n")
    assert screen.workload.workload.model.rows[1] == ["Tue", "10:00", "12:00", "2", "0"]
    show_tab(user, STAFF_TAB)
    view = screen.staff.staff.view
    paste(user, view, 0, 0, "Name\tSkills\nDi\tTill\nEd\t\n")
    paste(user, view, 2, 0, "Flo\tTue-Wed 9-17\nGus\tnever\n")
    user.settle()
    assert [e.name for e in user.plan.activities.problem.staff] == ["Di", "Ed", "Flo", "Gus"]
    assert is_legal(user)


def test_totals(user, screen):
    show_tab(user, TOTALS_TAB)
    assert screen.totals.model.rows[:2] == [
        ["Everyone", "2.00", "2.00", "4.00", "51.00", "8%"],
        ["Ann", "2.00", "–", "2.00", "24.00", "8%"],
    ]


def test_days_and_weeks_and_the_way_to_a_violation(user, screen):
    stray = Stretch(2, 9 * 1440, 9 * 1440 + 60, 1)
    user.window.document.edit("", activities=ActivityStage(with_days(PROBLEM, 10), (*PLAN, stray)))
    user.settle()
    user.click_cell(screen.violations.list, 0, 0)
    assert (screen.span.page.currentText(), screen.timeline.piece) == ("Wed 2", stray)
    user.qtbot.keyClick(screen.span.scale, Qt.Key.Key_Down)
    assert screen.span.span(screen.review) == (7 * 1440, 10 * 1440)
    user.click("‹")
    assert screen.span.page.currentText() == "Week 1"


@pytest.fixture
def slow_solver(monkeypatch):
    """Solves only once it has been told to stop."""
    real = solve.solve_activities

    def wait_and_solve(problem, control, **options):
        while not control.stopped:
            threading.Event().wait(0.005)
        return real(problem, control, **options)

    monkeypatch.setattr(solve, "solve_activities", wait_and_solve)


def test_stop_keeps_the_plan_and_claims_nothing(user, screen, slow_solver):
    user.window.document.edit("", activities=replace(user.plan.activities, stretches=PLAN[:1]))
    user.click("Find a plan")
    user.click("Stop")
    user.settle()
    assert "Stopped before a plan was found" in screen.status.text
    assert user.plan.activities.stretches == PLAN[:1]


def test_an_edit_during_a_search_ends_it(user, screen, slow_solver):
    user.click("Find a plan")
    click_at(user, 0, 600)
    user.press("Del")
    user.settle()
    assert user.plan.activities.stretches == PLAN[1:]


def test_the_method_is_part_of_the_plan(user, screen):
    show_tab(user, WORKLOAD_TAB)
    screen.workload.more.toggle.click()
    user.qtbot.keyClick(screen.method, Qt.Key.Key_Down)
    user.settle()
    assert user.plan.activities.method == "tabu"
    assert "Best found" in screen.status.text


def test_a_small_team_fills_the_timeline(user, screen):
    lowest = screen.fontMetrics().height() + 5
    assert screen.timeline.row_height > 2 * lowest
    screen.staff.count.setValue(200)
    user.settle()
    assert screen.timeline.row_height == lowest

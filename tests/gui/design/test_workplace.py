"""The rules, figures and pins of the design screen."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea

from shiftwizard.design.cost import cover
from shiftwizard.files.saved_plan.plan_file import plan_from_bytes, plan_to_bytes
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.design import DesignStage, Outcome
from tests.design.cases import demanding, kind, shift

SHOP = demanding(
    (8, 20, 2, 2, 2, 2, 2, 2, 0), types=(kind(8, 8, 8, 8, code="E"), kind(12, 12, 8, 8, code="L"))
)
DESIGN = (shift(8, 8, 2, 2, 2, 2, 2, 2, 0), shift(12, 8, 2, 2, 2, 2, 2, 2, 0))


@pytest.fixture
def screen(user):
    problem = replace(SHOP, never_understaff=True)
    user.window.document.edit(
        "setting up", design=DesignStage(problem, DESIGN).judged(Outcome.OPTIMAL)
    )
    user.window.show_screen(Stage.DESIGN)
    user.settle()
    return user.screen


def test_a_shop_gets_its_people_floor_and_breaks(user, screen, tmp_path):
    user.click("Never understaff")
    user.click("Never fewer than")
    user.field("Breaks").setCurrentText("30 min if over 6 h")
    user.type_into("People you have", "3")
    user.until(lambda: user.sees("Too few: these rules take 5."))
    user.click("Plan with 5")
    user.until(lambda: user.plan.design.is_finished)
    stage = user.plan.design
    slots = zip(cover(stage.problem, stage.shifts), stage.problem.demand, strict=True)
    assert all(there >= wanted for there, wanted in slots)
    user.until(lambda: screen.cover.chart.plot and screen.cover.chart.plot.design == stage.shifts)
    assert screen.cover.chart.plot.cover.tolist() == cover(stage.problem, stage.shifts)

    screen.board.bring_up(screen.break_rules)
    user.type_cell(screen.break_rules.sheet.view, 0, 1, "9:00")
    assert user.sees("cannot hold a break of 9 h")
    user.type_cell(screen.shifts.sheet.view, 0, 9, "0")
    screen.board.bring_up(screen.breaks)
    user.choose_file(path := tmp_path / "breaks.csv", "CSV with commas (*.csv)")
    user.click("Export breaks")
    user.until(path.exists)
    assert path.read_text("utf-8-sig").startswith("Shift,Day,From,To,People\nE1,Mon,")
    assert plan_from_bytes(plan_to_bytes(user.plan)) == user.plan


def test_a_floor_that_no_shift_reaches_offers_wider_types(user, screen):
    user.type_cell(screen.demand.sheet.view, 0, 0, "7")
    user.click("Never fewer than")
    user.until(lambda: user.sees("No shift reaches 07:00–08:00 on Mon-Sat."))
    user.until(lambda: user.sees("let E start from 07:00"))
    user.click("Widen the types")
    user.until(lambda: user.plan.design.is_finished)


def test_fix_keeps_the_other_hand_edits_and_a_search_pins_them(user, screen):
    user.type_cell(screen.shifts.sheet.view, 0, 3, "5")
    user.click_cell(screen.shifts.sheet.view, 1, 1)
    user.click("Fix")
    user.settle()
    edited = user.plan.design.shifts
    assert (edited[0].staff[0], len(user.plan.design.problem.fixed)) == (5, 1)
    user.click("Solve again")
    user.settle()
    assert user.plan.design.shifts == DESIGN
    assert [pin.shifts for pin in user.plan.design.pinned] == [edited]


def test_wages_and_the_head_count_follow_what_is_typed(user, screen):
    screen.board.bring_up(screen.pay)
    user.type_into("Hourly rate", "10")
    user.paste(screen.pay.sheet.view, 0, 0, "50\tSat")
    assert screen.figures.figures["wages a week"] == "2,080"
    screen.board.bring_up(screen.people)
    user.type_into("Allowance", "20")
    assert screen.people.sheet.model.rows[1:] == [
        ["the busiest day, Mon", "4", "5"],
        ["all of these", "5", "7"],
    ]
    assert plan_from_bytes(plan_to_bytes(user.plan)) == user.plan


def test_pinned_designs_are_compared_with_their_rotas_and_used_again(user, screen):
    user.click("Pin")
    user.type_cell(screen.shifts.sheet.view, 0, 8, "7")
    screen.board.bring_up(screen.compare)
    user.settle()
    rows = screen.compare.sheet.model.rows
    assert [(row[0], row[6]) for row in rows] == [("Design 1", "5"), ("On show", "9")]
    assert rows[0][8] == "1 of 5"
    user.click_cell(screen.compare.sheet.view, 0, 1)
    user.click("Use")
    assert user.plan.design.shifts == DESIGN
    assert [pin.name for pin in user.plan.design.pinned] == ["Design 1", "Own design 1"]


def test_the_window_says_what_more_shifts_would_gain(user, screen):
    user.click("Never understaff")
    user.type_cell(screen.demand.sheet.view, 0, 1, "16")
    user.paste(screen.demand.sheet.view, 1, 0, "12:00\t20:00\t1")
    user.type_into("Most shifts", "1")
    user.until(lambda: user.sees("1 more shift would fit 8 h closer"))


def test_an_unfinished_design_has_no_tick_before_its_screen_is_opened(user):
    def is_ticked(stage):
        user.window.document.edit("setting up", design=stage)
        return "✓" in user.window.sidebar.item(1).text()

    done = DesignStage(SHOP, DESIGN)
    assert is_ticked(done)
    assert not is_ticked(done.judged(Outcome.SEARCHING))
    assert not is_ticked(replace(done, shifts=(shift(3, 8, *[1] * 7),)))


def test_another_staff_puts_the_rota_out_of_date():
    plans = [Plan(DesignStage(replace(SHOP, staff=staff), DESIGN)) for staff in (None, 8, 9)]
    assert len({plan.fingerprint(Stage.DESIGN) for plan in plans}) == 3


@pytest.mark.parametrize(("size", "people_on_show"), [((960, 480), False), ((1920, 1040), True)])
def test_the_screen_fits_its_window(user, screen, qtbot, size, people_on_show):
    screen.board.bring_up(screen.weights)
    user.window.resize(*size)
    user.until(lambda: screen.types.isVisible() == screen.people.isVisible() == people_on_show)
    qtbot.wait(20)
    outer = next(a for a in user.window.findChildren(QScrollArea) if a.isAncestorOf(screen))
    assert (outer.horizontalScrollBar().maximum(), outer.verticalScrollBar().maximum()) == (0, 0)
    assert screen.weights.isVisible()
    qtbot.keyClick(user.field("Each shift slider"), Qt.Key.Key_Home)
    assert user.plan.design.problem.weights.shifts == 0

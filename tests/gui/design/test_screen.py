import pytest
from PySide6.QtCore import Qt

from shiftwizard.design.cost import price
from shiftwizard.plan.document import Stage
from shiftwizard.plan.stages.design import Outcome
from tests.design.cases import shift

DEMAND = "From,To,Day 1,Day 2\n06:00,14:00,2,3\n14:00,22:00,1,1\n22:00,06:00,0,1\n"
DESIGN = (shift(6, 8, 2, 3), shift(14, 8, 1, 1), shift(22, 8, 0, 1))


@pytest.fixture
def screen(user, tmp_path):
    path = tmp_path / "demand.csv"
    path.write_text(DEMAND, encoding="utf-8")
    user.open(path)
    user.until(lambda: user.plan.design and user.plan.design.verdict)
    user.settle()
    return user.screen


def solved(user):
    user.settle()
    return user.plan.design.shifts


def test_from_file_open_to_export(user, screen, tmp_path):
    assert user.sees("Optimal")
    assert screen.figures.figures["shifts"] == "3"
    assert not user.sees("Cost")
    screen.board.bring_up(screen.weights)
    assert user.sees("Cost 180")
    user.export_csv(out := tmp_path / "shifts.csv")
    rows = out.read_text(encoding="utf-8-sig").splitlines()
    assert rows[1].startswith("M1,06:00,14:00,2,3")
    assert rows[3].startswith("N1,22:00,06:00")


def test_the_call_centre_reaches_1140_and_goes_on_to_the_rota(user):
    user.window.show_screen(Stage.DESIGN)
    user.click("Try the call centre")
    user.until(lambda: user.sees("Optimal"))
    assert price(user.plan.design.problem, user.plan.design.shifts).total == 1140
    user.press("Alt+Right")
    user.until(lambda: user.plan.rota)
    assert user.screen.stage is Stage.ROTA


def test_a_demand_is_typed_and_pasted_from_nothing(user):
    user.window.show_screen(Stage.DESIGN)
    user.click("Type or paste")
    view = user.screen.demand.sheet.view
    user.type_cell(view, 0, 2, "4")
    assert solved(user) == (shift(6, 8, 4, 0, 0, 0, 0, 0, 0),)
    user.paste(view, 1, 2, "1\t2")
    assert solved(user)[1] == shift(14, 8, 1, 2, 0, 0, 0, 0, 0)
    user.paste(view, 0, 0, "From\tTo\tMon\tTue\n09:00\t17:00\t5\t6\n")
    assert [(s.start, s.staff[:2]) for s in solved(user)] == [(540, (5, 6))]


def test_a_bad_cell_is_explained_and_changes_nothing(user, screen):
    before = user.plan
    user.type_cell(screen.demand.sheet.view, 0, 2, "lots")
    assert user.sees("“lots” is not a number of people")
    user.type_cell(screen.types.sheet.view, 0, 6, "someday")
    assert user.sees("not “someday”")
    assert user.plan == before


def test_an_edited_shift_is_priced_at_once_and_can_be_undone(user, screen):
    user.type_cell(screen.shifts.sheet.view, 0, 3, "1")
    assert screen.figures.figures["hours short"] == "8"
    assert user.sees("Your own design")
    user.menu("Undo")
    assert solved(user) == DESIGN
    assert user.sees("Optimal")


def test_a_shift_that_breaks_a_rule_blocks_the_export_until_it_is_mended(user, screen):
    user.type_cell(screen.shifts.sheet.view, 0, 1, "2:00")
    assert user.sees("02:00–14:00 fits no shift type")
    assert not user.buttons("Export CSV")[0].isEnabled()
    user.click("Repair")
    assert solved(user) == DESIGN


def test_a_fixed_shift_outlasts_a_change_of_demand(user, screen):
    user.click_cell(screen.shifts.sheet.view, 0, 1)
    user.click("Fix")
    user.type_cell(screen.demand.sheet.view, 0, 2, "0")
    assert DESIGN[0] in solved(user)
    user.click_cell(screen.shifts.sheet.view, 0, 1)
    user.click("Release")
    assert solved(user)[0] == shift(6, 8, 0, 3)


def test_a_weight_is_typed_or_slid(user, screen, qtbot):
    screen.board.bring_up(screen.weights)
    user.type_into("Each shift", "600")
    assert solved(user) == DESIGN[:2]
    qtbot.keyClick(user.field("Each shift slider"), Qt.Key.Key_Home)
    assert user.field("Each shift").value() == 0
    assert price(user.plan.design.problem, solved(user)).total == 0


def test_impossible_rules_offer_their_repair(user, screen):
    user.click("Never understaff")
    user.type_into("Most shifts", "2")
    user.until(lambda: user.sees("takes at least 3 shifts"))
    user.click("Allow 3 shifts")
    assert solved(user) == DESIGN


def test_demand_out_of_reach_is_pointed_out_and_the_rest_solved(user, screen):
    user.type_cell(screen.types.sheet.view, 3, 6, "Mon")
    assert solved(user)[0].staff == (2, 3)
    assert user.sees("No shift type reaches the demand")


def test_escape_stops_the_search_and_keeps_its_design(user, screen, qtbot):
    user.type_cell(screen.shifts.sheet.view, 0, 3, "1")
    screen.board.bring_up(screen.weights)
    user.field("Method").setCurrentText("Tabu search only")
    user.until(lambda: user.plan.design.shifts == DESIGN)
    qtbot.keyClick(user.window, Qt.Key.Key_Escape)
    assert solved(user) == DESIGN
    assert user.plan.design.verdict.outcome is Outcome.STOPPED


def test_the_chart_reads_out_the_night_that_wraps_into_monday(user, screen, qtbot):
    chart = screen.cover.chart
    user.until(lambda: chart.plot and chart.plot.design == DESIGN)
    chart.setFocus()
    qtbot.keyClick(chart, Qt.Key.Key_Right)
    assert user.sees("Mon 01:00–02:00: 1 wanted, 1 present (N1 1)")


def test_a_click_on_the_trade_off_takes_that_design(user, screen, qtbot):
    screen.board.bring_up(screen.trade_off)
    user.settle()
    chart = screen.trade_off.chart
    assert [point.cost.shifts for point in chart.points] == [1, 2, 3]
    user.until(lambda: chart.axes.get_xlim() == (0.5, 3.5))
    qtbot.mouseClick(chart, Qt.MouseButton.LeftButton, pos=chart.position_of(2, 8).toPoint())
    assert solved(user) == DESIGN[:2]


@pytest.mark.parametrize(("suffix", "mark"), [("png", b"PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")])
def test_the_chart_is_saved(user, screen, tmp_path, suffix, mark):
    user.choose_file(path := tmp_path / f"chart.{suffix}")
    user.click("Save chart")
    user.until(path.exists)
    assert mark in path.read_bytes()[:400]


def test_a_demand_too_short_for_any_shift_has_a_way_out(user, tmp_path):
    (tmp_path / "lunch.csv").write_text("From,To,Day 1\n11:00,14:00,2\n", encoding="utf-8")
    user.open(tmp_path / "lunch.csv")
    user.until(lambda: user.sees("Allow shorter shifts"))
    user.click("Cover it anyway")
    user.until(lambda: user.plan.design.shifts)

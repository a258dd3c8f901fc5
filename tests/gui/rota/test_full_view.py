import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from shiftwizard.gui.rota.result.full_view import FullView
from tests.files.samples import ROTA
from tests.rota.cases import PLANT_TEXT


@pytest.fixture
def view(user):
    user.click("Continental")
    assert user.sees("meets every constraint")
    return user.screen.page(FullView)


def put(user, view, row, column, letter):
    user.click_cell(view.grid.table, row, column)
    user.qtbot.keyClick(view.grid.table, letter)


def test_an_edit_shows_violations_and_cover_at_once_and_is_undone(user, view):
    put(user, view, 0, 2, "n")
    assert user.sees("and the constraints")
    assert 2 in view.grid.table.broken
    assert [cells[2] for cells in view.grid.cover.texts.rows] == ["1", "0 of 1", "2 of 1"]
    user.press("Ctrl+Z")
    assert user.sees("meets every constraint")


def test_repair_keeps_a_locked_edit(user, view):
    put(user, view, 0, 2, "d")
    user.click("Lock or unlock")
    user.click("Repair")
    user.settle()
    assert user.sees("days: the fewest possible")
    assert user.plan.rota.result.rota.cells[2] == "D"
    assert user.plan.rota.result_is_legal


def test_locks_that_no_rota_keeps_are_reported(user, view):
    for column, letter in ((0, "n"), (1, "d")):
        put(user, view, 0, column, letter)
        user.click("Lock or unlock")
    user.click("Repair")
    user.settle()
    assert user.sees("No rota keeps all the locked days")


def test_an_illegal_rota_is_exported_only_on_purpose(user, view, tmp_path):
    put(user, view, 0, 0, Qt.Key.Key_Delete)
    user.choose_file(tmp_path / "rota.csv")
    user.click("Export CSV")
    user.settle()
    assert not (tmp_path / "rota.csv").exists()
    user.click("Export anyway")
    user.until((tmp_path / "rota.csv").exists)


def test_a_finding_lights_its_cells_and_its_limit_can_be_typed_over(user, view):
    sheet = view.summary.guidance
    at = [cells[0] for cells in sheet.model.rows].index("Nights in a row")
    user.click_cell(sheet.view, at, 0)
    assert view.grid.table.lit == {23, 24, 25}
    user.type_cell(sheet.view, at, 2, "2")
    assert user.plan.rota.problem.guidance.nights == 2


def test_pinned_rotas_stand_side_by_side(user, view, monkeypatch):
    def choose_import(box):
        next(each for each in box.buttons() if "Import" in each.text()).click()

    monkeypatch.setattr(QMessageBox, "exec", choose_import)
    user.click("Pin")
    user.press("Ctrl+0")
    user.click("DuPont")
    user.click("Pin")
    tabs = user.screen.tabs
    user.qtbot.mouseClick(tabs, Qt.MouseButton.LeftButton, pos=tabs.tabRect(5).center())
    user.settle()
    assert user.sees("56 h")
    assert user.sees("72 h")
    user.click("Use")
    assert user.plan.rota.result.name == "Continental"


def test_a_rota_opens_from_csv_to_be_checked(user, tmp_path):
    (tmp_path / "ours.csv").write_text(ROTA, encoding="utf-8")
    user.open(tmp_path / "ours.csv")
    assert user.sees("meets every constraint")
    assert "".join(user.plan.rota.result.rota.rows[0]) == "DDAAANN"


def test_repair_keeps_the_planner_s_edit_and_marks_its_own(user, view):
    put(user, view, 0, 2, "d")
    edited = user.plan.rota.result.rota
    user.click("Repair")
    user.settle()
    repaired = user.plan.rota.result.rota
    assert repaired.cells[2] == "D"
    assert view.grid.table.changed == set(edited.differences(repaired)) != set()


def test_repair_says_when_an_edit_has_to_go(user, view):
    put(user, view, 0, 0, "n")
    put(user, view, 0, 1, "a")
    user.click("Repair")
    user.settle()
    assert user.sees("No rota has all your edits")
    assert user.plan.rota.result_is_legal


def test_locks_are_kept_in_one_pin_when_another_rota_comes(user, view):
    user.click("Pin")
    user.click_cell(view.grid.table, 0, 0)
    user.click("Lock or unlock")
    user.click("Best rota now")
    user.settle()
    assert [(pin.name, pin.locked) for pin in user.plan.rota.pinned] == [("Continental", (0,))]
    assert user.sees("The rota with your locks is kept as “Continental”")


def test_each_row_shows_its_hours(view):
    assert view.grid.table.days.row_headings[:2] == ["1  ·  56 h", "2  ·  40 h"]


def test_a_benchmark_s_unlawful_rota_is_not_green_and_one_click_binds_the_law(user, tmp_path):
    (tmp_path / "p.txt").write_text(PLANT_TEXT.replace("1320 480", "1320 840"), encoding="utf-8")
    user.open(tmp_path / "p.txt")
    user.click("Best rota now")
    user.settle()
    assert user.screen.page(FullView).verdict.property("level") == "bad"
    assert user.screen.has_violations
    user.choose_file(tmp_path / "rota.csv")
    user.click("Export CSV")
    assert user.sees("The rota breaks the law. Daily rest: 10 h")
    user.click("Make the law bind")
    assert user.plan.rota.problem.law_binds


def test_the_trade_offs_say_why_and_offer_other_rotas(user, view):
    user.click("Why?")
    user.settle()
    assert user.sees("advised. ")
    options = [option.judgement.rota for option in view.trade_offs.options]
    user.click("Use")
    assert user.plan.rota.result.rota in options

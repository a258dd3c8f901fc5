import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from tests.files.samples import ROTA


@pytest.fixture
def view(user):
    user.click("Continental")
    assert user.sees("meets every constraint")
    return user.screen.full_view


def put(user, view, row, column, letter):
    user.click_cell(view.grid.table, row, column)
    user.qtbot.keyClick(view.grid.table, letter)


def test_an_edit_shows_violations_and_cover_at_once_and_is_undone(user, view):
    put(user, view, 0, 2, "n")
    assert user.sees("breaks the constraints")
    assert 2 in view.grid.table.faulty
    assert [cells[2] for cells in view.grid.cover.texts.rows] == ["1", "0/1", "2/1"]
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

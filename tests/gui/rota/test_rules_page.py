import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from shiftwizard.common.errors import InputError
from shiftwizard.gui.rota.rules.demand_table import typed_head_count
from shiftwizard.gui.rota.rules.rules_page import RulesPage
from shiftwizard.rota.problem import NO_LIMIT, Bounds, Extra


@pytest.fixture
def page(user):
    user.click("Plant with four teams")
    return user.screen.page(RulesPage)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["3", "3-3"], (3, 3)),
        (["3+", "At least 3", "≥3", ">= 3", "3 or more"], (3, NO_LIMIT)),
        (["3-5", "3 – 5", "3 to 5"], (3, 5)),
        ([""], (0, 0)),
    ],
)
def test_head_counts_as_people_write_them(texts, expected):
    assert {typed_head_count(text) for text in texts} == {expected}


@pytest.mark.parametrize("text", ["5-3", "-1", "1.5", "99999"])
def test_other_head_counts_are_refused(text):
    with pytest.raises(InputError):
        typed_head_count(text)


def test_a_range_and_a_break_survive_other_edits(user, page):
    user.type_cell(page.demand.sheet.view, 0, 1, "1-2")
    user.type_cell(page.shifts.sheet.view, 0, 4, "30")
    user.type_cell(page.shifts.sheet.view, 0, 0, "E")
    problem = user.plan.rota.problem
    assert (problem.extras, problem.shifts[0].break_length) == ((Extra("E", 0, 1),), 30)
    assert page.demand.sheet.model.rows[0][:2] == ["E", "1–2"]
    assert user.sees("at least 41.1 h a week")


def test_fewer_days_per_row_lose_no_demand(user, page):
    user.type_cell(page.demand.sheet.view, 0, 7, "0")
    before = user.plan.rota.problem.demand
    for days in "57":
        user.type_into("Days per row", days)
        assert user.plan.rota.problem.width == int(days)
    assert user.plan.rota.problem.demand == before


def test_the_contract_suggests_groups_and_reserve_duties(user, page):
    user.type_into("Contracted hours", "35")
    assert user.sees("7 h over the contract")
    user.click("Use 5 groups: 33.6 h")
    user.click("Add reserve duties")
    problem = user.plan.rota.problem
    assert (problem.groups, problem.shifts[-1].reserve) == (5, True)


def test_the_law_binds_a_new_rota_and_can_be_changed(user, page):
    assert user.buttons("Every rota must keep this law")[0].isChecked()
    user.qtbot.keyClicks(user.field("Working-time law"), "G")
    user.until(lambda: user.sees("ArbZG § 11"))
    assert user.field("Working-time law").property("marked")


def test_tab_goes_through_every_cell_of_a_shift(user, page):
    view = page.shifts.sheet.view
    user.click_cell(view, 3, 0)
    for text in ("X", "Extra", "9", "6", "15 paid", "Day", "2", "3"):
        user.qtbot.keyClick(QApplication.focusWidget(), text[0])
        user.qtbot.keyClicks(QApplication.focusWidget(), text[1:])
        user.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        QApplication.processEvents()
    shift = user.plan.rota.problem.shifts[3]
    assert (shift.length, shift.break_paid, shift.run) == (360, True, Bounds(2, 3))


def test_min_conflicts_is_offered_with_its_parameters(user, page):
    user.click("▸ Search by min-conflicts")
    user.type_into("Tabu steps per group", "2")
    user.click("Search")
    user.settle()
    assert user.sees("Found by min-conflicts")
    assert user.plan.rota.result_is_legal


def test_the_chart_shows_a_gap_between_shifts(user, page):
    user.type_cell(page.shifts.sheet.view, 0, 3, "7")
    monday = [(code, left // 60, right // 60) for code, left, right, *_ in page.chart.bars[:3]]
    assert monday == [("N", 0, 6), ("D", 6, 13), ("A", 14, 22)]

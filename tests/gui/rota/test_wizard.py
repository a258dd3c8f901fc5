import json
import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from shiftwizard.files.opening import read_file
from shiftwizard.gui.rota.page import Place
from shiftwizard.gui.rota.result.full_view import FullView
from shiftwizard.gui.rota.rules.rules_page import RulesPage
from shiftwizard.gui.rota.steps.classes_page import ClassesPage
from shiftwizard.gui.rota.steps.rotas_page import RotasPage
from shiftwizard.rota.problem import Bounds
from tests.rota.cases import PLANT_TEXT

LOOSE_PLANT = PLANT_TEXT.replace("\n2 3\n4 7", "\n1 3\n4 7")


@pytest.fixture
def screen(user, tmp_path):
    (tmp_path / "plant.txt").write_text(LOOSE_PLANT, encoding="utf-8")
    user.open(tmp_path / "plant.txt")
    user.until(lambda: user.sees("A rota exists"))
    return user.screen


def go_to_step_4(user):
    for step in (2, 3, 4):
        user.click("Next")
        assert user.sees(f"Step {step} of 4")
    user.until(lambda: user.plan.rota.result)


def test_from_file_open_to_csv(user, screen, tmp_path):
    assert user.sees("Step 1 of 4")
    assert user.sees("42.0 h a week")
    go_to_step_4(user)
    user.export_csv(tmp_path / "rota.csv")
    lines = (tmp_path / "rota.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines[0] == "Week,Mon,Tue,Wed,Thu,Fri,Sat,Sun"
    assert read_file(tmp_path / "rota.csv") is not None
    cells = tuple(cell or "-" for line in lines[1:] for cell in line.split(",")[1:])
    assert cells == user.plan.rota.result.rota.cells
    assert user.plan.rota.result_is_legal


def test_the_judge_accepts_a_real_file_taken_through_the_steps(user, shared, tmp_path):
    file = shared / "data" / "rota" / "real" / "Example20.txt"
    user.open(file)
    user.qtbot.keyClicks(user.field("Prefer"), "W")
    go_to_step_4(user)
    user.export_csv(tmp_path / "rota.csv")
    judge = [sys.executable, shared / "check", "rota", file, tmp_path / "rota.csv"]
    verdict = json.loads(subprocess.run(judge, capture_output=True, check=True).stdout)
    assert verdict["free_weekends"] == 43


def test_back_keeps_the_choices_and_a_change_clears_only_later_ones(user, screen):
    go_to_step_4(user)
    before = user.plan.rota
    for _ in range(3):
        user.click("‹ Back")
    assert screen.place is Place.RULES
    assert user.plan.rota == before
    user.click("Next")
    user.settle()
    user.click_cell(screen.page(ClassesPage).base_table, 0, 0)
    assert user.plan.rota.problem == before.problem
    assert user.plan.rota.chosen_class != before.chosen_class
    assert user.plan.rota.chosen_order is None


def test_typing_updates_hours_and_verdict_and_a_repair_is_one_click(user, screen):
    user.type_into("Groups", "2")
    user.until(lambda: user.sees("Mon needs 3 groups at work, but there are only 2"))
    assert user.sees("84.0 h a week")
    assert user.field("Groups").property("marked")
    assert not user.buttons("Next")[0].isEnabled()
    user.click("Apply")
    user.until(lambda: user.sees("A rota exists"))
    assert user.plan.rota.problem.groups == 4


def test_the_closest_rota_has_its_violations_marked(user, screen):
    user.type_into("Most days off in a row", "1")
    user.click("Show the closest rota")
    user.until(lambda: screen.page(FullView).violations)
    assert screen.page(FullView).grid.table.broken
    assert user.sees("This rota breaks")


def test_a_refused_entry_is_explained_and_changes_nothing(user, screen):
    before = user.plan.rota.problem
    user.type_cell(screen.page(RulesPage).demand.sheet.view, 0, 1, "many")
    assert user.sees("D on Mon")
    user.type_into("Fewest work days in a row", "9")
    assert user.sees("is above the most")
    assert user.plan.rota.problem == before


def test_shifts_demand_and_sequences_are_edited_in_place(user, screen):
    shifts, demand = screen.page(RulesPage).shifts.sheet, screen.page(RulesPage).demand.sheet
    user.type_cell(shifts.view, 0, 0, "E")
    user.type_cell(shifts.view, 3, 0, "X")
    user.paste(demand.view, 3, 1, "1\t1\n")
    user.click_cell(screen.page(RulesPage).matrix.view, 0, 3)
    problem = user.plan.rota.problem
    assert problem.codes == ("E", "A", "N", "X")
    assert problem.demand[3] == (1, 1, 0, 0, 0, 0, 0)
    assert {("N", "E"), ("E", "N")} <= set(problem.forbidden)


def test_rules_in_hours_bind_when_ticked(user, screen):
    user.click("▸ Rules of your own")
    user.type_into("Weekly rest", "100")
    user.click("Weekly rest of")
    user.until(lambda: user.sees("at least 100 h of weekly rest"))
    assert user.plan.rota.problem.hours.weekly_rest_binds


def test_best_rota_now(user, screen):
    user.click("Best rota now")
    user.settle()
    assert user.sees("1 of 4 weekends are free: the most possible")
    assert user.sees("meets every constraint")
    assert user.sees("Hours a week")


def test_limits_on_blocks_filter_the_classes(user, screen):
    user.click("Next")
    user.type_cell(screen.page(ClassesPage).limits.view, 3, 2, "0")
    user.settle()
    listed = screen.page(ClassesPage).weekly.items + screen.page(ClassesPage).base.items
    assert listed
    assert not any(7 in each.blocks for each in listed)


def test_a_base_series_goes_through_the_steps_and_is_exported(user, screen, tmp_path):
    user.click("Next")
    user.settle()
    shown = len(screen.page(ClassesPage).base.items)
    user.click("More base series")
    user.until(lambda: len(screen.page(ClassesPage).base.items) > shown)
    user.press("Esc")
    user.settle()
    at = [each.key for each in screen.page(ClassesPage).base_table.items].index((2, (6,)))
    user.click_cell(screen.page(ClassesPage).base_table, at, 0)
    user.click("Next")
    user.click("Next")
    user.export_csv(tmp_path / "rota.csv")
    header, *rows = (tmp_path / "rota.csv").read_text(encoding="utf-8-sig").splitlines()
    assert header == "Week" + ",Mon,Tue,Wed,Thu,Fri,Sat,Sun" * 2
    assert len(rows) == 4


def test_unticking_terms_drops_rotas_until_a_way_out_is_offered(user, screen):
    go_to_step_4(user)
    page = screen.page(RotasPage)
    user.settle()
    assert page.listing.items
    while page.listing.items:
        term = page.listing.items[0].rota.terms(user.plan.rota.problem)[0][0]
        page.terms.setCurrentRow(page.terms.terms.index(term))
        user.qtbot.keyClick(page.terms, Qt.Key.Key_Space)
        user.settle()
        for rated in page.listing.items:
            assert term not in dict(rated.rota.terms(user.plan.rota.problem))
    assert user.sees("Every rota with these days off needs")
    user.click("Apply")
    user.until(lambda: page.listing.items)


def test_a_change_in_the_middle_of_a_search_drops_its_results(user, screen):
    user.click("Next")
    rules = replace(user.plan.rota.problem, work=Bounds(7, 7))
    user.window.document.edit("change", rota=user.plan.rota.with_rules(rules))
    user.settle()
    assert [each.blocks for each in screen.page(ClassesPage).weekly.items] == [(7, 7, 7)]


def test_step_4_puts_the_best_rota_and_terms_first_and_filters_terms(user):
    user.click("Police with nine groups")
    go_to_step_4(user)
    user.settle()
    page = user.screen.page(RotasPage)
    misses = [rated.score.misses for rated in page.gallery.rated]
    assert misses == sorted(misses)
    assert user.plan.rota.result.rota == page.gallery.rotas[0]
    everything = page.terms.terms
    user.type_into("Filter the terms", "l n")
    assert page.terms.terms == [term for term in everything if "LN" in "".join(term)] != []


def test_a_class_that_costs_guidance_says_so(user):
    user.click("Police with nine groups")
    user.click("Next")
    user.settle()
    table = user.screen.page(ClassesPage).weekly_table
    for at in range(len(table.items)):
        user.click_cell(table, at, 0)
        user.settle()
        if user.sees("Another class keeps more of the guidance"):
            return
    pytest.fail("No class was warned of")


def test_no_page_has_one_key_for_two_things(user, screen):
    go_to_step_4(user)
    menus = [action.text() for action in user.window.menuBar().actions()]
    for place in range(5):
        screen.show_place(place)
        texts = menus + [each.text() for each in user.buttons()]
        keys = [text.partition("&")[2][0].lower() for text in texts if "&" in text]
        assert len(keys) == len(set(keys))

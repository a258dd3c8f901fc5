from dataclasses import replace
from itertools import islice

import pytest
from hypothesis import given, settings

from shiftwizard.common.control import Control
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.plan.reports.rota import rota_rows
from shiftwizard.rota.checker import check
from shiftwizard.rota.examples import CLASSICS, plant, police
from shiftwizard.rota.problem import BlockLimit, Rule
from shiftwizard.rota.wizard.choices import BlockClass, pattern_of
from shiftwizard.rota.wizard.classes import base_series, block_classes
from shiftwizard.rota.wizard.orders import block_orders
from shiftwizard.rota.wizard.terms import possible_terms, rotas_for, with_fewest_banned_terms
from tests.rota.cases import every_rota, small_problems


def rotas_of(problem, chosen):
    orders = block_orders(problem, chosen, Control())
    return [rota for order in orders for rota in rotas_for(problem, order.rota, Control())]


def real(shared, number):
    return read_rota_problem(shared / "data" / "rota" / "real" / f"Example{number}.txt")


@settings(max_examples=150)
@given(small_problems())
def test_the_steps_reach_every_rota_once_and_have_no_dead_end(problem):
    legal = every_rota(problem)
    best = {}
    for each in (BlockClass.of(problem, rota) for rota in legal):
        best[each.blocks] = max(best.get(each.blocks, 0), each.free_weekends)
    classes = list(block_classes(problem, Control()))
    assert sorted((c.blocks, c.free_weekends) for c in classes) == sorted(best.items())
    reached = [rota.canonical(problem) for each in classes for rota in rotas_of(problem, each)]
    assert len(reached) == len(set(reached))
    assert set(reached) == {rota.canonical(problem) for rota in legal}


def test_more_classes_continue_the_list_best_first():
    first = list(islice(block_classes(police(), Control()), 4))
    more = list(islice(block_classes(police(), Control(), known=first), 4))
    assert len({each.blocks for each in first + more}) == 8
    assert first[0].free_weekends == max(each.free_weekends for each in first + more)


def test_limits_on_blocks():
    limits = [BlockLimit(6, 0, 0), BlockLimit(3, 1, 2)]
    classes = list(islice(block_classes(police(), Control(), limits), 3))
    assert classes
    assert all(6 not in c.blocks and c.blocks.count(3) in (1, 2) for c in classes)
    assert not list(block_classes(police(), Control(), [BlockLimit(7, 1, 1)]))


def test_unticked_terms_leave_other_rotas_or_a_closest_one():
    problem, example = CLASSICS["Continental"]
    terms = possible_terms(problem, example, Control())
    assert {tuple("DDAAANN"), tuple("DDDAANN"), tuple("DDAANNN")} <= set(terms)
    without = replace(problem, banned_terms=tuple(terms))
    assert not list(rotas_for(without, example, Control()))
    closest = with_fewest_banned_terms(without, example, Control())
    assert {v.rule for v in check(without, closest)} == {Rule.BANNED_TERM}


def test_terms_need_no_more_duties_than_there_are():
    assert possible_terms(*CLASSICS["Metropolitan"], Control()) == [tuple("DDAANN")]


def test_four_teams_find_both_metropolitan_and_continental():
    problem = plant()
    classes = [*block_classes(problem, Control()), *islice(base_series(problem, Control()), 4)]
    found = {rota.canonical(problem) for each in classes for rota in rotas_of(problem, each)}
    for name in ("Metropolitan", "Continental"):
        assert CLASSICS[name].rota.canonical(problem) in found


def test_a_base_series_is_exported_on_real_weekdays():
    problem, rota = CLASSICS["Metropolitan"]
    header, *rows = rota_rows(problem, rota)
    assert rota.weeks == 8
    assert header[1:9] == ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "Mon"]
    assert "".join(cell or "-" for row in rows for cell in row[1:]) == "DDAANN--" * 7
    for day in range(1, len(header)):
        assert sorted(row[day] for row in rows) == ["", "A", "D", "N"]


@pytest.mark.parametrize(
    ("number", "labels"),
    [(2, {"777777", "7777644", "7777554", "77664444", "77655444", "77555544"}), (6, {"766665"})],
)
def test_the_known_classes(number, labels, shared):
    classes = block_classes(real(shared, number), Control())
    assert sorted(each.label.replace(" ", "") for each in classes) == sorted(labels)


def test_the_five_block_orders_of_the_paper(shared):
    problem = real(shared, 2)
    limits = [BlockLimit(7, 4, 4), BlockLimit(5, 2, 2)]
    best = {}
    for order in block_orders(problem, next(block_classes(problem, Control(), limits)), Control()):
        days = "".join(map(str, order.work_order))
        turned = max(days[at:] + days[:at] for at in range(len(days)))
        best[turned] = max(best.get(turned, (0, 0)), (order.weekends.free, order.weekends.long))
    paper = ("7775574", "7774755", "7757574", "7757475", "7747575")
    assert best == {max(d[at:] + d[:at] for at in range(7)): (3, 3) for d in paper}


def test_example_6_has_30_rotas(shared):
    problem = real(shared, 6)
    rotas = rotas_of(problem, next(block_classes(problem, Control())))
    assert len({rota.canonical(problem) for rota in rotas}) == len(rotas) == 30
    assert len({pattern_of(problem, rota) for rota in rotas}) < 30


def test_example_2_has_the_base_series_4_4_4_over_18_weeks(shared):
    series = islice(base_series(real(shared, 2), Control()), 8)
    assert ("4 4 4", 18) in [(each.label, each.rota.weeks) for each in series]

from dataclasses import replace

from hypothesis import assume, given, settings

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.rota.checker import check
from shiftwizard.rota.diagnosis.arithmetic import Reason, arithmetic_reasons
from shiftwizard.rota.diagnosis.conflicts import conflicting_rules, quick_trial
from shiftwizard.rota.diagnosis.diagnose import closest_rota, diagnose_terms
from shiftwizard.rota.diagnosis.relaxations import relaxations_of, relaxed
from shiftwizard.rota.examples import CLASSICS, plant
from shiftwizard.rota.problem import Bounds, Rule
from shiftwizard.rota.solve import solve_rota
from shiftwizard.rota.solvers.exact import find_any
from tests.rota.cases import every_rota, small_problems


def test_counting_speaks_in_the_planners_numbers():
    problem = replace(plant(), groups=7, demand=((2,) * 7,) * 3, work=Bounds(4, 6))
    reason = arithmetic_reasons(problem)[0]
    assert reason.message.startswith(
        "42 duties need at least 7 work blocks, but 7 days off make at most 3 breaks."
    )
    assert {Rule.MAX_WORK, Rule.MIN_OFF} <= {clause.rule for clause in reason.clauses}


@settings(max_examples=30)
@given(small_problems())
def test_every_repair_makes_its_problem_solvable(problem):
    assume(find_any(problem, Control())[0] is Status.IMPOSSIBLE)
    result = solve_rota(problem, Control())
    assert result.reasons
    assert result.suggestions
    for suggestion in result.suggestions:
        assert suggestion.description
        assert suggestion.problem != problem
        assert check(suggestion.problem, suggestion.rota) == []


@settings(max_examples=20)
@given(small_problems())
def test_no_rule_of_a_conflict_can_be_spared(problem):
    assume(not every_rota(problem))
    rules = relaxations_of(problem)
    conflict = conflicting_rules(problem, rules, quick_trial(Control()))

    def rotas_under(kept):
        return every_rota(relaxed(problem, {r: r.steps for r in rules if r not in kept}))

    assert not rotas_under(conflict)
    assert conflict
    for spared in conflict:
        assert rotas_under([rule for rule in conflict if rule is not spared])


def test_a_combination_is_offered_where_no_single_change_is_enough():
    day, afternoon, night = plant().shifts
    shifts = (replace(day, run=Bounds(9, 9)), afternoon, replace(night, run=Bounds(9, 9)))
    suggestions = solve_rota(replace(plant(), shifts=shifts), Control()).suggestions
    assert suggestions
    assert all(len(suggestion.changes) > 1 for suggestion in suggestions)


def test_the_closest_rota_keeps_the_demand_and_breaks_little():
    problem = replace(plant(), off=Bounds(2, 2))
    violations = check(problem, closest_rota(problem, Control()))
    assert 1 <= len(violations) <= 2
    assert not any(v.rule is Rule.DEMAND for v in violations)


def test_unticked_terms_are_explained():
    problem, rota = CLASSICS["Continental"]
    banned = replace(problem, banned_terms=(tuple("DDAAANN"), tuple("DDAA")))
    reason, *suggestions = diagnose_terms(banned, rota, Control())
    assert isinstance(reason, Reason)
    assert "needs the term D D A A A N N" in reason.message
    assert [suggestion.description for suggestion in suggestions] == ["Tick D D A A A N N again"]


def test_example_1780_is_explained(shared):
    problem = read_rota_problem(shared / "data" / "rota" / "dzn" / "Example1780.dzn")
    result = solve_rota(problem, Control())
    assert result.status is Status.IMPOSSIBLE
    assert result.reasons
    assert result.suggestions

import pytest

from shiftwizard.cover.candidates import candidates, why_open
from shiftwizard.cover.checker import check
from shiftwizard.cover.problem import Change
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statutes import STATUTES
from tests.cover.cases import person, problem_of


def test_the_reserve_comes_first_then_who_is_short_of_hours_and_the_rest_say_why_not():
    people = [
        person("Busy", "--L----"),
        person("Over", "-E-E---", balance=12 * 60),
        person("Tired", "-L-----"),
        person("Under", "-E-E---", balance=-9 * 60),
        person("Away", "--x----"),
        person("Spare", "--R----", balance=20 * 60),
    ]
    problem = problem_of(people, "E2")
    found = [(people[c.person].name, *c[1:]) for c in candidates(problem, problem.open[0])]
    assert found == [
        ("Spare", True, "on reserve; 20 h over contract"),
        ("Under", True, "free; 9 h under contract"),
        ("Over", True, "free; 12 h over contract"),
        ("Tired", False, "Daily rest: 8 h; at least 11 h needed (2003/88/EC Art. 3)"),
        ("Busy", False, "already works L"),
        ("Away", False, "absent"),
    ]


def test_guidance_is_weighed_and_named():
    problem = problem_of(["NNN----", "--N----"], "N3")
    first, second = candidates(problem, problem.open[0])
    assert (first.person, first.reason) == (1, "free; hours even")
    assert second.reason == "free; hours even; would mean 4 nights in a row"


def test_the_reason_for_an_open_duty_counts_the_obstacles():
    problem = problem_of(["--L----", "--E----", "--x----", "-L-----"], "E2")
    assert why_open(problem, problem.open[0]) == (
        "Nobody can take it: 2 work that day, 1 is absent and 1 would break the law on "
        "“Daily rest”."
    )


@pytest.mark.parametrize("code", STATUTES)
def test_in_a_long_calendar_the_list_agrees_with_the_checker(code):
    weeks = ("EEEEEE-", "EEEEE--", "NNN----", "-EE-EEE")
    rows = [usual * 30 + "EEEE---" + usual * 29 for usual in weeks]
    rows += ["EEEEEE-" * 30 + "EEEEEE-" + "EEEEEE-" * 29, "EEEEEE-" * 30 + "-------" * 30]
    for open_duty in ("E215", "E216"):
        problem = problem_of(rows, open_duty, law=Law(code))
        day, shift = problem.open[0]
        for at, can, _ in candidates(problem, problem.open[0]):
            taken = Change(at, day, (*problem.people[at].days[day], shift))
            assert can == (not check(problem, [taken]))

import pytest

from shiftwizard.cover.checker import Rule, check
from shiftwizard.cover.problem import Change
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule
from tests.cover.cases import day, person, problem_of

WEDNESDAY = frozenset({2})


def broken(who, duty, **rules):
    problem = problem_of([who], duty, **rules)
    return [each.rule for each in check(problem, [Change(0, int(duty[1:]), day(duty[0]))])]


@pytest.mark.parametrize(
    ("who", "duty", "rules", "rule"),
    [
        ("--x----", "E2", {}, Rule.ABSENT),
        ("---x---", "N2", {}, Rule.ABSENT),
        (person("A", "-------", locked=WEDNESDAY), "E2", {}, Rule.LOCKED),
        (person("A", "-------", by_hand=WEDNESDAY), "E2", {}, Rule.BY_HAND),
        (person("A", "-------", not_employed=WEDNESDAY), "E2", {}, Rule.NOT_EMPLOYED),
        (person("A", "-------", never_weekdays=WEDNESDAY), "E2", {}, Rule.NEVER),
        (person("A", "-------", never_shifts=frozenset("E")), "E2", {}, Rule.NEVER),
        ("-------", "E2", {"changeable": range(3, 7)}, Rule.TOO_EARLY),
        ("EE-EE--", "E2", {"longest_block": 4}, Rule.LONGEST_BLOCK),
        ("-E-----", "L2", {"forbidden": frozenset({("E", "L")})}, Rule.FORBIDDEN),
        ("N------", "E2", {"forbidden": frozenset({("N", "-", "E")})}, Rule.FORBIDDEN),
        ("-L-----", "E2", {}, LawRule.DAILY_REST),
    ],
)
def test_each_rule_refuses(who, duty, rules, rule):
    assert broken(who, duty, **rules) == [rule]


def test_a_late_shift_may_end_on_the_eve_of_an_absence():
    assert broken("---x---", "L2") == []


def test_rest_is_real_time_across_a_clock_change():
    assert broken("-----L-", "D6") == []
    assert broken("-----L-", "D6", clock_changes=((6 * 1440 + 180, 60),)) == [LawRule.DAILY_REST]


def test_what_was_broken_before_is_not_held_against_a_change():
    assert broken("LE-----", "E4") == []
    assert broken("LE-L---", "E4") == [LawRule.DAILY_REST]


def test_no_shift_gets_more_people_than_it_lacks():
    changes = [Change(0, 2, day("E")), Change(1, 2, day("E"))]
    [violation] = check(problem_of(["-------"] * 2, "E2", law=Law("none")), changes)
    assert violation.message == "E has 1 too many on 24 Mar"

import random
from itertools import product

import pytest

from shiftwizard.common.control import Control
from shiftwizard.cover.checker import PersonChecker, check
from shiftwizard.cover.problem import Change
from shiftwizard.cover.solve import solve_cover
from shiftwizard.working_time.checker import law_violations
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statutes import STATUTES
from shiftwizard.working_time.timetable import Timetable
from tests.cover.cases import day, person, problem_of, spelt


def solved(people, duties, **rules):
    problem = problem_of(people, duties, **rules)
    result = solve_cover(problem, Control())
    return spelt(problem, result.changes), [each.reason for each in result.open]


def test_a_chain_covers_what_nobody_is_free_for():
    assert solved(["-L-----", "--L----"], "E2") == (["-LL----", "--E----"], [])


def test_the_reserve_is_called_first_even_against_guidance():
    rows, _ = solved(["-----------", "NNNNR------"], "N4", law=Law("none"))
    assert rows == ["-----------", "NNNNN------"]


def test_the_duty_goes_to_whoever_is_short_of_hours():
    people = [person("A", "-E-----", balance=600), person("B", "-E-----", balance=-600)]
    assert solved(people, "E2")[0] == ["-E-----", "-EE----"]


def test_what_cannot_be_covered_stays_open_with_the_reason():
    rows, reasons = solved(["--x----", "--L----"], "E0 E2", changeable=range(1, 7))
    assert rows == ["-------", "--L----"]
    assert reasons == [
        "Days before 23 Mar may no longer change.",
        "Nobody can take it: 1 is absent and 1 works that day.",
    ]


def test_a_limit_over_many_weeks_holds_though_nothing_near_the_duty_shows_it():
    at_the_limit = person("A", "EEEEE--" * 17, balance=-6000)
    law = Law().with_limit("average_week", 40)
    rows, reasons = solved([at_the_limit, "EEEE---" * 17], "E54", law=law)
    assert [row[54] for row in rows] == ["-", "E"]
    assert not reasons


def test_stop_keeps_a_checked_result():
    problem = problem_of(["-L-----", "--L----", "-------"], "E2 E2 N4")
    control = Control(on_report=lambda _: control.stop())
    result = solve_cover(problem, control)
    assert result.changes
    assert not check(problem, result.changes)
    assert all(each.reason for each in result.open)


def rotating(seed, groups, weeks, cycle):
    """People a few days apart in one cycle, each absent once."""
    draw, rows, lost = random.Random(seed), [], []
    for group in range(groups):
        row = [cycle[(group * 3 + at) % len(cycle)] for at in range(7 * weeks)]
        first = draw.randrange(1, len(row) - 1)
        for at in range(first, min(len(row), first + draw.randint(0, 3))):
            gone = [each for each in (at - 1, at) if row[each] in ("ELN" if each == at else "N")]
            lost += [f"{row[each]}{each}" for each in gone]
            row[gone[0] if gone else at], row[at] = "-", "x"
        rows.append("".join(row))
    return rows, " ".join(lost)


def fewest_open(problem):
    """By trying every way to give out the duties of the days that may change."""
    days, options = problem.changeable, []
    for at, each in enumerate(problem.people):
        checker, own = PersonChecker(problem, at), []
        for letters in product("-ELN", repeat=len(days)):
            changes = [Change(at, d, day(x)) for d, x in zip(days, letters, strict=True)]
            changes = [change for change in changes if change.to != each.days[change.day]]
            if not changes or not any(checker.violations(problem.days_after(changes)[at])):
                own.append(changes)
        options.append(own)
    best = []
    for choice in product(*options):
        missing = problem.open_after(changes := [c for own in choice for c in own])
        if min(missing.values(), default=0) >= 0:
            best.append((missing.total(), len(changes)))
    return min(best)


@pytest.mark.parametrize("seed", range(12))
def test_small_cases_are_as_good_as_brute_force(seed):
    draw = random.Random(seed)
    rows = [
        draw.choice(["EELN--", "-EEL--", "LL--EE", "N--ELL", "--LLN-", "EE-LL-"]) for _ in "abc"
    ]
    duties = " ".join(f"{draw.choice('ELN')}{draw.choice([2, 3])}" for _ in "ab")
    problem = problem_of(rows, duties, changeable=range(2, 4), longest_block=4)
    result = solve_cover(problem, Control())
    assert (len(result.open), len(result.changes)) == fewest_open(problem)


@pytest.mark.parametrize("code", STATUTES)
def test_cover_keeps_every_law_and_a_seed_repeats(code):
    rows, duties = rotating(len(code), 7, 2, "EEL--LN---")
    problem = problem_of(rows, duties, law=Law(code), longest_block=5)
    result = solve_cover(problem, Control(), seed=1)
    assert len(result.open) < len(problem.open) / 2
    for at, days in problem.days_after(result.changes).items():
        before, after = (
            law_violations(
                Timetable(tuple(s.duty(d) for d in range(14) for s in each[d]), range(14)),
                problem.law,
            )
            for each in (problem.people[at].days, days)
        )
        assert len(after) <= len(before)
    assert code != "eu" or solve_cover(problem, Control(), seed=1) == result

"""Calendars spelt as a string of letters for each person. `x` is a day of absence."""

from datetime import date

from shiftwizard.cover.problem import CoverProblem, OpenDuty, Person, Shift

SHIFTS = {
    "E": Shift("E", 360, 480),
    "L": Shift("L", 840, 480),
    "N": Shift("N", 1320, 480),
    "D": Shift("D", 540, 480),
    "R": Shift("R", 480, 480, reserve=True),
}
MONDAY = date(2027, 3, 22)


def day(letter):
    return (SHIFTS[letter],) if letter in SHIFTS else ()


def person(name, letters, **limits):
    absent = frozenset(at for at, letter in enumerate(letters) if letter == "x")
    return Person(name, tuple(map(day, letters)), absent, **limits)


def problem_of(people, open_duties, **rules):
    """`open_duties` such as "E2 N3": a shift and a day."""
    people = [person(f"P{at}", p) if isinstance(p, str) else p for at, p in enumerate(people)]
    days = range(len(people[0].days))
    duties = tuple(OpenDuty(int(each[1:]), SHIFTS[each[0]]) for each in open_duties.split())
    return CoverProblem(MONDAY, days, rules.pop("changeable", days), tuple(people), duties, **rules)


def spelt(problem, changes):
    after = problem.days_after(changes)
    rows = (after.get(at, each.days) for at, each in enumerate(problem.people))
    return ["".join(shifts[0].code if shifts else "-" for shifts in row) for row in rows]

"""The rules between neighbouring days, as tables that the solvers can ask in a microsecond.

A day is a number here: 0 for a day off, and otherwise its place in `Rules.values`.
"""

from collections.abc import Sequence
from functools import cache

from shiftwizard.common.clock import DAY
from shiftwizard.cover.checker import PersonChecker
from shiftwizard.cover.problem import CoverProblem, Day, code_of, is_reserve, timetable
from shiftwizard.working_time.checker import law_violations
from shiftwizard.working_time.statute import LawRule

Row = tuple[int, ...]
"""One person's days."""

_BETWEEN_TWO_DAYS = (LawRule.OVERLAP, LawRule.DAILY_REST, LawRule.REST_AFTER_NIGHT)
_NEAR_CLOCK_CHANGE = range(-4, 1)


class Rules:
    """They are necessary, not sufficient: the checker has the last word."""

    def __init__(self, problem: CoverProblem) -> None:
        self.problem = problem
        worked = (day for person in problem.people for day in person.days)
        wanted = ((duty.shift,) for duty in problem.open)
        self.values: list[Day] = list(dict.fromkeys([(), *wanted, *worked]))
        self.number = {day: value for value, day in enumerate(self.values)}
        self.original = [tuple(self.number[day] for day in p.days) for p in problem.people]
        self.checkers = [PersonChecker(problem, person) for person in range(len(problem.people))]
        self.is_needed = [len(day) == 1 and not is_reserve(day) for day in self.values]
        """Whether it is open once its holder gives it up."""
        self.codes = [code_of(day) for day in self.values]
        self.triples = {codes for codes in problem.forbidden if len(codes) == 3}
        in_a_row = problem.law.provision(LawRule.DAYS_IN_A_ROW)
        limits = [problem.longest_block, int(in_a_row.value) if in_a_row else None]
        self.longest_block = min((n for n in limits if n is not None), default=problem.known.stop)
        changes = (time // DAY for time, _ in problem.clock_changes)
        self._odd_days = {day + near for day in changes for near in _NEAR_CLOCK_CHANGE}
        self.allows, self._breaks_law = cache(self._allows), cache(self._judge)

    def _allows(self, person: int, day: int, value: int) -> bool:
        before = self.original[person][day]
        if value == before:
            return True
        if len(self.values[before]) > 1 or (value and not self.is_needed[value]):
            return False  # a split duty stays whole, and nobody is put on reserve
        if any(self.checkers[person].limits(day, self.values[value])):
            return False
        return not self._breaks_law(day if day in self._odd_days else None, (value,))

    def clash(self, day: int, first: int, second: int, later: int = 1) -> bool:
        """Whether `second` cannot follow `first` so many days later."""
        if later == 1 and (self.codes[first], self.codes[second]) in self.problem.forbidden:
            return True
        values = (first, second) if later == 1 else (first, 0, second)
        return self._breaks_law(day if day in self._odd_days else None, values)

    def _judge(self, day: int | None, values: Row) -> bool:
        """With `day` None, for any day on which the clocks stay as they are."""
        first, law = day or 0, self.problem.law
        days = range(first, first + len(values))
        clocks = () if day is None else self.problem.clock_changes
        broken = law_violations(timetable(tuple(self.values[v] for v in values), days, clocks), law)
        if len(values) == 1:
            return any(each.place == (first,) for each in broken)
        return any(each.rule in _BETWEEN_TWO_DAYS and len(set(each.place)) > 1 for each in broken)

    def conflict(self, person: int, row: Row, day: int) -> Sequence[int]:
        """The days of one rule that a change of `day` breaks; none if it fits."""
        original, known = self.original[person], self.problem.known
        for first in (day - 1, day):
            if first in known and first + 1 in known:
                pair = row[first : first + 2]
                if pair != original[first : first + 2] and self.clash(first, *pair):
                    return (first, first + 1)
        for first in range(max(known.start, day - 2), day + 1) if self.triples else ():
            three = row[first : first + 3]
            is_new = three != original[first : first + 3]
            if is_new and tuple(self.codes[value] for value in three) in self.triples:
                return range(first, first + 3)
        if row[day] and not original[day]:
            first = last = day
            while first > 0 and row[first - 1]:
                first -= 1
            while last + 1 < len(row) and row[last + 1]:
                last += 1
            if last - first >= self.longest_block:
                return range(first, last + 1)
        return ()

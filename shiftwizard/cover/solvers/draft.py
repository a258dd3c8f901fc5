"""The calendar as the search has it so far. It is lawful at every moment."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import compress, count
from operator import ne

from shiftwizard.cover.checker import Keys
from shiftwizard.cover.cost import balance_cost, day_cost, guidance_near, minutes_of, strain
from shiftwizard.cover.problem import Change, CoverProblem, Days
from shiftwizard.cover.solvers.rules import Row, Rules
from shiftwizard.working_time.finding import DayViolation

Rows = Mapping[int, Row]
"""New days for some of the people."""
Duty = tuple[int, int]
"""A day and a value."""

_REMEMBERED = 20_000
_LAW_REACH = 10
_WIDENING = 4  # steep, since each look that misleads costs a whole search


def with_value(row: Row, day: int, value: int) -> Row:
    return (*row[:day], value, *row[day + 1 :])


def differences(old: Row, new: Row) -> list[int]:
    return list(compress(count(), map(ne, old, new)))


class Draft:
    def __init__(self, problem: CoverProblem) -> None:
        self.problem, self.rules = problem, Rules(problem)
        self.rows = list(self.rules.original)
        self.open: Counter[Duty] = Counter(
            (day, self.rules.number[(shift,)])
            for day, shift in problem.open
            if day in problem.changeable
        )
        values = self.rules.values
        self.minutes = [minutes_of(day) for day in values]
        self.day_costs = [[day_cost(before, after) for after in values] for before in values]
        self.balances = [person.balance for person in problem.people]
        self._long_limits: dict[int, tuple[frozenset[str], int]] = {}
        """By person: those that a look near the change has missed, and how far to look for them."""
        self._violation = lru_cache(_REMEMBERED)(self._judge)
        self._strain = lru_cache(_REMEMBERED)(self._measure_strain)

    def _days(self, row: Row) -> Days:
        return tuple(map(self.rules.values.__getitem__, row))

    def _judge(self, person: int, row: Row, part: range, only: Keys = None) -> DayViolation | None:
        checker, days = self.rules.checkers[person], self._days(row)
        found = checker.law_violations(days, part, only) if only else checker.violations(days, part)
        return next(found, None)

    def nearby_violation(self, person: int, row: Row, days: Sequence[int]) -> DayViolation | None:
        """Looks only near the changed `days`, and further each time that has misled."""
        found = self._violation(person, row, self.problem.around(days, _LAW_REACH))
        if found is None and person in self._long_limits:
            keys, reach = self._long_limits[person]
            return self._violation(person, row, self.problem.around(days, reach), keys)
        return found

    def violation(self, person: int, row: Row) -> DayViolation | None:
        found = self.nearby_violation(person, row, differences(self.rows[person], row) or [0])
        if found is None and (found := self._violation(person, row, self.problem.known)):
            keys, reach = self._long_limits.get(person, (frozenset(), _LAW_REACH))
            self._long_limits[person] = keys.union(map(str, found.subject)), _WIDENING * reach
        return found

    def _measure_strain(self, row: Row, first: int, last: int) -> float:
        return sum(map(strain, guidance_near(self.problem, self._days(row), (first, last))))

    def plain_cost(self, person: int, old: Row, new: Row, days: Sequence[int]) -> float:
        """What changed days and hours add between two rows that differ only on `days`."""
        original, cost, minutes = self.rules.original[person], 0, 0
        balance, now = self.balances[person], self.rows[person]
        if old is not now:
            balance += sum(
                self.minutes[old[d]] - self.minutes[now[d]] for d in differences(now, old)
            )
        for day in days:
            costs = self.day_costs[original[day]]
            cost += costs[new[day]] - costs[old[day]]
            minutes += self.minutes[new[day]] - self.minutes[old[day]]
        return cost + balance_cost(balance + minutes) - balance_cost(balance)

    def guidance_cost(self, old: Row, new: Row, days: Sequence[int]) -> float:
        span = min(days), max(days)
        return self._strain(new, *span) - self._strain(old, *span)

    def gain(self, rows: Rows) -> tuple[int, float]:
        """The open duties, and then the cost, that these rows would save."""
        filled, cost, is_needed = 0, 0.0, self.rules.is_needed
        for person, new in rows.items():
            if days := differences(old := self.rows[person], new):
                filled += sum(is_needed[new[day]] - is_needed[old[day]] for day in days)
                cost += self.plain_cost(person, old, new, days) + self.guidance_cost(old, new, days)
        return filled, round(-cost, 3)

    def take(self, rows: Rows) -> None:
        for person, new in rows.items():
            for day in differences(old := self.rows[person], new):
                self.open[day, old[day]] += self.rules.is_needed[old[day]]
                self.open[day, new[day]] -= self.rules.is_needed[new[day]]
                self.balances[person] += self.minutes[new[day]] - self.minutes[old[day]]
            self.rows[person] = new
        self.open = +self.open

    def changed(self) -> list[tuple[int, int]]:
        """Days and people, in order of time."""
        pairs = enumerate(zip(self.rules.original, self.rows, strict=True))
        return sorted((day, person) for person, rows in pairs for day in differences(*rows))

    def changes(self) -> tuple[Change, ...]:
        values = self.rules.values
        return tuple(Change(p, day, values[self.rows[p][day]]) for day, p in self.changed())

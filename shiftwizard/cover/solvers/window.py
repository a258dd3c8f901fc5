"""Plans a few days anew for some of the people with CP-SAT, and holds everything else.

The model has the rules that bind within days. Whatever else the law says, the checker finds in
the answer, which is then ruled out and sought again.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any

from shiftwizard.common.clock import DAY, WEEK, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import cp_model, run_cpsat
from shiftwizard.cover.cost import CHANGED_DAY
from shiftwizard.cover.problem import timetable
from shiftwizard.cover.solvers.draft import Draft, Duty, Rows, differences
from shiftwizard.cover.solvers.rules import Row
from shiftwizard.working_time.finding import DayViolation
from shiftwizard.working_time.statute import LawRule, Week

Term = tuple[int, int, int]
"""A day, a value, and what it counts if the person has that value on that day."""

_HOUR_RULES = (LawRule.LONGEST_WEEK, LawRule.AVERAGE_WEEK, LawRule.NIGHT_AVERAGE)
_ALWAYS = (-1, 0)
"""In place of a duty that calls for a rest: it lies before every window, so it cannot go."""
_ROUNDS = 6
"""Of ruling answers out. In the last two, whoever the checker refuses is held as they are."""
_QUICK_START: dict[str, Any] = {
    "linearization_level": 2,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "max_presolve_iterations": 1,
}
"""The models are small and their relaxation is tight, so presolving would take most of the time."""


def replanned(
    draft: Draft, days: range, people: Sequence[int], work: float, control: Control, seed: int
) -> Rows:
    """Rows that the checker accepts, or none. `work` is CP-SAT's deterministic time."""
    window = _Window(draft, days, people)
    for left in reversed(range(_ROUNDS)):
        status, solver = run_cpsat(
            window.model, control, seed, max_deterministic_time=work, **_QUICK_START
        )
        if not status.found:
            break
        rows = window.rows(solver)
        refused = {p: found for p, row in rows.items() if (found := draft.violation(p, row))}
        if not refused:
            return rows
        for person, violation in refused.items():
            if left > 2:
                window.people[person].rule_out(rows[person], violation)
            else:
                window.people[person].hold()
    return {}


class _Window:
    def __init__(self, draft: Draft, days: range, people: Sequence[int]) -> None:
        self.draft, self.days, self.model = draft, days, cp_model.CpModel()
        self.needed: Counter[Duty] = Counter(
            {duty: missing for duty, missing in draft.open.items() if duty[0] in days}
        )
        held = ((day, draft.rows[person][day]) for person in people for day in days)
        self.needed.update(duty for duty in held if draft.rules.is_needed[duty[1]])
        self.overlapping = cache(self._overlapping)
        self.people = {person: _Person(self, person) for person in people}
        self._share_duties()

    def _share_duties(self) -> None:
        draft, takers = self.draft, defaultdict(list)
        literals, costs = [], []
        filled = 1 + len(self.people) * len(self.days)
        for person, own in self.people.items():
            for day, choices in own.choices.items():
                for value, chosen in choices.items():
                    takers[day, value].append(chosen)
                    cost = draft.day_costs[draft.rules.original[person][day]][value] // CHANGED_DAY
                    literals.append(chosen)
                    costs.append(cost - filled * draft.rules.is_needed[value])
        for duty, needed in self.needed.items():
            self.model.add(cp_model.LinearExpr.sum(takers[duty]) <= needed)
        self.model.minimize(cp_model.LinearExpr.weighted_sum(literals, costs))

    def _overlapping(self, start: int, length: int) -> list[Duty]:
        """What cannot be worked if this time is to be rest."""
        rules = self.draft.rules
        real, known = timetable((), range(0), rules.problem.clock_changes).real, rules.problem.known
        days = range(
            max(known.start, start // DAY - 2), min(known.stop, (start + length) // DAY + 2)
        )
        return [
            (day, value)
            for day in days
            for value, shifts in enumerate(rules.values)
            if any(
                real(day * DAY + shift.end) > real(start)
                and real(day * DAY + shift.start) < real(start) + length
                for shift in shifts
            )
        ]

    def rows(self, solver: cp_model.CpSolver) -> Rows:
        rows = {person: own.row(solver) for person, own in self.people.items()}
        return {person: row for person, row in rows.items() if row != self.draft.rows[person]}


class _Person:
    """No constraint asks for more than the draft keeps now, so the model always has an answer."""

    def __init__(self, window: _Window, person: int) -> None:
        self._window, self._model, self._days = window, window.model, window.days
        self._rules, self._now = window.draft.rules, window.draft.rows[person]
        self._law, self._known = self._rules.problem.law, self._rules.problem.known
        self.choices: dict[int, dict[int, Any]] = {}
        for day in self._days:
            wanted = (value for at, value in window.needed if at == day)
            values = dict.fromkeys([self._now[day], self._rules.original[person][day], 0, *wanted])
            self.choices[day] = {
                value: self._model.new_bool_var("")
                for value in values
                if self._rules.allows(person, day, value)
                and ((day, value) in window.needed or not self._rules.is_needed[value])
            }
            self._model.add_exactly_one(self.choices[day].values())
            for value, chosen in self.choices[day].items():
                self._model.add_hint(chosen, value == self._now[day])
        self._neighbours()
        self._triples()
        self._blocks()
        self._weeks()
        self._weekly_rest()

    def row(self, solver: cp_model.CpSolver) -> Row:
        row = list(self._now)
        for day, choices in self.choices.items():
            row[day] = next(value for value, chosen in choices.items() if solver.value(chosen))
        return tuple(row)

    def hold(self) -> None:
        self._model.add_bool_and(self.choices[day][self._now[day]] for day in self._days)

    def rule_out(self, row: Row, violation: DayViolation) -> None:
        """With the answers like it, which would most likely be refused as well."""
        changed = differences(self._now, row)
        if violation.rule in _HOUR_RULES:
            minutes = self._window.draft.minutes
            days = [day for day in self._days if day in violation.place]
            worked = sum(minutes[row[day]] for day in days)
            if worked > sum(minutes[self._now[day]] for day in days):
                self._at_most(self._terms(days, lambda _, value: minutes[value]), worked - 1)
                return
        added = [day for day in changed if row[day] and day in violation.place] or changed

        def is_alike(day: int, value: int) -> bool:
            return value == row[day] or bool(value and not self._now[day])

        self._at_most(self._terms(added, is_alike), len(added) - 1)

    def _values(self, day: int) -> Collection[int]:
        return self.choices.get(day) or ((self._now[day],) if day in self._known else ())

    def _terms(self, days: Iterable[int], count: Callable[[int, int], int]) -> list[Term]:
        return [(d, v, n) for d in days for v in self._values(d) if (n := int(count(d, v)))]

    def _starts(self, length: int) -> range:
        """Of the runs of so many days that touch the window."""
        return range(self._days.start - length + 1, self._days.stop)

    def _at_most(self, terms: list[Term], most: int) -> None:
        most = max(most, sum(count for day, value, count in terms if self._now[day] == value))
        most -= sum(count for day, _, count in terms if day not in self._days)
        free = [term for term in terms if term[0] in self._days]
        if sum(dict(sorted((day, count) for day, _, count in free)).values()) > most:
            literals = [self.choices[day][value] for day, value, _ in free]
            total = cp_model.LinearExpr.weighted_sum(literals, [count for *_, count in free])
            self._model.add(total <= most)

    def _neighbours(self) -> None:
        """A clique for each set of shifts that some shift may not be followed by."""
        clash, now = self._rules.clash, self._now
        for later in (1, 2):
            for day in self._starts(later + 1):
                following = self._values(day + later)
                banned = {
                    first: frozenset(
                        second
                        for second in following
                        if clash(day, first, second, later)
                        and (first, second) != (now[day], now[day + later])
                    )
                    for first in self._values(day)
                }
                for seconds in dict.fromkeys(filter(None, banned.values())):
                    terms = [(day, first, 1) for first in banned if banned[first] >= seconds]
                    self._at_most(terms + [(day + later, second, 1) for second in seconds], 1)

    def _triples(self) -> None:
        codes = self._rules.codes
        for day, triple in product(self._starts(3), sorted(self._rules.triples)):
            terms = [
                (at, value, 1)
                for at, code in enumerate(triple, day)
                for value in self._values(at)
                if codes[value] == code
            ]
            self._at_most(terms, 2)

    def _work_days(self, first: int, length: int) -> list[Term]:
        return self._terms(range(first, first + length), lambda _, value: value > 0)

    def _blocks(self) -> None:
        if (longest := self._rules.longest_block) < len(self._known):
            for day in self._starts(longest + 1):
                self._at_most(self._work_days(day, longest + 1), longest)

    def _weeks(self) -> None:
        law, values = self._law, self._rules.values
        most_days, most_minutes = (
            law.provision(LawRule.DAYS_A_WEEK),
            law.minutes(LawRule.LONGEST_WEEK),
        )
        for monday in (day for day in self._starts(WEEK_DAYS + 1) if day % WEEK_DAYS == 0):
            if most_days:
                self._at_most(self._work_days(monday, WEEK_DAYS), int(most_days.value))

            def share(day: int, value: int, monday: int = monday) -> int:
                """Work across Sunday midnight is shared between its weeks."""
                begins = (monday - day) * DAY
                return sum(
                    law.work_in(s.length, s.break_length)
                    * max(0, min(s.end, begins + WEEK) - max(s.start, begins))
                    // s.length
                    for s in values[value]
                )

            if most_minutes is not None:
                self._at_most(
                    self._terms(range(monday - 1, monday + WEEK_DAYS), share), most_minutes
                )

    def _weekly_rest(self) -> None:
        length = self._law.minutes(LawRule.WEEKLY_REST)
        if length is None:
            return

        @cache
        def in_the_way(start: int) -> frozenset[Duty]:
            overlapping = self._window.overlapping(start, length)
            return frozenset(duty for duty in overlapping if duty[1] in self._values(duty[0]))

        @cache
        def rests(duties: frozenset[Duty]) -> Any:
            rest = self._model.new_bool_var("")
            self._model.add_hint(rest, all(self._now[day] != value for day, value in duties))
            for day in sorted({day for day, _ in duties}):
                ruled_out = (self.choices[day][value] for at, value in sorted(duties) if at == day)
                self._model.add_at_most_one([rest, *ruled_out])
            return rest

        for unless, starts in self._rest_periods(length):
            ways = [
                way
                for way in dict.fromkeys(map(in_the_way, starts))
                if all(day in self._days for day, _ in way)
            ]
            ways += [frozenset(unless)] * all(day in self._days for day, _ in unless)
            kept_now = any(all(self._now[day] != value for day, value in way) for way in ways)
            if kept_now and all(ways):
                least = [way for way in ways if not any(other < way for other in ways)]
                self._model.add_bool_or([rests(way) for way in least])

    def _rest_periods(self, length: int) -> Iterator[tuple[list[Duty], list[int]]]:
        """The duties that call for a weekly rest, and the times at which it may begin.

        Laws that let it be made up for weeks later are left to the checker.
        """
        law, values = self._law, self._rules.values
        week, pinned = law.statute.week, law.first_weekday
        fixed_weeks = week is Week.FROM_MONDAY or (week is Week.OPEN and not law.fortnight)

        def ends(days: range) -> list[int]:
            return [d * DAY + values[v][-1].end for d in days for v in self._values(d) if v]

        def within(start: int) -> list[int]:
            near = range(start // DAY - 1, start // DAY + WEEK_DAYS)
            return [start, *(end for end in ends(near) if start < end <= start + WEEK - length)]

        for day in range(self._days.start - WEEK_DAYS - 1, self._days.stop):
            worked = [(day, value) for value in self._values(day) if value]
            if week is Week.FROM_DUTY:
                yield from (([w], within(day * DAY + values[w[1]][0].start)) for w in worked)
            elif week is Week.OPEN and pinned is None and not law.fortnight:
                yield worked, ends(range(day, day + WEEK_DAYS))
            elif fixed_weeks and day % WEEK_DAYS == (pinned or 0):
                yield [_ALWAYS], within(day * DAY)

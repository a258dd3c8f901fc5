"""The way from the calendar to `cover` and back."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import product
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.dates import days_from, monday_of
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, people
from shiftwizard.common.zones import clock_changes
from shiftwizard.cover import candidates as _candidates
from shiftwizard.cover import problem as cover
from shiftwizard.cover.solve import solve_cover
from shiftwizard.plan.calendar.accounts import account
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.calendar.edits import set_work
from shiftwizard.plan.calendar.publishing import Difference, differences
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Change, Person, Work
from shiftwizard.rota.problem import RotaProblem, Shift

_MARGIN = WEEK_DAYS
"""The rota runs on before and after the period, and cover must fit those days too."""


class Candidate(NamedTuple):
    name: str
    can: bool
    reason: str


@dataclass(frozen=True)
class Proposal:
    status: Status
    before: Calendar
    after: Calendar
    open: list[tuple[Duty, str]]
    """What stays open, and why. The reasons are empty while the search goes on."""

    @cached_property
    def differences(self) -> list[Difference]:
        return differences(self.after, self.before)

    @property
    def were_open(self) -> int:
        return len(self.before.all_open_duties())

    @property
    def headline(self) -> str:
        duties = counted(self.were_open, "open duty", "open duties")
        if not self.differences:
            return f"No cover was found for {duties}." if self.open else "No duty is open."
        share = f"{self.were_open - len(self.open):,} of " * bool(self.open)
        days, who = len(self.differences), len({each.name for each in self.differences})
        return f"Covers {share}{duties} by changing {counted(days, 'day')} for {people(who)}."


def candidates(calendar: Calendar, duty: Duty) -> list[Candidate]:
    """Everybody, as the calendar stands: those who can take the duty come first, the best first."""
    translation = _Translation(calendar)
    problem = translation.problem([duty], only_the_free=True)
    found = _candidates.candidates(problem, problem.open[0])
    return [Candidate(problem.people[at].name, can, reason) for at, can, reason in found]


def given(calendar: Calendar, duty: Duty, name: str) -> CalendarStage:
    """The duty takes the place of a reserve duty, and comes on top of any other."""
    own = calendar.day(calendar.stage.by_name[name], duty.day).duties
    work = [each.work for each in (*own, duty) if each is duty or not each.shift.reserve]
    return set_work(calendar, {(name, duty.day): work}, traded=True)


def find_cover(calendar: Calendar, control: Control, seed: int = 0) -> Proposal:
    """Ends by itself. Better and better proposals go to `control.report`; Stop keeps the best."""
    translation = _Translation(calendar)
    problem = translation.problem([d for d in calendar.all_open_duties() if not d.shift.reserve])
    search = control.child(on_report=lambda found: control.report(translation.proposal(found)))
    return translation.proposal(solve_cover(problem, search, seed=seed))


def accepted(calendar: Calendar, proposal: Proposal) -> CalendarStage:
    require(
        calendar.stage == proposal.before.stage,
        "The calendar has changed since this cover was found. Find cover again.",
    )
    return proposal.after.stage


class _Translation:
    def __init__(self, calendar: Calendar) -> None:
        self._calendar, self._stage = calendar, calendar.stage
        first, last = self._stage.known_days(_MARGIN)
        self._monday = monday_of(first)
        self._dates = days_from(self._monday, last)
        self._known = range(self._number(first), len(self._dates))
        self._shifts = {shift for rota in self._stage.rotas for shift in rota.problem.shifts}
        self._groups: dict[int, list[cover.Day]] = {}

    def _number(self, day: date) -> int:
        return (day - self._monday).days

    def problem(self, duties: list[Duty], only_the_free: bool = False) -> cover.CoverProblem:
        """`only_the_free` saves working out the hours of those who work on the first duty’s day."""
        stage, number = self._stage, self._number
        first, last = stage.known_days(0)
        first = max(first, stage.fixed_before or first)
        days = {duty.day for duty in duties}
        rules = [rota.problem for rota in stage.rotas if rota in map(stage.rota_on, days or [last])]
        return cover.CoverProblem(
            self._monday,
            self._known,
            range(number(first), number(last) + 1),
            tuple(
                self._person(p, duties[0].day if only_the_free else None) for p in stage.rostered
            ),
            tuple(cover.OpenDuty(number(duty.day), _shift(duty.shift)) for duty in duties),
            stage.problem.law,
            stage.problem.guidance,
            clock_changes(
                self._calendar.zone, self._monday, self._monday, self._dates[-1] + timedelta(2)
            ),
            min(problem.work.high for problem in rules),
            frozenset().union(*map(_forbidden, rules)),
        )

    def _person(self, person: Person, if_free_on: date | None) -> cover.Person:
        dates, number, days = self._dates, self._number, self._days_of(person)
        works = if_free_on and any(not shift.reserve for shift in days[number(if_free_on)])
        absent = (
            day
            for absence in person.absences
            for day in range(
                max(0, number(absence.first)), min(len(dates), number(absence.last) + 1)
            )
        )
        has_dates = person.first_day or person.last_day
        return cover.Person(
            person.name,
            days,
            absent=frozenset(absent),
            locked=frozenset(map(number, person.locked)),
            by_hand=frozenset(number(each.day) for each in person.changes if _is_by_hand(each)),
            not_employed=frozenset(
                at
                for at, day in enumerate(dates if has_dates else ())
                if not person.is_employed(day)
            ),
            never_weekdays=frozenset(person.never_weekdays),
            never_shifts=frozenset(s.code for s in self._shifts if person.never_works(s)),
            balance=0 if works else round(account(self._calendar, person).balance * HOUR),
        )

    def _days_of(self, person: Person) -> cover.Days:
        """Most people work their group's duties, which are looked up once."""
        schedule, known = self._calendar.schedule(person), self._dates[self._known.start :]
        days: list[cover.Day] = [()] * self._known.start
        if schedule.takes_all and person.group in self._groups:
            days = self._groups[person.group].copy()
        else:
            days += [(_shift(duty.shift),) if duty else () for duty in map(schedule.planned, known)]
            if schedule.takes_all:
                self._groups[person.group] = days.copy()
        margins = known[:_MARGIN] + known[-_MARGIN:]
        for day in (*schedule.entered_days, *margins) if person.absences or person.changes else ():
            if (at := self._number(day)) in self._known:
                days[at] = tuple(_shift(duty.shift) for duty in schedule.day(day).duties)
        return tuple(days)

    def proposal(self, result: cover.CoverResult) -> Proposal:
        before, rostered = self._calendar, self._stage.rostered
        work = {
            (rostered[person].name, self._dates[day]): [Work(shift.code) for shift in to]
            for person, day, to in result.changes
        }
        after = Calendar(set_work(before, work, traded=True), before)
        reasons = {(self._dates[day], shift.code): why for (day, shift), why in result.open}
        still_open = [(d, reasons.get((d.day, d.shift.code), "")) for d in after.all_open_duties()]
        return Proposal(result.status, before, after, still_open)


def _is_by_hand(change: Change) -> bool:
    """A duty at other times stays as well: nobody else could take it over as it is."""
    return not change.traded or any(work.length for work in change.work)


def _shift(shift: Shift) -> cover.Shift:
    pause = shift.break_length or None
    return cover.Shift(shift.code, shift.start, shift.length, pause, shift.reserve)


def _forbidden(problem: RotaProblem) -> set[tuple[str, ...]]:
    """With the pairs that a daily rest of the rota's own rules out."""
    rest = problem.hours.daily_rest if problem.hours.daily_rest_binds else -2 * DAY
    pairs = product(problem.shifts, repeat=2)
    return {
        *problem.forbidden,
        *((a.code, b.code) for a, b in pairs if DAY + b.start - a.end < rest),
    }

"""Each person's hours against their contract, and their part of what nobody wants to work."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.dates import (
    ONE_DAY,
    SATURDAY,
    SUNDAY,
    days_from,
    is_weekend,
    monday_of,
    month_name,
    week_number,
)
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.calendar.schedule import Schedule
from shiftwizard.plan.calendar.vacancies import part_of_post
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person, Reason

_WORK_DAYS = 5


class Totals(NamedTuple):
    duties: int
    hours: float
    weekly_hours: float
    nights: int
    weekends_worked: int
    weekends_free: int


TOTALS_HEADINGS = ("Duties", "Hours", "Hours a week", "Nights", "Weekends worked", "Weekends free")


class Account(NamedTuple):
    """Of some days in a row. Hours are those that really pass, less unpaid breaks."""

    target: float
    worked: float
    credited: float
    """The duties that an absence or a holiday took away."""
    balance: float
    """At the end of the last day, with all that was carried forward."""
    leave_days: int
    sick_days: int
    """Both count the days on which a duty was lost."""
    nights: int
    weekends: int
    holidays: int
    """Those worked."""


ACCOUNT_HEADINGS = (
    "Target", "Worked", "Credited", "Balance", "Leave days", "Sick days", "Nights", "Weekends",
    "Holidays",
)  # fmt: skip


def weekly_hours(stage: CalendarStage, person: Person) -> float:
    """The person's contract, or else their part of the workplace's."""
    if person.hours is not None:
        return person.hours
    full_time = stage.problem.contract or stage.problem.weekly_hours
    return full_time * (part_of_post(person, stage.problem) if person.share else 1)


def brought_forward(calendar: Calendar, person: Person) -> float:
    """The balance before the period's first day."""
    stage = calendar.stage
    if not stage.accounts_from or stage.accounts_from >= stage.start:
        return person.balance
    period = stage.accounts_from, stage.start - ONE_DAY
    earlier = Schedule(calendar.pattern, person, period)
    return _account(stage, earlier, days_from(*period), person.balance).balance


def account(calendar: Calendar, person: Person) -> Account:
    """Of the whole period."""
    return _account(
        calendar.stage, calendar.schedule(person), calendar.days, brought_forward(calendar, person)
    )


def monthly_accounts(calendar: Calendar, person: Person) -> dict[str, Account]:
    """By the name of the month, each carrying its balance into the next."""
    found, balance = {}, brought_forward(calendar, person)
    for month, days in groupby(calendar.days, month_name):
        found[month] = _account(calendar.stage, calendar.schedule(person), list(days), balance)
        balance = found[month].balance
    return found


def _account(
    stage: CalendarStage, schedule: Schedule, days: Sequence[date], balance: float
) -> Account:
    person, pattern = schedule.person, schedule.pattern
    duties = schedule.duties(days)
    credited: list[Duty] = []
    unplanned = _unplanned_absences(stage, schedule)
    reasons = {day: unplanned[day] for day in unplanned.keys() & days}
    usual_days = len(reasons)
    for day in schedule.entered_days.intersection(days):
        for duty in schedule.day(day).lost:
            credited.append(duty)
            reasons[day] = next(filter(None, map(person.absence_on, duty.dates))).reason
    holidays = {day for day in days if pattern.holiday(day)}
    credited += filter(None, map(schedule.freed_by_holiday, holidays))
    employed = (
        sum(map(person.is_employed, days)) if person.first_day or person.last_day else len(days)
    )
    target = weekly_hours(stage, person) * employed / WEEK_DAYS
    worked, credit = (sum(duty.paid_minutes for duty in each) / HOUR for each in (duties, credited))
    credit += usual_days * weekly_hours(stage, person) / _WORK_DAYS
    weekends = {week_number(duty.day) for duty in duties if is_weekend(duty.day)}
    saturday = days[0] - ONE_DAY
    if saturday.weekday() == SATURDAY and saturday >= schedule.period[0]:
        # A weekend across the turn of the month counts once.
        weekends -= {week_number(saturday) for _ in schedule.duties([saturday])}
    return Account(
        target,
        worked,
        credit,
        balance + worked + credit - target,
        list(reasons.values()).count(Reason.LEAVE),
        list(reasons.values()).count(Reason.SICK),
        sum(duty.is_night for duty in duties),
        len(weekends),
        len(holidays.intersection(duty.day for duty in duties)),
    )


def _unplanned_absences(stage: CalendarStage, schedule: Schedule) -> dict[date, Reason]:
    """An opened roster does not tell which duty an absence took, so days fill the working week."""
    found: dict[date, Reason] = {}
    if not any(rota.roster_days for rota in stage.rotas):
        return found
    for day in sorted(schedule.entered_days):
        own, rota = schedule.day(day), stage.rota_on(day)
        if own.absence and not own.lost and rota.roster_days and rota.knows(day):
            week = days_from(monday_of(day), monday_of(day) + timedelta(SUNDAY))
            if sum(d in found or schedule.planned(d) is not None for d in week) < _WORK_DAYS:
                found[day] = own.absence.reason
    return found


def totals(calendar: Calendar, person: Person) -> Totals:
    """A weekend is worked if it has a duty on its Saturday or its Sunday."""
    duties = calendar.duties(person)
    hours = sum(duty.minutes for duty in duties) / HOUR
    worked = {week_number(duty.day) for duty in duties if is_weekend(duty.day)}
    saturdays = (day for day in calendar.days[:-1] if day.weekday() == SATURDAY)
    free = sum(_is_free(calendar, person, saturday) for saturday in saturdays)
    weekly = round(hours * WEEK_DAYS / calendar.stage.length, 2)
    nights = sum(duty.is_night for duty in duties)
    return Totals(len(duties), round(hours, 2), weekly, nights, len(worked), free)


def _is_free(calendar: Calendar, person: Person, saturday: date) -> bool:
    spoils = calendar.stage.problem.hours.friday_night_spoils_weekend
    if spoils and any(d.shift.end > DAY for d in calendar.duties(person, [saturday - ONE_DAY])):
        return False
    return not calendar.duties(person, (saturday, saturday + ONE_DAY))

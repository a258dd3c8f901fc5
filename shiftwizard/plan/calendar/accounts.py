"""Each person's hours against their contract, and their part of what nobody wants to work."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.dates import ONE_DAY, SATURDAY, is_weekend, month_name, week_number
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.calendar.vacancies import part_of_post
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person, Reason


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


def account(calendar: Calendar, person: Person) -> Account:
    """Of the whole period."""
    return _account(calendar, person, calendar.days, person.balance)


def monthly_accounts(calendar: Calendar, person: Person) -> dict[str, Account]:
    """By the name of the month, each carrying its balance into the next."""
    found, balance = {}, person.balance
    for month, days in groupby(calendar.days, month_name):
        found[month] = _account(calendar, person, list(days), balance)
        balance = found[month].balance
    return found


def _account(calendar: Calendar, person: Person, days: Sequence[date], balance: float) -> Account:
    schedule, pattern = calendar.schedule(person), calendar.pattern
    duties = schedule.duties(days)
    credited: list[Duty] = []
    leave: set[date] = set()
    sick: set[date] = set()
    for day in schedule.entered_days.intersection(days):
        for duty in schedule.day(day).lost:
            credited.append(duty)
            absence = next(filter(None, map(person.absence_on, duty.dates)))
            {Reason.LEAVE: leave, Reason.SICK: sick}.get(absence.reason, set()).add(day)
    holidays = {day for day in days if pattern.holiday(day)}
    credited += filter(None, map(schedule.freed_by_holiday, holidays))
    employed = (
        sum(map(person.is_employed, days)) if person.first_day or person.last_day else len(days)
    )
    target = weekly_hours(calendar.stage, person) * employed / WEEK_DAYS
    worked, credit = (sum(duty.paid_minutes for duty in each) / HOUR for each in (duties, credited))
    weekends = {week_number(duty.day) for duty in duties if is_weekend(duty.day)}
    saturday = days[0] - ONE_DAY
    if saturday.weekday() == SATURDAY and saturday >= calendar.stage.start:
        # A weekend across the turn of the month counts once.
        weekends -= {week_number(saturday) for _ in schedule.duties([saturday])}
    return Account(
        target,
        worked,
        credit,
        balance + worked + credit - target,
        len(leave),
        len(sick),
        sum(duty.is_night for duty in duties),
        len(weekends),
        len(holidays.intersection(duty.day for duty in duties)),
    )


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

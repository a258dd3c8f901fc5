"""Each person's days before the law and the guidance, in time that really passes."""

from datetime import date, timedelta

from shiftwizard.common.dates import days_from
from shiftwizard.common.zones import clock_changes
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person
from shiftwizard.working_time.timetable import Timetable


def timetable(calendar: Calendar, person: Person, margin: int = 0) -> Timetable:
    """Of the period and `margin` days on either side. `date_of` turns its days into dates."""
    stage = calendar.stage
    monday = stage.mondays[0]
    first, last = stage.known_days(margin)
    zero = monday.toordinal()
    duties = calendar.duties(person, days_from(first, last))
    return Timetable(
        tuple(duty.shift.duty(duty.day.toordinal() - zero) for duty in duties),
        range(first.toordinal() - zero, last.toordinal() - zero + 1),
        clock_changes=clock_changes(calendar.zone, monday, first, last + timedelta(2)),
    )


def date_of(stage: CalendarStage, day: int) -> date:
    return stage.mondays[0] + timedelta(day)

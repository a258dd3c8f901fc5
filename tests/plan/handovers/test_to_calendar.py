from dataclasses import replace
from datetime import date, timedelta

from shiftwizard.common.control import Control
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.options import CalendarOptions
from shiftwizard.plan.document import Stage
from shiftwizard.plan.handovers.to_calendar import rota_to_calendar
from shiftwizard.plan.unattended import is_anchored, with_calendar
from tests.plan.samples import design_of

WEDNESDAY, CHRISTMAS = date(2026, 12, 23), date(2026, 12, 25)


def busiest_days(stage):
    return [day for day in stage.days if Calendar(stage).on_duty(day).total() == 2]


def test_the_head_counts_of_a_dated_demand_stay_on_their_dates():
    opened = design_of((8, 8, [1, 1, 1, 1, 2, *[1] * 9]))
    opened = replace(opened, design=replace(opened.design, first_date=WEDNESDAY))
    plan = with_calendar(opened, Control())
    assert (plan.calendar.start, plan.calendar.last_day) == (WEDNESDAY, date(2027, 1, 5))
    assert busiest_days(plan.calendar) == [CHRISTMAS]
    earlier = CalendarOptions(start=date(2026, 12, 14)).applied(plan.calendar, is_anchored(opened))
    assert busiest_days(earlier) == [CHRISTMAS]
    later = replace(plan, design=replace(plan.design, first_date=WEDNESDAY + timedelta(7)))
    assert later.is_out_of_date(Stage.CALENDAR)
    assert busiest_days(rota_to_calendar(later, Control()).calendar) == [CHRISTMAS + timedelta(7)]

from dataclasses import replace
from datetime import date, timedelta

from shiftwizard.common.control import Control
from shiftwizard.files.opening import open_into
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import shift_title
from shiftwizard.plan.calendar.options import CalendarOptions
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_calendar import rota_to_calendar
from shiftwizard.plan.reports.calendar import calendar_rows
from shiftwizard.plan.unattended import is_anchored, with_calendar
from tests.plan.samples import dated, design_of, rota_of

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


def opened_calendar(tmp_path, text, **options):
    (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
    plan = open_into(Plan(), path)[0]
    stage = with_calendar(plan, Control(3)).calendar
    return Calendar(CalendarOptions(**options).applied(stage, is_anchored(plan)))


def test_a_rota_from_thursday_hands_over_on_thursdays(tmp_path):
    rows = "Week,Thu,Fri,Sat,Sun,Mon,Tue,Wed\n1,D,D,D,D,D,-,-\n2,-,N,N,N,-,-,-\n"
    calendar = opened_calendar(tmp_path, rows, start=date(2027, 3, 25), weeks=2)
    person = calendar.stage.people[0]
    assert [(duty.day.day, duty.shift.code) for duty in calendar.duties(person)] == [
        *((day, "D") for day in range(25, 30)),
        *((day, "N") for day in range(2, 5)),
    ]


def test_an_exported_calendar_is_lengthened_by_its_true_cycle(tmp_path):
    stage = dated(rota_of("DDDD----", 4, 7), ("Ann", "Bo"), weeks=3).calendar
    text = "\n".join(map(",".join, calendar_rows(Calendar(stage))))
    longer = opened_calendar(tmp_path, text, weeks=9)
    assert calendar_rows(longer) == calendar_rows(Calendar(stage.with_weeks(9)))


def test_a_shift_keeps_its_name_from_an_opened_design_to_the_calendar(tmp_path):
    text = "Shift,Start,End,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nReception,07:00,15:00,1,1,1,1,1,0,0"
    calendar = opened_calendar(tmp_path, text)
    assert {shift_title(duty.shift) for _, duty in calendar.all_duties()} == {"Reception"}

from dataclasses import replace
from datetime import date

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.plan.calendar.accounts import Account, account, monthly_accounts
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import mark_absent
from shiftwizard.plan.handovers.to_calendar import with_start
from shiftwizard.plan.stages.holidays import Holiday, Holidays, Staffing, find_place
from shiftwizard.plan.stages.people import Reason, Share
from tests.plan.calendar.cases import day, four_teams, typed
from tests.plan.samples import dated, rota_of


def ann_with(calendar, **fields):
    stage = calendar.stage
    return Calendar(stage.with_people(replace(stage.by_name["Ann"], **fields)))


def of_ann(calendar):
    return account(calendar, calendar.stage.by_name["Ann"])


def test_absences_are_credited_and_the_balance_runs_on_through_the_months():
    calendar = ann_with(four_teams(holidays=Holidays("AT")), hours=35, balance=-4)
    calendar = typed(calendar, "Ann", {0: "leave", 7: "9-13", 8: "leave", 10: "sick"})
    assert of_ann(calendar) == Account(140, 155, 16, 27, 1, 1, 7, 3, 1)
    march, april = monthly_accounts(calendar, calendar.stage.by_name["Ann"]).values()
    assert march == Account(50, 59, 8, 13, 1, 0, 2, 1, 1)
    assert april == Account(90, 96, 8, 27, 0, 1, 5, 2, 0)


def test_the_next_period_carries_the_balance_forward():
    calendar = typed(ann_with(four_teams(), hours=40), "Ann", {1: "off"})
    later = Calendar(calendar.stage.next_period())
    assert (of_ann(calendar).balance, of_ann(later).balance) == (-1, 7)
    assert of_ann(Calendar(calendar.stage.with_weeks(8))).balance == 7


def test_the_target_follows_shares_and_days_of_employment():
    assert of_ann(ann_with(four_teams(), share=Share(week=0))).target == 84
    assert of_ann(ann_with(four_teams(), first_day=day(21))).target == 42


@pytest.mark.parametrize(
    ("staffing", "on_duty", "freed"),
    [
        (Staffing.USUAL, {"D": 2}, 0),
        (Staffing.SUNDAY, {"D": 1}, 1),
        (Staffing.CLOSED, {}, 2),
    ],
)
def test_holidays_are_staffed_in_three_ways_and_freed_duties_are_credited(staffing, on_duty, freed):
    plan = dated(rota_of("DDDDD--DDDD-DD"), holidays=Holidays("DE-BY", staffing), weeks=2)
    stage = replace(plan.calendar, start=day(7))
    calendar = Calendar(stage)
    assert calendar.holiday(day(7)).name == "Easter Monday"
    assert calendar.on_duty(day(7)) == on_duty
    assert not calendar.all_open_duties()
    assert sum(account(calendar, person).credited for person in stage.people) == 8 * freed


def test_a_holiday_like_a_sunday_opens_what_only_sundays_have():
    holidays = Holidays(own=(Holiday(day(2), "Founding day", Staffing.SUNDAY),))
    calendar = Calendar(dated(rota_of("DDDDD--DDD--NN"), holidays=holidays).calendar)
    assert [duty.shift.code for duty in calendar.open_duties(day(2))] == ["N"]


def test_regions_have_their_own_holidays():
    epiphany = date(2027, 1, 6)
    assert epiphany in Holidays(find_place("germany-Bayern")).in_year(2027)
    assert epiphany not in Holidays(find_place("de")).in_year(2027)
    with pytest.raises(InputError, match="no region “XX”"):
        find_place("DE-XX")


def test_a_later_start_keeps_the_hours_that_were_worked():
    draft = four_teams(start=date(2020, 1, 6), timezone="UTC")
    worked = Calendar(mark_absent(draft.stage, [("Ann", date(2020, 1, 13))], Reason.SICK))
    later = date(2020, 1, 20)
    assert with_start(draft.stage, later).accounts_from is None
    moved = Calendar(with_start(worked.stage, later))
    assert of_ann(moved).balance == of_ann(Calendar(worked.stage.with_weeks(6))).balance != 0

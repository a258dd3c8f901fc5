"""The head count and the wages."""

from dataclasses import replace

import pytest

from shiftwizard.common.clock import HOUR
from shiftwizard.design.head_count import head_count
from shiftwizard.design.wages import Pay, Supplement, weekly_wages
from shiftwizard.working_time.law import Law
from tests.design.cases import demanding, shift

WEEK = demanding((8, 16, *[1] * 7), weekly_hours=40)
NIGHTS, SUNDAYS = Supplement(25, 22 * HOUR, 6 * HOUR), Supplement(50, weekdays=(6,))


def test_a_busy_saturday_takes_more_people_than_the_hours():
    count = head_count(WEEK, (shift(8, 8, 4, 4, 4, 4, 3, 11, 0),))
    assert (count.hours.people, count.busiest_day) == (6, ("the busiest day, Sat", 11))
    assert (count.people, count.covering(20).hours.people, count.covering(20).people) == (
        11,
        7.5,
        14,
    )


def test_short_shifts_on_all_days_take_people_for_the_days_off():
    count = head_count(replace(WEEK, law=Law()), (shift(8, 4, *[6] * 7),))
    assert (count.people, count.telling[-1].cause) == (7, "a free day a week")


def test_supplements_add_up_and_follow_a_night_over_the_end_of_the_week():
    sunday_night = (shift(22, 8, 0, 0, 0, 0, 0, 0, 1),)
    assert weekly_wages(WEEK, sunday_night, Pay(10, (NIGHTS, SUNDAYS))) == 80 + 20 + 10


@pytest.mark.parametrize(
    ("paid", "hour", "wages"), [(True, 1, 95), (False, 1, 85), (False, 4, 82.5)]
)
def test_an_unpaid_break_is_taken_off_at_its_own_rate(paid, hour, wages):
    late = shift(20, 8, 1, 0, 0, 0, 0, 0, 0)
    late = replace(late, break_length=HOUR, break_paid=paid, break_times=((0, hour * HOUR, 1),))
    assert weekly_wages(WEEK, (late,), Pay(10, (NIGHTS,))) == wages


def test_a_single_day_stands_for_the_whole_week():
    assert weekly_wages(demanding((8, 16, 1)), (shift(8, 8, 1),), Pay(10, (SUNDAYS,))) == 600

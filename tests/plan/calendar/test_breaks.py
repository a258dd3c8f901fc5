from dataclasses import replace

from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import swap
from tests.plan.samples import MONDAY, dated, rota_of


def staggered():
    """Ann and Bo work D on Monday, and Cy is off."""
    stage = dated(rota_of("DDDDD--DDDD--D--DDDD-"), ("Ann", "Bo", "Cy")).calendar
    day, *others = stage.problem.shifts
    day = replace(day, break_length=30, break_starts=((180, 240),) * 7)
    return replace(stage, problem=replace(stage.problem, shifts=(day, *others)))


def monday(stage):
    calendar = Calendar(stage)
    return {
        person.name: calendar.break_of(person, duty)
        for person in stage.rostered
        for duty in calendar.duties(person, (MONDAY,))
    }


def test_people_on_one_shift_take_their_breaks_in_turn():
    assert monday(staggered()) == {"Ann": (540, 570), "Bo": (600, 630)}


def test_a_stand_in_takes_the_break_of_the_one_who_is_away():
    swapped = swap(Calendar(staggered()), "Ann", "Cy", [MONDAY])
    assert monday(swapped) == {"Cy": (540, 570), "Bo": (600, 630)}

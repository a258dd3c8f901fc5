"""From Monday 22 March 2027, Ann works DDAAANN, Bo --DDDAA, Cy NN---DD and Di AANNN--."""

from datetime import timedelta

from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.entries import enter, read_entry
from tests.plan.samples import MONDAY, dated, rota_of

NAMES = ("Ann", "Bo", "Cy", "Di")


def day(number):
    return MONDAY + timedelta(number)


def four_teams(**changes):
    return Calendar(dated(rota_of(), NAMES, **changes).calendar)


def typed(calendar, name, texts):
    problem = calendar.stage.problem
    entries = {(name, day(at)): read_entry(text, problem) for at, text in texts.items()}
    return Calendar(enter(calendar, entries), calendar)


def _codes(duties):
    return "".join(duty.shift.code for duty in duties) or "-"


def worked(calendar, name, days):
    person = calendar.stage.by_name[name]
    return "".join(_codes(calendar.day(person, day(at)).duties) for at in range(days))


def open_codes(calendar, days):
    return "".join(_codes(calendar.open_duties(day(at))) for at in range(days))

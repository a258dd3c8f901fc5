"""The hand-over from the rota to the calendar."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from itertools import count

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.zones import local_zone
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.calendar import CalendarStage, new_plan_id
from shiftwizard.plan.stages.people import Person

USUAL_WEEKS = 8


def rota_to_calendar(plan: Plan, control: Control) -> Plan:
    """Put the rota on dates. An earlier calendar keeps its dates, its zone and its people."""
    result = plan.rota.result if plan.rota else None
    if result is None:
        raise InputError("There is no rota yet. Find one in the rota wizard first.")
    problem, rota, source = result.problem, result.rota, plan.fingerprint(Stage.ROTA)
    if earlier := plan.calendar:
        calendar = replace(
            earlier,
            problem=problem,
            rota=rota,
            people=with_stand_ins(earlier.people, rota.groups),
            source=source,
        )
    else:
        people = with_stand_ins((), rota.groups)
        start, length = next_monday(), USUAL_WEEKS * WEEK_DAYS
        calendar = CalendarStage(
            problem, rota, start, start, length, local_zone(), people, source, plan_id=new_plan_id()
        )
    return replace(plan, calendar=calendar)


def with_stand_ins(people: Iterable[Person], groups: int) -> tuple[Person, ...]:
    """A made-up name for each empty group. Real names are never dropped."""
    kept = [person for person in people if person.group < groups or not person.is_stand_in]
    names = {person.name for person in kept}
    for group in sorted(set(range(groups)) - {person.group for person in kept}):
        name = next(name for n in count(group + 1) if (name := f"Person {n}") not in names)
        names.add(name)
        kept.append(Person(name, group))
    return tuple(kept)


def next_monday() -> date:
    today = date.today()
    return today + timedelta(WEEK_DAYS - today.weekday())

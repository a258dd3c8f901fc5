from dataclasses import field, make_dataclass, replace

import pytest

from shiftwizard.common.fingerprint import fingerprint
from shiftwizard.plan.document import Stage
from shiftwizard.plan.stages.design import Outcome
from shiftwizard.rota.problem import Bounds
from tests.plan.samples import whole_plan


def grown(record, **values):
    """The record as a later program would hold it, with two more fields."""
    more = [("pause", int, 0), ("tags", tuple, field(default_factory=tuple))]
    kind = make_dataclass("Grown", more, bases=(type(record),), frozen=True)
    return kind(**{name: getattr(record, name) for name in record.__dataclass_fields__}, **values)


@pytest.mark.parametrize("values", [{}, {"pause": 30}, {"tags": ("x",)}])
def test_a_new_field_counts_only_where_it_is_used(values):
    plan, used = whole_plan(), bool(values)
    design, calendar, activities = (
        plan.design.judged(Outcome.OPTIMAL),
        plan.calendar,
        plan.activities,
    )

    def each(records):
        return tuple(grown(record, **values) for record in records)

    redesigned = replace(plan, design=replace(design, shifts=each(design.shifts)))
    assert redesigned.is_out_of_date(Stage.ROTA) == used
    assert (replace(design, problem=grown(design.problem, **values)).verdict is None) == used
    result = replace(plan.rota.result, rota=grown(plan.rota.result.rota, **values))
    rebuilt = replace(plan, rota=replace(plan.rota, result=result))
    assert rebuilt.is_out_of_date(Stage.CALENDAR) == used
    for changed in (grown(calendar, **values), replace(calendar, people=each(calendar.people))):
        assert replace(plan, calendar=changed).is_out_of_date(Stage.ACTIVITIES) == used
    assert replace(activities, stretches=each(activities.stretches)).by_hand == used


def test_what_changes_no_duty_outdates_nothing():
    plan = whole_plan()
    problem = plan.calendar.problem
    shifts = tuple(replace(shift, run=Bounds(1, 9)) for shift in problem.shifts)
    calendar = replace(plan.calendar, problem=replace(problem, shifts=shifts), activity_week=2)
    design = replace(plan.design, shifts=plan.design.shifts[::-1])
    assert replace(plan, design=design, calendar=calendar).is_ready(Stage.ACTIVITIES)


def test_a_whole_number_has_one_fingerprint():
    problem = whole_plan().design.problem
    assert len({fingerprint(replace(problem, weekly_hours=n)) for n in (40, 40.0, 40.5)}) == 2

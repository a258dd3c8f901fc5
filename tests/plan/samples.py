"""Small plans for the tests of the calendar, its exports and its screen."""

from collections import Counter
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import cache

from shiftwizard.common.control import Control
from shiftwizard.design.cost import cover
from shiftwizard.design.problem import DesignProblem, ShiftType, StaffedShift
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import set_work, with_absence
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.to_activities import calendar_to_activities
from shiftwizard.plan.handovers.to_calendar import rota_to_calendar
from shiftwizard.plan.handovers.to_rota import design_to_rota
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.people import Absence, Person, Reason, Work
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.problem import Bounds, RotaProblem, Shift
from shiftwizard.rota.rota import Rota

MONDAY = date(2027, 3, 22)
"""Vienna's clocks go forward on the Sunday after."""
AWKWARD_NAMES = ("=SUM(A1)", "<b>", "Müller; Jo/Ann", "Ελένη Żółć-Шостак")
CONTINENTAL = "DDAAANN--DDDAANN---DDAANNN--"
ANY_TIME = (
    ShiftType("S", "Shift", 0, 1440, 60, 1440),
    ShiftType("Z", "Small", 1440, 2820, 60, 1440),
)

SMALL_DEMAND = """From,To,Mon,Tue,Wed,Thu,Fri,Sat,Sun
06:00,14:00,2,2,2,2,2,1,1
14:00,22:00,1,1,1,1,1,1,1
22:00,06:00,1,1,1,1,1,1,1
"""


def design_of(*shifts, **settings):
    """Shifts are (start hour, hours, head counts). The demand is what they cover."""
    design = tuple(StaffedShift(int(s * 60), int(n * 60), tuple(staff)) for s, n, staff in shifts)
    problem = DesignProblem(30, (0,) * 48 * len(design[0].staff), **settings)
    return Plan(DesignStage(replace(problem, demand=tuple(cover(problem, design))), design))


def rota_of(days=CONTINENTAL, width=7, problem_width=None):
    shifts = tuple(
        Shift(code, name, hour * 60, 480)
        for code, name, hour in (("D", "Day", 6), ("A", "Afternoon", 14), ("N", "Night", 22))
    )
    rota = Rota(width, tuple(days))
    demand = tuple(
        tuple(
            days[column % width :: width].count(s.code) for column in range(problem_width or width)
        )
        for s in shifts
    )
    problem = RotaProblem(rota.groups, shifts, demand, Bounds(1, 7), Bounds(1, 7))
    return Plan(rota=RotaStage(problem).with_rota(rota))


def dated(plan, names=(), weeks=4, rota_week=0, **changes):
    plan = rota_to_calendar(plan, Control())
    people = tuple(Person(name, group) for group, name in enumerate(names))
    usual = {"start": MONDAY, "length": 7 * weeks, "timezone": "Europe/Vienna"}
    usual["people"] = people + plan.calendar.people[len(names) :]
    usual["plan_id"] = "0123456789abcdef"
    stage = replace(plan.calendar, **usual | changes)
    return replace(
        plan, calendar=replace(stage, anchor=stage.mondays[0] - timedelta(7 * rota_week))
    )


def monday_morning():
    """Ann is sick for two days. Bo covers one and has other times. Di has a split duty."""
    stage = dated(rota_of(), ("Ann", "Bo", "Cy", "Di"), weeks=2).calendar
    tuesday, wednesday = MONDAY + timedelta(1), MONDAY + timedelta(2)
    ann = with_absence(stage.by_name["Ann"], Absence(tuesday, wednesday, Reason.SICK, "Migraine"))
    work = {
        ("Bo", tuesday): [Work("D")],
        ("Bo", wednesday): [Work("D", 420, 510)],
        ("Di", MONDAY): [Work("A"), Work("", 480, 120)],
    }
    return Plan(calendar=replace(set_work(Calendar(stage.with_people(ann)), work), source=""))


@cache
def whole_plan():
    design = design_of((6, 8, [2] * 5 + [1, 1]), (14, 8, [1] * 7), (22, 8, [1] * 7))
    plan = dated(design_to_rota(design, Control()), AWKWARD_NAMES)
    plan = calendar_to_activities(plan, Control())
    return replace(plan, activities=replace(plan.activities, is_starter=False))


def assert_covers(rows, start, days, slot, cycle):
    """The people on duty by the calendar's CSV rows equal `cycle`, which begins on a Monday."""
    monday = datetime.combine(start - timedelta(start.weekday()), time())
    present = Counter()
    for day, _, _, since, until in rows:
        begin, end = (int(text[:2]) * 60 + int(text[3:]) for text in (since, until))
        end += 1440 * (end <= begin)
        midnight = (datetime.fromisoformat(day) - monday).days * 1440
        present.update(range((midnight + begin) // slot, (midnight + end) // slot))
    # The first two days also hold the ends of duties from before the calendar.
    first, last = ((start.weekday() + day) * 1440 // slot for day in (2, days))
    slots = range(first, last)
    assert [present[at] for at in slots] == [cycle[at % len(cycle)] for at in slots]

"""Random plans and their parts."""

from dataclasses import replace
from datetime import date

from hypothesis import strategies as st

from shiftwizard.activities.problem import Activity, ActivityProblem, Employee, Stretch
from shiftwizard.design.problem import DesignProblem, FixedShift, StaffedShift, Weights
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.people import Person
from shiftwizard.plan.stages.rota import KeptRota, RotaStage
from shiftwizard.rota.problem import (
    BlockLimit,
    Bounds,
    HourRules,
    Preference,
    RestWindow,
    RotaProblem,
    Shift,
)
from shiftwizard.rota.rota import Rota
from shiftwizard.working_time.law import Law

AWKWARD = [
    "=SUM(A1)",
    "<b>",
    "Müller; Jo/Ann",
    'Lee, "Kim"',
    "'=1",
    "-x",
    "@a",
    "#1",
    "李",
    "Total",
]
awkward_names = st.sampled_from(AWKWARD)
any_names = awkward_names | st.text(min_size=1, max_size=8).filter(str.strip)
fractions = st.floats(1, 100)


def distinct(names, most=3):
    return st.lists(names, min_size=1, max_size=most, unique=True)


def tuples(items, size):
    return st.lists(items, min_size=size, max_size=size).map(tuple)


@st.composite
def curves(draw, slots):
    steps = draw(st.lists(st.integers(0, 9), min_size=1, max_size=8))
    run = draw(st.integers(1, 30))
    return tuple(steps[slot // run % len(steps)] for slot in range(slots))


@st.composite
def design_stages(draw):
    slot, days = draw(st.sampled_from([15, 30, 60])), draw(st.sampled_from([1, 3, 7, 14]))
    shift = st.builds(
        StaffedShift,
        st.integers(0, 26 * 60 // slot).map(slot.__mul__),
        st.integers(1, 24 * 60 // slot).map(slot.__mul__),
        tuples(st.integers(0, 5), days),
    )
    shifts = tuple(draw(st.lists(shift, min_size=1, max_size=4)))
    problem = DesignProblem(
        slot,
        draw(curves(days * 24 * 60 // slot)),
        weights=draw(st.builds(Weights, fractions, fractions, fractions, fractions, fractions)),
        cyclic=draw(st.booleans()),
        weekly_hours=draw(fractions),
        max_shifts=draw(st.none() | st.integers(1, 9)),
        fixed=tuple(FixedShift(s, draw(st.booleans())) for s in shifts[: draw(st.integers(0, 1))]),
    )
    return DesignStage(problem, shifts)


@st.composite
def kept_rotas(draw, names=any_names):
    """Weekly rotas, rotas with rows of other lengths, and base series."""
    codes = draw(distinct(st.sampled_from(["D", "A", "N", "=1", "+", "M1", "7", "Ü", "Mo"])))
    shifts = tuple(
        Shift(code, draw(names), draw(st.integers(0, 23)) * 60, draw(st.integers(1, 48)) * 15)
        for code in codes
    )
    groups = draw(st.sampled_from([1, 2, 4, 5, 7]))
    width, rules_width = draw(st.sampled_from([(7, 7), (5, 5), (14, 14), (2, 7), (3, 7), (1, 7)]))
    days = st.sampled_from([*codes, "-"])
    first = [codes[0], *draw(tuples(days, groups - 1))]
    series = width != rules_width
    columns = [first] + [
        draw(st.permutations(first) if series else tuples(days, groups)) for _ in range(width - 1)
    ]
    rota = Rota(width, tuple(cell for row in zip(*columns, strict=True) for cell in row))
    demand = tuple(
        tuple(columns[day % width].count(code) for day in range(rules_width)) for code in codes
    )
    hours = HourRules(daily_rest_binds=draw(st.booleans()), window=RestWindow.EVERY_BLOCK)
    forbidden = ((codes[0], "-", codes[-1]),)
    problem = RotaProblem(groups, shifts, demand, Bounds(1, 6), Bounds(2, 4), forbidden, hours)
    return KeptRota(problem, rota, draw(names), draw(st.sampled_from([(), (0,)])))


@st.composite
def rota_stages(draw):
    kept = draw(kept_rotas())
    return RotaStage(
        replace(
            kept.problem,
            banned_terms=(kept.problem.codes,),
            law=Law("de").with_limit("daily_rest", draw(fractions)),
        ),
        limits=(BlockLimit(4, 0, draw(st.integers(0, 9))),),
        chosen_class=draw(st.none() | st.just(kept.rota)),
        chosen_order=draw(st.none() | st.just(kept.rota)),
        result=draw(st.none() | st.just(kept)),
        pinned=tuple(draw(st.lists(kept_rotas(), max_size=2))),
        prefer=draw(st.sampled_from(Preference)),
        source=draw(st.text(max_size=4)),
    )


@st.composite
def calendar_stages(draw, names=awkward_names):
    kept = draw(kept_rotas(names))
    skills = st.none() | distinct(names).map(tuple)
    people = tuple(
        Person(name, index % kept.rota.groups, draw(skills))
        for index, name in enumerate(draw(distinct(awkward_names, 7)))
    )
    start = draw(st.dates(date(2020, 1, 1), date(2040, 1, 1)))
    weeks, monday = draw(st.integers(1, 8)), date(2024, 1, 1)
    return CalendarStage(kept.problem, kept.rota, monday, start, 7 * weeks, "Europe/Vienna", people)


@st.composite
def activity_stages(draw, names=any_names):
    days = draw(st.sampled_from([1, 7, 9]))
    activities = tuple(Activity(n, 60, 180, draw(curves(days * 96))) for n in draw(distinct(names)))
    presence = st.sampled_from([None, (), ((0, 480), (600, 900))])
    skills = st.sampled_from([None, (), (activities[0].name,)])
    staff = tuple(Employee(name, draw(presence), draw(skills)) for name in draw(distinct(names)))
    stretches = [
        Stretch(who, start * 15, start * 15 + 120, draw(st.integers(0, len(activities) - 1)))
        for who in range(len(staff))
        for start in draw(distinct(st.integers(0, days * 96 - 8)))
    ]
    return ActivityStage(ActivityProblem(15, activities, staff), tuple(sorted(stretches)))


plans = st.builds(
    Plan,
    *(
        st.none() | stages
        for stages in (
            design_stages(),
            rota_stages(),
            calendar_stages(any_names),
            activity_stages(),
        )
    ),
)

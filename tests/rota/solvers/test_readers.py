"""The solvers' graph against the checker, which shares no code with it."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.rota.checker import check
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import OFF, Bounds, HourRules, RotaProblem, Shift
from shiftwizard.rota.ranking import WEIGHTS, no_weekend_weight, shortfall
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.graph import Graph, free_weekends
from shiftwizard.working_time.guidance import Advice, Guidance
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule

TIMES = [(6, 8), (5, 10), (14, 8), (13, 11), (22, 8), (20, 10), (17, 8)]
OVER_MANY_WEEKS = {
    LawRule.AVERAGE_WEEK,
    LawRule.NIGHT_AVERAGE,
    LawRule.NIGHT_COUNT,
    LawRule.FREE_SUNDAYS,
}
WITHOUT_EXCEPTIONS = [
    Law("eu", first_weekday=0),
    Law("eu", first_weekday=3),
    Law("fr"),
    Law("none"),
]
OTHER_LAWS = [Law(code) for code in ("eu", "at", "uk", "nl", "ch")] + [Law(fortnight=True)]


@st.composite
def rotas(draw):
    """With wide rules of its own, and its own head counts."""
    times = draw(st.lists(st.sampled_from(TIMES), min_size=1, max_size=2, unique=True))
    codes, days, cells = "AB"[: len(times)], 7 * draw(st.integers(1, 4)), []
    while len(cells) < days:
        for _ in range(draw(st.integers(1, 2))):
            cells += [draw(st.sampled_from(codes))] * draw(st.integers(1, 4))
        cells += [OFF] * draw(st.integers(1, 3))
    rota = Rota(7, (*cells[: days - 1], OFF)).rotated(draw(st.integers(0, 6)))
    any_run = Bounds(1, 8)
    shifts = (
        Shift(c, c, s * HOUR, n * HOUR, any_run) for c, (s, n) in zip(codes, times, strict=True)
    )
    demand = tuple(tuple(rota.cells[day::7].count(code) for day in range(7)) for code in codes)
    hours = HourRules(friday_night_spoils_weekend=draw(st.booleans()))
    return RotaProblem(rota.groups, tuple(shifts), demand, any_run, any_run, hours=hours), rota


@settings(max_examples=150)
@given(rotas(), st.sampled_from(WITHOUT_EXCEPTIONS + OTHER_LAWS))
def test_a_walk_is_lawful_and_only_exceptions_are_lost(case, law):
    problem, rota = case[0].under(law), case[1]
    broken = {violation.rule for violation in check(problem, rota)}
    if Graph(problem, Control()).walk(rota):
        assert broken <= OVER_MANY_WEEKS | ({LawRule.WEEKLY_REST} if law.code == "ch" else set())
    elif law in WITHOUT_EXCEPTIONS:
        assert broken


LIMITS = {
    Advice.BACKWARD_ROTATIONS: [0],
    Advice.NIGHTS: [0, 2, 3],
    Advice.REST_AFTER_NIGHTS: [24, 48, 60],
    Advice.DAYS_BETWEEN_NIGHTS: [2, 5],
    Advice.WORK_DAYS: [3, 5],
    Advice.LONE_WORK_DAYS: [0],
    Advice.LONE_DAYS_OFF: [0],
    Advice.WEEKENDS_WORKED: [1, 2],
    Advice.PEAK_HOURS: [40, 48],
    Advice.SHIFT_HOURS: [9],
}


@settings(max_examples=150)
@given(rotas(), st.sampled_from(list(LIMITS)), st.data())
def test_a_limit_that_binds_leaves_just_the_rotas_that_keep_it(case, advice, data):
    guidance = Guidance().with_limit(advice, data.draw(st.sampled_from(LIMITS[advice])))
    problem, rota = replace(case[0], guidance=guidance.with_binding(advice, True)), case[1]
    assert bool(Graph(problem, Control()).walk(rota)) == (not check(problem, rota))


@given(rotas())
def test_a_walk_knows_its_shortfall(case):
    problem, rota = replace(case[0], guidance=Guidance(peak_hours=100, work_days=4)), case[1]
    walk = Graph(problem, Control(), soft=WEIGHTS).walk(rota)
    misses = sum(WEIGHTS.get(mark, 0) for day in walk for mark in day.marks)
    misses += 0 if free_weekends(walk) else no_weekend_weight(problem)
    assert misses == shortfall(Judgement(problem, rota))

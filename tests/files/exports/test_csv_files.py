"""Every CSV that the program writes opens again."""

from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from shiftwizard.common.clock import day_names, format_time
from shiftwizard.common.slots import equal_runs
from shiftwizard.files.exports import csv_files
from shiftwizard.files.opening import merge_into, open_into, read_design_problem, read_workload
from shiftwizard.files.tables.content import in_finer_slots
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.activities import activity_rows, workload_rows
from shiftwizard.plan.reports.calendar import calendar_rows
from shiftwizard.plan.reports.design import design_rows
from shiftwizard.plan.reports.rota import rota_rows
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.checker import check
from shiftwizard.rota.examples import CLASSICS
from tests.files import samples, strategies

few = settings(max_examples=30)
delimiters = st.sampled_from(",;")
activity_stages = strategies.activity_stages(strategies.awkward_names)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("csv") / "out.csv"

    def save(rows, delimiter=","):
        csv_files.write_csv(path, rows, delimiter)
        return path

    return save


def test_the_layouts(saved):
    plan = Plan()
    for text in (samples.ROTA, samples.DESIGN, samples.ACTIVITY_PLAN):
        plan, _ = merge_into(plan, samples.read(text))
    for text, rows in [
        (samples.ROTA, rota_rows(plan.rota.problem, plan.rota.result.rota)),
        (samples.DESIGN, design_rows(plan.design.problem, plan.design.shifts)),
        (
            samples.ACTIVITY_PLAN,
            activity_rows(plan.activities.problem, plan.activities.stretches),
        ),
    ]:
        assert saved(rows).read_bytes() == text.replace("\n", "\r\n").encode("utf-8-sig")


def test_no_name_becomes_a_formula(saved):
    path = saved([["=SUM(A1)", "+1", "-x", "@a", " =1", "a=b", -3]], ";")
    assert path.read_text("utf-8-sig") == "'=SUM(A1);'+1;'-x;'@a;' =1;a=b;-3\n"


@few
@given(strategies.kept_rotas(), delimiters)
def test_rotas(saved, kept, delimiter):
    rows = rota_rows(kept.problem, kept.rota)
    path = saved(rows, delimiter)
    with_rules = open_into(Plan(rota=RotaStage(kept.problem)), path)[0].rota.result
    assert with_rules.problem == kept.problem
    assert with_rules.rota == kept.rota or kept.rota.width == 1, "one day apart is also weekly"
    alone = open_into(Plan(), path)[0].rota.result
    assert rota_rows(alone.problem, alone.rota) == rows
    assert not check(alone.problem, alone.rota)


@pytest.mark.parametrize("name", CLASSICS)
def test_classic_patterns_come_back_with_their_days(saved, name):
    rows = rota_rows(*CLASSICS[name])
    result = open_into(Plan(), saved(rows))[0].rota.result
    assert rota_rows(result.problem, result.rota) == rows
    if name in ("Continental", "DuPont"):  # three shifts have 8 hours, and days and nights 12
        assert result.problem.weekly_hours == 42


def demand_rows(problem):
    per_day = problem.slots_per_day
    slots = (problem.demand[slot::per_day] for slot in range(per_day))
    yield ["From", "To", *day_names(problem.days)]
    for start, end, people in equal_runs(slots, problem.slot):
        yield [format_time(start), format_time(end), *people]


@few
@given(strategies.design_stages(), delimiters)
def test_designs_and_demand(saved, stage, delimiter):
    path = saved(design_rows(stage.problem, stage.shifts), delimiter)
    assert open_into(Plan(design=replace(stage, shifts=())), path)[0].design == stage
    assert open_into(Plan(), path)[0].design.shifts == stage.shifts
    problem = read_design_problem(saved(demand_rows(stage.problem), delimiter))
    parts = problem.slot // stage.problem.slot
    assert in_finer_slots(problem.demand, parts) == stage.problem.demand


@few
@given(activity_stages, delimiters)
def test_activity_plans(saved, stage, delimiter):
    rows = activity_rows(stage.problem, stage.stretches)
    path = saved(rows, delimiter)
    assert open_into(Plan(activities=replace(stage, stretches=())), path)[0].activities == stage
    alone = open_into(Plan(), path)[0].activities
    assert sorted(activity_rows(alone.problem, alone.stretches)) == sorted(rows)


@few
@given(activity_stages, delimiters)
def test_workloads(saved, stage, delimiter):
    wanted = {one.name: one.workload for one in stage.problem.activities}
    assume("Total" not in wanted)
    assert read_workload(saved(workload_rows(stage.problem), delimiter)).people == wanted


@few
@given(strategies.calendar_stages(), delimiters)
def test_calendars(saved, stage, delimiter):
    rows = calendar_rows(Calendar(stage))
    assume(len(rows) > 1)
    path = saved(rows, delimiter)
    assert open_into(Plan(calendar=stage), path)[0].calendar == stage
    alone = open_into(Plan(), path)[0].calendar
    assert sorted(calendar_rows(Calendar(alone))) == sorted(rows)


@pytest.mark.parametrize("day", [22, 24])
def test_a_calendar_gives_back_its_weekly_rota(saved, day):
    plan, _ = merge_into(Plan(), samples.read(samples.CALENDAR))
    problem, rota = CLASSICS["Continental"]
    people = tuple(replace(plan.calendar.people[0], name=f"P{n}", group=n) for n in range(4))
    plan = replace(plan, calendar=replace(plan.calendar, roster_days=None))
    start = plan.calendar.start.replace(day=day)
    stage = replace(
        plan.calendar, problem=problem, rota=rota, length=56, people=people, start=start
    )
    again = open_into(Plan(), saved(calendar_rows(Calendar(stage))))[0].calendar
    assert (again.start, again.weeks) == (start, 8)
    assert again.rota.canonical(problem) == rota.canonical(problem)

"""From an opened roster back to the rota wizard: its cycle, or a search for a better one."""

from collections import Counter
from dataclasses import replace

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.errors import InputError, require
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.rules_met import rules_met_by
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.rota import KeptRota, RotaStage
from shiftwizard.rota.problem import OFF, Bounds, RotaProblem
from shiftwizard.rota.rota import Rota

YOUR_ROSTER, NEW_ROTA = "Your roster", "New rota"


def repeats(stage: CalendarStage) -> bool:
    """Otherwise its rota is one long row for each person."""
    days = stage.roster_days
    return not days or stage.rota.width <= (days[1] - days[0]).days


def rota_of_roster(plan: Plan) -> RotaStage:
    """The roster's cycle, with rules that it meets.

    One that does not repeat gives rules alone: a group for each of its rows, and the head counts
    that it has on average on each weekday.
    """
    stage = plan.calendar
    if stage is None:
        raise InputError("There is no calendar. Open a roster first.")
    kept = _cycle(stage) if repeats(stage) else _in_turn(stage)
    problem = kept.problem if repeats(stage) else _on_average(stage, kept)
    rota = plan.rota.restarted(problem) if plan.rota else RotaStage(problem)
    law, guidance = stage.problem.law, stage.problem.guidance
    kept = replace(kept, problem=replace(kept.problem, law=law, guidance=guidance))
    rota = replace(rota, problem=replace(problem, law=law, guidance=guidance))
    others = tuple(pin for pin in rota.pinned if pin.name not in (YOUR_ROSTER, NEW_ROTA))
    return replace(rota, result=kept if repeats(stage) else None, pinned=(kept, *others))


def for_search(stage: RotaStage) -> RotaStage:
    """Whatever the roster does, a new rota keeps the law. The guidance steers it off short runs."""
    old = stage.problem
    problem = replace(
        old.under(old.law),
        shifts=tuple(replace(shift, run=Bounds(1, shift.run.high)) for shift in old.shifts),
        work=Bounds(min(2, old.work.low), old.work.high),
        off=Bounds(1, old.off.high),
    )
    return replace(stage, problem=problem, result=None)


def with_better_rota(stage: RotaStage) -> RotaStage:
    """Its rota is pinned next to the roster, in place of the one found before."""
    assert stage.result
    first, *others = (pin for pin in stage.pinned if pin.name != NEW_ROTA)
    return replace(stage, pinned=(first, replace(stage.result, name=NEW_ROTA), *others))


def _cycle(stage: CalendarStage) -> KeptRota:
    worked = [shift for shift in stage.problem.shifts if shift.code in stage.rota.cells]
    return KeptRota(rules_met_by(stage.rota, worked, stage.problem.width), stage.rota, YOUR_ROSTER)


def _in_turn(stage: CalendarStage) -> KeptRota:
    """The people's whole weeks, one after another, so that the roster is judged as a rota is."""
    calendar, days = Calendar(stage), stage.days[: stage.length // WEEK_DAYS * WEEK_DAYS]
    require(days, "A rota needs a roster of at least seven days.")
    rows = []
    for person in stage.rostered:
        duties = (calendar.day(person, day) for day in days)
        codes = (next((d.work.code for d in (*day.duties, *day.lost)), OFF) for day in duties)
        rows.append([code if code in stage.problem.by_code else OFF for code in codes])
    require(rows, "Nobody is in the calendar.")
    cells = rows.pop(0)
    while rows:  # whoever joins most gently comes next, since nobody works the joins
        cells += rows.pop(min(range(len(rows)), key=lambda at: _roughness(cells, rows[at])))
    rota = Rota(WEEK_DAYS, tuple(cells)).rotated(-days[0].weekday() % len(cells))
    worked = [shift for shift in stage.problem.shifts if shift.code in cells]
    return KeptRota(rules_met_by(rota, worked, WEEK_DAYS), rota, YOUR_ROSTER)


def _roughness(before: list[str], after: list[str]) -> tuple[int, bool]:
    """The days worked in a row across the join, and whether the shift changes in it."""
    if OFF in (before[-1], after[0]):
        return 0, False
    ends = (before[: -WEEK_DAYS - 1 : -1], after[:WEEK_DAYS])
    return sum([*days, OFF].index(OFF) for days in ends), before[-1] != after[0]


def _on_average(stage: CalendarStage, kept: KeptRota) -> RotaProblem:
    groups, own = stage.rota.groups, kept.problem
    weeks = kept.rota.groups // groups or 1
    columns = []
    for day in range(WEEK_DAYS):
        counts = Counter({code: row[day] for code, row in zip(own.codes, own.demand, strict=True)})
        column = Counter({code: count // weeks for code, count in counts.items()})
        # The shifts with the largest remainders are rounded up, so that the day's total holds.
        spare = min(groups, round(counts.total() / weeks)) - column.total()
        column.update(sorted(counts, key=lambda code: -(counts[code] % weeks))[: max(0, spare)])
        columns.append(column)
    shifts = [shift for shift in own.shifts if any(column[shift.code] for column in columns)]
    require(shifts, "The roster has too few duties for a rota.")
    codes = {shift.code for shift in shifts}
    return replace(
        own,
        groups=groups,
        shifts=tuple(shifts),
        demand=tuple(tuple(column[shift.code] for column in columns) for shift in shifts),
        forbidden=tuple(pair for pair in own.forbidden if codes >= set(pair)),
    )

"""What a hand-over would change in a stage that is there already, in a few sentences."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS, day_names
from shiftwizard.common.control import Control
from shiftwizard.common.dates import long_date
from shiftwizard.common.words import counted, number, people, some
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.checks import violations_of
from shiftwizard.plan.calendar.duty import clock_times
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.rota.problem import RotaProblem

_MOST_WARNINGS = 5


class Update(NamedTuple):
    lines: list[str]
    warnings: list[str]


def _rule_changes(old: RotaProblem, new: RotaProblem) -> list[str]:
    were, are = ({f"{s.code} {clock_times(s)}" for s in each.shifts} for each in (old, new))
    lines = [
        f"{what}: {some(sorted(shifts), 8)}."
        for what, shifts in (("New shifts", are - were), ("Shifts that go", were - are))
        if shifts
    ]
    if old.width == new.width and (counts := list(_other_head_counts(old, new))):
        lines.append(f"Head counts: {some(counts, 4)}.")
    if old.groups != new.groups:
        lines.append(f"There will be {counted(new.groups, 'group')} in place of {old.groups:,}.")
    hours = [number(each.weekly_hours, 1) for each in (old, new)]
    if hours[0] != hours[1]:
        lines.append(f"The average week goes from {hours[0]} h to {hours[1]} h.")
    return lines


def _other_head_counts(old: RotaProblem, new: RotaProblem) -> Iterator[str]:
    were = dict(zip(old.codes, old.demand, strict=True))
    for code, row in zip(new.codes, new.demand, strict=True):
        for day, was, now in zip(day_names(new.width), were.get(code, row), row, strict=True):
            if was != now:
                yield f"{code} on {day} from {was} to {now}"


def rota_update(before: Plan, after: Plan) -> Update:
    assert before.rota and before.rota.result and after.rota
    old, new = before.rota.result.rota, after.rota.result.rota if after.rota.result else None
    lines = _rule_changes(before.rota.result.problem, after.rota.problem)
    if new and (old.width, old.groups) == (new.width, new.groups):
        days = counted(len(old.cells), "day")
        lines.append(f"{len(old.differences(new)):,} of the rota’s {days} change.")
    elif new:
        lines.append("Every group gets a new pattern.")
    lines.append("The rota that you have now stays pinned, for comparison.")
    if before.calendar:
        lines.append(
            "People keep their duties until you update the calendar, from a day you choose."
        )
    return Update(lines, [] if new else ["No rota was found for the new design yet."])


def calendar_update(
    before: CalendarStage, after: CalendarStage, since: date | None, control: Control
) -> Update:
    old, new = Calendar(before), Calendar(after)
    lines = [*_rule_changes(before.problem, after.problem), _changed_days(old, new, control)]
    if since and since > after.last_day:
        lines.append("Click Next period, or move the end, to see the later days.")
    both = [(p, after.by_name[p.name]) for p in before.people if p.name in after.by_name]
    moved = [f"{b.name} to {b.group + 1}" for a, b in both if a.group != b.group]
    if moved and before.rotas != after.rotas:
        lines.append(f"For rest at the join, these change rows: {some(moved, 6)}.")
    if any(person.absences or person.changes for person in before.people):
        lines.append("Absences, and the duties that you typed, stay.")
    if lapsed := sum(len(a.changes) - len(b.changes) for a, b in both):
        lines.append(f"Swaps and cover for the old duties lapse: {counted(lapsed, 'day')}.")
    warnings = []
    if left_out := [person.name for person in after.left_out if not person.is_stand_in]:
        warnings.append(f"The rota has no group for {some(left_out)}.")
    if empty := [group for group in after.empty_groups if group not in before.empty_groups]:
        warnings.append(f"Nobody is left in group {some([after.group_name(g) for g in empty])}.")
    if since:
        unlawful = list(_unlawful_joins(after, since, control))
        warnings += unlawful[:_MOST_WARNINGS]
        if more := unlawful[_MOST_WARNINGS:]:
            warnings.append(f"The same goes for {len(more):,} more.")
        if not unlawful:
            lines.append(f"The join on {long_date(since)} is lawful for everyone.")
    return Update(lines, warnings)


def _changed_days(old: Calendar, new: Calendar, control: Control) -> str:
    def duties(calendar: Calendar, name: str) -> set[tuple[date, str, int, int]]:
        person = calendar.stage.by_name.get(name)
        worked = calendar.duties(person) if person else []
        return {(d.day, d.shift.code, d.shift.start, d.shift.length) for d in worked}

    counts = []
    for name in old.stage.by_name | new.stage.by_name:
        control.check()
        if days := {day for day, *_ in duties(old, name) ^ duties(new, name)}:
            counts.append(len(days))
    period = f"Up to {long_date(new.stage.last_day)}"
    if not counts:
        return f"{period}, nobody’s duties change."
    return f"{period}, {counted(sum(counts), 'day')} will change for {people(len(counts))}."


def _unlawful_joins(stage: CalendarStage, since: date, control: Control) -> Iterable[str]:
    around = Calendar(replace(stage, start=since - timedelta(weeks=2), length=4 * WEEK_DAYS))
    for person in around.stage.rostered:
        control.check()
        for violation in violations_of(around, person):
            if violation.unlawful and violation.days[0] < since <= violation.days[-1]:
                yield f"No lawful join for {person.name}, {violation.when}. {violation.message}."
                break

"""Changes to a plan by hand. They may break rules: the checker says which."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from operator import attrgetter

from shiftwizard.activities.problem import IDLE, ActivityProblem, Assignment, Stretch


def reassign(stretches: Iterable[Stretch], stretch: Stretch, employee: int) -> Assignment:
    """Give a stretch to `employee`, who hands over whatever they did in that time."""
    if employee == stretch.employee:
        return merged(stretches)
    kept, handed_over = _cut_out(stretches, employee, stretch.start, stretch.end)
    kept, own = _cut_out(kept, stretch.employee, stretch.start, stretch.end)
    kept += [replace(piece, employee=stretch.employee) for piece in handed_over]
    kept += [replace(p, employee=employee) if p.activity == stretch.activity else p for p in own]
    return merged(kept)


def paint(stretches: Iterable[Stretch], new: Stretch) -> Assignment:
    """Put a stretch, or `IDLE` time, over whatever its employee did then."""
    kept, _ = _cut_out(stretches, new.employee, new.start, new.end)
    return merged(kept if new.activity == IDLE else [*kept, new])


def changed(stretches: Iterable[Stretch], old: Stretch, new: Stretch) -> Assignment:
    """The plan with `new` in the place of `old`. Either may be `IDLE` time.

    Whoever takes a stretch over hands back what they did in that time. Only the two people's own
    stretches are touched, which keeps an edit quick in a large plan.
    """
    own: list[Stretch] = []
    others: list[Stretch] = []
    for stretch in stretches:
        (own if stretch.employee in (old.employee, new.employee) else others).append(stretch)
    if old.activity != IDLE:
        cleared = replace(old, employee=new.employee, activity=IDLE)
        own = list(paint(reassign(own, old, new.employee), cleared))
    others += paint(own, new)
    return tuple(sorted(others, key=attrgetter("employee")))


def carried_over(
    stretches: Iterable[Stretch], old: ActivityProblem, new: ActivityProblem
) -> Assignment:
    """The plan in a changed problem, less the people, activities and days that are gone."""
    employees = new_places([e.name for e in old.staff], [e.name for e in new.staff])
    activities = new_places([a.name for a in old.activities], [a.name for a in new.activities])

    moved = any(was != now for was, now in (*employees.items(), *activities.items()))
    gone = len(employees) < len(old.staff) or len(activities) < len(old.activities)
    if not (moved or gone or new.slot != old.slot or new.days < old.days):
        return tuple(stretches)

    def on_grid(minutes: int) -> int:
        return min((minutes + new.slot // 2) // new.slot, new.slots) * new.slot

    return merged(
        Stretch(employees[s.employee], on_grid(s.start), on_grid(s.end), activities[s.activity])
        for s in stretches
        if s.employee in employees
        and s.activity in activities
        and on_grid(s.start) < on_grid(s.end)
    )


def new_places(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """Where each name went. In a list of the same length, a new name in its place is a renaming."""
    index_of, before = {name: index for index, name in enumerate(new)}, set(old)
    places = {}
    for index, name in enumerate(old):
        if name in index_of:
            places[index] = index_of[name]
        elif len(old) == len(new) and new[index] not in before:
            places[index] = index
    return places


def merged(stretches: Iterable[Stretch]) -> Assignment:
    """The plan in order, with a person's touching stretches of one activity made one."""
    plan: list[Stretch] = []
    for stretch in sorted(stretches, key=lambda s: (s.employee, s.activity, s.start)):
        if plan and _continues(plan[-1], stretch):
            plan[-1] = replace(plan[-1], end=stretch.end)
        else:
            plan.append(stretch)
    return tuple(sorted(plan, key=lambda s: (s.employee, s.start, s.end, s.activity)))


def _continues(before: Stretch, after: Stretch) -> bool:
    return (
        before.end == after.start
        and before.employee == after.employee
        and before.activity == after.activity
    )


def _cut_out(
    stretches: Iterable[Stretch], employee: int, start: int, end: int
) -> tuple[list[Stretch], list[Stretch]]:
    """The plan without the employee's work in a time range, and that work."""
    kept, removed = [], []
    for stretch in stretches:
        if stretch.employee != employee or stretch.end <= start or end <= stretch.start:
            kept.append(stretch)
            continue
        removed.append(replace(stretch, start=max(start, stretch.start), end=min(end, stretch.end)))
        if stretch.start < start:
            kept.append(replace(stretch, end=start))
        if end < stretch.end:
            kept.append(replace(stretch, start=end))
    return kept, removed

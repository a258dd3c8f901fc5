"""Changes to a plan by hand. They may break rules: the checker says which."""

from collections.abc import Iterable
from dataclasses import replace

from shiftwizard.activities.problem import Assignment, Stretch


def reassign(stretches: Iterable[Stretch], stretch: Stretch, employee: int) -> Assignment:
    """Give a stretch to `employee`, who hands over whatever they did in that time."""
    if employee == stretch.employee:
        return merged(stretches)
    kept, handed_over = _cut_out(stretches, employee, stretch.start, stretch.end)
    kept, own = _cut_out(kept, stretch.employee, stretch.start, stretch.end)
    kept += [replace(piece, employee=stretch.employee) for piece in handed_over]
    kept += [replace(p, employee=employee) if p.activity == stretch.activity else p for p in own]
    return merged(kept)


def paint(
    stretches: Iterable[Stretch], employee: int, start: int, end: int, activity: int | None
) -> Assignment:
    """Put `employee` on an activity from `start` to `end`, or on none."""
    if start >= end:
        return merged(stretches)
    kept, _ = _cut_out(stretches, employee, start, end)
    if activity is not None:
        kept.append(Stretch(employee, start, end, activity))
    return merged(kept)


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

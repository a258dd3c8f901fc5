"""Why no design meets the hard rules, and the smallest change that helps."""

from shiftwizard.common.words import counted, people
from shiftwizard.design.cost import Rule, check
from shiftwizard.design.problem import DesignProblem
from shiftwizard.design.reach import floor_note


class ImpossibleError(Exception):
    def __init__(
        self, message: str, least_cap: int | None = None, least_staff: int | None = None
    ) -> None:
        super().__init__(message)
        self.least_cap, self.least_staff = least_cap, least_staff


def plainly_impossible(problem: DesignProblem) -> tuple[str, ...]:
    """The reasons that need no search."""
    if not (problem.at_least or problem.law):
        return ()
    held = tuple(fixed.shift for fixed in problem.fixed)
    unlawful = [each.message for each in check(problem, held) if each.rule is Rule.LAW]
    reasons = [floor_note(problem), *(f"{cause} Release that shift." for cause in unlawful)]
    return tuple(filter(None, reasons))


def over_cap(problem: DesignProblem, needed: int) -> ImpossibleError:
    if needed == len(problem.fixed):
        cause, other = f"{needed} shifts are fixed", "release a fixed shift"
    else:
        rule, other = _floor(problem)
        cause = f"{rule} takes at least {counted(needed, 'shift')}"
        cause += f" with {people(problem.staff)}" if problem.staff else ""
    advice = f"Raise the cap to {needed}, or {other}."
    return ImpossibleError(f"{cause}, but the cap is {problem.max_shifts}. {advice}", needed)


def too_few_people(problem: DesignProblem, needed: int) -> ImpossibleError:
    rule, other = _floor(problem)
    return ImpossibleError(
        f"{rule} takes {people(needed)} at {problem.weekly_hours:g} h a week, but you have "
        f"{problem.staff:,}. Plan with {needed:,}, or {other}.",
        least_staff=needed,
    )


def no_stand_in(problem: DesignProblem) -> ImpossibleError:
    rule, other = _floor(problem)
    return ImpossibleError(
        f"{rule} leaves nobody to stand in during a break. Allow breaks nearer to the start or "
        f"the end of a shift, or {other}."
    )


def _floor(problem: DesignProblem) -> tuple[str, str]:
    """The rule that calls for people, and how to loosen it."""
    if problem.never_understaff:
        return "Never understaffing", "allow shortage"
    if problem.at_least:
        return f"Never having fewer than {problem.at_least:,} at work", "lower that number"
    return "Keeping the fixed shifts", "release a fixed shift"

"""What one rota gains and costs against another, in the planner's words."""

from shiftwizard.common.words import counted, listed
from shiftwizard.rota.judgement import Judgement
from shiftwizard.working_time.guidance import Advice

_COUNTED = {
    Advice.BACKWARD_ROTATIONS: ("backward rotation", "backward rotations"),
    Advice.LONE_WORK_DAYS: ("lone work day", "lone work days"),
    Advice.LONE_DAYS_OFF: ("lone day off", "lone days off"),
}
_IN_A_ROW = {
    Advice.NIGHTS: ("night", "nights"),
    Advice.WORK_DAYS: ("work day", "work days"),
}
_BREACHES = {
    Advice.REST_AFTER_NIGHTS: ("short rest after nights", "short rests after nights"),
    Advice.DAYS_BETWEEN_NIGHTS: ("early return to nights", "early returns to nights"),
    Advice.PEAK_HOURS: ("heavy week", "heavy weeks"),
}


def differences(base: Judgement, other: Judgement) -> tuple[list[str], list[str]]:
    """What is better in the other, and what is worse, over the other's length."""
    scale = len(other.rota.cells) / len(base.rota.cells)
    gains: list[str] = []
    costs: list[str] = []

    def count(change: float, words: tuple[str, str], more_is_better: bool = False) -> None:
        if change := round(change):
            number, thing = counted(abs(change), *words).split(" ", 1)
            side = gains if (change > 0) == more_is_better else costs
            side.append(f"{number} {'more' if change > 0 else 'fewer'} {thing}")

    def in_a_row(before: float, after: float, words: tuple[str, str]) -> None:
        if after != before:
            side = gains if after < before else costs
            side.append(f"{counted(round(after), *words)} in a row instead of {before:g}")

    free_before = base.weekends.free * other.weekends.weeks / base.weekends.weeks
    count(other.weekends.free - free_before, ("free weekend", "free weekends"), True)
    worked = (each.weekends.most_worked_in_a_row for each in (base, other))
    if base.weekends.free and other.weekends.free:  # or the run has no end
        in_a_row(next(worked), next(worked), ("weekend worked", "weekends worked"))
    for advice, words in _COUNTED.items():
        count(other.figure(advice) - scale * base.figure(advice), words)
    for advice, words in _IN_A_ROW.items():
        if not (base.finding(advice).ok and other.finding(advice).ok):
            in_a_row(base.figure(advice), other.figure(advice), words)
    for advice, words in _BREACHES.items():
        before, after = (len(each.finding(advice).breaches) for each in (base, other))
        count(after - scale * before, words)
    if base.risk and other.risk and (percent := round(100 * (other.risk / base.risk - 1))):
        lower = percent < 0
        (gains if lower else costs).append(f"{abs(percent)}% {'less' if lower else 'more'} risk")
    return gains, costs


def trade_off_text(base: Judgement, other: Judgement) -> str:
    gains, costs = differences(base, other)
    parts = [
        f"{verb} {listed(items)}." for verb, items in (("Gives", gains), ("Costs", costs)) if items
    ]
    return " ".join(parts) or "Much the same."

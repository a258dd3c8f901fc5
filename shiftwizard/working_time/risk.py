"""Folkard and Lombardi's (2006) index of accident risk. Five day shifts of 8 h are 1.00.

It is an estimate for comparing rotas, and no medical statement.
"""

from shiftwizard.common.clock import HOUR
from shiftwizard.working_time.timetable import DayPart, Timetable

RISK_NAME = "Accident risk (estimate)"
RISK_HELP = "Compared with five day shifts of 8 h, which are 1.00. It is no medical statement."
PER_EARLIER_DAY, PER_EARLIER_NIGHT = 0.056, 0.135
_BASE = {DayPart.EARLY: 0.888, DayPart.LATE: 1.040, DayPart.NIGHT: 1.075}
_AT_10_HOURS, _AT_12_HOURS = 0.13, 0.275


def risk_index(timetable: Timetable) -> float | None:
    """The mean over all work days. None without any."""
    risks = []
    for block in timetable.blocks:
        built_up = 0.0
        for day in block:
            hours = sum(duty.end - duty.start for duty in day.duties) / HOUR
            risks.append(_BASE[day.part] + _for_length(hours) + built_up)
            built_up += PER_EARLIER_NIGHT if day.part is DayPart.NIGHT else PER_EARLIER_DAY
    return sum(risks) / len(risks) if risks else None


def _for_length(hours: float) -> float:
    if hours <= 10:
        return max(0.0, hours - 8) / 2 * _AT_10_HOURS
    return _AT_10_HOURS + (hours - 10) / 2 * (_AT_12_HOURS - _AT_10_HOURS)

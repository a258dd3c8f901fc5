"""What research advises beyond the law. Rests are in hours."""

from dataclasses import dataclass, replace
from enum import StrEnum

from shiftwizard.common.errors import require, require_range
from shiftwizard.working_time.finding import Yardstick
from shiftwizard.working_time.law import MAX_LIMIT


class Advice(StrEnum):
    """The values are the names of the limits in `Guidance`."""

    BACKWARD_ROTATIONS = "backward_rotations"
    NIGHTS = "nights"
    REST_AFTER_NIGHTS = "rest_after_nights"
    DAYS_BETWEEN_NIGHTS = "days_between_nights"
    WORK_DAYS = "work_days"
    LONE_WORK_DAYS = "lone_work_days"
    LONE_DAYS_OFF = "lone_days_off"
    FREE_WEEKENDS = "free_weekends_percent"
    WEEKENDS_WORKED = "weekends_worked"
    LONG_WEEKENDS = "long_weekends"
    PEAK_HOURS = "peak_hours"
    SHIFT_HOURS = "shift_hours"


COUNTS = (Advice.BACKWARD_ROTATIONS, Advice.LONE_WORK_DAYS, Advice.LONE_DAYS_OFF)
"""These limit how often something happens in the whole timetable."""

_WORDS = {
    Advice.BACKWARD_ROTATIONS: ("Backward rotations", "", False),
    Advice.NIGHTS: ("Nights in a row", "", False),
    Advice.REST_AFTER_NIGHTS: ("Rest after nights", "h", True),
    Advice.DAYS_BETWEEN_NIGHTS: ("Days between night blocks", "", True),
    Advice.WORK_DAYS: ("Work days in a row", "", False),
    Advice.LONE_WORK_DAYS: ("Lone work days", "", False),
    Advice.LONE_DAYS_OFF: ("Lone days off", "", False),
    Advice.FREE_WEEKENDS: ("Free weekends", "%", True),
    Advice.WEEKENDS_WORKED: ("Weekends worked in a row", "", False),
    Advice.LONG_WEEKENDS: ("Long weekends", "", True),
    Advice.PEAK_HOURS: ("Most hours in 7 days", "h", False),
    Advice.SHIFT_HOURS: ("Longest shift", "h", False),
}


HELP = {
    Advice.BACKWARD_ROTATIONS: "To an earlier time of day, with at most one day off between",
    Advice.NIGHTS: "A night has at least three hours between 23:00 and 06:00",
    Advice.REST_AFTER_NIGHTS: "From the end of the last night to the next duty",
    Advice.DAYS_BETWEEN_NIGHTS: "From one run of nights to the next",
    Advice.WORK_DAYS: "The longest work block",
    Advice.LONE_WORK_DAYS: "A single work day between days off",
    Advice.LONE_DAYS_OFF: "A single day off between work days",
    Advice.FREE_WEEKENDS: "The share with Saturday and Sunday off",
    Advice.WEEKENDS_WORKED: "A limit of 1 gives every second weekend off",
    Advice.LONG_WEEKENDS: "Free weekends with Friday or Monday off too",
    Advice.PEAK_HOURS: "In any seven days in a row",
    Advice.SHIFT_HOURS: "From its start to its end",
}


@dataclass(frozen=True)
class Guidance:
    """After Knauth, BEST and HSG256. The limits on peak hours and weekends are our own."""

    backward_rotations: int = 0
    nights: int = 3
    rest_after_nights: float = 48
    days_between_nights: int = 0
    work_days: int = 7
    lone_work_days: int = 0
    lone_days_off: int = 0
    free_weekends_percent: float = 25
    weekends_worked: int = 3
    long_weekends: int = 0
    peak_hours: float = 60
    shift_hours: float = 12
    binding: tuple[str, ...] = ()
    """The limits that no rota may break."""

    def __post_init__(self) -> None:
        for advice, (name, *_) in _WORDS.items():
            require_range(self.limit(advice), 0, MAX_LIMIT, f"The limit “{name}”", advice)
        for key in self.binding:
            require(key in _WORDS, f"“{key[:40]}” is not a limit of the guidance.")

    def limit(self, advice: Advice) -> float:
        limit: float = getattr(self, advice)
        return limit

    def yardstick(self, advice: Advice) -> Yardstick:
        name, unit, at_least = _WORDS[advice]
        return Yardstick(advice, advice.value, name, self.limit(advice), unit, at_least)

    def with_limit(self, advice: Advice, value: float) -> "Guidance":
        name, unit, _ = _WORDS[advice]
        require(unit or value == int(value), f"“{name}” needs a whole number.", advice)
        return replace(self, **{advice.value: value if unit else int(value)})  # type: ignore[arg-type]

    def with_binding(self, advice: Advice, binds: bool) -> "Guidance":
        keys = {*self.binding, advice.value} if binds else set(self.binding) - {advice}
        return replace(self, binding=tuple(sorted(keys)))


SCHOOLS = {"Knauth": Guidance(), "BEST": Guidance(nights=4), "UK HSE": Guidance(work_days=5)}

"""The limits that the ergonomic summary judges a rota against. Rests are in hours."""

from dataclasses import dataclass, fields

from shiftwizard.common.errors import require_range
from shiftwizard.rota.problem import RestWindow


@dataclass(frozen=True)
class Preset:
    # Law: EU Directive 2003/88/EC. National rules vary.
    average_hours: float = 48
    daily_rest: float = 11
    weekly_rest: float = 35
    window: RestWindow = RestWindow.SEVEN_DAYS
    night_hours: float = 8
    # Guidance: Knauth, BEST and HSG256. The limits on peak hours and weekends are our own.
    peak_hours: float = 60
    shift_hours: float = 12
    work_days: int = 7
    nights: int = 3
    rest_after_nights: float = 48
    backward_rotations: int = 0
    lone_work_days: int = 0
    lone_days_off: int = 0
    free_weekends_percent: float = 25
    weekends_worked: int = 3
    long_weekends: int = 0

    def __post_init__(self) -> None:
        for limit in fields(self):
            if limit.name != "window":
                what = f"The limit on {limit.name.replace('_', ' ')}"
                require_range(getattr(self, limit.name), 0, 10_000, what, limit.name)


PRESETS = {
    "EU law, Knauth’s guidance": Preset(),
    "EU law, BEST guidance": Preset(nights=4),
    "EU law, UK HSE guidance": Preset(work_days=5),
    "EU law with weekly rest over 14 days": Preset(window=RestWindow.FOURTEEN_DAYS),
}

"""The saved law and guidance."""

from shiftwizard.files.saved_plan.schema import Record


class Law(Record):
    code: str = "eu"
    changes: tuple[tuple[str, float], ...] = ()
    first_weekday: int | None = None
    fortnight: bool = False


class Guidance(Record):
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

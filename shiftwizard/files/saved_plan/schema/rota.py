"""The saved rota."""

from shiftwizard.files.saved_plan.schema import Record


class Bounds(Record):
    low: int
    high: int


class Shift(Record):
    code: str
    name: str
    start: int
    length: int
    run: Bounds
    colour: str = ""
    kind: str = ""


class HourRules(Record):
    daily_rest: int
    daily_rest_binds: bool
    weekly_rest: int
    weekly_rest_binds: bool
    window: str
    friday_night_spoils_weekend: bool


class RotaProblem(Record):
    groups: int
    shifts: tuple[Shift, ...]
    demand: tuple[tuple[int, ...], ...]
    work: Bounds
    off: Bounds
    hours: HourRules
    forbidden: tuple[tuple[str, ...], ...] = ()
    banned_terms: tuple[tuple[str, ...], ...] = ()


class BlockLimit(Record):
    length: int
    fewest: int
    most: int


class Rota(Record):
    width: int
    cells: tuple[str, ...]


class KeptRota(Record):
    problem: RotaProblem
    rota: Rota
    name: str = ""
    locked: tuple[int, ...] = ()
    edited: bool = False


class Preset(Record):
    average_hours: float
    daily_rest: float
    weekly_rest: float
    window: str
    night_hours: float
    peak_hours: float
    shift_hours: float
    work_days: int
    nights: int
    rest_after_nights: float
    backward_rotations: int
    lone_work_days: int
    lone_days_off: int
    free_weekends_percent: float
    weekends_worked: int
    long_weekends: int


class RotaStage(Record):
    problem: RotaProblem
    preset: Preset
    limits: tuple[BlockLimit, ...] = ()
    chosen_class: Rota | None = None
    chosen_order: Rota | None = None
    result: KeptRota | None = None
    pinned: tuple[KeptRota, ...] = ()
    source: str = ""

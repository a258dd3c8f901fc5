"""The saved rota."""

from msgspec import field

from shiftwizard.files.saved_plan.schema import Record
from shiftwizard.files.saved_plan.schema.law import Guidance, Law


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
    break_length: int = 0
    break_paid: bool = False
    reserve: bool = False
    break_starts: tuple[tuple[int, ...], ...] = ()


class HourRules(Record):
    daily_rest: int
    daily_rest_binds: bool
    weekly_rest: int
    weekly_rest_binds: bool
    window: str
    friday_night_spoils_weekend: bool


class Extra(Record):
    code: str
    day: int
    groups: int


class RotaProblem(Record):
    groups: int
    shifts: tuple[Shift, ...]
    demand: tuple[tuple[int, ...], ...]
    work: Bounds
    off: Bounds
    hours: HourRules
    forbidden: tuple[tuple[str, ...], ...] = ()
    banned_terms: tuple[tuple[str, ...], ...] = ()
    extras: tuple[Extra, ...] = ()
    contract: float = 0
    law: Law = field(default_factory=Law)
    law_binds: bool = False
    guidance: Guidance = field(default_factory=Guidance)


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
    typed: tuple[int, ...] = ()


class RotaStage(Record):
    problem: RotaProblem
    limits: tuple[BlockLimit, ...] = ()
    chosen_class: Rota | None = None
    chosen_order: Rota | None = None
    result: KeptRota | None = None
    pinned: tuple[KeptRota, ...] = ()
    prefer: str = "weekends"
    source: str = ""

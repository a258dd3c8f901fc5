"""Reads the text format of the TU Wien shift design benchmarks."""

from shiftwizard.common.clock import DAY, WEEK_DAYS, parse_time
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.slots import validate_slot
from shiftwizard.design.problem import (
    MAX_DAYS,
    MAX_DEMAND,
    MAX_TYPES,
    MAX_WEIGHT,
    DesignProblem,
    ShiftType,
    Weights,
)
from shiftwizard.design.wording import parse_days
from shiftwizard.files.text import DataLines, decimal_number, whole_number

_TYPE_COLUMNS = 9


def read_design_text(text: str) -> DesignProblem:
    lines = DataLines(text)
    slot = _slot(lines)
    days = lines.integer("the number of days", 1, MAX_DAYS)
    cyclic = _cyclic(lines)
    demand = _demand(lines, days * DAY // slot)
    types: tuple[ShiftType, ...] = ()
    for _ in range(lines.integer("the number of shift types", 1, MAX_TYPES)):
        with lines.take("a shift type", _TYPE_COLUMNS) as words:
            types += (_shift_type(words, days),)
            DesignProblem(slot, demand, types)  # here, so that its message names this line
    with lines.take("the limits on duties per week", 2) as words:
        fewest, most = (decimal_number(word, "A limit on duties per week") for word in words)
        require_range(most, 0, 1000, "The limit on duties per week")
    weekly_hours = _number(lines, "the weekly hours", 1, WEEK_DAYS * 24)
    shortage, excess, duties, shifts = (
        _number(lines, f"the weight of {name}", 0, MAX_WEIGHT)
        for name in ("shortage", "excess", "duties per week", "shifts")
    )
    lines.finish()
    weights = Weights(shortage, excess, shifts, duties)
    fewest = fewest if 0 <= fewest <= most else 0  # a limit that nothing can keep is none
    return DesignProblem(
        slot, demand, types, weights, cyclic, weekly_hours, most, min_duties=fewest
    )


def _slot(lines: DataLines) -> int:
    with lines.take("the minutes in a slot", 1) as (word,):
        slot = whole_number(word, "The minutes in a slot")
        validate_slot(slot)
        return slot


def _cyclic(lines: DataLines) -> bool:
    with lines.take("whether the demand is cyclic", 1) as (word,):
        require(word.lower() in ("yes", "no"), f"Cyclic must be yes or no, not “{word[:40]}”.")
        return word.lower() == "yes"


def _demand(lines: DataLines, slots: int) -> tuple[int, ...]:
    with lines.take("the demand, one value a slot", slots) as words:
        demand = tuple(whole_number(word, "The demand in a slot") for word in words)
        for extreme in (min(demand), max(demand)):
            require_range(extreme, 0, MAX_DEMAND, "The demand in a slot")
        return demand


def _shift_type(words: list[str], days: int) -> ShiftType:
    code, name, usual_start, *minutes, allowed = words
    start = parse_time(usual_start, latest=2 * DAY - 1)
    later, earlier, length, longer, shorter = (
        whole_number(word, "A number of minutes") for word in minutes
    )
    require(min(later, earlier, longer, shorter) >= 0, "A margin in minutes cannot be negative.")
    return ShiftType(
        code,
        name,
        start - earlier,
        start + later,
        length - shorter,
        length + longer,
        parse_days(allowed, days),
    )


def _number(lines: DataLines, what: str, low: float, high: float) -> float:
    with lines.take(what, 1) as (word,):
        value = decimal_number(word, what.capitalize())
        require_range(value, low, high, what.capitalize())
        return value

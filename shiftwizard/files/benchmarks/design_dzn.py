"""Reads a shift design problem in MiniZinc form, whose starts and lengths count slots."""

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.errors import require, require_range
from shiftwizard.design.problem import (
    MAX_DAYS,
    MAX_TYPES,
    MAX_WEIGHT,
    USUAL_TYPES,
    DesignProblem,
    ShiftType,
    Weights,
)
from shiftwizard.files.benchmarks.dzn import DznData

_WEIGHTS = ("weightUnderCover", "weightOverCover", "weightShiftInstances", "weightDutiesPerWeek")


def read_design_dzn(data: DznData) -> DesignProblem:
    slot = data.integer("interval", 5, HOUR)
    with data.at("interval"):
        require(DAY % slot == 0, f"interval must divide the day, which {slot} does not.")
    days = data.integer("days", 1, MAX_DAYS)
    demand = tuple(data.integers("demand", days * DAY // slot))
    with data.at("demand"):
        DesignProblem(slot, demand)  # here, so that its message names this line
    types = _shift_types(data, slot)
    weights = Weights(*(_number(data, name, 0, MAX_WEIGHT) for name in _WEIGHTS))
    weekly_hours = _number(data, "avgMinutes", HOUR, WEEK_DAYS * DAY) / HOUR
    most = _number(data, "maxDuties", 0, 1000)
    fewest = data.number("minDuties") if "minDuties" in data else 0
    fewest = fewest if 0 <= fewest <= most else 0  # a limit that nothing can keep is none
    with data.at("shiftTypes"):
        return DesignProblem(
            slot, demand, types, weights, True, weekly_hours, most, min_duties=fewest
        )


def _shift_types(data: DznData, slot: int) -> tuple[ShiftType, ...]:
    count = data.integer("shiftTypes", 1, MAX_TYPES)
    starts = _ranges(data, "minStart", "maxStart", count, slot, 1 - DAY, 2 * DAY - 1)
    lengths = _ranges(data, "minLength", "maxLength", count, slot, slot, DAY)
    # The format has no names, so each type takes that of the usual type that starts nearest.
    likes = [_nearest_usual_type((earliest + latest) // 2) for earliest, latest in starts]
    types = []
    for index, like in enumerate(likes):
        suffix = f"-{likes[: index + 1].count(like)}" if likes.count(like) > 1 else ""
        with data.at("maxStart"):
            types.append(
                ShiftType(like.code + suffix, like.name + suffix, *starts[index], *lengths[index])
            )
    return tuple(types)


def _ranges(
    data: DznData, lows: str, highs: str, count: int, slot: int, least: int, most: int
) -> list[tuple[int, int]]:
    """Two arrays of slots, as pairs of minutes."""
    columns = []
    for name in (lows, highs):
        columns.append([value * slot for value in data.integers(name, count)])
        with data.at(name):
            for minutes in columns[-1]:
                require_range(minutes, least, most, f"In minutes, each of {name}")
    pairs = list(zip(columns[0], columns[1], strict=True))
    with data.at(highs):
        require(all(low <= high for low, high in pairs), f"{highs} cannot be less than {lows}.")
    return pairs


def _nearest_usual_type(start: int) -> ShiftType:
    def distance(kind: ShiftType) -> int:
        apart = (start - (kind.earliest + kind.latest) // 2) % DAY
        return min(apart, DAY - apart)

    return min(USUAL_TYPES, key=distance)


def _number(data: DznData, name: str, low: float, high: float) -> float:
    value = data.number(name)
    with data.at(name):
        require_range(value, low, high, name)
    return value

"""Reads the three MiniZinc dialects of the rotating workforce problem."""

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.errors import require, require_range
from shiftwizard.files.benchmarks.dzn import DznData
from shiftwizard.files.benchmarks.rota_text import usual_name
from shiftwizard.rota.problem import (
    MAX_GROUPS,
    MAX_SHIFTS,
    MAX_WIDTH,
    NO_LIMIT,
    OFF,
    Bounds,
    RotaProblem,
    Sequence,
    Shift,
)


def is_rota_dzn(data: DznData) -> bool:
    return has_clock_times(data) or _is_schedule(data) or "groups" in data or "minShift" in data


def has_clock_times(data: DznData) -> bool:
    return "nb_workers" in data or "temp_req" in data


def read_rota_dzn(data: DznData) -> RotaProblem:
    if has_clock_times(data):
        return _challenge(data)
    return _schedule(data) if _is_schedule(data) else _groups(data)


def _is_schedule(data: DznData) -> bool:
    return any(name in data for name in ("numberEmployees", "minDaysShift", "scheduleLength"))


def _challenge(data: DznData) -> RotaProblem:
    width = data.integer("week_length", 1, MAX_WIDTH)
    groups = data.integer("nb_workers", 1, MAX_GROUPS)
    count = data.integer("nb_shifts", 1, MAX_SHIFTS)
    columns = zip(
        data.strings("shift_name", count),
        _within(data, "shift_start", count, 0, 2 * DAY - 1),
        _within(data, "shift_length", count, 1, DAY),
        _runs(data, "shift_block_min", "shift_block_max", count),
        strict=True,
    )
    with data.at("shift_name"):
        shifts = tuple(Shift(code, usual_name(code), *others) for code, *others in columns)  # type: ignore[arg-type]
        require(len({shift.code for shift in shifts}) == count, "Two shifts have the same name.")
    sequences = data.integer("nb_forbidden")
    forbidden = tuple(
        (shifts[first - 1].code, *[OFF] * day_off, shifts[second - 1].code)
        for first, second, day_off in zip(
            _within(data, "forbidden_before", sequences, 1, count),
            _within(data, "forbidden_after", sequences, 1, count),
            data.booleans("forbidden_daysoff", sequences),
            strict=True,
        )
    )
    demand = _demand(data, "temp_req", count, width)
    work, off = _bounds(data, "min_work", "max_work"), _bounds(data, "min_daysoff", "max_daysoff")
    return RotaProblem(groups, shifts, demand, work, off, tuple(dict.fromkeys(forbidden)))


def _groups(data: DznData) -> RotaProblem:
    groups = data.integer("groups", 1, MAX_GROUPS)
    count = data.integer("numShifts", 1, MAX_SHIFTS)
    codes = _usual_codes(count)
    shifts = _untimed(codes, _runs(data, "minShift", "maxShift", count))
    forbidden: list[Sequence] = []
    letters = [OFF, *codes]
    with data.at("forbidden"):
        for code, successors in zip(codes, data.sets("forbidden", count), strict=True):
            for successor in successors:
                require_range(successor, 0, count, "A shift in forbidden")
                forbidden.append((code, letters[successor]))
    if "forbidden3" in data:
        forbidden += _sequences(data, "forbidden3", 3, codes)
    demand = _demand(data, "demand", count, _row_length(data))
    work, off = _bounds(data, "minOn", "maxOn"), _bounds(data, "minOff", "maxOff")
    return RotaProblem(groups, shifts, demand, work, off, tuple(dict.fromkeys(forbidden)))


def _schedule(data: DznData) -> RotaProblem:
    width = data.integer("scheduleLength", 1, MAX_WIDTH)
    groups = data.integer("numberEmployees", 1, MAX_GROUPS)
    count = data.integer("numberShifts", 1, MAX_SHIFTS)
    codes = data.strings("shiftNames", count) if "shiftNames" in data else _usual_codes(count)
    runs = _runs(data, "minDaysShift", "maxDaysShift", count)
    with data.at("shiftNames" if "shiftNames" in data else "numberShifts"):
        require(len(set(codes)) == count, "Two shifts have the same name.")
        shifts = _untimed(codes, runs)
    forbidden: list[Sequence] = []
    for days in (2, 3):
        name, counter = f"forbiddenShifts{days}", f"numberForbiddenShifts{days}"
        stated = data.integer(counter) if counter in data else None
        if stated or (stated is None and name in data):
            forbidden += _sequences(data, name, days, codes, stated)
    demand = _demand(data, "requirements", count, width)
    work = _bounds(data, "minDaysWork", "maxDaysWork")
    off = _bounds(data, "minDaysOff", "maxDaysOff")
    return RotaProblem(groups, shifts, demand, work, off, tuple(dict.fromkeys(forbidden)))


def _usual_codes(count: int) -> list[str]:
    return list("DAN"[:count]) if count <= 3 else [f"S{number + 1}" for number in range(count)]


def _untimed(codes: list[str], runs: list[Bounds]) -> tuple[Shift, ...]:
    """Shifts with no clock times in the file follow each other round the day."""
    apart = DAY // max(3, len(codes)) // 5 * 5
    return tuple(
        Shift(code, usual_name(code), (6 * HOUR + index * apart) % DAY, 8 * HOUR, run)
        for index, (code, run) in enumerate(zip(codes, runs, strict=True))
    )


def _sequences(
    data: DznData, name: str, days: int, codes: list[str], rows: int | None = None
) -> list[Sequence]:
    """Shifts count from 1, and 0 is a day off. Rows of two for three days have one between."""
    values = [[OFF, *codes][number] for number in _within(data, name, None, 0, len(codes))]
    size = 2 if days == 3 and rows and len(values) == 2 * rows else days
    with data.at(name):
        fits = len(values) == size * rows if rows else len(values) % size == 0
        require(fits, f"{name} needs {'two' if days == 2 else 'three'} values in each row.")
    found = [tuple(values[at : at + size]) for at in range(0, len(values), size)]
    return found if size == days else [(first, OFF, last) for first, last in found]


def _row_length(data: DznData) -> int:
    with data.at("demand") as value:
        rows = value.split("|")[1:-1]
    return len(rows[0].replace(",", " ").split()) or WEEK_DAYS if rows else WEEK_DAYS


def _within(data: DznData, name: str, count: int | None, low: int, high: int) -> list[int]:
    values = data.integers(name, count)
    with data.at(name):
        for value in values:
            require_range(value, low, high, f"Each of {name}")
    return values


def _demand(data: DznData, name: str, count: int, width: int) -> tuple[tuple[int, ...], ...]:
    values = _within(data, name, count * width, 0, MAX_GROUPS)
    return tuple(tuple(values[at : at + width]) for at in range(0, len(values), width))


def _runs(data: DznData, low_name: str, high_name: str, count: int) -> list[Bounds]:
    lows, highs = (_within(data, name, count, 0, NO_LIMIT) for name in (low_name, high_name))
    runs = list(map(Bounds, lows, highs))
    with data.at(low_name):
        for run in runs:
            run.validate("days of a shift")
    return runs


def _bounds(data: DznData, low_name: str, high_name: str) -> Bounds:
    low = data.integer(low_name, 0, NO_LIMIT)
    return Bounds(low, data.integer(high_name, low, NO_LIMIT))

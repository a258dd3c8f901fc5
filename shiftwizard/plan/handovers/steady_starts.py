"""Keeps people on the same shift from day to day, where the rules leave the choice open."""

from collections import defaultdict
from itertools import combinations

from shiftwizard.common.clock import DAY
from shiftwizard.common.control import Control
from shiftwizard.rota.checker import check
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Rota

_CHANGE, _BROKEN = 4 * DAY, 1_000 * DAY
_SWEEPS = 6
_Around = tuple[str, ...]
"""The two days before a day, and the two after."""


def with_steady_starts(problem: RotaProblem, rota: Rota, control: Control) -> Rota:
    """Exchange shifts of one type within a column, which keeps the cover, runs and days off."""
    cells = list(rota.cells)
    peers: dict[tuple[int, str], list[int]] = defaultdict(list)
    for day, code in enumerate(cells):
        if code != OFF:
            peers[day % rota.width, problem.by_code[code].family].append(day)
    prices = _Prices(problem)
    for _ in range(_SWEEPS):
        swaps = [_exchange(cells, days, prices, control) for days in peers.values()]
        if not any(swaps):
            break
    steadier = Rota(rota.width, tuple(cells))
    # The prices see two days either way, and a rule in hours may look further.
    return rota if check(problem, steadier) else steadier


def _exchange(cells: list[str], days: list[int], prices: "_Prices", control: Control) -> bool:
    around = {d: tuple(cells[(d + by) % len(cells)] for by in (-2, -1, 1, 2)) for d in days}
    changed = False
    for one, other in combinations(days, 2):
        mine, theirs = cells[one], cells[other]
        if mine != theirs:
            if control.stopped:
                break
            now = prices[around[one], mine] + prices[around[other], theirs]
            if prices[around[one], theirs] + prices[around[other], mine] < now:
                cells[one], cells[other], changed = theirs, mine, True
    return changed


class _Prices(dict[tuple[_Around, str], int]):
    """What a shift costs between its neighbours: each change, and more the further it moves."""

    def __init__(self, problem: RotaProblem) -> None:
        super().__init__()
        self._shifts, self._forbidden = problem.by_code, set(problem.forbidden)
        hours = problem.hours
        self._least_rest = (
            hours.daily_rest * hours.daily_rest_binds,
            hours.weekly_rest * hours.weekly_rest_binds,
        )

    def __missing__(self, key: tuple[_Around, str]) -> int:
        around, code = key
        days = (*around[:2], code, *around[2:])
        sequences = (days[1:3], days[2:4], days[:3], days[1:4], days[2:])
        self[key] = sum(map(self._price, sequences))
        return self[key]

    def _price(self, days: tuple[str, ...]) -> int:
        if days in self._forbidden:
            return _BROKEN
        first, *between, last = days
        if OFF in (first, last) or between not in ([], [OFF]):
            return 0
        earlier, later = self._shifts[first], self._shifts[last]
        if (len(days) - 1) * DAY + later.start - earlier.end < self._least_rest[len(between)]:
            return _BROKEN
        if between or first == last:
            return 0
        # Starting later than the day before is easier on people than starting earlier.
        moved = later.start - earlier.start
        return _CHANGE + max(moved, -3 * moved)

"""Finds the rota that a roster repeats, in spite of absences and a few swaps."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.rota.problem import OFF
from shiftwizard.rota.rota import Rota

Days = Sequence[str | None]
"""Someone's shift on each day. None where they are absent, or have not joined."""

_WIDTHS = (WEEK_DAYS, *range(1, WEEK_DAYS), *range(8, 15), 21, 28)
_DAYS_COMPARED = 12 * WEEK_DAYS
_MOST_DIFFERENT = 0.1
"""The share of anyone's days that may differ from the cycle."""


class _Bits(NamedTuple):
    """Days as bit sets, so that comparing two people is one operation."""

    shifts: int
    known: int


def cycle_of(rows: Sequence[Days]) -> Rota | None:
    """Its first cell is the first day. Each group does, some days later, what the next one did."""
    codes = {code: at for at, code in enumerate({code for row in rows for code in row} - {None})}
    size = len(codes)

    def bits(row: Days) -> _Bits:
        days = [(at * size, code) for at, code in enumerate(row[:_DAYS_COMPARED]) if code]
        return _Bits(
            sum(1 << at + codes[code] for at, code in days), sum(1 << at for at, _ in days)
        )

    teams: dict[_Bits, list[Days]] = {}
    for row in sorted(rows, key=lambda row: row[:_DAYS_COMPARED].count(None)):
        own = bits(row)
        like = (team for team in teams if _difference(team, own, 1) <= _MOST_DIFFERENT)
        teams.setdefault(next(like, own), []).append(row)
    for width in _WIDTHS:
        if len(rows[0]) >= max(2 * width, width + WEEK_DAYS) and (
            ring := _ring(list(teams), width * size)
        ):
            rota = _by_majority([teams[team] for team in ring], width)
            if rota and len(set(rota.cells)) > 1:
                return rota
    return None


def differing(row: Days, rota: Rota, first: int) -> int:
    """The days on which the row is not the cycle from its cell `first` on."""
    cells, size = rota.cells, len(rota.cells)
    return sum(code not in (None, cells[(first + day) % size]) for day, code in enumerate(row))


def _difference(one: _Bits, other: _Bits, fewest_days: int) -> float:
    known = (one.known & other.known).bit_count()
    return 1 - (one.shifts & other.shifts).bit_count() / known if known >= fewest_days else 1


def _ring(teams: list[_Bits], shift: int) -> list[_Bits] | None:
    order, left = teams[:1], teams[1:]
    while True:
        later = _Bits(order[-1].shifts >> shift, order[-1].known >> shift)
        best = min(left or teams[:1], key=lambda team: _difference(later, team, 4))
        if _difference(later, best, 4) > 2 * _MOST_DIFFERENT:
            return None
        if not left:
            return order
        order.append(best)
        left.remove(best)


def _by_majority(teams: list[list[Days]], width: int) -> Rota | None:
    votes: list[Counter[str]] = [Counter() for _ in range(len(teams) * width)]
    for group, rows in enumerate(teams):
        for row in rows:
            for day, code in enumerate(row, group * width):
                if code:
                    votes[day % len(votes)][code] += 1
    rota = Rota(width, tuple(max(each, key=each.__getitem__, default=OFF) for each in votes))
    fits = all(
        differing(row, rota, group * width) <= _MOST_DIFFERENT * len(row)
        for group, rows in enumerate(teams)
        for row in rows
    )
    return rota if fits else None

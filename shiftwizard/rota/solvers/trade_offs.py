"""A few good rotas, of which none beats another in everything."""

from collections.abc import Iterator
from typing import NamedTuple

from shiftwizard.common.control import Control
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference, RotaProblem
from shiftwizard.rota.ranking import Aim, Score
from shiftwizard.rota.solvers.exact import best_rota

_MOST_BETWEEN = 2


class Option(NamedTuple):
    prefer: Preference | None
    """None for a rota between Balanced and Weekends."""
    judgement: Judgement
    score: Score

    @property
    def _figures(self) -> tuple[float, ...]:
        return -self.score.free, self.score.in_a_row, self.score.misses, round(self.score.risk, 2)

    def is_as_good_as(self, other: "Option") -> bool:
        return all(a <= b for a, b in zip(self._figures, other._figures, strict=True))


def trade_offs(problem: RotaProblem, control: Control, seed: int = 0) -> Iterator[list[Option]]:
    """The list as it grows, from the fewest free weekends to the most."""
    options: list[Option] = []

    def add(aim: Aim, prefer: Preference | None) -> Iterator[list[Option]]:
        if rota := best_rota(problem, control, seed, aim):
            judgement = Judgement(problem, rota)
            new = Option(prefer, judgement, Score.judged(judgement))
            if not any(old.is_as_good_as(new) for old in options):
                options[:] = [new, *(old for old in options if not new.is_as_good_as(old))]
                yield sorted(options, key=lambda option: (option.score.free, option.score.misses))

    for prefer in (Preference.BALANCED, Preference.WEEKENDS):
        yield from add(Aim(prefer), prefer)
    free = sorted(option.score.free for option in options) or [0]
    yield from add(Aim(Preference.HEALTH), Preference.HEALTH)
    between = range(free[0] + 1, free[-1])
    for least in between[:: max(1, -(-len(between) // _MOST_BETWEEN))]:
        yield from add(Aim(Preference.BALANCED, least), None)

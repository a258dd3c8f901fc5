"""The good designs that a search has met, and which shifts they agree on."""

import numpy as np

from shiftwizard.design.solvers.space import LEAST_WEIGHT, Draft, Floats, Space

_MOST_KEPT = 150  # enough for a vote, and few enough that early designs drop out
_LEAST_STEP = 0.002  # of the best cost; stands in for a shift's weight where that is tiny
_FADING = 0.6
"""A design counts this much less for each shift's weight by which it is dearer than the best."""


class GoodDesigns:
    def __init__(self, space: Space) -> None:
        self._space = space
        self._drafts: dict[bytes, Draft] = {}

    def add(self, draft: Draft) -> None:
        key = draft.shifts.tobytes()
        if key not in self._drafts or draft.beats(self._drafts[key]):
            self._drafts[key] = draft
        if len(self._drafts) > 2 * _MOST_KEPT:
            # Of equally good designs the newer stay, so that the memory moves with the search.
            ranked = sorted(self._drafts.items(), key=lambda item: item[1].score, reverse=True)
            self._drafts = dict(ranked[-_MOST_KEPT:])

    def learn_from(self, other: "GoodDesigns") -> None:
        for draft in other._drafts.values():
            self.add(draft)

    def popularity(self) -> Floats:
        """For each of all the shifts, the share of the good designs that use it."""
        space, drafts = self._space, self._drafts.values()
        votes = np.zeros(space.size)
        if not drafts:
            return votes
        costs = np.array([draft.score.cost for draft in drafts])
        step = max(space.weights.shifts, _LEAST_STEP * costs.min(), LEAST_WEIGHT)
        says = _FADING ** ((costs - costs.min()) / step)
        for draft, say in zip(drafts, says, strict=True):
            votes[draft.shifts] += say
        return np.asarray(votes / says.sum())

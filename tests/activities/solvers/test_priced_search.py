from itertools import groupby, product

import numpy as np
import pytest

from benchmarks.activity_cases import mixed_team
from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers import spell_chances
from shiftwizard.activities.solvers.periods import whole_period
from shiftwizard.activities.solvers.priced_search import PricedSearch
from shiftwizard.common.control import Control
from tests.activities.cases import activity, day, person


def counted_chances(period, start, end, prices, weights):
    """Over every way to fill a spell. Tables go by starting or ending, edge and activity."""
    sums, total = np.zeros_like(weights), 0
    for way in product([IDLE, *period.activities], repeat=end - start):
        weight, used, edge = 1, np.zeros_like(weights), 0
        for doing, run in groupby(way):
            first, edge = edge, edge + len(list(run))
            if doing != IDLE:
                weight *= period.shortest[doing] <= edge - first <= period.longest[doing]
                weight *= np.exp(prices[doing, start + first : start + edge].sum())
                used[0, first, doing] = used[1, edge, doing] = 1
        weight *= weights[used > 0].prod()
        sums, total = sums + weight * used, total + weight
    return sums / total


@pytest.mark.parametrize("block", [2, 3, 40])
def test_the_chances_equal_a_count_of_all_ways(block, monkeypatch):
    monkeypatch.setattr(spell_chances, "_BLOCK", block)
    period = whole_period(day([activity("A", 1, 2, []), activity("B", 2, 4, [])], 2))
    random, times = np.random.default_rng(block), [(1, 7), (20, 24)]
    prices = random.normal(size=(2, 24))
    weights = [random.uniform(0.2, 3, (2, end - start + 1, 2)) for start, end in times]
    events = [(*at, spell) for spell in (0, 1) for at in np.ndindex(weights[spell].shape[1:])]
    spells = np.array([(row, *own) for row, own in enumerate(times)])
    batch = spell_chances.SpellBatch(period, spells.T, np.array(events).T)
    earned = np.pad(prices.cumsum(axis=1), ((0, 0), (1, 0)))
    found = batch.chances(earned, np.hstack([w.reshape(2, -1) for w in weights]), Control())
    counted = [counted_chances(period, *times[at], prices, weights[at]) for at in (0, 1)]
    assert found == pytest.approx(np.hstack([each.reshape(2, -1) for each in counted]))


def test_prices_alone_find_the_only_plan():
    activities = [activity("A", 2, 2, [1, 1, 1, 1]), activity("B", 2, 2, [1, 1, 1, 1, 1, 1])]
    period = whole_period(day(activities, [person("Ann", (0, 4)), person("Bo", (0, 6))]))
    grid = PricedSearch(period, Control(), seed=0).settle()
    assert grid[:, :6].tolist() == [[0, 0, 1, 1, IDLE, IDLE], [1, 1, 0, 0, 1, 1]]


@pytest.mark.parametrize("slot", [5, 15])
def test_a_team_without_slack_settles_near_a_plan_and_reworking_is_local(slot):
    period = whole_period(mixed_team(25, seed=1, idle=0, nights=True, days=2, slot=slot))
    search = PricedSearch(period, Control(), seed=0)
    grid = search.settle()
    assert period.distance(grid) < 0.01 * period.needed.sum()
    second_day = np.s_[:, period.slots // 2 :]
    assert (search.rework(grid, 10, 12)[second_day] == grid[second_day]).all()

import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import check
from shiftwizard.rota.examples import police
from shiftwizard.rota.problem import HourRules
from shiftwizard.rota.solve import solve_rota
from shiftwizard.rota.solvers.automaton import Automaton
from shiftwizard.rota.solvers.min_conflicts import Cycle, MinConflicts, Swap
from shiftwizard.rota.solvers.min_conflicts_parameters import Variant
from shiftwizard.rota.solvers.shift_types import ShiftTypes
from tests.rota.cases import every_rota, small_problems


@pytest.mark.parametrize("variant", Variant)
def test_every_variant_finds_a_rota(variant):
    result = solve_rota(police(), Control(), method="min-conflicts", variant=variant)
    assert result.status is Status.FEASIBLE
    assert check(police(), result.rota) == []


@given(small_problems())
def test_it_finds_a_rota_where_brute_force_does(problem):
    assume(rotas := every_rota(problem))
    assert MinConflicts(problem, Control()).search(patience=3000) in rotas


@given(st.integers(0, 10_000))
def test_a_batch_of_swaps_is_priced_as_by_making_each(seed):
    generator, problem = random.Random(seed), replace(police(), law_binds=False, hours=HourRules())
    automaton = Automaton(ShiftTypes.unmerged(problem))
    # Days off every few days, as in any rota, keep the effect of a swap near it.
    symbols = [3 if day % 7 == 0 else generator.randrange(4) for day in range(problem.days)]
    first, length = 7 * generator.randrange(9) + generator.randint(1, 3), generator.randint(1, 4)
    second = (first + 7 * generator.randint(1, 8)) % problem.days
    table = automaton.table(Control())
    cycle = Cycle(automaton, table, symbols, 4)
    before, change = cycle.total, cycle.changes(*(np.array([n]) for n in (first, second, length)))
    cycle.apply(Swap(first, second, length))
    assert (
        cycle.total
        == Cycle(automaton, table, cycle.symbols.tolist(), 4).total
        == before + change[0]
    )

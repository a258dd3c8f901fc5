from dataclasses import replace

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from shiftwizard.common.control import Control
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Extra, Preference
from shiftwizard.rota.ranking import WEIGHTS, Aim, Score, no_weekend_weight, shortfall
from shiftwizard.rota.solvers.annealing import Annealing
from shiftwizard.rota.solvers.graph import Graph
from shiftwizard.rota.solvers.tally import NO_WEEKEND, OFF_CONTRACT
from shiftwizard.working_time.guidance import Guidance
from tests.rota.cases import every_rota, small_problems


@settings(max_examples=5)
@given(small_problems().filter(lambda p: p.width == 7 and p.groups == 2), st.booleans())
def test_it_reaches_the_least_shortfall_of_brute_force(problem, with_range):
    extras = (Extra(problem.codes[0], 2, 1),) * with_range
    problem = replace(problem, guidance=Guidance(peak_hours=100, nights=2), extras=extras)
    assume(rotas := every_rota(problem))
    graph = Graph(problem, Control(), soft=WEIGHTS)
    misses = {**WEIGHTS, OFF_CONTRACT: 0, NO_WEEKEND: no_weekend_weight(problem)}
    walk, cost, _ = Annealing(graph, Aim(Preference.BALANCED), misses, Control(), 0).best()
    assert graph.rota(walk) in rotas
    found = Judgement(problem, graph.rota(walk))
    assert cost == shortfall(found)
    assert Score.judged(found).misses == min(
        Score.judged(Judgement(problem, r)).misses for r in rotas
    )

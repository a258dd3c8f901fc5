from dataclasses import replace

from hypothesis import assume, given
from hypothesis import strategies as st

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import check
from shiftwizard.rota.examples import ward
from shiftwizard.rota.problem import OFF
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.exact import find_any
from shiftwizard.rota.solvers.repair import repaired_rotas
from tests.rota.cases import every_rota, small_problems


@given(small_problems(), st.data())
def test_a_repair_keeps_locked_cells_and_changes_the_fewest(problem, data):
    assume(legal := every_rota(problem))
    days = st.integers(0, problem.days - 1)
    edits = data.draw(st.dictionaries(days, st.sampled_from([*problem.codes, OFF]), min_size=1))
    locked = data.draw(st.sets(days, max_size=2))
    edited = Rota(problem.width, tuple(edits.get(d, c) for d, c in enumerate(legal[0].cells)))
    keeping = [rota for rota in legal if not locked & set(rota.differences(edited))]
    *_, (status, mended) = repaired_rotas(problem, edited, locked, Control())
    if keeping:
        assert status is Status.OPTIMAL
        assert mended in keeping
        assert len(mended.differences(edited)) == min(len(r.differences(edited)) for r in keeping)
    else:
        assert (status, mended) == (Status.IMPOSSIBLE, None)


def test_a_long_rota_is_repaired_near_the_edit():
    problem = replace(
        ward(), groups=42, demand=tuple(tuple(3 * n for n in r) for r in ward().demand)
    )
    cells = list(find_any(problem, Control())[1].cells)
    day = cells.index("E")
    cells[day] = OFF
    edited = Rota(7, tuple(cells))
    _, mended = next(repaired_rotas(problem, edited, [day], Control()))
    assert check(problem, mended) == []
    assert mended.cells[day] == OFF
    assert len(mended.differences(edited)) < len(cells) / 5

"""Small rota problems, and their answers by trying every filling of every column."""

from dataclasses import replace
from itertools import permutations, product

from hypothesis import strategies as st

from shiftwizard.common.clock import HOUR
from shiftwizard.rota.checker import check
from shiftwizard.rota.problem import OFF, Bounds, HourRules, RestWindow, RotaProblem, Shift
from shiftwizard.rota.rota import Rota, runs_of

PLANT_TEXT = """\
7
4
3
1 1 1 1 1 1 1
1 1 1 1 1 1 1
1 1 1 1 1 1 1
D 360 480 2 3
A 840 480 2 3
N 1320 480 2 3
2 3
4 7
3 0
N D
N A
A D
"""
_SIZES = [(1, 7), (2, 7), (2, 7), (2, 5), (3, 1), (3, 2), (3, 3), (3, 4), (4, 2), (5, 1)]
_TIMES = {"D": (6, 8), "A": (14, 10), "N": (22, 9)}


def spelt(text, width=7):
    return Rota(width, tuple(text.replace(" ", "")))


def every_rota(problem):
    columns = []
    for day in range(problem.width):
        ranges = [
            range(least[day], min(most[day], problem.groups) + 1)
            for least, most in zip(problem.demand, problem.most, strict=True)
        ]
        fillings = set()
        for counts in product(*ranges):
            cells = [code for code, n in zip(problem.codes, counts, strict=True) for _ in range(n)]
            if len(cells) <= problem.groups:
                fillings.update(permutations(cells + [OFF] * (problem.groups - len(cells))))
        columns.append(sorted(fillings))
    rotas = (
        Rota(problem.width, tuple(cell for row in zip(*chosen, strict=True) for cell in row))
        for chosen in product(*columns)
    )
    return [rota for rota in rotas if not check(problem, rota)]


@st.composite
def small_problems(draw):
    """Rules drawn round a random rota, and then tightened at random: about half have a rota."""
    groups, width = draw(st.sampled_from(_SIZES))
    codes = "DAN"[: draw(st.integers(1, 3))]
    cells = []
    while len(cells) < groups * width:
        cells += [draw(st.sampled_from(codes + OFF * 2))] * draw(st.integers(1, 3))
    cells = cells[: groups * width]
    kinds = {"D": "day", "A": "day"} if draw(st.integers(0, 4)) == 4 else {}

    def bounds(days):
        lengths = [run.length for run in runs_of(days) if run.value] or [1]
        low = min(lengths) + draw(st.sampled_from([0, 0, -1, -1, -1, -1, -1, 1]))
        high = max(lengths) + draw(st.sampled_from([0, 0, 1, 1, 2, 2, 30, -1]))
        return Bounds(low, max(low, high))

    families = [kinds.get(cell, cell) for cell in cells]
    runs = {f: bounds([x == f for x in families]) for f in sorted({kinds.get(c, c) for c in codes})}
    shifts = tuple(
        Shift(c, c, *(h * HOUR for h in _TIMES[c]), runs[kinds.get(c, c)], kind=kinds.get(c, ""))
        for c in codes
    )
    sequences = st.lists(st.sampled_from(codes + OFF), min_size=2, max_size=3).map(tuple)
    problem = RotaProblem(
        groups,
        shifts,
        tuple(tuple(cells[day::width].count(code) for day in range(width)) for code in codes),
        bounds([cell != OFF for cell in cells]),
        bounds([cell == OFF for cell in cells]),
        tuple(draw(st.lists(sequences, max_size=2, unique=True))),
    )
    if draw(st.integers(0, 2)) < 2:
        return problem
    windows = [w for w in RestWindow if width == 7 or w is not RestWindow.CALENDAR_WEEK]
    hours = HourRules(
        draw(st.sampled_from([11, 16, 30])) * HOUR,
        draw(st.booleans()),
        draw(st.sampled_from([24, 35, 48, 60])) * HOUR,
        draw(st.booleans()),
        draw(st.sampled_from(windows)),
        draw(st.booleans()),
    )
    return replace(problem, hours=hours)

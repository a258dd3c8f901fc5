import csv
import json
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.plan.reports.rota import rota_rows
from shiftwizard.rota.checker import check
from shiftwizard.rota.diagnosis.arithmetic import arithmetic_reasons
from shiftwizard.rota.examples import plant, police, ward
from shiftwizard.rota.problem import NO_LIMIT, Bounds
from shiftwizard.rota.solve import solve_rota
from shiftwizard.rota.solvers import steering
from shiftwizard.rota.solvers.exact import best_rotas, find_any
from shiftwizard.rota.solvers.steering import Parameters
from shiftwizard.rota.weekends import weekends_of
from tests.rota.cases import every_rota, small_problems


@settings(max_examples=250)
@given(small_problems())
def test_the_solver_agrees_with_brute_force(problem):
    rotas = every_rota(problem)
    *_, (status, rota) = best_rotas(problem, Control())
    if not rotas:
        assert (status, rota) == (Status.IMPOSSIBLE, None)
        return
    assert not arithmetic_reasons(problem)
    assert status is Status.OPTIMAL
    assert rota in rotas
    assert weekends_of(problem, rota).free == max(weekends_of(problem, r).free for r in rotas)


@pytest.mark.parametrize("example", [plant, police, ward])
def test_the_examples_have_rotas_and_a_seed_repeats(example):
    first, second = (solve_rota(example(), Control(), seed=5) for _ in range(2))
    assert first.status is Status.OPTIMAL
    assert check(example(), first.rota) == []
    assert first == second


def test_free_weekends_are_spread_and_long():
    doubled = replace(plant(), groups=8, demand=((2,) * 7,) * 3, off=Bounds(2, 4))
    weekends = weekends_of(doubled, solve_rota(doubled, Control()).rota)
    assert (weekends.free, weekends.most_worked_in_a_row, weekends.long) == (2, 3, 2)


def test_thousands_of_groups_and_no_upper_limits():
    huge = replace(plant(), groups=4000, demand=((1000,) * 7,) * 3, off=Bounds(2, NO_LIMIT))
    status, rota = find_any(huge, Control())
    assert status is Status.FEASIBLE
    assert rota.groups == 4000


def test_a_slow_proof_shows_a_rota_first(monkeypatch):
    monkeypatch.setattr(
        steering, "Parameters", lambda: Parameters(before_showing=0, fewest_arcs_to_anneal=9999)
    )
    (_, rota), *_, (last, best) = best_rotas(police(), Control())
    assert last is Status.OPTIMAL
    assert weekends_of(police(), rota).free < weekends_of(police(), best).free == 3


def test_no_time_is_not_mistaken_for_impossible():
    assert solve_rota(police(), Control(0)).status is Status.UNKNOWN


@pytest.mark.parametrize("number", range(1, 21))
def test_the_real_files_reach_their_most_free_weekends(number, shared, tmp_path):
    folder = shared / "data" / "rota"
    with (folder / "expected.csv").open(encoding="utf-8") as table:
        expected = list(csv.DictReader(table))[number - 1]
    problem = read_rota_problem(folder / expected["file"])
    result = solve_rota(problem, Control())
    write_csv(tmp_path / "rota.csv", rota_rows(problem, result.rota))
    judge = [sys.executable, shared / "check", "rota", folder / expected["file"]]
    verdict = subprocess.run([*judge, tmp_path / "rota.csv"], capture_output=True, check=True)
    assert result.status is Status.OPTIMAL
    assert json.loads(verdict.stdout)["free_weekends"] == int(expected["most_free_weekends"])


def test_the_dzn_files(shared):
    files = sorted((shared / "data" / "rota" / "dzn").glob("*.dzn"))
    statuses = {f.name: find_any(read_rota_problem(f), Control())[0] for f in files}
    assert statuses.pop("Example1780.dzn") is Status.IMPOSSIBLE
    assert list(statuses.values()) == [Status.FEASIBLE] * 6

"""These calls are promised to keep working in every later release."""

import pytest

from shiftwizard import api
from tests.files.samples import DEMAND, ROTA
from tests.rota.cases import PLANT_TEXT

WORKLOAD = "Day,From,To,Desk,Till\nMon,09:00,13:00,1,1\n"


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "input.txt").write_text(text, encoding="utf-8")
        return str(tmp_path / "input.txt")

    return write


def test_the_public_names():
    assert set(api.__all__) >= {
        *("InputError", "Result", "Status", "assign_activities", "build_rota", "design_shifts")
    }
    assert [str(s) for s in api.Status] == ["optimal", "feasible", "impossible", "unknown"]


def test_a_rota_is_built_and_written(file, tmp_path):
    result = api.build_rota(file(PLANT_TEXT), method="exact", time_limit=60, seed=1)
    assert result.status is api.Status.OPTIMAL
    assert result.figures["free_weekends"] == 1
    assert result.figures["long_weekends"] in (0, 1)
    result.write_csv(tmp_path / "rota.csv")
    lines = (tmp_path / "rota.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines[0] == ROTA.splitlines()[0]
    assert lines == [",".join(map(str, row)) for row in result.table]


def test_an_impossible_rota_has_reasons_and_repairs_and_no_table(file, tmp_path):
    result = api.build_rota(file(PLANT_TEXT.replace("\n4\n", "\n2\n", 1)))
    assert result.status is api.Status.IMPOSSIBLE
    assert "only 2" in result.reasons[0]
    assert "Use 4 groups (now 2)" in result.repairs
    with pytest.raises(api.InputError, match="no result"):
        result.write_csv(tmp_path / "rota.csv")


def test_shifts_are_designed(file):
    result = api.design_shifts(file(DEMAND), method="auto", duties_weight=0, time_limit=1, seed=1)
    figures = result.figures
    assert result.table[0][:3] == ("Shift", "Start", "End")
    assert len(result.table) == figures["shifts"] + 1
    deviation = figures["shortage_minutes"] + figures["excess_minutes"]
    assert figures["bound"] <= figures["cost"] == deviation + 60 * figures["shifts"]


def test_activities_are_assigned(file):
    path = file(WORKLOAD)
    result = api.assign_activities(path, employees=2, durations=(120, 180), method="exact")
    assert result.figures["stretches"] == len(result.table) - 1 == 4
    named = api.assign_activities(path, employees=1, durations={"Desk": (60, 240)})
    assert named.status is api.Status.IMPOSSIBLE
    assert named.reasons
    with pytest.raises(api.InputError, match="not a law"):
        api.assign_activities(path, employees=2, durations=(60, 240), law="mars")
    long = file("Day,From,To,Desk\nMon,06:00,22:00,1\n")
    for law, found in (("none", True), ("eu", False)):
        result = api.assign_activities(long, employees=1, durations=(60, 960), law=law)
        assert result.status.found == found
    with pytest.raises(api.InputError, match="Bar"):
        api.assign_activities(path, employees=2, durations={"Bar": (60, 240)})


def test_bad_input_names_the_file(tmp_path):
    with pytest.raises(api.InputError, match=r"missing\.txt"):
        api.build_rota(tmp_path / "missing.txt")


def test_a_design_takes_the_rules_of_a_workplace(tmp_path):
    path = tmp_path / "demand.csv"
    path.write_text("From,To,Day 1\n06:00,14:00,2\n", encoding="utf-8")
    result = api.design_shifts(path, breaks={360: 30}, at_least=1, staff=3)
    assert (result.figures["shortage_minutes"], result.figures["people_needed"]) == (60, 3)
    assert [row[-1] for row in result.breaks] == ["People", 1, 1]
    assert "but you have 1" in api.design_shifts(path, at_least=2, staff=1).reasons[0]

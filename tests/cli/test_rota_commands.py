import json

import pytest

from shiftwizard.cli.main import main
from tests.rota.cases import PLANT_TEXT

IMPOSSIBLE = PLANT_TEXT.replace("\n2 3\n4 7", "\n2 2\n4 7")


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, *options, text=PLANT_TEXT):
        (tmp_path / "plant.txt").write_text(text, encoding="utf-8")
        code = main([command, str(tmp_path / "plant.txt"), *map(str, options)])
        output = capsys.readouterr()
        return code, json.loads(output.out) if "--json" in options else output.out + output.err

    return run


def test_a_rota_is_printed_and_written(run, tmp_path):
    code, text = run("rota", "--csv", tmp_path / "rota.csv")
    assert code == 0
    assert "Free weekends: 1 of 4 (the most possible)" in text
    content = (tmp_path / "rota.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbfWeek,Mon,Tue,Wed,Thu,Fri,Sat,Sun")
    assert len(content.splitlines()) == 5


@pytest.mark.parametrize(
    ("method", "status"), [("exact", "optimal"), ("min-conflicts", "feasible")]
)
def test_json(run, method, status):
    code, report = run("rota", "--json", "--method", method, "--seed", 3)
    assert (code, report["status"], len(report["rows"])) == (0, status, 4)


def test_impossible_has_reasons_and_repairs_and_writes_nothing(run, tmp_path):
    code, report = run("rota", "--json", "--csv", tmp_path / "rota.csv", text=IMPOSSIBLE)
    assert (code, report["status"]) == (1, "impossible")
    assert "exactly 2" in report["reasons"][0]
    assert "Allow 3 days off in a row (now at most 2)" in report["repairs"]
    assert not (tmp_path / "rota.csv").exists()


@pytest.mark.parametrize("command", ["rota", "classes"])
def test_out_of_time_is_not_impossible(run, command):
    code, report = run(command, "--json", "--time-limit", 0)
    assert (code, report["status"]) == (3, "unknown")


def test_a_broken_file_is_named_with_its_line(run):
    code, text = run("rota", text=PLANT_TEXT.replace("840", "late"))
    assert code == 2
    assert "plant.txt" in text
    assert "line 8" in text


def test_classes(run):
    code, report = run("classes", "--json")
    assert (code, report["complete"]) == (0, True)
    assert [each["blocks"] for each in report["classes"]] == [[7, 7, 7]]
    assert run("classes", text=IMPOSSIBLE)[0] == 1


def test_a_limit_leaves_the_classes_incomplete(run):
    loose = PLANT_TEXT.replace("\n2 3\n4 7", "\n1 3\n2 7")
    _, report = run("classes", "--json", "--limit", 2, text=loose)
    assert (len(report["classes"]), report["complete"]) == (2, False)

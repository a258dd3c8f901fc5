import json
import subprocess
import sys

import pytest

from shiftwizard.design.problem import METHODS


@pytest.fixture
def command(tmp_path, command_on):
    path = tmp_path / "demand.csv"
    path.write_text("From,To,Mon,Tue\n06:00,14:00,2,3\n14:00,22:00,1,1\n", encoding="utf-8")
    return command_on("design", path)


def test_a_design_is_printed_and_written(command, tmp_path):
    out = tmp_path / "shifts.csv"
    code, text = command("--csv", out)
    assert code == 0
    assert "Optimal" in text
    assert "Closest fit possible with any number of shifts: 0 person-hours short" in text
    header, *rows = out.read_text(encoding="utf-8-sig").splitlines()
    assert header.startswith("Shift,Start,End,Mon,Tue")
    assert [row[:18] for row in rows] == ["M1,06:00,14:00,2,3", "A1,14:00,22:00,1,1"]


def test_options_change_the_weights_and_the_rules(command):
    report = json.loads(command("--shifts-weight", 5, "--json")[1])
    assert (report["status"], report["cost"], report["bound"]) == ("optimal", 10, 10)
    report = json.loads(command("--max-shifts", 1, "--json")[1])
    assert (report["shifts"], report["shortage_minutes"]) == (1, 16 * 60)


def test_each_ending_has_its_exit_code(command, tmp_path):
    out = tmp_path / "shifts.csv"
    code, text = command("--never-understaff", "--max-shifts", 1, "--csv", out)
    assert (code, "Raise the cap to 2" in text) == (1, True)
    code, text = command("--time-limit", 0, "--csv", out)
    assert (code, "may still exist" in text) == (3, True)
    code, text = command("--excess-weight", -1)
    assert (code, "--excess-weight" in text) == (2, True)
    assert not out.exists()


def test_a_bad_file_is_named_with_its_place(command, tmp_path):
    path = tmp_path / "bad.csv"
    path.write_text("From,To,Mon\n06:00,14:00,many\n", encoding="utf-8")
    code, text = command(file=path)
    assert (code, "bad.csv" in text, "many" in text) == (2, True, True)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["set3/RandomExample5.txt", "set4/RandomExample1.txt"])
def test_the_independent_judge_accepts_the_csv_and_its_cost(
    command, shared, tmp_path, name, method
):
    problem, out = shared / "data" / "design" / name, tmp_path / "shifts.csv"
    options = ("--method", method, "--duties-weight", 0, "--time-limit", 0.5, "--csv", out)
    report = json.loads(command(*options, "--json", file=problem)[1])
    judge = [sys.executable, shared / "check", "design", problem, out]
    verdict = json.loads(subprocess.run(judge, capture_output=True, check=True).stdout)
    for figure in ("cost", "shortage_minutes", "excess_minutes", "shifts", "duties_per_week"):
        assert report[figure] == pytest.approx(verdict[figure])


def test_the_papers_demand_table_reaches_1140(command, shared):
    _, text = command("--json", file=shared / "data" / "demand" / "call-centre.csv")
    assert json.loads(text)["cost"] == 1140


def test_breaks_are_written_by_the_day_on_which_they_begin(command, tmp_path):
    path, breaks, out = (tmp_path / name for name in ("nights.csv", "breaks.csv", "shifts.csv"))
    path.write_text("From,To,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n22:00,06:00,0,0,0,0,0,0,2\n", "utf-8")
    options = ("--break", "6:00=0:30", "--at-least", 1, "--breaks-csv", breaks, "--csv", out)
    report = json.loads(
        command(*options, "--rate", 10, "--supplement", "Sun=50", "--json", file=path)[1]
    )
    assert (report["shortage_minutes"], report["people_needed"], report["wages"]) == (60, 2, 170)
    header, *rows = (row.split(",") for row in breaks.read_text("utf-8-sig").splitlines())
    assert header == ["Shift", "Day", "From", "To", "People"]
    assert [(row[0], row[1], row[4]) for row in rows] == [("N1", "Mon", "1")] * 2
    assert out.read_text("utf-8-sig").splitlines()[1] == "N1,22:00,06:00,0,0,0,0,0,0,2,30"


@pytest.mark.parametrize(
    ("options", "code", "words"),
    [
        (("--break", "30"), 2, "--break: “30” is not of the form 6:00=0:30"),
        (("--break", "6:00=8:00"), 2, "cannot hold a break of 8 h"),
        (("--staff", 0), 2, "--staff: The number of people"),
        (("--supplement", "Sun=50"), 2, "Add --rate"),
        (("--staff", 1, "--at-least", 1), 1, "but you have 1. Plan with 2"),
    ],
)
def test_rules_that_cannot_hold_are_explained(command, options, code, words):
    result, text = command(*options)
    assert (result, words in text) == (code, True), text

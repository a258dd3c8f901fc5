import json
import subprocess
import sys
from dataclasses import replace

import pytest

from shiftwizard.activities.examples import restaurant
from shiftwizard.activities.problem_edits import with_days
from shiftwizard.files.saved_plan.plan_file import save_plan
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.activities import ActivityStage


@pytest.fixture
def command(tmp_path, command_on):
    path = tmp_path / "workload.csv"
    path.write_text("Day,From,To,Desk,Till\nMon,09:00,13:00,1,1\n", encoding="utf-8")
    return command_on("activities", path)


def test_a_plan_is_printed_and_written(command, tmp_path):
    out = tmp_path / "plan.csv"
    code, text = command("--employees", 2, "--duration", "2:00-3:00", "--csv", out)
    assert code == 0
    assert "Optimal" in text
    header, *rows = out.read_text(encoding="utf-8-sig").splitlines()
    assert (header, len(rows)) == ("Employee,Day,From,To,Activity", 4)


def test_a_named_duration_holds_before_the_general_one(command):
    _, text = command("--employees", 3, "--duration", "desk=4:00-4:00", "1:00-1:00", "--json")
    assert json.loads(text)["stretches"] == 5


def test_an_impossible_problem_gets_reasons_and_no_file(command, tmp_path):
    code, text = command("--employees", 1, "--json", "--csv", tmp_path / "plan.csv")
    assert (code, json.loads(text)["status"]) == (1, "impossible")
    assert "more work than people present" in json.loads(text)["reasons"][0]
    assert not (tmp_path / "plan.csv").exists()
    assert "The closest plan" in command("--employees", 1)[1]


def test_a_law_binds_only_when_it_is_named(command, tmp_path):
    path, out = tmp_path / "long.csv", tmp_path / "plan.csv"
    path.write_text("Day,From,To,Desk\nMon,06:00,22:00,1\n", encoding="utf-8")
    options = "--duration", "1:00-16:00", "--employees"
    assert command(*options, 1, file=path)[0] == 0
    code, text = command(*options, 1, "--law", "de", "--json", file=path)
    assert code == 1
    assert json.loads(text)["suggestions"] == ["Add 1 person who can come at any time."]
    code, text = command(*options, 2, "--law", "de", "--csv", out, file=path)
    assert code == 0
    assert "Break" in text
    assert "Break" not in out.read_text(encoding="utf-8-sig")
    assert command(*options, 2, "--most-a-day", "7:30", file=path)[0] == 1


def test_out_of_time_has_its_own_exit_code(command):
    code, text = command("--time-limit", 0)
    assert code == 3
    assert "may still exist" in text


def test_staff_come_from_a_table(command, tmp_path):
    people = tmp_path / "people.csv"
    people.write_text("Name,Skills\nAnn,Desk\nBo,Till\n", encoding="utf-8")
    code, text = command("--staff", people, "--method", "tabu")
    assert code == 0
    assert text.splitlines()[1].split() == ["Ann", "Mon", "09:00", "13:00", "Desk"]


def test_a_saved_plan_brings_its_staff_and_durations(command, tmp_path):
    path = tmp_path / "week.shiftplan"
    save_plan(replace(Plan(), activities=ActivityStage(with_days(restaurant(), 1))), path)
    code, text = command(file=path)
    assert code == 0
    assert "Bruno" in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--employees", 0], "--employees"),
        (["--employees", 10**9], "5,000"),
        (["--duration", "Bar=1:00-2:00"], "no such activity"),
        (["--duration", "2:00"], "shortest and the longest"),
        (["--duration", "3:00-2:00"], "from shortest to longest"),
        (["--duration", "soon-later"], "not a duration"),
        (["--most-a-day", "long"], "--most-a-day: “long” is not a number of hours"),
        (["--most-a-day", "25"], "a day has only 24 hours"),
    ],
)
def test_bad_options_are_named(command, options, message):
    code, text = command(*options)
    assert code == 2
    assert message in text


@pytest.mark.parametrize(("people", "method"), [(10, "tabu"), (30, "tabu"), (110, "exact")])
@pytest.mark.parametrize("hours", [(1, 3), (2, 3), (2, 4)])
def test_the_independent_judge_accepts_the_plans(command, shared, tmp_path, people, method, hours):
    workload, out = shared / "data" / "activities" / f"restaurant-{people}.csv", tmp_path / "o.csv"
    options = "--employees", people, "--duration", "{}:00-{}:00".format(*hours), "--method", method
    assert command(*options, "--csv", out, file=workload)[0] == 0
    judge = sys.executable, shared / "check", "activities", workload, out, people
    limits = (hour * 60 for hour in hours)
    verdict = subprocess.run(list(map(str, (*judge, *limits))), capture_output=True, check=False)
    assert json.loads(verdict.stdout)["faults"] == []

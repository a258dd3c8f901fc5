"""`convert` and `staffing`, from files as planners keep them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROSTER = "March 2027\nName,1,2,3,4,5,Total\nZoë Łuk,E,AL,AL,Q,,16\n\nE = 6-14"


@pytest.fixture
def source(tmp_path):
    return tmp_path / "in.csv"


def lines(path):
    return path.read_text("utf-8-sig").splitlines()[1:]


def test_a_question_writes_nothing_and_its_answer_writes_all(command_on, source, tmp_path):
    source.write_text(ROSTER, "utf-8")
    convert, out = command_on("convert", source), tmp_path / "out"
    code, said = convert("--out", out)
    assert (code, out.exists()) == (2, False)
    assert "--answer code:q=off" in said
    code, said = convert("--out", out, "--answer", "code:q=off", "--json")
    assert json.loads(said)["ignored"] == ["G2:G3 “Total”: totals or head counts"]
    assert lines(out / "calendar.csv") == ["2027-03-01,Zoë Łuk,E,06:00,14:00"]
    assert lines(out / "absences.csv") == ["Zoë Łuk,2027-03-02,2027-03-03,leave"]
    assert lines(out / "shifts.csv") == ["E,06:00,14:00"]
    assert convert("--out", out, file=out / "shifts.csv")[0] == 2


@pytest.mark.parametrize("name", ["roster.xls", "roster.ods"])
def test_other_workbooks_with_dates_merged_cells_and_a_hidden_sheet(command_on, tmp_path, name):
    path = Path(__file__).parents[1] / "files" / "tables" / name
    assert command_on("convert", path)("--out", tmp_path)[0] == 0
    assert lines(tmp_path / "calendar.csv") == [
        *(f"2027-03-0{day},Zoë,E,06:00,14:00" for day in (1, 2, 3)),
        "2027-03-05,Bo,E,06:00,14:00",
    ]
    assert lines(tmp_path / "absences.csv") == ["Zoë,2027-03-04,2027-03-04,Leave"]


def test_redirected_output_keeps_its_letters_in_an_ascii_locale(source, tmp_path):
    source.write_text(ROSTER.replace("Total", "Łącznie"), "utf-8")
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    inherited = {key: value for key, value in os.environ.items() if key != "PYTHONIOENCODING"}
    command = ["convert", source, "--out", tmp_path / "out", "--answer", "code:q=off"]
    done = subprocess.run(
        [sys.executable, "-m", "shiftwizard", *command],
        env=inherited | plain,
        capture_output=True,
        check=True,
    )
    assert "“Łącznie”" in done.stdout.decode()
    assert lines(tmp_path / "out" / "people.csv") == ["Zoë Łuk,"]


@pytest.mark.parametrize(
    ("row", "shrinkage", "staff"),
    [("08:00,08:30,100", 0, 14), ("08:00,08:30,100", 30, 20), ("08:00,09:00,6000", 30, 442)],
)
def test_staffing(command_on, source, tmp_path, row, shrinkage, staff):
    source.write_text(f"From,To,Mon-Fri\n{row}", "utf-8")
    options = ("--handling", 180, "--service", "80/20", "--shrinkage", shrinkage)
    assert command_on("staffing", source)(*options, "--csv", tmp_path / "out.csv")[0] == 0
    assert lines(tmp_path / "out.csv") == [row[:11] + f",{staff}" * 5 + ",0,0"]


@pytest.mark.parametrize(
    "option", [("--handling", "soon"), ("--service", "100/20"), ("--shrinkage", "100")]
)
def test_staffing_names_the_option_that_is_wrong(command_on, source, option):
    source.write_text("From,To,Mon-Fri\n08:00,09:00,10", "utf-8")
    code, said = command_on("staffing", source)("--handling", 180, *option)
    assert code == 2
    assert f"{option[0]}: " in said


def test_a_roster_with_no_cycle_is_judged_person_by_person(command_on, source, tmp_path):
    # One after the other, Ann's last night would run into Bo's first morning.
    source.write_text("March 2027\nName,1,2,3,4,5\nAnn,,,,,22-6\nBo,6-14,,14-22,6-14,", "utf-8")
    said = command_on("plan", source)("--out", tmp_path / "out")[1]
    assert "The calendar breaks the law. Bo, 3–4 Mar: Daily rest: 8 h" in said
    assert said.count("breaks the law") == 1

import csv
import json
import subprocess
import sys

import pytest

from shiftwizard.files.saved_plan.plan_file import load_plan, save_plan
from tests.plan.samples import dated, rota_of

HEADER = "Person,From,To,Reason\n"


@pytest.fixture
def plan(command_on, tmp_path):
    """Runs `plan` on four people in a fortnight, with these rows as a list of absences."""
    save_plan(dated(rota_of(), ("Ann", "Bo", "Cy", "Di"), weeks=2), tmp_path / "ward.shiftplan")
    run = command_on("plan", tmp_path / "ward.shiftplan")

    def with_absences(rows, *options):
        (tmp_path / "leave.csv").write_text(HEADER + rows, encoding="utf-8")
        listed = ["--absences", tmp_path / "leave.csv"] if rows else []
        return run("--out", tmp_path / "out", *listed, *options)

    return with_absences


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1:]


def test_a_lost_duty_goes_to_a_colleague_and_no_file_tells_why(plan, tmp_path):
    plan("")
    before = rows_of(tmp_path / "out/calendar.csv")
    code, output = plan("Ann,2027-03-25,2027-03-25,Migraine\n", "--json")
    after, report = rows_of(tmp_path / "out/calendar.csv"), json.loads(output.splitlines()[0])
    assert (code, report["were_open"], report["still_open"]) == (0, 1, 0)
    assert ["2027-03-25", "Ann"] not in [row[:2] for row in after]
    assert sorted(row[:1] + row[2:] for row in after) == sorted(r[:1] + r[2:] for r in before)
    assert ["Ann", "2027-03-25", "absent"] in [
        row[:2] + row[3:] for row in rows_of(tmp_path / "out/changes.csv")
    ]
    assert not any(b"Migraine" in path.read_bytes() for path in (tmp_path / "out").iterdir())


def test_what_stays_open_is_listed_with_its_reason_and_is_no_failure(plan, tmp_path):
    code, output = plan("Ann,2027-03-22,2027-03-22,Sick\n", "--fixed-before", "2027-03-25")
    assert code == 0
    assert "Days before 25 Mar may no longer change." in output
    assert [row[:2] for row in rows_of(tmp_path / "out/open-duties.csv")] == [["2027-03-22", ""]]


def test_after_publishing_only_later_changes_are_listed(plan, tmp_path):
    saved = tmp_path / "ward.shiftplan"
    assert plan("", "--publish")[0] == 2
    assert plan("Ann,2027-03-22,2027-03-22,Sick\n", "--publish", "--save", saved)[0] == 0
    assert rows_of(tmp_path / "out/changes.csv")
    assert load_plan(saved).calendar.by_name["Ann"].absences
    plan("")
    assert not rows_of(tmp_path / "out/changes.csv")


def test_the_pdf_takes_a_title_pages_and_a_month(plan, tmp_path):
    assert plan("", "--title", "Ward 4", "--pages", "calendar", "--month", "2027-04")[0] == 0
    content = (tmp_path / "out/plan.pdf").read_bytes()
    assert b"/Title (Ward 4)" in content
    assert b"/Count 1" in content
    code, output = plan("", "--month", "2027-06")
    assert (code, "no day in June 2027" in output) == (2, True)


def test_the_independent_judge_accepts_the_call_centre_s_cover(command_on, shared, tmp_path):
    folder = shared / "data" / "cover"
    absences = folder / "absences-light.csv"
    run = command_on("plan", folder / "call-centre.shiftplan")
    assert run("--absences", absences, "--out", tmp_path, "--time-limit", 200)[0] == 0
    files = (folder / "published.csv", absences, tmp_path / "calendar.csv")
    verdict = json.loads(
        subprocess.check_output([sys.executable, shared / "check", "cover", *files])
    )
    assert not verdict["faults"]
    assert verdict["uncovered"] <= 1
    assert verdict["other_days_changed"] <= 46

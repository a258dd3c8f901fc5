import csv
import json
import subprocess
import sys
from dataclasses import replace
from datetime import date

import pytest

from shiftwizard.cli.main import main
from shiftwizard.design.cost import cover
from shiftwizard.files.opening import open_into
from shiftwizard.files.saved_plan.plan_file import load_plan, save_plan
from shiftwizard.plan import unattended
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.problem import Bounds
from tests.plan.samples import (
    CONTINENTAL,
    SMALL_DEMAND,
    assert_covers,
    dated,
    design_of,
    rota_of,
    whole_plan,
)

FILES = {"shifts.csv", "rota.csv", "calendar.csv", "plan.xlsx", "plan.pdf"}
DATES = ("--start", "2027-03-24", "--weeks", "3", "--timezone", "Europe/Vienna")


@pytest.fixture
def plan_command(tmp_path, capsys):
    def run(source, *options):
        path = source
        if isinstance(source, Plan):
            save_plan(source, path := tmp_path / "in.shiftplan")
        elif isinstance(source, str):
            (path := tmp_path / "demand.csv").write_text(source, encoding="utf-8")
        try:
            code = main(["plan", str(path), "--out", str(tmp_path / "out"), *map(str, options)])
        except SystemExit as usage:
            code = usage.code
        return code, *capsys.readouterr()

    return run


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1:]


def assert_all_written(folder, groups):
    assert {path.name for path in folder.iterdir()} >= FILES
    assert len(list(folder.glob("*.ics"))) == len(rows_of(folder / "rota.csv")) == groups


def assert_calendar_equals_design(demand, folder):
    design = open_into(open_into(Plan(), demand)[0], folder / "shifts.csv")[0].design
    present = cover(design.problem, design.shifts)
    duties = rows_of(folder / "calendar.csv")
    assert_covers(duties, date(2027, 3, 24), 21, design.problem.slot, present)


def test_a_demand_table_reaches_calendars(plan_command, tmp_path):
    code, out, _ = plan_command(SMALL_DEMAND, *DATES, "--json", "--save", tmp_path / "p.shiftplan")
    report = json.loads(out)
    assert (code, report["status"], report["cost"]) == (0, "feasible", 180)
    assert_all_written(tmp_path / "out", report["groups"])
    assert_calendar_equals_design(tmp_path / "demand.csv", tmp_path / "out")
    assert load_plan(tmp_path / "p.shiftplan").is_ready(Stage.CALENDAR)


@pytest.mark.parametrize("name", ["call-centre", "supervision-week-a", "supervision-week-b"])
def test_the_public_demand_tables_reach_calendars(
    name, shared, plan_command, tmp_path, monkeypatch
):
    monkeypatch.setattr(unattended, "_USUAL_DESIGN_SECONDS", 1.5)
    monkeypatch.setattr(unattended, "_DESIGN_SHARE", 0)
    demand = shared / "data" / "demand" / f"{name}.csv"
    code, out, _ = plan_command(demand, *DATES, "--json")
    report = json.loads(out)
    assert code == 0
    assert 34 < report["weekly_hours"] < 41
    assert_all_written(tmp_path / "out", report["groups"])
    assert_calendar_equals_design(demand, tmp_path / "out")


def test_a_saved_plan_keeps_its_results_dates_and_names_and_needs_no_qt(tmp_path):
    plan = whole_plan()
    save_plan(plan, tmp_path / "in.shiftplan")
    script = (
        "import sys; sys.modules['PySide6'] = None; from shiftwizard.cli.main import main; "
        "sys.exit(main(sys.argv[1:]))"
    )
    words = ["plan", str(tmp_path / "in.shiftplan"), "--out", str(tmp_path)]
    subprocess.run([sys.executable, "-c", script, *words], check=True, capture_output=True)
    cells = [cell or "-" for row in rows_of(tmp_path / "rota.csv") for cell in row[1:]]
    assert tuple(cells) == plan.rota.result.rota.cells
    duties = rows_of(tmp_path / "calendar.csv")
    assert (duties[0][0], duties[-1][0]) == ("2027-03-22", "2027-04-18")
    assert {"'=SUM(A1)", "<b>", "Müller; Jo/Ann"} <= {duty[1] for duty in duties}
    assert len(rows_of(tmp_path / "activities.csv")) == len(plan.activities.stretches)


def test_stale_stages_are_made_again(plan_command, tmp_path):
    plan = replace(whole_plan(), design=design_of((6, 8, [4] * 5 + [0, 0])).design)
    plan = replace(plan, activities=replace(plan.activities, is_starter=True))
    code, out, _ = plan_command(plan)
    assert code == 0
    assert "out of date: rota, calendar and activities" in out
    assert {row[2] for row in rows_of(tmp_path / "out" / "calendar.csv")} == {"M1"}


def test_rules_alone_get_a_rota_and_a_list_gives_the_names(plan_command, tmp_path):
    (tmp_path / "people.csv").write_text("Name,Group\nAnn,1\nBo,1\nCy,2\nDi,3\n", encoding="utf-8")
    rules = Plan(rota=RotaStage(rota_of().rota.problem))
    code, out, _ = plan_command(rules, "--people", tmp_path / "people.csv")
    assert code == 0
    assert "Nobody is in group 4" in out
    assert rows_of(tmp_path / "out" / "shifts.csv")[2] == ["N", "22:00", "06:00", *"1111111"]
    assert {path.stem for path in (tmp_path / "out").glob("*.ics")} == {"Ann", "Bo", "Cy", "Di"}


def test_the_contracted_hours_can_be_given(plan_command):
    _, out, _ = plan_command(design_of((6, 8, [1] * 5 + [0, 0])), "--weekly-hours", 20, "--json")
    assert json.loads(out)["groups"] == 2


def test_hours_far_from_the_contract_are_pointed_out(plan_command):
    code, summary, _ = plan_command(design_of((8, 8, [0] * 5 + [2, 2])))
    assert code == 0
    assert "16.0 h, where the contract says 38.5 h" in summary


def test_a_demand_that_no_shift_suits_says_what_to_change(plan_command):
    lunches = "From,To,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n12:00,13:00,4,4,4,4,4,0,0\n"
    code, _, message = plan_command(lunches)
    assert code == 2
    assert "allow shorter shifts" in message


def test_impossible_and_out_of_time_are_told_apart(plan_command, tmp_path):
    problem = replace(rota_of().rota.problem, work=Bounds(1, 2))
    code, out, _ = plan_command(Plan(rota=RotaStage(problem)), "--json")
    report = json.loads(out)
    assert (code, report["status"], report["stage"]) == (1, "impossible", "rota")
    assert report["reasons"]
    assert report["repairs"]
    code, out, _ = plan_command(SMALL_DEMAND, "--time-limit", 0)
    assert code == 3
    assert "out of time" in out
    assert not list((tmp_path / "out").iterdir())


def test_a_rota_that_breaks_its_rules_is_not_exported(plan_command):
    stage = rota_of().rota
    broken = stage.with_rota(replace(stage.result.rota, cells=tuple("-" + CONTINENTAL[1:])))
    code, _, error = plan_command(Plan(rota=broken))
    assert code == 2
    assert "in.shiftplan: The rota breaks its rules" in error


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--start", "22.3.2027"), "not a date"),
        (("--weeks", "0"), "from 1 to 156"),
        (("--timezone", "Atlantis"), "not a time zone"),
        (("--weekly-hours", "0"), "weekly hours"),
        (("--people", "nowhere.csv"), "nowhere.csv"),
    ],
)
def test_bad_options_are_named(plan_command, options, words):
    code, out, error = plan_command(SMALL_DEMAND, *options)
    assert (code, out) == (2, "")
    assert words in error


def test_another_start_changes_no_duty_and_a_restart_does(plan_command, tmp_path):
    def duties_of_31_march(*options):
        assert plan_command(dated(rota_of()), "--weeks", "2", *options)[0] == 0
        return [row for row in rows_of(tmp_path / "out" / "calendar.csv") if row[0] == "2027-03-31"]

    moved = duties_of_31_march("--start", "2027-03-30")
    assert moved == duties_of_31_march()
    assert moved != duties_of_31_march("--start", "2027-03-30", "--rota-week", "1")

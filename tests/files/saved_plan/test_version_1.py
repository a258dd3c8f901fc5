"""The files in version-1 come from the program that saved that version. Never write them again."""

import json
import re
from pathlib import Path

import pytest

from shiftwizard.cli.main import main
from shiftwizard.files.saved_plan.plan_file import load_plan, save_plan
from shiftwizard.plan.document import Stage

FOLDER = Path(__file__).with_name("version-1")
PLANS = sorted(path.stem for path in FOLDER.glob("*.shiftplan"))


def recorded(name):
    return json.loads((FOLDER / f"{name}.json").read_bytes())


@pytest.fixture(params=["as saved", "saved again"])
def file(request, name, tmp_path):
    path = FOLDER / f"{name}.shiftplan"
    if request.param == "saved again":
        save_plan(load_plan(path), path := tmp_path / path.name)
    return path


@pytest.mark.parametrize("name", PLANS)
def test_stages_verdicts_and_hand_edits_keep_their_state(name, file):
    plan = load_plan(file)
    assert recorded(name)["state"] == {
        "ready": [stage for stage in Stage if plan.is_ready(stage)],
        "out of date": [stage for stage in Stage if plan.is_out_of_date(stage)],
        "verdict": plan.design and plan.design.verdict and plan.design.verdict.outcome,
        "by hand": plan.activities and plan.activities.by_hand,
    }


@pytest.mark.parametrize("name", [name for name in PLANS if "csv" in recorded(name)])
def test_the_csv_files_and_event_ids_are_the_same(name, file, tmp_path):
    out, then = tmp_path / "out", recorded(name)
    assert main(["plan", str(file), "--out", str(out), *then["options"]]) == 0
    tables = {path.name: path.read_bytes().decode().split("\r\n") for path in out.glob("*.csv")}
    assert {table: tables[table] for table in then["csv"]} == then["csv"]
    events = {path.name: path.read_bytes().decode() for path in out.rglob("*.ics")}
    ids = {person: re.findall(r"UID:(\S+)", text) for person, text in events.items()}
    assert ids == then["event ids"]


def test_a_real_plan_opens_up_to_date(shared):
    plan = load_plan(shared / "data" / "cover" / "call-centre.shiftplan")
    assert [stage for stage in Stage if plan.is_ready(stage)] == ["design", "rota", "calendar"]

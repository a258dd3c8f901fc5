import json
from pathlib import Path

import pytest
from hypothesis import given

from shiftwizard.activities.checker import check as check_activities
from shiftwizard.common.errors import InputError
from shiftwizard.files.opening import merge_into
from shiftwizard.files.saved_plan import plan_file
from shiftwizard.files.saved_plan.plan_file import (
    load_plan,
    plan_from_bytes,
    plan_to_bytes,
    save_plan,
)
from shiftwizard.plan.document import Plan, Stage
from tests.files import samples, strategies

PLAN = merge_into(Plan(), samples.read(samples.ROTA))[0]
TEXT = plan_to_bytes(PLAN).decode()


@given(strategies.plans)
def test_saving_and_opening_loses_nothing(plan):
    content = plan_to_bytes(plan)
    opened = plan_from_bytes(content)
    assert opened == plan
    assert list(map(opened.is_out_of_date, Stage)) == list(map(plan.is_out_of_date, Stage))


def test_the_file_is_readable_and_survives_notepad(tmp_path):
    assert TEXT.startswith('{\n  "format": "Shift Wizard plan",\n  "version": 1,')
    assert '"work": {"low": 3, "high": 7}' in TEXT
    save_plan(PLAN, path := tmp_path / "ward.shiftplan")
    assert load_plan(path) == PLAN
    path.write_text(TEXT, encoding="utf-16", newline="\r\n")
    assert load_plan(path) == PLAN


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "A newer Shift Wizard saved this plan"),
        ('"version": 1', '"version": "1"', "has no version"),
        ("Shift Wizard plan", "something else", "not a plan saved by Shift Wizard"),
        (TEXT[400:], "", r"line \d+: The plan is damaged or cut short"),
        ('"groups": 4', '"groups": 0', r"groups must be from 1 .* \(in rota.problem\)"),
        ('"groups": 4', '"groups": NaN', r"damaged: Expected int.* \(in rota.problem.groups\)"),
        ('"groups": 4', '"groups": ' + "9" * 5000, "not a plan"),
        ('"daily_rest": 660', '"daily_rest": ' + "9" * 400, "damaged"),
        (TEXT, '{"a":' * 100_000, "not a plan"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_files_are_refused_clearly(old, new, message):
    with pytest.raises(InputError, match=message):
        plan_from_bytes(TEXT.replace(old, new).encode())


def test_half_a_surrogate_pair_does_not_get_in():
    plan = plan_from_bytes(TEXT.replace("Night", r"\ud800 \ud83d\ude00").encode())
    assert plan.rota.problem.by_code["N"].name == "? 😀"
    assert plan.fingerprint(Stage.ROTA) != PLAN.fingerprint(Stage.ROTA)


def test_names_are_not_guessed_from_a_code_page():
    with pytest.raises(InputError, match="Save it as UTF-8"):
        plan_from_bytes(TEXT.replace("Night", "Ночь").encode("cp1251"))


def test_older_files_pass_through_each_migration(monkeypatch):
    old = json.loads(TEXT)
    old["plan"] = {"roster": old["plan"]["rota"]}
    migrations = {1: lambda plan: {"wizard": plan["roster"]}, 2: lambda p: {"rota": p["wizard"]}}
    monkeypatch.setattr(plan_file, "VERSION", 3)
    monkeypatch.setattr(plan_file, "MIGRATIONS", migrations)
    assert plan_from_bytes(json.dumps(old).encode()) == PLAN


def test_every_earlier_version_has_a_migration():
    assert sorted(plan_file.MIGRATIONS) == list(range(1, plan_file.VERSION))


def test_a_plan_saved_in_version_1_opens_for_all_time():
    """Planners have such files. If this fails, mend the program, and never the file."""
    plan = load_plan(Path(__file__).with_name("version-1.shiftplan"))
    assert all(plan.is_ready(stage) for stage in Stage)
    design, rota, calendar, activities = (getattr(plan, stage) for stage in Stage)
    assert [shift.start for shift in design.shifts] == [360, 840, 1380]
    assert (design.problem.weekly_hours, design.problem.max_shifts) == (42, 4)
    assert design.problem.fixed[0].shift == design.shifts[0]
    assert design.last_verdict.outcome == "optimal"
    assert " ".join(rota.result.rota.cells[:10]) == "A1 A1 A1 A1 - A1 N1 N1 N1 -"
    assert (rota.result.locked, rota.result.edited) == ((0, 1), True)
    assert rota.chosen_class == rota.chosen_order == rota.result.rota
    assert (len(rota.limits), rota.problem.banned_terms) == (1, (("M1", "M1"),))
    assert [pin.name for pin in rota.pinned] == ["Works council"]
    assert [person.name for person in calendar.people] == [
        "Zoë Müller",
        "=SUM(A1)",
        "李",
        "Jo; Ann",
    ]
    assert (str(calendar.start), calendar.weeks) == ("2027-03-24", 6)
    assert (calendar.timezone, calendar.rota_week) == ("Europe/Vienna", 1)
    assert (len(activities.stretches), activities.by_hand) == (91, True)
    assert check_activities(activities.problem, activities.stretches) == []

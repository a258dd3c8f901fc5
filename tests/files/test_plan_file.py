import json

import pytest
from hypothesis import given

from shiftwizard.common.errors import InputError
from shiftwizard.files import plan_file
from shiftwizard.files.opening import merge_into
from shiftwizard.files.plan_file import load_plan, plan_from_bytes, plan_to_bytes, save_plan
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

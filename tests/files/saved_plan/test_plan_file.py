import json
from dataclasses import is_dataclass
from pathlib import Path
from typing import get_args, get_type_hints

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
from shiftwizard.files.saved_plan.schema import plan as schema
from shiftwizard.plan.document import Plan, Stage
from tests.files import samples, strategies

ALL_STAGES = Path(__file__).with_name("version-1") / "hand-edits.shiftplan"
PLAN = merge_into(Plan(), samples.read(samples.ROTA))[0]
TEXT = plan_to_bytes(PLAN).decode()


@given(strategies.plans)
def test_saving_and_opening_loses_nothing(plan):
    content = plan_to_bytes(plan)
    opened = plan_from_bytes(content)
    assert opened == plan
    assert list(map(opened.is_out_of_date, Stage)) == list(map(plan.is_out_of_date, Stage))


def test_the_file_is_readable_and_survives_notepad(tmp_path):
    assert TEXT.startswith('{\n  "format": "Shift Wizard plan",\n  "version": 2,')
    assert '"work": {"low": 3, "high": 7}' in TEXT
    save_plan(PLAN, path := tmp_path / "ward.shiftplan")
    assert load_plan(path) == PLAN
    path.write_text(TEXT, encoding="utf-16", newline="\r\n")
    assert load_plan(path) == PLAN


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 2', '"version": 3', "A newer Shift Wizard saved this plan"),
        ('"version": 2', '"version": "2"', "has no version"),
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


def records(value):
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value[:1]:
            yield from records(item)


@pytest.mark.parametrize("saved_again", [False, True])
def test_an_unknown_field_is_refused_by_name_wherever_it_is(saved_again):
    content = ALL_STAGES.read_bytes()
    document = json.loads(plan_to_bytes(plan_from_bytes(content)) if saved_again else content)
    for record in list(records(document)):
        record["overtime"] = 1
        with pytest.raises(InputError, match=r"field “overtime”.* does not know"):
            plan_from_bytes(json.dumps(document).encode())
        del record["overtime"]


def test_a_damaged_plan_of_version_1_is_refused_in_words():
    document = json.loads(ALL_STAGES.read_bytes())
    del document["plan"]["calendar"]["weeks"]
    with pytest.raises(InputError, match="the field 'weeks' is missing"):
        plan_from_bytes(json.dumps(document).encode())
    document["plan"]["design"] = 7
    with pytest.raises(InputError, match="wrong kind of value"):
        plan_from_bytes(json.dumps(document).encode())


def field_paths(kind, path=""):
    paths = {each for inner in get_args(kind) for each in field_paths(inner, path)}
    if is_dataclass(kind) or hasattr(kind, "__struct_fields__"):
        for name, inner in get_type_hints(kind).items():
            paths |= {f"{path}.{name}", *field_paths(inner, f"{path}.{name}")}
    return paths


def test_the_schema_has_every_field_of_the_working_classes_and_no_other():
    assert ".rota.pinned.problem.shifts.run.low" in field_paths(Plan)
    assert field_paths(schema.Plan) == field_paths(Plan)


def test_every_earlier_version_has_a_migration():
    assert sorted(plan_file.MIGRATIONS) == list(range(1, plan_file.VERSION))


def test_a_plan_saved_in_version_1_opens_for_all_time():
    """Planners have such files. If this fails, fix the program, and never the file."""
    plan = load_plan(ALL_STAGES)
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

from dataclasses import replace

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.design.cost import check as check_design
from shiftwizard.design.cost import price
from shiftwizard.design.problem import USUAL_TYPES, DesignProblem, Weights
from shiftwizard.files import opening, text
from shiftwizard.files.opening import merge_into, open_into
from shiftwizard.files.questions import Ambiguous
from shiftwizard.files.saved_plan.plan_file import plan_to_bytes, save_plan
from shiftwizard.files.tables.content import Kind
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.people import Person
from shiftwizard.rota.checker import check
from shiftwizard.rota.problem import RotaProblem
from tests.files import samples
from tests.files.samples import read


def opened(*texts, plan=None, **answers):
    plan = plan or Plan()
    for each in texts:
        plan, _ = merge_into(plan, read(each, **answers), answers)
    return plan


@pytest.fixture
def full():
    plan = opened(samples.DEMAND, samples.ROTA, samples.CALENDAR, samples.WORKLOAD)
    return replace(plan, rota=replace(plan.rota, pinned=(plan.rota.result,)))


@pytest.mark.parametrize(
    ("content", "stage"),
    [
        *((each, Stage.ROTA) for each in (*samples.PROBLEMS[:3], samples.ROTA, samples.SHIFTS)),
        *((each, Stage.DESIGN) for each in (*samples.PROBLEMS[3:], samples.DEMAND, samples.DESIGN)),
        (samples.CALENDAR.replace("Zoë", "Kim"), Stage.CALENDAR),
        (samples.PEOPLE, Stage.CALENDAR),
        (samples.WORKLOAD, Stage.ACTIVITIES),
        (samples.ACTIVITY_PLAN, Stage.ACTIVITIES),
    ],
    ids=lambda value: value[:20],
)
def test_content_decides_the_stage_and_the_others_stay(full, tmp_path, content, stage):
    path = tmp_path / "no hint.dat"
    path.write_text(content, encoding="utf-16")
    plan, shown = open_into(full, path, {"people": "calendar", "workload": "replace"})
    assert shown is stage
    assert replace(plan, **{stage: getattr(full, stage)}) == full
    assert plan.rota.pinned == full.rota.pinned
    assert not opening.is_saved_plan(path)


def test_a_saved_plan_is_known_by_its_content(full, tmp_path):
    save_plan(full, path := tmp_path / "plan.txt")
    assert opening.is_saved_plan(path)
    assert open_into(Plan(), path) == (full, Stage.DESIGN)
    assert opening.read_rota_problem(path) == full.rota.problem
    assert opening.read_design_problem(path) == full.design.problem
    assert opening.read_workload(path) == read(samples.WORKLOAD)


def test_files_that_cannot_be_used_are_named(tmp_path, monkeypatch):
    path = tmp_path / "week.csv"
    with pytest.raises(InputError, match=r"week\.csv: There is no such file"):
        opening.read_file(path)
    with pytest.raises(InputError, match="a folder"):
        opening.read_file(tmp_path)
    for content, cause in [(b" \n", "empty"), (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" * 9, "not text")]:
        path.write_bytes(content)
        with pytest.raises(InputError, match=cause):
            opening.read_file(path)
    path.write_text(samples.ROTA_TEXT, encoding="utf-8")
    with pytest.raises(InputError, match="rules of a rota, not a shift design problem"):
        opening.read_design_problem(path)
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 20)
    with pytest.raises(InputError, match="larger than"):
        opening.read_file(path)


def test_bare_demand_gets_the_usual_types_and_later_demand_keeps_the_planners():
    plan = opened(samples.DEMAND)
    assert plan.design.problem.types == USUAL_TYPES
    own = replace(plan.design.problem, types=USUAL_TYPES[:2], weights=Weights(shifts=5))
    plan = replace(plan, design=replace(plan.design, problem=own))
    problem = opened("From,To,Mon\n06:00,14:00,9", plan=plan).design.problem
    assert (problem.types, problem.weights, max(problem.demand)) == (own.types, own.weights, 9)


def test_shifts_are_priced_against_the_open_demand_or_their_own_cover():
    stage = opened(samples.DEMAND, samples.DESIGN).design
    assert stage.problem.demand == read(samples.DEMAND).people and len(stage.shifts) == 2
    alone = opened(samples.DESIGN.replace("06:00,14:00", "03:00,15:00")).design
    cost = price(alone.problem, alone.shifts)
    assert cost.shortage_minutes == cost.excess_minutes == 0
    assert not check_design(alone.problem, alone.shifts)
    with pytest.raises(Ambiguous, match="do not fit"):
        opened(samples.DESIGN_TEXT, samples.DESIGN)


def test_a_rota_without_rules_gets_sensible_ones_and_says_so():
    notes = []
    result = merge_into(Plan(), read(samples.ROTA), note=notes.append)[0].rota.result
    problem = result.problem
    assert [(s.code, s.start // 60) for s in problem.shifts] == [("D", 6), ("A", 14), ("N", 22)]
    assert problem.demand == ((1,) * 7,) * 3
    assert set(problem.forbidden) == {("N", "D"), ("N", "A"), ("A", "D")}
    assert not check(problem, result.rota)
    assert "times of D, A and N are assumed" in notes[0]


def test_a_rota_takes_its_times_from_the_design_or_from_its_cells():
    rota = "Team,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nRed,N1,N1,off,-,7:00-19:00,,\nBlue,,,,,,,"
    problem = opened(samples.DESIGN, rota).rota.problem
    assert [(s.start, s.length) for s in problem.shifts] == [(1320, 510), (420, 720)]
    assert problem.groups == 2


def test_a_rota_is_judged_by_the_open_rules_whatever_its_case():
    rules = opened(samples.ROTA).rota.problem
    broken = samples.ROTA.replace("1,D,D,A", "1,night,D,A").lower() + "D,0,1,1,1,1,1,1\nDraft"
    result = opened(samples.ROTA, broken).rota.result
    assert result.problem == rules and result.rota.cells[:3] == ("N", "D", "A")
    assert ("N", "D") in [violation.subject for violation in check(rules, result.rota)]


def test_a_rota_that_does_not_fit_the_open_rules_is_asked_about():
    with pytest.raises(Ambiguous, match="4 rows, but there are 5 groups"):
        opened(samples.ROTA_TEXT, samples.ROTA)
    adapted = opened(samples.ROTA_TEXT, samples.ROTA, rules="adapt").rota.problem
    assert (adapted.groups, adapted.work) == (4, read(samples.ROTA_TEXT).work)
    renewed = opened(samples.ROTA_TEXT, samples.ROTA, rules="new").rota.result
    assert not check(renewed.problem, renewed.rota)


def test_rota_rows_from_sunday_and_letters_in_two_cases_are_asked_about():
    from_sunday = "Week,Sun,Mon,Tue,Wed,Thu,Fri,Sat\n1,N,D,,,,,\n2,A,d,,,,,"
    with pytest.raises(Ambiguous, match="begin with Sunday"):
        opened(from_sunday, case="same")
    with pytest.raises(Ambiguous, match="“D” and “d”"):
        opened(from_sunday, sunday="before")
    rows = opened(from_sunday, sunday="before", case="same").rota.result.rota.rows
    assert ["".join(row) for row in rows] == ["D-----A", "D-----N"]


def test_a_rota_needs_every_weekday():
    with pytest.raises(InputError, match="row 1: The column “Wed” is missing"):
        read(samples.ROTA.replace("Wed", "Wde"))


def test_shifts_update_the_open_rules():
    before = read(samples.ROTA_TEXT)
    after = opened(samples.ROTA_TEXT, samples.SHIFTS).rota.problem
    assert after.by_code["D"] == replace(before.by_code["D"], name="Früh", start=330)
    assert after.demand == (*before.demand, (0,) * 7)
    assert read("Shift,Start,Hours\nD,06:00,7.5").shifts[0].length == 450


def test_people_join_the_calendar_or_the_activities(full):
    with pytest.raises(InputError, match="list of people"):
        opened(samples.PEOPLE)
    with pytest.raises(Ambiguous, match="Who is on this list"):
        opened(samples.PEOPLE, plan=full)
    rolling = replace(full, calendar=replace(full.calendar, roster_days=None))
    people = opened(samples.PEOPLE, plan=rolling, people="calendar").calendar.people
    assert people == (Person("Zoë Müller", 1, ("Küche", "Till")), Person("José", 0))
    timed = "Name,Day,From,To,Skills\nKim,Mon,08:00,12:00,till\nKim,Tue,22:00,02:00,"
    (kim,) = opened(samples.WORKLOAD, timed).activities.problem.staff
    assert (kim.presence, kim.skills) == (((480, 720), (2760, 3000)), ("Till",))


def test_names_alone_keep_their_commas():
    assert [one.name for one in read("Name\nLee, Kim\nNg, Jo").people] == ["Lee, Kim", "Ng, Jo"]


def test_a_new_workload_keeps_the_staff_and_the_durations():
    before = opened(samples.ACTIVITY_PLAN.replace("12:30", "16:30"))
    after = opened(samples.WORKLOAD, plan=before).activities.problem
    assert after.staff == before.activities.problem.staff
    assert after.activities[1].longest == 390


def test_every_public_file_is_recognised(shared):
    data = shared / "data"
    for folder, kind in (("rota", RotaProblem), ("design", DesignProblem)):
        paths = list((data / folder).glob("*/*.*"))
        assert len(paths) >= 20
        for path in paths:
            assert isinstance(opening.read_file(path), kind), path
    weeks = list((data / "design" / "weeks").iterdir())
    assert weeks
    for week in weeks:
        table = opening.read_design_problem(data / "demand" / f"{week.stem}.csv")
        assert table.demand == opening.read_design_problem(week).demand


def test_new_rules_pin_a_rota_that_was_edited_by_hand():
    stage = opened(samples.ROTA).rota
    edited = replace(stage, result=replace(stage.result, edited=True))
    (pin,) = opened(samples.ROTA_TEXT, plan=Plan(rota=edited)).rota.pinned
    assert pin.rota == stage.result.rota


def test_a_new_workload_keeps_the_planners_own_stretches_whatever_its_case():
    own = opened(samples.ACTIVITY_PLAN).activities
    found, workload = own.with_found(own.stretches), samples.WORKLOAD.upper()
    after = opened(workload, plan=Plan(activities=own)).activities
    assert [one.name for one in after.problem.activities] == ["Küche", "Till"]
    assert after.stretches == own.stretches
    assert opened(workload, plan=Plan(activities=found)).activities.stretches == ()


def test_a_shift_keeps_an_odd_end():
    shifts = read("Shift,Start,End\nA,06:00,13:39\nB,14:00,21:59").shifts
    assert [shift.length for shift in shifts] == [459, 480]


def test_a_sheet_called_what_it_holds_comes_first():
    rows = [line.split(",") for line in samples.ROTA.split()]
    book = samples.workbook(Cover=rows[:3], Rota=rows)
    assert opening.read_content(book, wanted=Kind.ROTA) == read(samples.ROTA)
    with pytest.raises(Ambiguous) as doubt:
        opening.read_content(book)
    assert list(doubt.value.options) == ["Rota", "Cover"]


def test_a_plan_with_a_note_on_top_is_still_known_as_a_plan():
    with pytest.raises(InputError, match="line 1: The plan is damaged"):
        opening.read_content(b"// ward 3\n" + plan_to_bytes(Plan()))

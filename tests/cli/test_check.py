import json

import pytest

from shiftwizard import api
from shiftwizard.cli.main import main
from shiftwizard.files.saved_plan.plan_file import save_plan
from tests.plan.samples import rota_of
from tests.rota.cases import PLANT_TEXT

HEADER = "Date,Person,Shift,Start,End\n"


@pytest.fixture
def check(tmp_path, capsys):
    def run(text, *options):
        (file := tmp_path / "duties.csv").write_text(text, encoding="utf-8")
        code = main(["check", str(file), "--json", *options])
        out = capsys.readouterr().out
        return code, out and json.loads(out)

    return run


def test_a_short_rest_names_the_person_the_day_and_the_article(check):
    duties = "2027-03-01,Ann,L,14:00,22:00\n2027-03-02,Ann,E,06:00,14:00\n"
    code, report = check(HEADER + duties, "--law", "de")
    (breach,) = report["violations"]
    assert (code, report["status"], breach["person"]) == (1, "unlawful", "Ann")
    assert (breach["rule"], breach["article"]) == ("daily_rest", "ArbZG § 5")


def test_the_spring_night_is_an_hour_short(check):
    duties = HEADER + "2027-03-27,Ann,L,14:00,22:00\n2027-03-28,Ann,D,09:00,17:00\n"
    assert [check(duties, "--timezone", zone)[0] for zone in ("Europe/Vienna", "UTC")] == [1, 0]


def test_missed_guidance_is_listed_and_does_not_fail(check):
    nights = "".join(f"2027-03-0{day},Ann,N,22:00,06:00\n" for day in range(1, 6))
    code, report = check(HEADER + nights)
    assert (code, [each["rule"] for each in report["guidance"]]) == (0, ["nights"])


def test_a_file_with_nothing_to_judge_is_bad_input(check):
    assert check("From,To,Mon\n06:00,14:00,2\n")[0] == 2


def test_the_api_judges_a_saved_plan_by_the_law_asked_for(tmp_path):
    save_plan(rota_of(), path := tmp_path / "p.shiftplan")
    assert api.check(path).lawful
    assert "free_sundays" in {each.rule for each in api.check(path, law="de").violations}


def test_a_shift_of_14_hours_is_warned_of_and_impossible_under_a_law(tmp_path, capsys):
    text = PLANT_TEXT.replace("1320 480", "1320 840")
    (file := tmp_path / "p.txt").write_text(text, encoding="utf-8")
    assert main(["rota", str(file)]) == 0
    assert "breaks the law. Daily rest: 10 h" in capsys.readouterr().err
    assert "Daily rest" in api.build_rota(file).warnings[0]
    assert api.build_rota(file, law="eu").status == "impossible"


def test_plan_warns_of_a_rota_that_breaks_the_law(tmp_path, capsys):
    (file := tmp_path / "p.txt").write_text(PLANT_TEXT.replace("1320 480", "1320 840"), "utf-8")
    assert main(["plan", str(file), "--out", str(tmp_path / "out"), "--json"]) == 0
    said = capsys.readouterr()
    assert "breaks the law. Daily rest: 10 h" in said.err
    assert "breaks the law" in json.loads(said.out)["warnings"][0]

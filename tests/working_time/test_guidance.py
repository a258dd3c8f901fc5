import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.working_time.checker import guidance_findings
from shiftwizard.working_time.guidance import Advice, Guidance
from shiftwizard.working_time.risk import risk_index
from tests.working_time.cases import cycle, dated


def values(timetable, **options):
    return {f.yardstick.key: f.value for f in guidance_findings(timetable, Guidance(), **options)}


def test_the_figures_of_continental():
    assert values(cycle("DDAAANN --DDDAA NN---DD AANNN--")) == {
        "backward_rotations": 0,
        "nights": 3,
        "rest_after_nights": 48,
        "days_between_nights": 7,
        "work_days": 7,
        "lone_work_days": 0,
        "lone_days_off": 0,
        "free_weekends_percent": 0,
        "weekends_worked": 52,
        "long_weekends": 0,
        "peak_hours": 56,
        "shift_hours": 8,
    }


def test_a_run_of_weekends_that_never_ends_is_not_given_as_a_number():
    findings = guidance_findings(cycle("DDAAANN --DDDAA NN---DD AANNN--"), Guidance())
    (run,) = (f for f in findings if f.yardstick.key == "weekends_worked")
    assert run.value_text == "all"
    assert run.message.startswith("Weekends worked in a row: all;")


def test_a_friday_night_spoils_a_weekend_unless_told_otherwise():
    found = values(cycle("DDAAANN --DDDAA NN---DD AANNN--"), friday_night_spoils_weekend=False)
    assert (found["free_weekends_percent"], found["weekends_worked"]) == (25, 3)


def test_faults_are_found_across_the_end_of_the_cycle_with_their_days():
    findings = guidance_findings(cycle("D--A--- --NNNN-"), Guidance())
    missed = {f.yardstick.key: (f.value, f.days) for f in findings if not f.ok}
    assert missed == {
        "backward_rotations": (1, (12, 13, 14)),
        "nights": (4, (9, 10, 11, 12)),
        "rest_after_nights": (24, (12, 13, 14)),
        "lone_work_days": (2, (0, 3)),
        "lone_days_off": (1, (13,)),
    }


def test_a_day_at_the_edge_of_a_calendar_is_not_known_to_be_lone():
    assert values(dated("D--D--D"))["lone_work_days"] == 1


def test_a_count_needs_a_whole_number():
    with pytest.raises(InputError, match="whole number"):
        Guidance().with_limit(Advice.NIGHTS, 2.5)


@pytest.mark.parametrize(
    ("shifts", "hours", "by_day", "by_night"),
    [(5, 8, 1.0, 1.345), (6, 8, 1.028, 1.4125), (4, 12, 1.247, 1.5525), (6, 10, 1.158, 1.5425)],
)
def test_the_risk_index_gives_the_published_figures(shifts, hours, by_day, by_night):
    days = "X" * shifts + "--"
    assert risk_index(cycle(days, X=(6, 6 + hours))) == pytest.approx(by_day)
    assert risk_index(cycle(days, X=(20, 20 + hours))) == pytest.approx(by_night)

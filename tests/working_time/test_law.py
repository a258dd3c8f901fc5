import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.errors import InputError
from shiftwizard.working_time.checker import law_findings, law_violations
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statutes import STATUTES
from tests.working_time.cases import cycle, dated

FROM_MONDAY = Law("eu", first_weekday=0)
FORTNIGHTS = Law("eu", first_weekday=0, fortnight=True)


def broken(timetable, law):
    law = Law(law) if isinstance(law, str) else law
    return {finding.yardstick.key for finding in law_findings(timetable, law) if not finding.ok}


def one(start, end, *pause):
    return dated("X------", X=(start, end, *pause))


def rest_of(hours):
    return dated("XY-----", X=(14, 22), Y=(hours - 2, hours + 2))


def weekly(hours):
    """Every week, its longest rest ends on Sunday at midnight."""
    return cycle("YYYYYX-", Y=(0, 4), X=(44 - hours, 48 - hours))


def weeks_of(hours, weeks=1, letter="X"):
    times = (8, 8 + hours / 6, 0) if letter == "X" else (22, 22 + hours / 6, 0)
    return cycle((letter * 6 + "-") * weeks, **{letter: times})


def sundays(worked, of):
    return cycle("--OOOOO" * worked + "OOOOO--" * (of - worked))


CASES = {
    "eu": {
        "daily_rest": (rest_of(11), rest_of(10.9)),
        "weekly_rest": (weekly(35), weekly(34)),
        "average_week": (weeks_of(48), weeks_of(49)),
        "night_average": (weeks_of(48, letter="N"), weeks_of(49, letter="N")),
        "break": (one(8, 14, 0), one(8, 14.5, 0)),
    },
    "de": {
        "daily_rest": (rest_of(11), rest_of(10)),
        "weekly_rest": (cycle("OOOOOOO OOOOO--"), cycle("OOOOOOO OOOOOO-")),
        "longest_day": (one(8, 18.75), one(8, 19)),
        "average_week": (weeks_of(48), weeks_of(49)),
        "longest_night": (one(20, 30.75), one(20, 31)),
        "night_average": (
            dated("NNNNNN-" * 4, N=(22, 30, 0)),
            dated("NNNNNN-" * 4, N=(22, 30.5, 0)),
        ),
        "break": (one(8, 16, 30), dated("X", X=[(8, 12, 0), (12.2, 15, 0), (15.3, 17, 0)])),
        "break_2": (one(8, 18, 45), one(8, 18, 30)),
        "unbroken_work": (
            dated("X", X=[(8, 14, 0), (14.5, 16, 0)]),
            dated("X", X=[(8, 14.5, 0), (15, 16, 0)]),
        ),
        "free_sundays": (sundays(7, 10), sundays(3, 4)),
    },
    "at": {
        "daily_rest": (rest_of(11), rest_of(10)),
        "weekly_rest": (cycle("YYYYYX- YYYYY--", Y=(0, 4), X=(16, 20)), weekly(35)),
        "longest_day": (one(6, 18.5), one(6, 19)),
        "longest_week": (dated("XXXXX--", X=(6, 18.5)), dated("XXXXXX-", X=(6, 17))),
        "average_week": (weeks_of(48), weeks_of(49)),
        "break": (dated("X", X=[(8, 11, 0), (11.25, 14, 0), (14.25, 16, 0)]), one(8, 16, 20)),
    },
    "uk": {
        "daily_rest": (one(6, 19), one(6, 20)),
        "weekly_rest": (cycle("OOOOOOO OOOO---"), cycle("OOOOOOO OOOOOO-")),
        "average_week": (weeks_of(48), weeks_of(49)),
        "night_average": (weeks_of(48, letter="N"), weeks_of(49, letter="N")),
        "break": (one(8, 16, 20), dated("X", X=[(8, 11, 0), (11.25, 14, 0), (14.25, 16, 0)])),
    },
    "nl": {
        "daily_rest": (rest_of(8), dated("AD-AD--")),
        "weekly_rest": (cycle("OOOOOOO OOOO---"), cycle("DDAANN--")),
        "longest_day": (one(6, 18.75), one(6, 19)),
        "longest_week": (dated("XXXXX--", X=(6, 18.75)), dated("XXXXXX-", X=(6, 17))),
        "average_week": (weeks_of(48), weeks_of(49)),
        "average_week_2": (dated("XXXXX--" * 4, X=(6, 17, 0)), dated("XXXXX--" * 4, X=(6, 18, 0))),
        "longest_night": (dated("X-" * 5, X=(18, 30)), dated("X-" * 6, X=(18, 30))),
        "rest_after_night_run": (dated("NNN--D"), dated("NNN-N")),
        "rest_after_night": (dated("NN"), dated("XX", X=(20, 30.5))),
        "days_with_nights": (dated("DDDDDDDD"), dated("DDDDDDDN")),
        "night_count": (cycle("NN-----"), cycle("NNN----")),
        "night_average": (cycle("OOOOON-", O=(9, 16, 0), N=(24, 29, 0)), cycle("OOOOON-")),
        "break": (one(8, 13.5, 0), one(8, 14, 0)),
        "break_2": (one(8, 18.5, 30), one(8, 19, 30)),
        "free_sundays": (sundays(3, 4), sundays(4, 5)),
    },
    "fr": {
        "daily_rest": (rest_of(11), rest_of(10)),
        "weekly_rest": (weekly(35), cycle("DDAAANN --DDDAA NN---DD AANNN--")),
        "days_a_week": (dated("OOOOOO-"), dated("OOOOOOO")),
        "longest_day": (one(8, 18.25), one(8, 18.5)),
        "longest_week": (weeks_of(48), weeks_of(49)),
        "average_week": (weeks_of(44), weeks_of(45)),
        "longest_night": (one(15, 23.5), one(15.5, 24)),
        "night_average": (weeks_of(40, letter="N"), weeks_of(41, letter="N")),
        "break": (one(8, 13.9, 0), one(8, 14, 0)),
    },
    "ch": {
        "daily_rest": (rest_of(8), rest_of(7.5)),
        "mean_daily_rest": (
            cycle("AADD---"),
            cycle("AXXX---", X=(6, 19)),
        ),
        "weekly_rest": (cycle("OOOOOOO OOOOO--"), weekly(34)),
        "days_in_a_row": (dated("OOOOOO-"), dated("OOOOOOO")),
        "longest_span": (
            dated("X", X=[(7, 10), (18, 21)]),
            dated("X", X=[(7, 10), (18, 21.5)]),
        ),
        "longest_week": (weeks_of(45), weeks_of(46)),
        "longest_night": (one(21, 30.5), one(21, 30.5, 15)),
        "night_span": (one(21, 31), one(21, 31.5, 90)),
        "break": (one(8, 13.5, 0), one(8, 14, 0)),
        "break_2": (one(8, 15.25, 15), one(8, 15.5, 15)),
        "break_3": (one(8, 17.5, 30), one(8, 18, 30)),
        "sundays_in_a_row": (sundays(1, 2), sundays(2, 5)),
        "free_sundays": (sundays(1, 2), sundays(3, 5)),
    },
    "none": {},
}


@pytest.mark.parametrize("code", STATUTES)
def test_every_provision_has_a_pass_and_a_fail(code):
    assert {"overlap", *CASES[code]} == set(Law(code).provisions)
    for key, (passes, fails) in CASES[code].items():
        assert key not in broken(passes, code), key
        assert key in broken(fails, code), key


@pytest.mark.parametrize("code", STATUTES)
def test_overlapping_duties_break_every_law_and_an_office_week_none(code):
    assert "overlap" in broken(dated("XD", X=(18, 31)), code)
    assert broken(cycle("OOOOO--"), code) == set()


def test_twelve_days_running_pass_if_each_week_holds_its_rest():
    timetable = cycle("-XXXXXX XXXXXX-", X=(11, 13))
    assert broken(timetable, FROM_MONDAY) == broken(timetable, "eu") == set()


def test_the_daily_rest_comes_on_top_of_the_weekly():
    assert broken(weekly(32), FROM_MONDAY) == broken(weekly(32), "eu") == {"weekly_rest"}


def test_a_fortnight_needs_two_rests_or_one_of_59_hours():
    two, long = cycle("XXXXXXX X-XXXX-", X=(0, 13)), cycle("XXXXXXX XXXXX--", X=(0, 13))
    short = cycle("XXXXXXX XXXXXX-", X=(0, 6))
    for timetable in (two, long):
        assert "weekly_rest" not in broken(timetable, FORTNIGHTS)
        assert "weekly_rest" in broken(timetable, FROM_MONDAY)
    assert "weekly_rest" in broken(short, FORTNIGHTS)
    assert "weekly_rest" in broken(short, Law("eu", fortnight=True))


@pytest.mark.parametrize("days", ["DDAAANN --DDDAA NN---DD AANNN--", "DDAANN--"])
def test_classic_patterns_rest_on_a_rolling_basis_but_not_from_monday(days):
    assert broken(cycle(days), "eu") == set()
    assert broken(cycle(days), FROM_MONDAY) == {"weekly_rest"}


@pytest.mark.parametrize(("hours", "left"), [(14, 10), (24, 0)])
def test_a_long_shift_leaves_too_little_of_its_24_hours(hours, left):
    [violation] = law_violations(one(6, 6 + hours), Law())
    assert violation.message == f"Daily rest: {left} h; at least 11 h needed (2003/88/EC Art. 3)"
    assert violation.place == (0,)


def test_the_spring_night_is_an_hour_short():
    times = {"X": (14, 22), "Y": (9, 17)}
    assert broken(dated("XY", **times), "eu") == set()
    assert broken(dated("XY", ((DAY + 3 * HOUR, HOUR),), **times), "eu") == {"daily_rest"}


def test_each_law_has_its_own_night():
    evening = (16 * HOUR, 24 * HOUR)
    assert [code for code in STATUTES if Law(code).is_night(*evening)] == ["fr", "ch"]
    early = (4 * HOUR, 12 * HOUR)
    assert [code for code in STATUTES if Law(code).is_night(*early)] == ["nl", "ch"]


def test_days_outside_a_calendar_break_no_rule():
    busy = dated("XXXXXX-" * 2, X=(8, 18))
    assert broken(busy, "eu") == broken(dated("OOOOOO"), "eu") == set()
    assert "average_week" in broken(dated("XXXXXX-" * 14, X=(8, 18)), "eu")


def test_a_changed_limit_judges_and_says_so():
    law = Law("de").with_limit("daily_rest", 10)
    assert broken(rest_of(10), law) == set()
    assert law_violations(rest_of(9), law)[0].message.endswith("(ArbZG § 5, as changed)")
    assert law.with_limit("daily_rest", 11) == Law("de")
    with pytest.raises(InputError, match="Germany has no limit “lunch”"):
        law.with_limit("lunch", 1)


def test_an_unstated_break_is_the_legal_minimum():
    lengths = [6 * HOUR, 8 * HOUR, 9 * HOUR + 30, 10 * HOUR]
    assert [Law("de").break_within(length) for length in lengths] == [0, 30, 30, 45]


@given(
    st.text("DAN--", min_size=1, max_size=3).map(lambda w: w * 7), st.sampled_from(list(STATUTES))
)
def test_a_cycle_is_judged_alike_from_any_monday(days, code):
    days = days[:-2] + "--"
    assert broken(cycle(days), code) == broken(cycle(days[7:] + days[:7]), code)


@given(st.text("DAN-", min_size=14, max_size=14), st.sampled_from(["eu", "at", "uk", "fr", "nl"]))
def test_a_stretch_of_a_lawful_cycle_is_lawful(days, code):
    assert broken(dated(days * 3), code) <= broken(cycle(days), code)

from dataclasses import replace

import pytest

from shiftwizard.rota.examples import CLASSICS, plant
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import HourRules
from shiftwizard.rota.weekends import weekends_of
from shiftwizard.working_time.guidance import Guidance
from shiftwizard.working_time.law import Law
from tests.rota.cases import spelt

NAMES = ("Continental", "Metropolitan", "DuPont", "4 on, 4 off", "2 days, 2 nights, 4 off")
# Worked out from the patterns and the clock, without the program.
FIGURES = {
    "average_week": (42, 42, 42, 42, 42),
    "peak_hours": (56, 48, 72, 48, 48),
    "daily_rest": (16, 16, 12, 12, 12),
    "weekly_rest": (48, 48, 72, 96, 96),
    "shift_hours": (8, 8, 12, 12, 12),
    "work_days": (7, 6, 4, 4, 4),
    "nights": (3, 2, 4, 4, 2),
    "rest_after_nights": (48, 48, 72, 96, 96),
    "backward_rotations": (0, 0, 0, 0, 0),
    "lone_work_days": (0, 0, 0, 0, 0),
    "lone_days_off": (0, 0, 1, 0, 0),
    "free_weekends_percent": (25, 12.5, 50, 37.5, 37.5),
    "long_weekends": (0, 0, 2, 6, 3),
    "weekends_worked": (3, 7, 2, 5, 5),
}


def findings(problem, rota, **limits):
    judgement = Judgement(replace(problem, **limits), rota)
    return {each.yardstick.key: each for each in (*judgement.law, *judgement.guidance)}


@pytest.mark.parametrize("name", NAMES)
def test_the_figures_of_the_classic_patterns(name):
    found = findings(*CLASSICS[name], hours=HourRules())
    expected = {key: values[NAMES.index(name)] for key, values in FIGURES.items()}
    assert {key: found[key].value for key in FIGURES} == expected


@pytest.mark.parametrize("name", NAMES[:2])
def test_weekly_rest_cut_at_monday_fails_the_law(name):
    rest = findings(*CLASSICS[name], law=Law(first_weekday=0))["weekly_rest"]
    assert (rest.ok, rest.yardstick.source) == (False, "2003/88/EC Art. 5")


def test_a_finding_has_its_cells_and_follows_the_guidance():
    nights = findings(*CLASSICS["DuPont"])["nights"]
    assert (nights.ok, nights.days) == (False, (0, 1, 2, 3))
    assert findings(*CLASSICS["DuPont"], guidance=Guidance(nights=4))["nights"].ok


def test_backward_rotations_and_lone_days():
    found = findings(plant(), spelt("NN-DD-- AAD---- -N----- -------"))
    assert found["backward_rotations"].value == 2
    assert found["daily_rest"].value == 8
    assert found["lone_work_days"].days == (15,)
    assert found["lone_days_off"].days == (2,)


def test_a_friday_night_can_spoil_the_weekend():
    problem, rota = CLASSICS["Continental"]
    assert weekends_of(replace(problem, hours=HourRules()), rota).strip == "...F"
    strict = replace(problem, hours=HourRules(friday_night_spoils_weekend=True))
    assert weekends_of(strict, rota).free == 0

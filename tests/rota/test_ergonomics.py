from dataclasses import replace

import pytest

from shiftwizard.rota.ergonomics import Basis, summarise
from shiftwizard.rota.examples import CLASSICS, plant
from shiftwizard.rota.preset import Preset
from shiftwizard.rota.problem import HourRules, RestWindow
from shiftwizard.rota.weekends import weekends_of
from tests.rota.cases import spelt

NAMES = ("Continental", "Metropolitan", "DuPont", "4 on, 4 off", "2 days, 2 nights, 4 off")
# Worked out from the patterns and the clock, without the program.
FIGURES = {
    "average_hours": (42, 42, 42, 42, 42),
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


def findings(problem, rota, preset=None):
    return {finding.key: finding for finding in summarise(problem, rota, preset or Preset())}


@pytest.mark.parametrize("name", NAMES)
def test_the_figures_of_the_classic_patterns(name):
    found = findings(*CLASSICS[name])
    expected = {key: values[NAMES.index(name)] for key, values in FIGURES.items()}
    assert {key: found[key].value for key in FIGURES} == expected


@pytest.mark.parametrize("name", NAMES[:2])
def test_weekly_rest_cut_at_monday_fails_the_law(name):
    rest = findings(*CLASSICS[name], Preset(window=RestWindow.CALENDAR_WEEK))["weekly_rest"]
    assert (rest.ok, rest.measure.basis) == (False, Basis.LAW)


def test_a_finding_has_its_cells_and_follows_the_preset():
    nights = findings(*CLASSICS["DuPont"])["nights"]
    assert (nights.ok, nights.cells) == (False, (0, 1, 2, 3))
    assert findings(*CLASSICS["DuPont"], Preset(nights=4))["nights"].ok


def test_backward_rotations_and_lone_days():
    found = findings(plant(), spelt("NN-DD-- AAD---- -N----- -------"))
    assert found["backward_rotations"].value == 2
    assert found["daily_rest"].value == 8
    assert found["lone_work_days"].cells == (15,)
    assert found["lone_days_off"].cells == (2,)


def test_a_friday_night_can_spoil_the_weekend():
    problem, rota = CLASSICS["Continental"]
    assert weekends_of(problem, rota).strip == "...F"
    strict = replace(problem, hours=HourRules(friday_night_spoils_weekend=True))
    assert weekends_of(strict, rota).free == 0

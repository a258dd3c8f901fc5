import pytest

from tests.gui.calendar.grids import show
from tests.plan.calendar.cases import NAMES
from tests.plan.samples import dated, rota_of


@pytest.fixture
def screen(user):
    """From Monday 22 March 2027, Ann works DDAAANN, Bo --DDDAA, Cy NN---DD and Di AANNN--."""
    return show(user, dated(rota_of(), NAMES))

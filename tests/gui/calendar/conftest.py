import pytest

from tests.gui.calendar.grids import NAMES, show
from tests.plan.samples import dated, rota_of


@pytest.fixture
def screen(user):
    """From Monday 22 March 2027, Ann works DDAAANN, Bo --DDDAA, Cy NN---DD and Di AANNN--."""
    return show(user, dated(rota_of(), NAMES))

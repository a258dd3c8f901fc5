import pytest

from shiftwizard.activities.checker import check
from shiftwizard.activities.problem import Stretch
from tests.activities.cases import activity, day, person

PROBLEM = day(
    [activity("Desk", 2, 3, [1] * 4, 9), activity("Till", 1, 2, [])],
    [person("Ann"), person("Bo", (10, 12), (12, 14), skills=("Desk",))],
)
ANN, BO, DESK, TILL = 0, 1, 0, 1


def messages(*stretches):
    plan = [Stretch(who, int(a * 60), int(b * 60), what) for who, a, b, what in stretches]
    return [violation.message for violation in check(PROBLEM, plan)]


def test_a_legal_plan_passes_even_across_touching_times_of_presence():
    assert messages((ANN, 9, 11, DESK), (BO, 11, 13, DESK)) == []


def test_touching_stretches_count_as_one():
    assert messages((ANN, 9, 11, DESK), (ANN, 11, 13, DESK)) == [
        "Ann, Mon 09:00–13:00: 4 h of Desk is too long (at most 3 h)."
    ]


@pytest.mark.parametrize(
    ("stretches", "message"),
    [
        ([(ANN, 9, 11, DESK)], "Desk, Mon 11:00–13:00: 1 person short."),
        ([(ANN, 9, 10, TILL)], "Till, Mon 09:00–10:00: 1 person too many."),
        ([(ANN, 9, 10, DESK)], "1 h of Desk is too short (at least 2 h)"),
        ([(BO, 9, 11, DESK)], "Bo, Mon 09:00–11:00: on Desk, but not present throughout."),
        ([(BO, 10, 11, TILL)], "on Till without the skill"),
        ([(ANN, 9, 11, DESK), (ANN, 10, 11, TILL)], "on Desk and Till at once"),
        ([(ANN, 9.5, 12, DESK)], "does not fit the 60-minute slots"),
        ([(ANN, 23, 25, DESK)], "lies outside the days"),
        ([(ANN, 9, 9, DESK)], "does not end after it starts"),
        ([(7, 9, 11, DESK)], "not on the staff"),
        ([(ANN, 9, 11, 7)], "unknown"),
    ],
)
def test_each_rule_is_checked(stretches, message):
    assert any(message in found for found in messages(*stretches))

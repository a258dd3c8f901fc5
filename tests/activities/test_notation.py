from contextlib import suppress

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from shiftwizard.activities.notation import (
    format_presence,
    format_skills,
    parse_days,
    parse_duration,
    parse_presence,
    parse_skills,
)
from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import InputError


@pytest.mark.parametrize("text", ["1:30", "01:30", "90 min", "1.5", "1,5 h", "1 h 30 min", "1h30"])
def test_durations(text):
    assert parse_duration(text) == 90


def test_days():
    assert parse_days("monday – Wed, Tue 2") == [0, 1, 2, 8]
    assert parse_days("Sat-Mon") == [5, 6, 0]


@pytest.mark.parametrize(
    ("text", "presence"),
    [
        ("", None),
        ("Never", ()),
        ("9-17", ((540, 1020), (DAY + 540, DAY + 1020))),
        ("Tue", ((DAY, 2 * DAY),)),
        ("Mon 22:00 - 6:00", ((1320, DAY + 360),)),
        ("Mon 2-5, 9am-1pm", ((120, 300), (540, 780))),
        ("Mon 2 2-5; Mon 1:00-2:00", ((60, 120), (7 * DAY + 120, 7 * DAY + 300))),
    ],
)
def test_presence(text, presence):
    assert parse_presence(text, days=2) == presence


@given(st.sets(st.tuples(st.integers(0, 27), st.sampled_from([0, 540, 1320]), st.integers(1, DAY))))
def test_presence_reads_back_as_written(spells):
    presence = tuple(sorted((d * DAY + start, d * DAY + start + n) for d, start, n in spells))
    assert parse_presence(format_presence(presence), 28) == presence


@given(st.text("MonFri 0129:-,;apm", max_size=20))
@example("Mon 9-2")
def test_other_text_is_read_or_refused(text):
    with suppress(InputError):
        assert all(start < end for start, end in parse_presence(text, 7) or ())


@pytest.mark.parametrize("skills", [None, (), ("Desk",), ("Wash, dry",), ("Desk", "Wash, dry")])
def test_skills_read_back_as_written(skills):
    assert parse_skills(format_skills(skills), ["Desk", "Wash, dry"]) == skills


def test_mistakes_are_named():
    with pytest.raises(InputError, match="“bar” is not one of the activities"):
        parse_skills("desk, bar", ["Desk"])
    with pytest.raises(InputError, match="“moon” is not a day"):
        parse_presence("Moon 9-17", 7)
    with pytest.raises(InputError, match="not a duration"):
        parse_duration("long")

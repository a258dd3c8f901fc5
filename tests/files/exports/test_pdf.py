from collections import Counter
from dataclasses import replace
from datetime import date

import pytest
from matplotlib.ft2font import FT2Font

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import InputError
from shiftwizard.files.exports.pages.choice import Part, Printout
from shiftwizard.files.exports.pages.layout import pages_of
from shiftwizard.files.exports.pages.page import HEIGHT, MARGIN, WIDTH, font_file, text_width
from shiftwizard.files.exports.pdf import write_pdf
from shiftwizard.plan.stages.holidays import Holidays
from shiftwizard.plan.stages.people import Person
from tests.plan.samples import AWKWARD_NAMES, dated, monday_morning, rota_of, whole_plan


def words(page):
    return [text.text for text in page.texts]


def test_every_stage_gets_its_pages_and_names_stay_as_typed():
    pages = pages_of(whole_plan(), Control())
    titles = [words(page)[0] for page in pages]
    assert titles[:5] == ["Calendar", "Hours", "Rota", "Shifts", "Activities: Mon 22 March 2027"]
    assert len(titles) == 11
    assert {*AWKWARD_NAMES, "N1 Night 22:00–06:00", "Page 1 of 11"} <= set(words(pages[0]))


@pytest.mark.parametrize("bold", [False, True])
def test_the_font_has_europe_s_scripts(bold):
    letters = "ßłőșțħŋðþıĳ" + "αΐϊ" + "жїђґәң" + "აბგ" + "աբգ" + "–…"
    assert set(map(ord, letters)) <= FT2Font(str(font_file(bold))).get_charmap().keys()


def test_a_large_calendar_loses_no_duty_and_stays_on_the_paper():
    people = tuple(Person(f"{n} " + "Long name " * (n % 9), n % 4) for n in range(70))
    plan = dated(rota_of(), people=people, weeks=12)
    pages = pages_of(
        replace(plan, rota=None, calendar=replace(plan.calendar, source="")), Control()
    )
    printed = Counter(word for page in pages for word in words(page))
    assert printed["D"] == printed["A"] == printed["N"] == 70 * 21
    for page in pages:
        assert all(b.x + b.width < WIDTH - MARGIN + 1 for b in page.boxes)
        assert all(b.y + b.height < HEIGHT - MARGIN for b in page.boxes)
        assert all(
            t.x + text_width(t.text, t.size, t.bold) < WIDTH - MARGIN + 1 for t in page.texts
        )


def test_a_wide_rota_goes_on_across_pages():
    pages = pages_of(rota_of("DDAANN--" * 20, 80), Control())
    assert len(pages) == 3
    assert sum(words(page).count("N") for page in pages) == 40


def test_warnings_are_printed_on_the_calendar():
    pages = pages_of(dated(rota_of(), people=()), Control())
    assert any("Nobody is in groups 1, 2, 3 and 4" in word for word in words(pages[0]))


def test_the_file_holds_the_pages_and_their_font(tmp_path):
    write_pdf(whole_plan(), tmp_path / "plan.pdf")
    content = (tmp_path / "plan.pdf").read_bytes()
    assert content.startswith(b"%PDF")
    assert b"/Count 11" in content
    assert b"/FontFile2" in content


def test_a_stop_writes_nothing(tmp_path):
    with pytest.raises(Stopped):
        write_pdf(whole_plan(), tmp_path / "plan.pdf", Control(0))
    assert not list(tmp_path.iterdir())


def printed(plan, *parts, **period):
    return [words(page) for page in pages_of(plan, Control(), Printout(frozenset(parts), **period))]


def test_a_month_on_a_page_under_the_plan_s_title():
    plan = replace(dated(rota_of(), weeks=8), title="Ward 4")
    pages = printed(plan, Part.CALENDAR, by_month=True)
    assert [page[0] for page in pages] == ["March 2027", "April 2027", "May 2027"]
    assert all("Ward 4" in page for page in pages)
    april, hours = printed(plan, Part.CALENDAR, Part.HOURS, month=date(2027, 4, 9))
    assert april.count("N") == 30
    assert hours[1].startswith("Thu 1 April 2027 to Fri 30 April 2027")
    with pytest.raises(InputError, match="no day in June 2027"):
        printed(plan, Part.CALENDAR, month=date(2027, 6, 1))
    with pytest.raises(InputError, match="none of the chosen pages"):
        printed(plan, Part.SHIFTS)


def test_the_wall_shows_absences_changes_and_holidays_but_no_reason():
    plan = monday_morning()
    plan = replace(plan, calendar=replace(plan.calendar, holidays=Holidays("AT")))
    pages = pages_of(plan, Control())
    assert [words(page)[0] for page in pages] == ["Calendar", "Changes", "Open duties", "Hours"]
    assert {"abs.", "07:00", "15:30", "8–10", "29 Mar: Easter Monday"} <= set(words(pages[0]))
    assert sum(box.outline == "#000000" for box in pages[0].boxes) == 3 + 1  # and the legend
    everything = str([words(page) for page in pages]).lower()
    assert not any(word in everything for word in ("sick", "migraine", "leave"))
    assert "Sick days" in printed(plan, Part.ACCOUNTS)[0]

"""From a planner's own file, through the preview, to the calendar and a better rota."""

from datetime import date, timedelta

import pytest
from PySide6.QtCore import Qt

from shiftwizard.gui.rota.page import Place
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.checks import violations_of
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.rota.checker import check
from shiftwizard.rota.comparing import trade_off_text
from shiftwizard.working_time.guidance import Advice
from tests.files import samples

Key = Qt.Key
MARCH = """\
Ward 3 March 2027
Name,22,23,24,25,26,27,28,Hours
Kim Lee,E,E,Q,Q,off,AL,AL,32
Jo Ng,L,off,off,E,E,L,L,40
Al Fox,off,L,L,L,L,E,E,48
"""
CALLS = "From,To,Mon\n09:00,09:30,100\n"


@pytest.fixture
def file(tmp_path):
    def written(content):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return written


def press(user, dialog, *keys):
    for key in keys:
        send = user.qtbot.keyClicks if isinstance(key, str) else user.qtbot.keyClick
        send(dialog.focusWidget(), key)
        user.until(lambda: not dialog.busy)


def worked(user, name):
    calendar = Calendar(user.plan.calendar)
    duties = calendar.duties(calendar.stage.by_name[name])
    return [(duty.day.day, duty.shift.code, duty.shift.start // 60) for duty in duties]


def test_codes_are_answered_and_remembered_for_next_month(user, file):
    def answer(dialog):
        assert "does not explain “Q”" in dialog.verdict.text and not dialog.use_button.isEnabled()
        assert dialog.ignored.item(0).text() == "I2:I5 “Hours”: totals or head counts"
        press(user, dialog, "9-5", Key.Key_Return)
        assert "no times for the shift “E”" in dialog.verdict.text
        user.click("Take the times in grey")
        user.until(dialog.use_button.isEnabled)
        assert "3 people, 15 duties, 1 absence, Mon 22 March 2027" in dialog.verdict.text
        user.click("Use this table")

    user.previews.append(answer)
    user.open(file(MARCH))
    assert user.screen.stage is Stage.CALENDAR
    assert worked(user, "Kim Lee") == [(22, "E", 6), (23, "E", 6), (24, "Q", 9), (25, "Q", 9)]
    assert user.plan.calendar.by_name["Kim Lee"].absence_on(date(2027, 3, 28)).reason == "leave"

    def only_look(dialog):
        assert user.sees("Your answers for the last table of this layout were used.")
        press(user, dialog, Key.Key_Return)

    user.window.files.may_discard = lambda: True
    user.previews.append(only_look)
    user.open(file(MARCH.replace("March", "April")))
    assert (user.plan.calendar.start.month, worked(user, "Kim Lee")[2]) == (4, (24, "Q", 9))


def test_a_row_a_code_and_the_month_can_be_corrected(user, file):
    def correct(dialog):
        user.click_cell(dialog.sheet.table, 4, 0)
        assert user.sees("A5 “Al Fox” is read with the names.")
        user.click("Ignore row 5")
        user.until(lambda: "2 people" in dialog.verdict.text)
        assert user.buttons("Use row 5")
        dialog.codes.rows["code:al"][0].setFocus()
        press(user, dialog, Key.Key_Up)
        user.type_into("Which month and year do the day numbers 22 to 28 belong to?", "2027-05")
        user.click("Use this table")
        user.until(lambda: not dialog.isVisible())

    user.previews.append(correct)
    user.open(file(f"{MARCH}\nE = 6-14; L = 14-22; Q = 9-17"))
    stage = user.plan.calendar
    assert (stage.start, list(stage.by_name)) == (date(2027, 5, 22), ["Kim Lee", "Jo Ng"])
    assert not stage.by_name["Kim Lee"].absences


def test_questions_come_in_turn_and_escape_changes_nothing(user, file):
    def answer(dialog):
        assert dialog.verdict.text.startswith("Row 3, column “Mon”: “2.5” is not a whole")
        assert dialog.sheet.table.currentIndex().row() == 2
        press(user, dialog, Key.Key_End, Key.Key_Tab, Key.Key_Down, Key.Key_Return)

    doubts = file("From,To,Mon\n06:00,14:00,2\n12:00,18:00,2.5\n")
    user.previews.append(lambda dialog: user.qtbot.keyClick(dialog, Key.Key_Escape))
    user.open(doubts)
    assert user.plan == Plan()
    user.previews.append(answer)
    user.open(doubts)
    assert user.plan.design.problem.demand[11:15] == (2, 4, 4, 2)


def test_a_sheet_is_chosen_by_its_own_name(user, file):
    def choose_the_second(dialog):
        assert dialog.fields["sheet"].choice.itemText(1) == "<b>north: rota"
        press(user, dialog, Key.Key_End, Key.Key_Return)

    demand, rota = ([r.split(",") for r in t.split()] for t in (samples.DEMAND, samples.ROTA))
    user.previews.append(choose_the_second)
    user.open(file(samples.workbook(**{"south": demand, "<b>north": rota})))
    assert (user.plan.design, user.plan.rota.problem.groups) == (None, 4)


def test_calls_become_a_demand(user, file):
    def answer(dialog):
        press(user, dialog, "180", Key.Key_Return)
        assert "14 people at the peak" in dialog.verdict.text
        dialog.fields["shrinkage"].setFocus()
        press(user, dialog, Key.Key_Backspace, "30", Key.Key_Return)
        assert "20 people at the peak" in dialog.verdict.text
        user.click("Use this table")

    user.previews.append(answer)
    user.choose_file(file(CALLS))
    user.click("Design shifts")
    user.click("Open call volumes…")
    assert max(user.plan.design.problem.demand) == 20


def roster_of(cycle):
    days = (str(date(2027, 3, 1) + timedelta(day)) for day in range(28))
    rows = (f"Name {n}," + ",".join((cycle * 2)[7 * n : 7 * n + 28]) for n in range(4))
    return "\n".join(["Name," + ",".join(days), *rows, "", "E=6-14 L=14-22 N=22-6"])


def test_a_roster_gives_its_cycle_and_a_better_rota(user, file):
    cycle = "NNNNNNN--LLLLLLL--EEEEEEE---"
    user.accept_preview()
    user.open(file(roster_of(cycle)))
    user.click("Use its cycle")
    user.until(lambda: user.screen.stage is Stage.ROTA)
    assert "".join(user.plan.rota.result.rota.cells) == cycle
    user.window.show_screen(Stage.CALENDAR)
    user.click("Find a better rota")
    user.until(lambda: user.sees("The new rota has your roster’s shifts"))
    own, new = user.plan.rota.pinned
    assert user.screen.place is Place.COMPARISON
    assert (own.name, new.name) == ("Your roster", "New rota")
    assert new.problem.demand == own.problem.demand and not check(new.problem, new.rota)
    assert new.judgement.figure(Advice.NIGHTS) < own.judgement.figure(Advice.NIGHTS)


def test_head_counts_that_no_lawful_rota_has_lead_to_the_reason(user, file):
    user.accept_preview()
    user.open(file(roster_of("NNNN---LLLLL--EEEEE---LLEE--")))
    user.click("Find a better rota")
    user.click("See why")
    assert user.screen.place is Place.RULES


def test_a_roster_opens_on_its_checks_and_is_compared_week_for_week(user, file):
    user.accept_preview()
    weeks = ("NNNNN--EEEEE--LLLLL--EEEEE--", "LLLLL--NNN----EEEEE--LLLLL--")
    head, *_ = roster_of("E" * 28).splitlines()
    rows = (f"Name {n}," + ",".join(row) for n, row in enumerate(weeks))
    user.open(file("\n".join([head, *rows, "", "E=6-14 L=14-22 N=22-6"])))
    screen = user.screen
    user.until(lambda: "Other rules are broken" in screen.checks.summary.text())
    assert screen.checks.isVisible() and not screen.warnings.isVisible()
    assert not user.sees("time zone")
    calendar = Calendar(user.plan.calendar)
    found = violations_of(calendar, calendar.stage.by_name["Name 0"])
    assert any(each.message.startswith("Nights in a row: 5") for each in found)
    user.click("Find a better rota")
    user.until(lambda: user.sees("each person’s 4 weeks"))
    own, new = (kept.judgement for kept in user.plan.rota.pinned)
    assert own.weekends.free > new.weekends.free + 1
    assert "fewer free weekend" not in trade_off_text(own, new)


def test_a_paste_that_changes_the_slot_says_so_first(user):
    def look(dialog):
        assert user.sees("This table changes the slot from")
        dialog.reject()

    user.click("Design shifts")
    user.click("Type or paste")
    before = user.plan.design.problem
    user.previews.append(look)
    user.paste(user.screen.demand.sheet.view, 0, 0, "From\tTo\tMon\n09:10\t17:00\t5\n")
    assert not user.previews and user.plan.design.problem == before


def test_the_result_follows_typing_and_leaves_the_keys_in_the_field(user, file):
    def answer(dialog):
        press(user, dialog, "18")
        user.until(dialog.use_button.isEnabled)
        press(user, dialog, "0")
        user.until(lambda: "14 people at the peak" in dialog.verdict.text)
        user.click("Use this table")

    user.previews.append(answer)
    user.choose_file(file(CALLS))
    user.menu("Import call volumes")
    assert max(user.plan.design.problem.demand) == 14

"""Sheets whose plainest reading is wrong, and the lists of people, shifts, leave and calls."""

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.files.converting import tables_of
from shiftwizard.files.questions import Ambiguous
from shiftwizard.files.tables.content import Kind
from tests.files.samples import read

DAYS = "2027-03-01,2027-03-02,2027-03-03"


def rows(name, text, wanted=None, **answers):
    table = tables_of(read(text, wanted, **answers))[name]
    return [" ".join(map(str, row)).strip() for row in table[1:]]


def worked(text, **answers):
    duties = read(text, **answers).duties
    return sorted(f"{d.person} {d.day.day} {d.start // 60}+{d.length // 60}" for d in duties)


def test_a_comma_in_a_cell_may_belong_to_the_name():
    sheet = "Shift;2027-03-01;2027-03-02\nEarly 6-14;{};{}"
    assert worked(sheet.format("Roe, A.", "Ng, B.")) == ["Ng, B. 2 6+8", "Roe, A. 1 6+8"]
    assert worked(sheet.format("Ann, Bob", "Bob")) == ["Ann 1 6+8", "Bob 1 6+8", "Bob 2 6+8"]
    unclear = sheet.format("Roe, Ann", "Ng, Bob")
    with pytest.raises(Ambiguous, match="“Roe, Ann” one person or two"):
        read(unclear)
    assert worked(unclear, commas="one") == ["Ng, Bob 2 6+8", "Roe, Ann 1 6+8"]


def test_names_in_cells_with_spaces_remarks_and_small_letters():
    text = f"Shift,{DAYS}\nEarly 6-14,Ann Bob,Ann (sick),bob\nLate 14-22,,Bob,Ann"
    assert worked(text) == ["Ann 1 6+8", "Ann 3 14+8", "Bob 1 6+8", "Bob 2 14+8", "Bob 3 6+8"]
    assert rows("absences", text) == ["Ann 2027-03-02 2027-03-02 sick"]


def test_a_wall_calendar_with_names_and_times_in_its_days():
    text = "March 2027\nMon,Tue,Wed,Thu,Fri\n1,2,3,4,5\nAnn 9-5,Bob 9-5,Ann 9-5\nBob 12-8,Cy 12-8"
    assert worked(text) == ["Ann 1 9+8", "Ann 3 9+8", "Bob 1 12+8", "Bob 2 9+8", "Cy 2 12+8"]


def test_night_staff_work_their_times_at_night():
    text = f"Name,{DAYS}\nNIGHT STAFF\nAnn Roe,8-8,10-7\nDAY STAFF\nBob Ng,8-8,10-7"
    assert worked(text) == ["Ann Roe 1 20+12", "Ann Roe 2 22+9", "Bob Ng 1 8+12", "Bob Ng 2 10+9"]


def test_planned_and_worked_lines_are_not_added_up():
    text = f"Name,,{DAYS}\nAnn,Soll,6-14,6-14,6-14\n,Ist,14-22,krank,"
    with pytest.raises(Ambiguous, match="as planned"):
        read(text)
    assert worked(text, version="planned") == ["Ann 1 6+8", "Ann 2 6+8", "Ann 3 6+8"]
    assert worked(text, version="worked") == ["Ann 1 14+8", "Ann 3 6+8"]


def test_a_line_of_posts_is_no_key_and_holidays_are_nobody():
    text = (
        f"Name,{DAYS}\nBank holidays,,St David,\nAnn,9-5,9-5,\n,Till,Floor,\nBob,12-8,,12-8\n"
        "On call,Ann,,Ann"
    )
    assert worked(text) == ["Ann 1 9+8", "Ann 2 9+8", "Bob 1 12+8", "Bob 3 12+8"]


def test_a_table_from_a_chat():
    text = "| Name | 2027-03-01 | 2027-03-02 |\n|---|:---:|---|\n| Ann | 9-5 | off |"
    assert worked(text) == ["Ann 1 9+8"]


def test_weekdays_whose_names_begin_alike():
    text = "Ad,Pzt,Sal,Çar,Per,Cum,Cmt,Paz\nAli Kaya,08-16,,,,16-24,,09-17"
    assert worked(text, week="2027-03-01") == [
        "Ali Kaya 1 8+8",
        "Ali Kaya 5 16+8",
        "Ali Kaya 7 9+8",
    ]


def test_an_export_with_dates_and_times_apart():
    head = "Employee,Start Date,Start Time,End Date,End Time,Type\n"
    assert worked(head + "Bo,03/15/2027,10:00 PM,03/16/2027,6:00 AM,Bar") == ["Bo 15 22+8"]
    long = head + "Bo,2027-03-01,09:00,2027-03-05,17:00,"
    assert rows("absences", long + "Leave") == ["Bo 2027-03-01 2027-03-05 Leave"]
    with pytest.raises(InputError, match="row 2: A duty can last at most 24 hours"):
        read(long + "Bar")


@pytest.mark.parametrize(
    "text",
    [
        "Person,From,To,Reason\nAnn,2027-03-01,2027-03-02,leave\nAnn,2027-03-05,2027-03-05,leave",
        "Ann\t1 Mar 2027\t2 Mar 2027\tleave\nAnn\t5 Mar 2027\t5 Mar 2027\tleave",
        "Name;Urlaub 1 von;Urlaub 1 bis;Urlaub 2 von;Urlaub 2 bis\n"
        "Ann;01.03.2027;02.03.2027;05.03.2027;05.03.2027",
        "March 2027\nName,1,2,3,4,5,6\nAnn,AL,AL,,,AL,",
        f"Name,{DAYS},2027-03-04,2027-03-05\nAnn,AL,AL,9-5,,AL",
        "Name,From,To,Type,Status\nAnn,1 Mar 2027,2 Mar 2027,leave,approved\n"
        "Ann,3 Mar 2027,4 Mar 2027,leave,declined\nAnn,5 Mar 2027,5 Mar 2027,leave,approved",
    ],
)
def test_lists_of_absences(text):
    assert rows("absences", text, Kind.ABSENCES) == [
        "Ann 2027-03-01 2027-03-02 leave",
        "Ann 2027-03-05 2027-03-05 leave",
    ]


def test_a_staff_list_with_the_day_on_which_each_joined():
    text = (
        "Nr;Name;Vorname;Schicht;Wochenstd.;Eintritt\n1;Roe;Ann;A;38,5;01.04.2019\n"
        "2;Ng;Bob;B;20;15.09.2023\n3;Wu;Cy;A;20;15.09.2026"
    )
    assert rows("people", text) == ["Ann Roe A 38.5", "Bob Ng B 20", "Cy Wu A 20"]


def test_a_list_of_shifts_with_breaks():
    text = "Code;Libellé;Début;Fin;Pause\nM;Matin;6h45;14h15;20 min\nN;Nuit;21h;7h;\nRH;Repos;;;"
    assert rows("shifts", text) == ["M 06:45 14:15 20", "N 21:00 07:00"]


@pytest.mark.parametrize("sunday", ["So/Feiertag", "Sonn- und Feiertage", "So + FT"])
def test_sunday_may_share_its_column_with_holidays(sunday):
    text = f";Mo-Fr;Sa;{sunday}\nFrüh 6-14;4;3;2"
    assert rows("shifts", text) == ["Früh 06:00 14:00 4 4 4 4 4 3 2"]


def test_head_counts_under_an_unknown_heading_are_not_dropped():
    with pytest.raises(Ambiguous, match="“Snday” is not a weekday"):
        read(",Mon-Fri,Sat,Snday\nEarly 6-14,4,3,2")


def test_a_demand_with_its_hours_across():
    text = "Staff needed,11-12,12-1,1-2\nMonday,1,2,3\nTuesday,1,2,3\nSunday,0,0,4"
    assert rows("demand", text)[-1] == "13:00 14:00 3 3 0 0 0 0 4"


def test_of_several_volumes_the_calls_offered_count():
    text = "Date,Interval,Calls Answered,Calls Offered\n"
    text += "2027-03-01,08:00,9,100\n2027-03-01,08:30,9,100"
    answers = {"numbers": "calls", "handling": "180", "shrinkage": "30"}
    assert rows("demand", text, **answers) == ["08:00 09:00 20 0 0 0 0 0 0"]


def test_duties_under_a_weekday_that_lost_its_number_are_asked_about():
    text = "April 2027\nName,1,2,3,4,5,six\n,Thu,Fri,Sat,Sun,Mon,Tue\nAnn,9-5,,,,,9-5"
    with pytest.raises(Ambiguous, match="The duties in column G have no date"):
        read(text)
    assert worked(text, undated="ignore") == ["Ann 1 9+8"]
    with pytest.raises(InputError, match="“Tue” is missing"):
        read(text, undated="ignore", month="rota")


def test_a_title_with_a_lone_comma():
    assert worked("W/C 1 March 2027 , ward 2\nName;Mon;Tue;Wed\nAnn;9-5") == ["Ann 1 9+8"]


@pytest.mark.parametrize("hours", ["8", "n/a", "#DIV/0!", "about 8.5", "8:00"])
def test_the_hours_beside_start_and_finish_never_become_a_code(hours):
    heading = "Name,2027-03-01,,,2027-03-02\n,Start,Finish,Hours,Start,Finish,Hours"
    text = f"{heading}\nAnn,09:00,17:00,{hours},,,#VALUE!"
    assert worked(text) == ["Ann 1 9+8"]
    assert rows("shifts", text) == rows("shifts", text.replace(f",{hours},", ",8,"))


def test_an_empty_row_may_part_the_lines_of_the_heading():
    text = "March 2027\nName,1,2,3,4,5\n\n,Mon,Tue,Wed,Thu,Fri\nAnn,9-5,,,,10-6"
    assert worked(text) == ["Ann 1 9+8", "Ann 5 10+8"]
    text = "Name,2027-03-01,,2027-03-02\n\n,Start,Finish,Start,Finish\nAnn,09:00,17:00"
    assert worked(text) == ["Ann 1 9+8"]


def test_a_few_weekdays_beside_their_dates_are_no_people():
    days = zip(DAYS.split(","), ("Mon", "Tue", "Wed"), ("Ann", "Bob", "Ann"), strict=True)
    text = "Date,Day,Early (7am-3pm)\n" + "\n".join(map(",".join, days))
    assert worked(text) == ["Ann 1 7+8", "Ann 3 7+8", "Bob 2 7+8"]


@pytest.mark.parametrize("heading", ["Name", "Staff"])
def test_names_may_stand_after_the_days(heading):
    text = f"{DAYS},{heading}\n9-5,,OFF,Ann\nOFF,7-3,7-3,Bob"
    assert worked(text) == ["Ann 1 9+8", "Bob 2 7+8", "Bob 3 7+8"]


def test_open_duties_in_a_list_are_nobodys():
    text = "Employee Name,Date,Start,End,Status\nAnn,2027-03-01,09:00,17:00,Published\n"
    assert worked(text + ",2027-03-02,09:00,17:00,Open") == ["Ann 1 9+8"]
    assert worked(text + "Unassigned,2027-03-02,09:00,17:00,Published") == ["Ann 1 9+8"]
    with pytest.raises(InputError, match="name is missing"):
        read(text + ",2027-03-02,09:00,17:00,Published")


def test_weekdays_that_come_again_below_fewer_dates_are_the_next_week():
    days = ",Mon,Tue,Wed,Thu,Fri"
    text = f"Name,2027-03-01,2027-03-02,2027-03-03,2027-03-04\n{days}\nAnn,9-5\n{days}\nBob,,,,,9-5"
    assert worked(text) == ["Ann 1 9+8", "Bob 12 9+8"]

"""Rosters in the layouts that planners keep. Most are the same week, written another way."""

# ruff: noqa: E501

from datetime import date

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.files.opening import read_content
from shiftwizard.files.questions import Ambiguous
from shiftwizard.files.tables.reading import Reading
from shiftwizard.files.tables.words.code_words import Span
from tests.files.samples import read, workbook

WEEK = "Mon,Tue,Wed,Thu,Fri,Sat,Sun"
DATES = ",".join(f"2027-03-{day}" for day in range(22, 29))
KIM, JO = "Kim Lee,E,E,L,L,,,N", "Jo Ng,L,,,N,N,,E"
BODY = f"{KIM}\n{JO}\n"
KEY = "\nE,06:00-14:00\nL,14:00-22:00\nN,22:00-06:00\n"
ROSTER = f"Name,{DATES}\n{BODY}"
TIMES = {"E": "06:00-14:00", "L": "14:00-22:00", "N": "22:00-06:00"}


def duties(table):
    return sorted((d.person, str(d.day), str(Span(d.start, d.length))) for d in table.duties)


def spelt(text, **codes):
    rows = (line.split(",") for line in text.split("\n"))
    return "\n".join(",".join(codes.get(cell, cell) for cell in row) for row in rows)


def turned(text):
    columns = zip(*(line.split(",") for line in text.strip().split("\n")), strict=True)
    return "\n".join(map(",".join, columns)) + "\n"


def cells(text):
    return [line.split(",") for line in text.split("\n")]


def one_cell(text, other="", **answers):
    table = read(f"Name,2027-03-22,2027-03-23\nKim,{text},{other}\nJo,off,off", **answers)
    return [times for _, day, times in duties(table) if day == "2027-03-22"]


EXPECTED = sorted(
    (name, f"2027-03-{day}", TIMES[code])
    for name, *codes in (KIM.split(","), JO.split(","))
    for day, code in enumerate(codes, 22)
    if code
)
NUMBERS = "22,23,24,25,26,27,28"
HEADERS = {
    "dates": f"Name,{DATES}",
    "no corner": f",{DATES}",
    "month first": "Employee," + ",".join(f"3/{day}/2027" for day in range(22, 29)),
    "no year": "Rota 2027\nName," + ",".join(f"{day}.03." for day in range(22, 29)),
    "short": "2027\nName," + ",".join(f"{day}-Mar" for day in range(22, 29)),
    "weekdays above": f",{WEEK}\nName,{DATES}",
    "weekdays below": f"Name,{DATES}\n,{WEEK}",
    "initials": f"March 2027\n,M,T,W,T,F,S,S\nName,{NUMBERS}",
    "names on a row of their own": f"March 2027\n,{NUMBERS}\n,{WEEK}\nName",
    "month in the corner": f"März 2027,{NUMBERS}",
    "month and year apart": f"Month:,March,Year:,2027\nName,{NUMBERS}",
    "month as numbers": f"Dienstplan 03/2027\nName,{NUMBERS}",
    "weekday and number": "Planning mars 2027\nNom,Lu 22,Ma 23,Me 24,Je 25,Ve 26,Sa 27,Di 28",
    "Spanish": f"Cuadrante marzo de 2027\n,L,M,X,J,V,S,D\nNombre,{NUMBERS}",
    "Polish": f"Grafik marzec 2027\nPracownik,{NUMBERS}\n,Pn,Wt,Śr,Cz,Pt,So,Nd",
    "commencing": f"W/C 22 March 2027\nName,{WEEK}",
    "commencing in two cells": f"Week beginning:,22/03/2027\n\nName,{WEEK}",
    "ending": f"Week ending 28/03/27\nName,{WEEK}",
    "range": "Dienstplan vom 22.03. bis 28.03.2027\nName,Mo,Di,Mi,Do,Fr,Sa,So",
    "French range": "Semaine du 22 au 28 mars 2027\nNom,Lundi,Mardi,Mercredi,Jeudi,Vendredi,Samedi,Dimanche",
    "American": f'"Week of March 22, 2027"\nName,{WEEK}',
    "calendar week": "KW 12 / 2027\nName,Mo,Di,Mi,Do,Fr,Sa,So",
    "Dutch week": "Rooster week 12 2027\nNaam,ma,di,wo,do,vr,za,zo",
    "printed": f"Printed 15/03/2027\nWeek commencing 22/03/2027\nName,{WEEK}",
}
KEYS = {
    "names": "\nKey\nE,Early,06:00-14:00\nL,Late,14:00-22:00\nN,Night,22:00-06:00",
    "no gap": KEY[1:],
    "columns": "\nCode,From,To,Hours\nE,06:00,14:00,8\nL,14:00,22:00,8\nN,22:00,06:00,8",
    "no header": "\nE,Early,06:00,14:00,7.5\nL,Late,14:00,22:00,7.5\nN,Night,22:00,06:00,8",
    "name first": "\nEarly,E,6,14\nLate,L,14,22\nNight,N,22,6".replace(
        "\nEarly", "\nShift,Code,Start,End\nEarly"
    ),
    "indented": "\n,E,6am-2pm\n,L,2pm-10pm\n,N,10pm-6am",
    "one line": '\n"Key: E = 6-14, L = 14-22, N = 22-6"',
    "spaces only": "\nE=0600-1400 L=1400-2200 N=2200-0600",
    "colons": "\nE: Early 06:00 to 14:00; L: Late 14:00 to 22:00; N: Night 22:00 to 06:00",
    "dashes": "\nE - Early (06:00-14:00)\nL - Late (14:00-22:00)\nN - Night (22:00-06:00)",
    "plain": "\nE 06:00-14:00 | L 14:00-22:00 | N 22:00-06:00",
    "brackets": "\nEarly (E) 06:00-14:00\nLate (L) 14:00-22:00\nNight (N) 22:00-06:00",
    "reversed": "\n06:00-14:00 = E\n14:00-22:00 = L\n22:00-06:00 = N",
    "in a row": "\nE,06:00-14:00,L,14:00-22:00,N,22:00-06:00",
    "across": "\nKey,E,L,N\n,06:00-14:00,14:00-22:00,22:00-06:00",
    "12 hours": "\nE,Early,6-2\nL,Late,2-10\nN,Night,10-6",
}
TIMED = spelt(ROSTER, **TIMES)
BY_SHIFT = (
    f"Shift,{DATES}\n"
    "Early 06:00-14:00,Kim Lee,Kim Lee,,,,,Jo Ng\n"
    "Late 14:00-22:00,Jo Ng,,Kim Lee,Kim Lee,,,\n"
    "Night 22:00-06:00,,,,Jo Ng,Jo Ng,closed,Kim Lee\n"
)
PAIRS = {code: times.replace("-", ",") for code, times in TIMES.items()} | {"": ","}
LAYOUTS = {
    **{name: f"{header}\n{BODY}{KEY}" for name, header in HEADERS.items()},
    **{f"key: {name}": ROSTER + key for name, key in KEYS.items()},
    "key above": f"{KEY}\n{ROSTER}",
    "key beside": f"Name,{DATES},,Key\n{KIM},,E,06:00-14:00\n{JO},,L,14:00-22:00\n,,,,,,,,,N,22:00-06:00",
    "dates down": turned(ROSTER) + KEY,
    "dates down with times": turned(TIMED).replace("Name", "Date"),
    "numbers down": "March 2027\n" + turned(f"Day,{NUMBERS}\n,{WEEK}\n{BODY}") + KEY,
    "weekdays down": "Week commencing 22/03/2027\n" + turned(f"Day,{WEEK}\n{BODY}") + KEY,
    "shifts down": BY_SHIFT,
    "shifts across": turned(BY_SHIFT).replace("Shift", "Date"),
    "times down": BY_SHIFT.replace("Shift", "Time")
    .replace("Early ", "")
    .replace("Late ", "")
    .replace("Night ", ""),
    "shifts with start and end": BY_SHIFT.replace("Shift", "Shift,From,To")
    .replace("y 0", "y,0")
    .replace("e 1", "e,1")
    .replace("t 2", "t,2")
    .replace("0-", "0,"),
    "totals": f"Name,{DATES},Hours\n{KIM},40\n{JO},32\nE,1,1,0,0,0,0,1\nTotal,2,1,1,2,1,0,2,72\n{KEY}",
    "hours under each": f"Name,{DATES}\n{KIM}\n,8,8,8,8,,,8\n{JO}\n,8,,,8,8,,8\n{KEY}",
    "sections": f"Name,{DATES}\nNurses\n{KIM}\n\nPorters\n{JO}\n\nSwaps must be agreed first.\n{KEY}",
    "repeated header": f"Name,{DATES}\n{KIM}\nName,{DATES}\n{JO}\n{KEY}",
    "repeated weekdays": f"w/c 22/03/2027\nName,{WEEK}\n{KIM}\n\nName,{WEEK}\n{JO}\n{KEY}",
    "more columns": f"No,Surname,First name,Role,{DATES}\n7,Lee,Kim,RN{KIM[7:]}\n8,Ng,Jo,HCA{JO[5:]}\n{KEY}",
    "a week on each row": f"Week,Name,{WEEK}\n22/03/2027,{KIM}\n,{JO}\n{KEY}",
    "start and finish": "\n".join(
        [
            "," + DATES.replace(",", ",,"),
            "Name" + ",In,Out" * 7,
            *(spelt(line, **PAIRS) for line in (KIM, JO)),
        ]
    ),
    "start above finish": f"Name,,{DATES}\n"
    + "".join(
        spelt(line.replace(",", ",Start,", 1), E="6:00", L="14:00", N="22:00")
        + spelt("\n,End," + line.split(",", 1)[1], E="14:00", L="22:00", N="6:00")
        + "\n"
        for line in (KIM, JO)
    ),
    "ticks": "\n".join(
        [
            "," + DATES.replace(",", ",,,"),
            "Name" + ",Early,Late,Night" * 7,
            *(spelt(line, **{"": ",,"}, E="x,,", L=",x,", N=",,x") for line in (KIM, JO)),
            spelt(KEY, E="Early", L="Late", N="Night"),
        ]
    ),
    "numbered shifts": spelt(ROSTER + KEY, E="1", L="2", N="3"),
    "a list with codes": "Date,Name,Shift\n"
    + "".join(f"{d},{n},{next(c for c in TIMES if TIMES[c] == t)}\n" for n, d, t in EXPECTED)
    + "\nE = 06:00-14:00\nL = 14:00-22:00\nN = 22:00-06:00",
    "a list with times": "Employee,Date,Start time,End time\n"
    + "".join(f"{n},{d},{t.replace('-', ',')}\n" for n, d, t in EXPECTED),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_one_week_in_many_layouts(name):
    table = read(LAYOUTS[name])
    assert duties(table) == EXPECTED
    assert {person.name for person in table.people} == {"Kim Lee", "Jo Ng"}


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("9-5", ["09:00-17:00"]),
        ("7 to 15", ["07:00-15:00"]),
        ("8am-4pm", ["08:00-16:00"]),
        ("8a-4:30p", ["08:00-16:30"]),
        ("0700-1500", ["07:00-15:00"]),
        ("7h30-15h", ["07:30-15:00"]),
        ("6.00 – 14.30 Uhr", ["06:00-14:30"]),
        ("2-10", ["14:00-22:00"]),
        ("22-6", ["22:00-06:00"]),
        ("9-5 Till", ["09:00-17:00"]),
        ("10-2 / 5-10", ["10:00-14:00", "17:00-22:00"]),
        ('"08:00-12:00\n16:00-20:00"', ["08:00-12:00", "16:00-20:00"]),
    ],
)
def test_times_as_people_write_them(text, times):
    assert one_cell(text) == times


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("4-12", "Which times are “4-12”"),
        ("9-close", "does not explain “9-close”"),
        ("9-5?", "does not explain"),
        ("Q", "does not explain “Q”"),
        ("X", "does not explain “X”"),
        ("Holiday cover", "does not explain"),
        ("05:30", r"only start times \(05:30\)"),
        ("7.5", r"numbers of hours \(7.5\)"),
    ],
)
def test_what_cannot_be_known_is_asked(text, asked):
    with pytest.raises(Ambiguous, match=asked):
        one_cell(text)


def test_answers_settle_it():
    assert one_cell("4-12", **{"code:4-12": "16:00-24:00"}) == ["16:00-24:00"]
    assert one_cell("Q", **{"code:q": "9-5"}) == ["09:00-17:00"]
    assert (
        one_cell("Q", "6-14", **{"code:q": "leave"}) == one_cell("9-5", **{"code:9-5": "off"}) == []
    )
    assert one_cell("05:30", length="7.5") == ["05:30-13:00"]
    assert one_cell("7.5", start="8:00") == ["08:00-15:30"]
    with pytest.raises(Ambiguous, match="“soon” is not two times"):
        one_cell("Q", **{"code:q": "soon"})


@pytest.mark.parametrize(
    ("off", "away", "kind"),
    [
        ("RD", "A/L", "leave"),
        ("X", "Sick", "sick"),
        ("repos", "CP", "leave"),
        ("vrij", "Cursus", "training"),
    ],
)
def test_days_off_and_absences(off, away, kind):
    table = read(f"Name,{DATES}\nKim,9-5,{off},{away},{away},{off},{away},9-5")
    assert len(table.duties) == 2
    assert [(a.first.day, a.last.day, a.kind) for a in table.absences] == [
        (24, 25, kind),
        (27, 27, kind),
    ]


def test_letters_mean_what_their_company_says():
    german = read(f"Name,{DATES}\nKim,F,S,N,X,U,K,X")
    assert [duty.shift for duty in german.duties] == ["F", "S", "N"]
    assert [absence.kind for absence in german.absences] == ["leave", "sick"]
    for row, code in (("E,L,N,off,S,E,E", "S"), ("M,T,N,L,L,M,M", "L")):
        with pytest.raises(Ambiguous, match=f"does not explain “{code}”"):
            read(f"Name,{DATES}\nKim,{row}")


def test_the_key_comes_before_the_usual_meaning():
    table = read(f"Name,{DATES}\nKim,AL,E,E,E,,,\n\nAL,Alarm desk,08:00-16:00\nE,Education course")
    assert [duty.shift for duty in table.duties] == ["AL"]
    assert table.absences[0].kind == "training"


def test_a_month_or_a_week_that_is_not_named_is_asked_for():
    with pytest.raises(Ambiguous, match="Which month and year do the day numbers 22 to 28"):
        read(f"Name,{NUMBERS}\n{BODY}{KEY}")
    assert duties(read(f"Name,{NUMBERS}\n{BODY}{KEY}", month="2027-03")) == EXPECTED
    with pytest.raises(Ambiguous, match="no year"):
        read(f"March\nName,{NUMBERS}\n{BODY}{KEY}")
    with pytest.raises(Ambiguous, match="What is the date of the first Mon"):
        read(f"Name,{WEEK}\n{BODY}{KEY}")
    assert duties(read(f"Name,{WEEK}\n{BODY}{KEY}", week="2027-03-22")) == EXPECTED
    assert read(f"Name,{WEEK}\n{BODY}{KEY}", week="rota").rows[1] == (
        "L",
        "",
        "",
        "N",
        "N",
        "",
        "E",
    )


def test_a_title_left_from_last_month_shows_in_the_weekdays():
    with pytest.raises(Ambiguous, match="headed “Mon”, but its date is Thu 22 April 2027"):
        read(f"April 2027\n,{WEEK}\nName,{NUMBERS}\n{BODY}{KEY}")


@pytest.mark.parametrize(
    "header",
    [
        "January 2027\nName,28,29,30,31,1,2,3\n," + WEEK,
        "January 2027\nName,28/12,29/12,30/12,31/12,01/01,02/01,03/01",
        ",December 2026,,,,January 2027\nName,28,29,30,31,1,2,3\n," + WEEK,
    ],
)
def test_over_new_year(header):
    assert read(f"{header}\n{BODY}").period == (date(2026, 12, 28), date(2027, 1, 3))


def test_a_day_that_the_month_lacks():
    header = "April 2027\nName,25,26,27,28,29,30,31\n"
    assert read(header + "Kim,E,E,E,,,L,").period[1] == date(2027, 4, 30)
    with pytest.raises(
        InputError, match="row 3, column H: “L” stands on a day that the month lacks"
    ):
        read(header + "Kim,E,E,E,,,L,L")


def test_weeks_in_blocks_or_on_sheets():
    first, second = (
        f"Week commencing {day}\nName,{WEEK}\n{BODY}" for day in ("22/03/2027", "29/03/2027")
    )
    table = read(f"{first}\n{second}{KEY}")
    assert (len(table.duties), table.period[1]) == (2 * len(EXPECTED), date(2027, 4, 4))
    book = workbook(One=cells(first), Two=cells(second), Key=cells(KEY))
    assert read_content(book, {"sheet": "*"}) == table
    assert duties(read_content(book, {"sheet": "One"})) == EXPECTED


def test_a_wall_calendar():
    table = read(
        f"April 2027\n,{WEEK}\n,,,,1,2,3,4\nDay 8-20,,,,Kim,Kim,Jo,Jo\nNight 20-8,,,,Al,Al,Al,Kim\n"
        ",5,6,7,8,9,10,11\nDay 8-20,Jo,Jo,,,,,\nNight 20-8,Kim,Kim + Al,,,,,"
    )
    assert (len(table.duties), table.period) == (13, (date(2027, 4, 1), date(2027, 4, 11)))


def test_teams_and_people_with_no_duties_are_kept():
    table = read(f"Team,Name,{DATES}\nRed,{KIM}\n,Al Fox\nBlue,{JO}")
    assert [(p.name, p.group_name) for p in table.people] == [
        ("Kim Lee", "Red"),
        ("Al Fox", "Red"),
        ("Jo Ng", "Blue"),
    ]


def test_two_people_of_one_name_are_not_merged():
    with pytest.raises(InputError, match="row 3: “Kim Lee” is in row 2 too"):
        read(ROSTER.replace("Jo Ng", "Kim Lee"))


@pytest.mark.parametrize(
    "text",
    [
        f"Week,{WEEK}\n1,E,E,L,L,,,N\n2,L,,,N,N,,E",
        f"{WEEK}\nE,E,L,L,-,-,N\nL,-,-,N,N,-,E",
        f"Valid from 22/03/2027\nTeam,{WEEK},Hours\nA,E,E,L,L,RD,RD,N,40\nB,L,RD,RD,N,N,RD,E,32",
        turned(f"Day,{WEEK}\nWeek 1,E,E,L,L,off,off,N\nWeek 2,L,off,off,N,N,off,E"),
        f"Shift,{WEEK}\nE,A,A,,,,,B\nL,B,,A,A,,,\nN,,,,B,B,,A",
        f"Week 1\n{WEEK}\nE,E,L,L,,,N\nWeek 2\n{WEEK}\nL,,,N,N,,E",
    ],
)
def test_a_grid_with_no_dates_is_a_rota(text):
    assert read(text).rows == tuple(tuple(line.split(",")[1:]) for line in (KIM, JO))


def test_head_counts_by_shift_are_a_design():
    table = read(
        f"Shift,{WEEK}\nEarly (6-14),3,3,3,3,3,1,\nLate (14-22),2,2,2,2,2,1,1\nTotal,5,5,5,5,5,2,1"
    )
    assert [(s.start, s.staff[5:]) for s in table.shifts] == [(360, (1, 0)), (840, (1, 1))]


def test_every_filled_cell_is_used_or_ignored_for_a_reason():
    reading = Reading()
    read_content(f"Ward 3\n{LAYOUTS['totals']}".encode(), reading)
    assert [(each.place, each.reason) for each in reading.ignored()] == [
        ("A1", "a title"),
        ("I2:I4", "totals or head counts"),
        ("A5:H5", "totals or head counts"),
        ("A6:H6", "totals or head counts"),
        ("I6", "text outside the table"),
    ]


def test_the_planner_can_drop_a_row_and_bring_one_back():
    assert {d.person for d in read(ROSTER, **{"row:3": "ignore"}).duties} == {"Kim Lee"}
    text = f"{TIMED}Open shifts,9-5"
    assert len(read(text).people) == 2 and len(read(text, **{"row:4": "use"}).people) == 3

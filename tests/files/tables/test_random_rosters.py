"""A random roster, written in a random layout, reads back the same or raises a question."""

import csv
import io
import random
from datetime import date, timedelta

import pytest

from shiftwizard.files.converting import tables_of
from shiftwizard.files.opening import merge_into, read_content
from shiftwizard.files.questions import Ambiguous
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan
from tests.files.samples import workbook

NAMES = [
    *("Ann Day", "Max Müller", "Jo", "Sam Long", "May Knight", "Zoë O'Neil", "Mark Early"),
    *("April Frei", "Don Ward", "Li Wu", "José Domingo", "Kim", "Sol Mayo", "Al Sun"),
]
LANGUAGES = [
    ("Name", "Mon Tue Wed Thu Fri Sat Sun", "Total", "Annual leave", "Rest day"),
    ("Mitarbeiter", "Mo Di Mi Do Fr Sa So", "Summe", "Urlaub", "frei"),
    ("Nom", "Lun Mar Mer Jeu Ven Sam Dim", "Total", "Congés", "Repos"),
    ("Naam", "ma di wo do vr za zo", "Totaal", "Vakantie", "vrij"),
    ("Nombre", "Lu Ma Mi Ju Vi Sa Do", "Total", "Vacaciones", "Libre"),
]
CODES = [
    "E L N",
    "F S N",
    "M T N",
    "A B C",
    "D1 D2 D3",
    "1 2 3",
    "R X K",
    "AM PM ON",
    "Früh Spät Nacht",
]
DATES = [
    "{0}",
    "{0:%d.%m.%Y}",
    "{0:%d/%m/%Y}",
    "{0:%m/%d/%y}",
    "{0:%d %b %Y}",
    "{0:%d.%m.}",
    "{0.day}",
]


def clock(minutes, style):
    hour, minute = divmod(minutes % 1440, 60)
    dial = f"{(hour - 1) % 12 + 1}" + f":{minute:02}" * bool(minute)
    return [
        f"{hour:02}:{minute:02}",
        f"{hour:02}{minute:02}",
        f"{hour}.{minute:02}",
        f"{hour}h{minute:02}",
        dial + ("am" if hour < 12 else "pm"),
    ][style]


class Case:
    def __init__(self, seed):
        self.random = pick = random.Random(seed)
        self.names = pick.sample(NAMES, pick.randint(2, 7))
        first = date(2027, pick.randint(1, 12), 1)
        self.days = [first + timedelta(n) for n in range(pick.choice([7, 14, 28]))]
        self.shifts = [
            (60 * hour + pick.choice([0, 30]), pick.choice([420, 480, 510])) for hour in (6, 13, 21)
        ]
        self.cells = {
            (name, day): pick.choice([0, 0, 1, 1, 2, "off", "off", "off", "away"])
            for name in self.names
            for day in self.days
        }
        self.corner, weekdays, self.total, self.away, self.off = pick.choice(LANGUAGES)
        self.weekdays, self.codes = weekdays.split(), pick.choice(CODES).split()
        style, dash = pick.randrange(5), pick.choice(["-", " - ", "–", " to "])
        self.times = [clock(a, style) + dash + clock(a + n, style) for a, n in self.shifts]

    def content(self):
        pick = self.random
        inside = pick.choice(["codes", "codes", "times", "names"])
        if inside == "names":
            self.cells = {at: "off" if cell == "away" else cell for at, cell in self.cells.items()}
        words = dict(enumerate(self.times if inside == "times" else self.codes))
        words |= {
            "off": pick.choice(["", "-", "RD", self.off]),
            "away": pick.choice(["V", self.away]),
        }
        key = [] if inside != "codes" else list(map(list, zip(self.codes, self.times, strict=True)))
        key += [["V", self.away]] * (words["away"] == "V" and inside != "names")
        style, with_weekdays, with_totals = pick.choice(DATES), *pick.choices([False, True], k=2)
        size, is_turned = pick.choice([(7, False), (28, False), (28, True)])
        rows = [[f"Plan {self.days[0]:%B %Y}"], []]
        for at in range(0, len(self.days), size):
            days = self.days[at : at + size]
            block = [[self.corner if inside != "names" else "", *map(style.format, days)]]
            block += [["", *(self.weekdays[day.weekday()] for day in days)]] * with_weekdays
            if inside == "names":
                for shift, times in enumerate(self.times):
                    on = ([n for n in self.names if self.cells[n, day] == shift] for day in days)
                    block.append([times, *map(" / ".join, on)])
            else:
                block += [[n, *(words[self.cells[n, day]] for day in days)] for n in self.names]
            block += [[self.total, *(str(pick.randrange(2, 5)) for _ in days)]] * with_totals
            rows += [*(map(list, zip(*block, strict=True)) if is_turned else block), []]
        key = pick.choice([key, [["; ".join(map(" = ".join, key))]]])
        if pick.random() < 0.15:
            return workbook(Roster=rows, Key=key)
        text = io.StringIO()
        csv.writer(text, delimiter=pick.choice(",;\t")).writerows(rows + key)
        return text.getvalue().encode()

    @property
    def duties(self):
        worked = ((at, cell) for at, cell in self.cells.items() if isinstance(cell, int))
        return sorted((*at, *self.shifts[cell]) for at, cell in worked)


def outcome(seed):
    case = Case(seed)
    try:
        table = read_content(case.content())
    except Ambiguous:
        return "asked"
    assert sorted((d.person, d.day, d.start, d.length) for d in table.duties) == case.duties
    away = {
        (a.person, day) for a in table.absences for day in case.days if a.first <= day <= a.last
    }
    assert away == {at for at, cell in case.cells.items() if cell == "away"}
    calendar = Calendar(merge_into(Plan(), table)[0].calendar)
    landed = [
        (person.name, day, duty.shift.start, duty.shift.length)
        for person in calendar.stage.people
        for day in case.days
        for duty in (*calendar.day(person, day).duties, *calendar.day(person, day).lost)
    ]
    assert sorted(landed) == case.duties
    assert len(tables_of(table)["calendar"]) == len(case.duties) + 1
    return "read"


@pytest.mark.parametrize("first", range(0, 120, 40))
def test_rosters_read_back_and_most_need_no_question(first):
    outcomes = list(map(outcome, range(first, first + 40)))
    assert outcomes.count("read") >= 34

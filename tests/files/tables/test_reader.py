"""However a table is saved, it reads as the clean file does."""

import csv
import io
import zipfile
from datetime import datetime, time, timedelta

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.files.opening import read_content, read_pasted
from shiftwizard.files.questions import Ambiguous
from shiftwizard.files.tables import workbook as xlsx
from shiftwizard.files.tables.content import Kind
from shiftwizard.files.tables.reader import NoHeader
from tests.files.samples import DEMAND, PEOPLE, ROTA, TABLES, WORKLOAD, read, workbook

each_table = pytest.mark.parametrize("text", TABLES, ids=lambda text: text[:22])


def cells(text):
    return list(csv.reader(io.StringIO(text)))


def written(rows, delimiter=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue()


@each_table
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings(text, encoding):
    assert read_content(text.encode(encoding)) == read(text)


@each_table
@pytest.mark.parametrize(
    "change",
    [
        lambda rows: written(rows, ";"),
        lambda rows: written(rows, "\t", lineterminator="\r"),
        lambda rows: "sep=|\r\n" + written(rows, "|"),
        lambda rows: written(rows, quoting=csv.QUOTE_ALL),
        lambda rows: written([["Ward 3, spring; draft"], ["Name", "Kim"], [], *rows], ";"),
        lambda rows: written([line for row in rows for line in (row, [], [""] * 4)]),
        lambda rows: written([["", *row, "", ""] for row in rows]),
        lambda rows: written([[f" {cell}\xa0" for cell in row] for row in rows]),
    ],
    ids=["semicolons", "tabs", "sep", "quoted", "title", "empty rows", "empty columns", "spaces"],
)
def test_layouts(text, change):
    assert read(change(cells(text))) == read(text)


@each_table
def test_workbook_and_clipboard(text):
    assert read_content(workbook(Notes=[["Draft"]], Data=cells(text))) == read(text)
    assert read_pasted(written(cells(text), "\t")) == read(text)


@pytest.mark.parametrize(
    "header",
    [
        "FROM,TO,MONDAY,TUESDAY,WEDNESDAY,THURSDAY,FRIDAY,SATURDAY,SUNDAY",
        "Start time,End (hh:mm),mon,tues,wed,thurs,fri,sat,sun",
        "Von,Bis,Mo,Di,Mi,Do,Fr,Sa,So",
        "Beginn,Ende,Montag,Dienstag,Mittwoch,Donnerstag,Freitag,Sonnabend,Sonntag",
        "De,À,lun.,mar.,mer.,jeu.,ven.,sam.,dim.",
        "Début,Fin,Lu,Ma,Me,Je,Ve,Sa,Di",
        "Desde,Hasta,Lunes,Martes,Miércoles,Jueves,Viernes,Sábado,Domingo",
        "De,A,Lu,Ma,Mi,Ju,Vi,Sá,Do",
        "Van,Tot,ma,di,wo,do,vr,za,zo",
        "From,To,M,T,W,T,F,S,S",
        "Desde,Hasta,L,M,X,J,V,S,D",
        "Dalle,Alle,Day 1,Day 2,Day 3,Day 4,Day 5,Day 6,Day 7",
        "From,To," + ",".join(f"2027-03-{day}" for day in range(22, 29)),
        "From,To,Mon 22.3.,Tue 23.3.,Wed 24.3.,Thu 25.3.,Fri 26.3.,Sat 27.3.,Sun 28.3.",
    ],
)
def test_headers(header):
    assert read(header + DEMAND[DEMAND.index("\n") :]) == read(DEMAND)


@pytest.mark.parametrize("text", [DEMAND, ROTA])
def test_columns_in_any_order(text):
    rows = [[row[0], *row[:0:-1]] for row in cells(text)]
    assert read(written(rows)) == read(text)


def test_a_day_that_languages_disagree_on_is_asked_about():
    text = "From,To,Do\n06:00,14:00,1"
    with pytest.raises(Ambiguous, match="language"):
        read(text)
    assert read(text, language="Spanish") == read(text.replace("Do", "Sun"))


@pytest.mark.parametrize(
    "times",
    [
        ("6:00", "13:30", "22:00"),
        ("06:00:00", "13:30:00", "22:00:00"),
        ("6.00", "13.30", "22.00"),
        ("0600", "1330", "2200"),
        ("600", "1330", "2200"),
        ("6 AM", "1:30 pm", "10PM"),
        ("6h", "13h30", "22 Uhr"),
        ("0.25", "0.5625", "0.916666667"),
        (time(6), time(13, 29, 59, 998000), timedelta(hours=22)),
    ],
)
def test_times(times):
    spelt = dict(zip(("06:00", "13:30", "22:00"), times, strict=True))
    rows = [[spelt.get(cell, cell) for cell in row] for row in cells(DEMAND)]
    assert read_content(workbook(Demand=rows)) == read(DEMAND)


@pytest.mark.parametrize("end", ["00:00", "23:59", "12 AM", timedelta(1), datetime(1900, 1, 1)])
def test_midnight(end):
    rows = [["From", "To", "Mon"], ["18:00", end, 2]]
    assert read_content(workbook(Demand=rows)) == read("From,To,Mon\n18:00,24:00,2")


def test_packed_times_that_lost_their_zeros():
    assert read("From,To,Mon\n10,600,1") == read("From,To,Mon\n00:10,06:00,1")


def test_decimal_hours_are_asked_about():
    text = "From,To,Mon\n6.5,14,1"
    with pytest.raises(Ambiguous, match=r"6\.5"):
        read(text)
    assert read(text, times="decimal") == read("From,To,Mon\n06:30,14:00,1")
    assert read(text, times="clock") == read("From,To,Mon\n06:50,14:00,1")


def test_the_sheet_is_asked_about_unless_only_one_can_be_meant():
    content = workbook(Winter=cells(DEMAND), Summer=cells(DEMAND)[:2], Work=cells(WORKLOAD))
    with pytest.raises(Ambiguous, match="--answer sheet=Summer") as doubt:
        read_content(content)
    assert list(doubt.value.options) == ["Winter", "Summer", "Work"]
    assert read_content(content, {"sheet": "winter"}) == read(DEMAND)
    assert read_content(content, wanted=Kind.WORKLOAD) == read(WORKLOAD)
    with pytest.raises(Ambiguous, match="“Spring” is not one of the answers"):
        read_content(content, {"sheet": "Spring"})


@pytest.mark.parametrize(
    ("name", "page"), [("Dvořák", "cp1250"), ("Łukasz", "cp1250"), ("Иван", "cp1251")]
)
def test_a_code_page_is_asked_about_where_names_depend_on_it(name, page):
    content = f"Name,Group\n{name},1".encode(page)
    with pytest.raises(Ambiguous) as doubt:
        read_content(content)
    assert name in doubt.value.options[page]
    assert read_content(content, {"encoding": page}).people[0].name == name
    assert read_content(f"{name}\n{DEMAND}".encode(page)) == read(DEMAND)


def test_a_formula_without_a_result_is_not_taken_for_zero():
    with pytest.raises(InputError, match="sheet “Demand”, row 2, column “Mon”: “=1"):
        read_content(workbook(Demand=[["From", "To", "Mon"], ["06:00", "14:00", "=1+1"]]))


def test_a_formula_gives_its_result():
    before = workbook(Demand=[["From", "To", "Mon"], ["06:00", "14:00", "=1+1"]])
    after = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(before)) as old, zipfile.ZipFile(after, "w") as new:
        for name in old.namelist():
            part = old.read(name).replace(b"<v></v>", b"<v/>").replace(b"<v />", b"<v/>")
            new.writestr(name, part.replace(b"<v/>", b"<v>2</v>"))
    assert read_content(after.getvalue()) == read("From,To,Mon\n06:00,14:00,2")


def test_workbooks_that_cannot_be_read(monkeypatch):
    content = workbook(Demand=cells(DEMAND))
    with pytest.raises(InputError, match="damaged"):
        read_content(content[:-40])
    with pytest.raises(InputError, match="damaged"):
        read_content(b"\xd0\xcf\x11\xe0" + bytes(600))
    monkeypatch.setattr(xlsx, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks to more"):
        read_content(content)


def test_a_table_of_another_kind_or_of_none():
    with pytest.raises(InputError, match="header of a rota table"):
        read(ROTA, Kind.DEMAND)
    with pytest.raises(NoHeader):
        read_pasted("1\t2\n3\t4")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b",2,", ",\uff12,".encode()),
        (b",2,", b",2.00E+00,"),
        (b" M", "\xa0M".encode()),
        ("é".encode(), b"\xe9"),
        (b"Skills\n", b"Skills\n,-\n"),
        (b",1,\n", b",1,\nTotal,3\n```"),
    ],
    ids=["wide digit", "exponent", "no-break", "stray byte", "units", "total and fence"],
)
def test_traces_of_other_programs(old, new):
    assert read_content(PEOPLE.encode().replace(old, new)) == read(PEOPLE)


def test_a_word_among_group_numbers_is_refused():
    with pytest.raises(InputError, match="row 2, column “Group”: “n/a” is not a group"):
        read(PEOPLE.replace(",2,", ",n/a,"))


def test_an_activity_named_like_a_heading_can_come_first():
    assert list(read("Finish,To,From,Day\n2,12:00,08:00,Mon").people) == ["Finish"]


def test_an_open_quotation_mark_does_not_swallow_rows():
    with pytest.raises(InputError, match="row 2: A quotation mark"):
        read(PEOPLE.replace('Till"', "Till"))

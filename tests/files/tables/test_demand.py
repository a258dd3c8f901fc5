from datetime import datetime, timedelta

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.files.opening import read_content
from shiftwizard.files.questions import Ambiguous
from shiftwizard.files.tables.content import Demand, Kind, Workload
from tests.files.samples import DEMAND, WORKLOAD, read, workbook

MONDAY = datetime(2027, 3, 22)
HALF_HOUR = timedelta(minutes=30)


def at(demand, day, hour):
    return demand.people[int((day * 24 + hour) * 60) // demand.slot]


def moments(first=MONDAY):
    return [(first + slot * HALF_HOUR, people) for slot, people in enumerate(read(DEMAND).people)]


def long_table(header, row, first=MONDAY):
    return "\n".join([header, *(f"{row(moment)};{people}" for moment, people in moments(first))])


def test_wide_demand():
    demand = read(DEMAND)
    assert (demand.slot, len(demand.people)) == (30, 7 * 48)
    assert [at(demand, 1, hour) for hour in (5.5, 6, 13, 13.5, 22)] == [1, 4, 4, 2, 1]
    assert at(demand, 6, 7) == 0
    assert at(demand, 0, 3) == 8, "Sunday night runs into Monday"


@pytest.mark.parametrize(
    ("end", "slot"), [("14:00", 60), ("14:20", 20), ("14:45", 15), ("14:05", 5)]
)
def test_the_slot_fits_the_times(end, slot):
    assert read(f"From,To,Mon\n06:00,{end},1").slot == slot


@pytest.mark.parametrize(
    "text",
    [
        "Time,Mon-Fri,Sat\n06:00 - 08:00,3,1",
        ",Mon-Fri,Sat\n06:00–08:00,3,1",
        "Hour,Mo-Fr,Sa\n6,3,1\n7,3,1",
        "From;To;Mon to Fri;Sat;Sun;Total\n6:00;8:00;3,0;1.0;-;16\nTotal;;3;1;0;16\nBy Kim",
        "Day,From,To,Staff\nMon-Fri,06:00,08:00,3\nSat,06:00,07:00,1\n,07:00,08:00,1",
        "Day,05:00,06:00,07:00\nMon-Fri,0,3,3\nSat,,1,1",
    ],
)
def test_other_ways_to_write_it(text):
    assert read(text, Kind.DEMAND) == read(
        "From,To,Mon,Tue,Wed,Thu,Fri,Sat\n06:00,08:00,3,3,3,3,3,1"
    )


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Timestamp;Count", "{:%Y-%m-%d %H:%M}".format),
        ("interval_start;nurses", "{:%Y-%m-%dT%H:%M:%S}+01:00".format),
        ("Datum;Uhrzeit;Bedarf", "{:%d.%m.%Y;%H.%M}".format),
        ("Timestamp;Staff", "{:%m/%d/%y %I:%M %p}".format),
        ("Date;Time;Staff", "{:%a %d %b %Y;%H%M}".format),
        ("Date;Time;Calls;Agents", "{:%Y%m%d;%H:%M;77}".format),
        ("Start;End;People", lambda start: f"{start};{start + HALF_HOUR}"),
        ("Timestamp;Count", lambda start: (start - datetime(1899, 12, 30)) / timedelta(1)),
    ],
)
def test_long_demand(header, row):
    assert read(long_table(header, row)) == read(DEMAND)


def test_long_demand_in_excel_cells():
    assert read_content(workbook(Week=[["When", "Staff"], *moments()])) == read(DEMAND)


def test_a_week_from_wednesday_lands_on_its_weekdays():
    demand = read(long_table("Timestamp;Count", str, MONDAY + timedelta(2)))
    assert at(demand, 2, 7) == 3 and at(demand, 0, 7) == 1


def test_day_or_month_first():
    text = long_table("Timestamp;Count", "{:%d/%m/%Y %H:%M}".format, datetime(2027, 3, 1))
    with pytest.raises(Ambiguous, match="01/03/2027"):
        read(text)
    assert read(text, dates="day-first") == read(DEMAND)


def test_which_column():
    text = "Timestamp,Nurses,Doctors\n2027-03-22 06:00,5,1\n2027-03-22 07:00,5,2"
    with pytest.raises(Ambiguous, match="Which column"):
        read(text)
    assert [at(read(text, column=name), 0, 7) for name in ("Doctors", "sum")] == [2, 7]


def test_overlaps():
    text = "From,To,Mon\n06:00,14:00,3\n12:00,20:00,2"
    with pytest.raises(Ambiguous, match="row 3: This row overlaps row 2 at 12:00") as doubt:
        read(text)
    assert doubt.value.row == 3
    found = {how: at(read(text, overlaps=how), 0, 13) for how in doubt.value.options}
    assert found == {"add": 5, "highest": 3, "last": 2}


def test_fractions():
    text = "From;To;Mon;Tue\n06:00;14:00;2,5;1.2"
    with pytest.raises(Ambiguous, match="column “Mon”: “2,5” is not a whole number"):
        read(text)
    rounded = [read(text, fractions=how) for how in ("up", "nearest", "down")]
    assert [(at(each, 0, 7), at(each, 1, 7)) for each in rounded] == [(3, 2), (3, 1), (2, 1)]


def test_thousands_or_decimals():
    text = "From,To,Mon\n06:00,14:00,1.000"
    with pytest.raises(Ambiguous, match="Which number"):
        read(text)
    assert [at(read(text, separator=how), 0, 7) for how in ("decimals", "thousands")] == [1, 1000]


def test_several_weeks():
    text = "Date,From,To,Staff\n2027-03-22,06:00,14:00,2\n2027-03-29,06:00,14:00,6"
    with pytest.raises(Ambiguous, match="spans 8 days"):
        read(text)
    chosen = [at(read(text, weeks=how), 0, 7) for how in ("1", "2", "highest", "average")]
    assert chosen == [2, 6, 6, 4]
    assert [at(read(text, weeks="all"), day, 7) for day in (0, 7, 13)] == [2, 6, 0]


def test_times_that_list_only_the_changes():
    text = "Time,Mon\n06:00,2\n07:00,5\n14:00,1\n22:00,0"
    with pytest.raises(Ambiguous, match="not evenly spaced"):
        read(text)
    assert [at(read(text, ends=how), 0, 10) for how in ("next", "step")] == [5, 0]


def test_a_table_without_days():
    text = "From,To,People\n06:00,14:00,2"
    with pytest.raises(Ambiguous, match="names no days"):
        read(text)
    assert [at(read(text, days=how), 5, 7) for how in ("all", "weekdays")] == [2, 0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("13:30,22:00", "13:30,soon", "row 3, column “To”: “soon” is not a time"),
        ("13:30,22:00", "13:30,", "row 3, column “To”: A time is missing"),
        ("13:30,22:00", "13:37,22:00", "row 3: The times must lie on steps"),
        (",9,", ",many,", "row 3, column “Fri”: “many” is not a number"),
        (",9,", ",-9,", "row 3, column “Fri”: “-9” is not a number"),
        (",9,", ",999999,", "row 3, column “Fri”: A number of people must be from 0 to"),
        (",9,", ",9,0,", "row 3, column 10: “1” stands under no heading"),
        ("Wed", "Wde", "“Wde” is not a weekday"),
        ("Wed", "Tue", "row 1: Two columns stand for the same day"),
        ("13:30,22:00,2,2,2,2,9,1,1", ",,2,2,2,2,9,1,1", "row 3.*A time is missing"),
        (DEMAND[DEMAND.index("\n") :], "", "no rows below the header"),
    ],
)
def test_faults_name_their_place(old, new, message):
    with pytest.raises(InputError, match=message):
        read(DEMAND.replace(old, new))


def test_workload():
    workload = read(WORKLOAD)
    kitchen = Demand(workload.slot, workload.people["Küche"])
    assert (workload.slot, list(workload.people)) == (15, ["Küche", "Till"])
    assert [at(kitchen, 0, 14.25), at(kitchen, 0, 14.5), at(kitchen, 2, 1)] == [3, 0, 1]
    problem = workload.problem(durations={"Till": (70, 130)})
    assert (problem.slot, problem.days, len(problem.staff)) == (5, 3, 5)


def test_a_total_is_no_activity_but_an_activity_may_have_any_name():
    text = "Day,From,To,Bar,Notes,Total\nMon,08:00,12:00,2,1,3"
    assert list(read(text).people) == ["Bar", "Notes"]
    assert list(read("Day,From,To,Sun,End,A\nMon,08:00,12:00,2,1,3").people) == ["Sun", "End", "A"]


def test_demand_or_workload():
    text = "Day,From,To,Staff\nMon,08:00,12:00,2"
    with pytest.raises(Ambiguous, match="What does this table hold"):
        read(text)
    assert isinstance(read(text, table="workload"), Workload)
    assert isinstance(read(text, Kind.DEMAND), Demand)

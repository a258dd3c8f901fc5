"""Small files of our own, one of each kind."""

import io

from openpyxl import Workbook

from shiftwizard.files.opening import read_content

DEMAND = """\
From,To,Mon,Tue,Wed,Thu,Fri,Sat,Sun
06:00,13:30,3,4,5,6,7,1,
13:30,22:00,2,2,2,2,9,1,1
22:00,06:00,1,1,1,1,2,2,8
"""
WORKLOAD = """\
Day,From,To,Küche,Till
Mon,08:00,12:00,2,1
Mon,12:00,14:30,3,2
Tue,22:00,02:00,1,0
"""
ROTA = """\
Week,Mon,Tue,Wed,Thu,Fri,Sat,Sun
1,D,D,A,A,A,N,N
2,,,D,D,D,A,A
3,N,N,,,,D,D
4,A,A,N,N,N,,
"""
DESIGN = """\
Shift,Start,End,Mon,Tue,Wed,Thu,Fri,Sat,Sun
M1,06:00,14:00,2,2,2,2,2,1,0
N1,22:00,06:30,1,1,1,1,1,1,1
"""
SHIFTS = """\
Letter,Name,Start,End
D,Früh,05:30,13:30
X,Extra,09:00,17:00
"""
PEOPLE = """\
Name,Group,Skills
Zoë Müller,2,"Küche, Till"
José,1,
"""
ACTIVITY_PLAN = """\
Employee,Day,From,To,Activity
Zoë,Mon,08:00,10:00,Küche
Zoë,Mon,10:00,12:30,Till
José,Tue,22:00,02:00,Küche
"""
CALENDAR = """\
Date,Person,Shift,Start,End
2027-03-22,Zoë,D,06:00,14:00
2027-03-23,Zoë,D,06:00,14:00
2027-03-23,José,N,22:00,06:00
2027-03-28,José,N,22:00,06:00
"""
ROTA_TEXT = """\
# Days in a row, groups, shifts
7
5
2
1 1 1 1 1 1 1
2 2 2 2 2 1 0
# Letter, start, length, fewest and most in a row
D 360 480 2 6
N 1320 480 1 4
1 4
2 6
1 1
N D
N - D
"""
CHALLENGE_DZN = """\
% The same problem as the text
week_length = 7; nb_workers = 5; nb_shifts = 2;
min_daysoff = 1; max_daysoff = 4;
min_work = 2; max_work = 6;
temp_req = [| 1, 1, 1, 1, 1, 1, 1
            | 2, 2, 2, 2, 2, 1, 0 |];
shift_name = ["D", "N"];
shift_start = [360, 1320];
shift_length = [480, 480];
shift_block_min = [2, 1];
shift_block_max = [6, 4];
nb_forbidden = 2;
forbidden_before = [2, 2];
forbidden_after = [1, 1];
forbidden_daysoff = [false, true];
"""
GROUPS_DZN = """\
groups = 5;
numShifts = 2;
demand = [| 1, 1, 1, 1, 1, 1, 1 | 2, 2, 2, 2, 2, 1, 0 |];
minShift = [2, 1];
maxShift = [6, 4];
minOff = 1; maxOff = 4;
minOn = 2; maxOn = 6;
forbidden = [{}, {1}];
forbidden3 = [| 2, 0, 1 |];
"""
DESIGN_TEXT = f"""\
# Slot, days, cyclic
60
1
yes
{"0 " * 6}{"2 " * 8}{"0 " * 10}
1
# Letter, Full name, Start, later, earlier, Length, longer, shorter, days
M Morning 6:0 60 60 480 60 60 *
3 5
38.5
1
1
0
60
"""
DESIGN_DZN = f"""\
interval = 60; days = 1;
demand = {[0] * 6 + [2] * 8 + [0] * 10};
shiftTypes = 1; minStart = [5]; maxStart = [7]; minLength = [7]; maxLength = [9];
minDuties = 3; maxDuties = 5; avgMinutes = 2310;
weightUnderCover = 1; weightOverCover = 1; weightDutiesPerWeek = 0; weightShiftInstances = 60;
"""
TABLES = (DEMAND, WORKLOAD, ROTA, DESIGN, SHIFTS, PEOPLE, ACTIVITY_PLAN, CALENDAR)
PROBLEMS = (ROTA_TEXT, CHALLENGE_DZN, GROUPS_DZN, DESIGN_TEXT, DESIGN_DZN)


def read(text, wanted=None, **answers):
    return read_content(text.encode(), answers, wanted)


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()

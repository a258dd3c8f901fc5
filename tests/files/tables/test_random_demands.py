"""A random demand, written in a random layout, reads back the same or raises a question."""

import random
from datetime import date

from shiftwizard.files.opening import read_content
from shiftwizard.files.questions import Ambiguous
from tests.files.samples import workbook
from tests.files.tables.test_random_rosters import LANGUAGES, clock


def outcome(seed):
    pick = random.Random(seed)
    slot, style = pick.choice([30, 60]), pick.randrange(6)
    starts = range(60 * pick.randint(6, 10), 60 * pick.randint(15, 22), slot)
    counts = {(day, start): pick.randint(1, 30) for day in range(7) for start in starts}

    def written(minutes):
        return clock(minutes, style) if style < 5 else clock(minutes, 4)[:-2]

    joint = pick.choice(["-", " to ", None] if style < 5 else ["-", " to "])
    times = [written(at) + (joint + written(at + slot) if joint else "") for at in starts]
    _, weekdays, total, *_ = pick.choice(LANGUAGES)
    days = pick.choice([weekdays.split(), [str(date(2027, 3, 22 + day)) for day in range(7)]])
    if pick.random() < 0.3:
        rows = [["Day", "Time", "Staff"]]
        rows += [[days[d], times[starts.index(at)], str(n)] for (d, at), n in counts.items()]
    else:
        rows = [[pick.choice(["", "Time", "Staff needed"]), *days]]
        for time, start in zip(times, starts, strict=True):
            rows.append([time, *(str(counts[day, start]) for day in range(7))])
        rows += [[total, *["99"] * 7]] * pick.randrange(2)
        rows = pick.choice([rows, list(map(list, zip(*rows, strict=True)))])
    rows = [["Front desk"], []] * pick.randrange(2) + rows
    text = "\n".join(map(pick.choice(",;\t").join, rows))
    try:
        demand = read_content(workbook(Week=rows) if pick.random() < 0.1 else text.encode())
    except Ambiguous:
        return "asked"
    read = {divmod(at * demand.slot, 1440): n for at, n in enumerate(demand.people) if n}
    assert read == counts, text
    return "read"


def test_demands_read_back_and_most_need_no_question():
    assert list(map(outcome, range(120))).count("read") >= 110

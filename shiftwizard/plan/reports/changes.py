"""What has changed for whom, and what is still open."""

from collections.abc import Iterable
from datetime import date
from itertools import groupby
from typing import NamedTuple

from shiftwizard.common.clock import DAY, format_end, format_time
from shiftwizard.common.dates import ONE_DAY, day_name, long_date
from shiftwizard.common.words import counted, people
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import clock_times, shift_title
from shiftwizard.plan.calendar.publishing import Difference, differences, spelt
from shiftwizard.plan.handovers.to_cover import Proposal
from shiftwizard.plan.reports.calendar import calendar_rows
from shiftwizard.plan.reports.parts import HEADING, Cell, Rows, Summary, Table, headings

_API_FIGURES = ("were_open", "still_open", "changed_days")


class Line(NamedTuple):
    name: str
    first: date
    last: date
    before: str
    now: str


def change_lines(found: Iterable[Difference]) -> list[Line]:
    """A line for each day, but only one for a spell of absence."""
    spells: list[list[Difference]] = []
    for each in found:
        last = spells[-1][-1] if spells else each
        goes_on = (last.name, last.day + ONE_DAY) == (each.name, each.day)
        if goes_on and last.after.absent and each.after.absent:
            spells[-1].append(each)
        else:
            spells.append([each])
    lines = []
    for spell in spells:
        first, duties = spell[0], sum(len(each.before.work) for each in spell)
        several = counted(duties, "duty", "duties") if duties else "off"
        before = several if spell[1:] else spelt(first.before)
        lines.append(Line(first.name, first.day, spell[-1].day, before, spelt(first.after)))
    return lines


def change_rows(calendar: Calendar) -> Rows:
    rows: Rows = [["Person", "Date", "Before", "Now"]]
    for name, day, before, after in differences(calendar):
        rows.append([name, day.isoformat(), *(spelt(t).replace("–", "-") for t in (before, after))])
    return rows


def changes_table(calendar: Calendar) -> Table:
    """Since the last publication. Every second person is shaded."""
    lines, body = change_lines(differences(calendar)), []
    for at, (_, own) in enumerate(groupby(lines, key=lambda line: line.name)):
        fill = HEADING * (at % 2)
        for name, first, last, before, now in own:
            until = _date_cell(last, fill) if last > first else Cell("", fill)
            dates = [_date_cell(first, fill), until]
            body.append([Cell(name, fill), *dates, Cell(before, fill), Cell(now, fill, True)])
    published, who = calendar.stage.published, len({line.name for line in lines})
    since = f"since {long_date(published.made)}" if published else "against the rota"
    subtitle = f"Changes for {people(who)} {since}" if who else f"No changes {since}"
    return Table("Changes", subtitle, [headings("Person", "Day", "Until", "Before", "Now")], body)


def open_table(calendar: Calendar) -> Table:
    body = []
    for duty, alike in groupby(calendar.all_open_duties()):
        shift = duty.shift
        times = Cell(format_time(shift.start % DAY)), Cell(format_end(shift.end))
        title = Cell(shift_title(shift), shift.colour, True)
        body.append([_date_cell(duty.start.date()), title, *times, Cell(len(list(alike)))])
    head = headings("Day", "Shift", "Start", "End", "People")
    return Table("Open duties", "Nobody works these yet", [head], body)


def _date_cell(day: date, fill: str = "") -> Cell:
    return Cell(day, fill, short=day_name(day))


def cover_summary(proposal: Proposal) -> Summary:
    lines, still_open = [f"Cover     {proposal.headline}"], []
    for duty, reason in proposal.open:
        shift = duty.shift
        lines.append(f"  Open: {day_name(duty.day)}, {shift.code} {clock_times(shift)}. {reason}")
        start, end = format_time(shift.start % DAY), format_end(shift.end)
        times = {"date": duty.start.date().isoformat(), "start": start, "end": end}
        still_open.append({**times, "shift": shift.code, "reason": reason})
    figures = {
        "were_open": proposal.were_open,
        "still_open": len(still_open),
        "changed_days": len(proposal.differences),
        "open_duties": still_open,
    }
    rows = calendar_rows(proposal.after)
    return Summary(proposal.status, "\n".join(lines), figures, rows, _API_FIGURES)

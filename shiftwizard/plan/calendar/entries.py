"""What a planner types on a day: a shift, times, an absence, or a day off."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from shiftwizard.common.clock import DAY, format_end, format_time, length_between, parse_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.words import listed
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import clock_times, shift_title
from shiftwizard.plan.calendar.edits import Cell, mark_absent, set_work
from shiftwizard.plan.calendar.pattern import Pattern
from shiftwizard.plan.calendar.schedule import Day
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Reason, Work
from shiftwizard.rota.problem import OFF, RotaProblem, Shift

_TIME = r"\d[\d:.]*(?: ?[ap]m)?"
_TIMES = re.compile(rf"(?:(?P<shift>.+) )?(?P<start>{_TIME}) ?[-–] ?(?P<end>{_TIME})")
_OFF = "off"
_MOST_DUTIES = 4


class Entry(NamedTuple):
    """With no work and no reason, a day off."""

    work: tuple[Work, ...] = ()
    reason: Reason | None = None
    adds: bool = False
    """The work comes on top of the day's."""


def read_entry(text: str, problem: RotaProblem) -> Entry:
    """`N`, `night`, `9-17`, `D 7-15`, `D + 18-22`, `+N`, `off`, `sick`, or a word's beginning.

    A shift's letter comes first, so `L` is leave only where no shift has that letter.
    """
    text = " ".join(text[:200].split())
    if shift := _shift_named(text, problem):
        return Entry((Work(shift.code),))
    if text in ("", OFF) or _OFF.startswith(text.casefold()):
        return Entry()
    for reason in Reason:
        if reason.startswith(text.casefold()):
            return Entry(reason=reason)
    parts = [part.strip() for part in text.removeprefix("+").split("+")]
    require(len(parts) <= _MOST_DUTIES, f"A day can have at most {_MOST_DUTIES} duties.")
    return Entry(tuple(_work(part, problem) for part in parts), adds=text.startswith("+"))


def _shift_named(text: str, problem: RotaProblem) -> Shift | None:
    wanted, shifts = text.casefold(), problem.shifts
    by_letter = [shift for shift in shifts if shift.code.casefold() == wanted]
    by_name = [shift for shift in shifts if text and shift.name.casefold() == wanted]
    found = [problem.by_code[text]] if text in problem.by_code else by_letter or by_name
    require(len(found) < 2, f"“{text[:40]}” could be {listed((s.code for s in found), 'or')}.")
    return found[0] if found else None


def _work(text: str, problem: RotaProblem) -> Work:
    if shift := _shift_named(text, problem):
        return Work(shift.code)
    times = _TIMES.fullmatch(text)
    if times and (not times["shift"] or (shift := _shift_named(times["shift"], problem))):
        start, end = parse_time(times["start"]), parse_time(times["end"])
        # A shift of the small hours stays with the day before.
        start += DAY * bool(shift and shift.start - start > DAY * 3 // 4)
        length = length_between(start, end)
        if shift and (start, length) == (shift.start, shift.length):
            return Work(shift.code)
        return Work(shift.code if shift else "", start, length)
    raise InputError(
        f"“{text[:40]}” is not a shift ({listed(problem.codes[:8], 'or')}"
        f"{' …' * (len(problem.codes) > 8)}), times such as 9-17, off, leave, sick or training."
    )


def entry_text(day: Day) -> str:
    """What `read_entry` reads as this day."""
    if day.absence:
        return day.absence.reason.value
    return " + ".join(_work_text(duty.work) for duty in day.duties)


def _work_text(work: Work) -> str:
    times = f"{format_time(work.start % DAY)}-{format_end(work.start + work.length)}"
    return f"{work.code} {times}".strip() if work.length else work.code


def entry_words(entry: Entry, pattern: Pattern, cell: Cell) -> str:
    """How the entry is understood."""
    if entry.reason:
        return entry.reason.capitalize()
    duties = [pattern.dated(cell[1], work) for work in entry.work]
    words = (f"{shift_title(d.shift) * bool(d.work.code)} {clock_times(d.shift)}" for d in duties)
    return "Also " * entry.adds + " and ".join(map(str.strip, words)) or "Day off"


def enter(calendar: Calendar, entries: Mapping[Cell, Entry]) -> CalendarStage:
    work = {}
    for (name, day), entry in entries.items():
        if not entry.reason:
            had = calendar.day(calendar.stage.by_name[name], day).duties if entry.adds else ()
            work[name, day] = tuple(dict.fromkeys((*(duty.work for duty in had), *entry.work)))
    stage = set_work(calendar, work)
    for reason in Reason:
        if cells := [cell for cell, entry in entries.items() if entry.reason is reason]:
            stage = mark_absent(stage, cells, reason)
    return stage

"""Gathers what people do on dates into duties, shifts and absences."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from shiftwizard.common.dates import runs_of_days
from shiftwizard.files.tables.content import (
    CalendarTable,
    ListedAbsence,
    ListedDuty,
    ListedPerson,
    ListedShift,
)
from shiftwizard.files.tables.words.code_words import Meaning, Span, Use


class Entry(NamedTuple):
    day: date
    person: str
    meaning: Meaning


def parts_of(meaning: Meaning) -> list[ListedShift]:
    """The parts of a split duty go by their times, or by its code and a number."""
    spans, pause = meaning.spans or (Span(0, 0),), meaning.break_minutes
    if len(spans) == 1:
        return [ListedShift(meaning.code, meaning.name, *spans[0], pause)]
    if meaning.code == meaning.times:
        return [ListedShift(str(span), str(span), *span) for span in spans]
    return [ListedShift(meaning.code, meaning.name, *span) for span in spans]


def shifts_of(meanings: Iterable[Meaning]) -> tuple[ListedShift, ...]:
    """In order of time. Of several breaks that one shift has, the shortest holds."""
    worked = [meaning for meaning in dict.fromkeys(meanings) if meaning.use is Use.SHIFT]
    parts = [part for meaning in worked for part in parts_of(meaning)]
    shifts: dict[tuple[str, int, int], ListedShift] = {}
    for part in sorted(parts, key=lambda part: (part.start, part.break_minutes or 0)):
        shifts.setdefault((part.code, part.start, part.length), part)
    return tuple(shifts.values())


def calendar_of(
    entries: Sequence[Entry],
    meanings: Iterable[Meaning],
    people: Iterable[ListedPerson] = (),
    period: tuple[date, date] | None = None,
) -> CalendarTable:
    meanings = list(dict.fromkeys(meanings))
    parts = {
        meaning: [(part.code, part.start, part.length) for part in parts_of(meaning)]
        for meaning in meanings
        if meaning.use is Use.SHIFT
    }
    duties: list[ListedDuty] = []
    away: dict[tuple[str, Use, str], list[date]] = {}
    for day, person, meaning in entries:
        if meaning.use is Use.SHIFT:
            duties += [ListedDuty(day, person, *part) for part in parts[meaning]]
        elif meaning.use is not Use.OFF:
            away.setdefault((person, meaning.use, meaning.name), []).append(day)
    absences = (
        ListedAbsence(person, first, last, words, "" if use is Use.ABSENT else use.value)
        for (person, use, words), days in away.items()
        for first, last in runs_of_days(days)
    )
    everyone = tuple(people) or tuple(map(ListedPerson, dict.fromkeys(e.person for e in entries)))
    return CalendarTable(
        tuple(dict.fromkeys(duties)), shifts_of(meanings), everyone, tuple(absences), period
    )

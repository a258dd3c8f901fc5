"""Gives the days of a roster their dates, from its headings and titles or from the planner."""

from calendar import monthrange
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS
from shiftwizard.common.dates import long_date
from shiftwizard.common.errors import InputError, require
from shiftwizard.files.questions import ask, ask_typed
from shiftwizard.files.tables.reading import Reading
from shiftwizard.files.tables.rosters.axis import Axis, steps_between
from shiftwizard.files.tables.rosters.block import Block
from shiftwizard.files.tables.rosters.titles import (
    is_ending,
    month_in,
    numbered_week,
    periods_in,
    speaks_of_week,
)
from shiftwizard.files.tables.vocabulary import folded
from shiftwizard.files.tables.words.dates import (
    Partial,
    ask_order,
    ask_year,
    date_or_none,
    date_readings,
    year_in,
)
from shiftwizard.files.tables.words.day_words import day_word, first_of_initials, named_days

Dates = dict[int, tuple[date, ...]]
"""By the first column of a day. A heading such as Mon-Fri has several, and 31 April has none."""

ROTA = "rota"
_AS_ROTA = {ROTA: "it is a rota that repeats"}


def day_offsets(reading: Reading, axis: Axis) -> dict[int, tuple[int, ...]]:
    """Counted from the first Monday, or from day 1. A weekday that comes again is a week on."""
    if not axis.weekdays:
        return {at: (number - 1,) for at, number in axis.numbers.items()}
    words = list(axis.weekdays.values())
    if (first := first_of_initials(list(map(folded, words)))) is not None:
        days: list[tuple[int, ...]] = [((first + n) % WEEK_DAYS,) for n in range(len(words))]
    else:
        named = named_days(reading, words)
        days = [named.get(word, ()) for word in words]
    seen: Counter[tuple[int, ...]] = Counter()
    offsets = {}
    for at, own in zip(axis.weekdays, days, strict=True):
        offsets[at] = tuple(day + WEEK_DAYS * seen[own] for day in own)
        seen[own] += 1
    return offsets


def has_weekdays(axis: Axis) -> bool:
    words = (day_word(word) for word in axis.weekdays.values())
    return bool(axis.weekdays) and all(word is None or word.first for word in words)


class Dater:
    """Takes the blocks in order, since one may go on where the last left off."""

    def __init__(self, reading: Reading, blocks: Sequence[Block], wants_rota: bool) -> None:
        self._reading, self._wants_rota = reading, wants_rota
        self._titles = [title for block in blocks for title in block.titles]
        self._last: date | None = None
        every = [list(block.axis.dates.values()) for block in blocks]
        self._swapped = self._is_month_first(every)

    def dates(self, block: Block, own_title: str = "") -> Dates | None:
        """None for a rota. `own_title` is a row's week or month, where each row has one."""
        axis, titles = block.axis, [own_title] if own_title else block.titles
        dates: Dates | None
        if axis.dates:
            dates = self._written(block)
        elif axis.numbers:
            dates = self._in_months(block, titles, own_title)
        else:
            dates = self._in_week(block, titles) if has_weekdays(axis) else None
        if dates:
            self._require_weekdays(block, dates)
            self._last = max((day for days in dates.values() for day in days), default=self._last)
        return dates

    def _is_month_first(self, lines: Sequence[Sequence[Partial]]) -> bool:
        """The days follow each other in only one of the two readings."""
        daily = [sum(steps_between(line, way).count(1) for line in lines) for way in (False, True)]
        return daily[1] > daily[0]

    def _year(self, block: Block, month: int, day: int) -> int:
        if "year" not in self._reading and (year := year_in(block.titles) or year_in(self._titles)):
            return year
        now = date.today().year
        weekday = self._first_weekday(block)
        days = (date_or_none(str(now + more), str(month), str(day)) for more in (0, 1, -1, 2, -2))
        return ask_year(
            self._reading, next((d.year for d in days if d and d.weekday() == weekday), now)
        )

    def _first_weekday(self, block: Block) -> int | None:
        days = day_offsets(self._reading, block.axis) if has_weekdays(block.axis) else {}
        first = days.get(block.axis.starts[0])
        return first[0] % WEEK_DAYS if first else None

    def _written(self, block: Block) -> Dates:
        dates, before = {}, self._last
        for at, written in block.axis.dates.items():
            day, month = written[:2][:: -1 if self._swapped and written.may_swap else 1]
            year = written.year or 0
            if not year and before:
                year = before.year + (month < before.month - 6)
            elif not year:
                year = self._year(block, month, day)
                year -= self._begins_in_old_year(block, year, month, day)
            before = written.on(year, self._swapped)
            if before is None:
                place = block.sheet.place(block.axis.rows[0], at)
                raise InputError(f"{place}: There is no day {day} in month {month} of {year}.")
            dates[at] = (before,)
        for (_, (one,)), (at, (other,)) in pairwise(dates.items()):
            if not 0 < (other - one).days < 40:
                place = block.sheet.place(block.axis.rows[0], at)
                raise InputError(f"{place}: {other} follows {one}. The dates must be in order.")
        return dict(dates)

    def _begins_in_old_year(self, block: Block, year: int, month: int, day: int) -> bool:
        """The roster for January 2027 may begin on 28 December."""
        months = [found[0] for title in block.titles if (found := month_in(title))]
        return month == 12 and months[:1] == [1] and "year" not in self._reading

    def _in_months(self, block: Block, titles: Sequence[str], own_title: str) -> Dates | None:
        numbers = block.axis.numbers
        first, *_ = numbers.values()
        turns = [0]
        for one, other in pairwise(numbers.values()):
            turns.append(turns[-1] + (other < one))
        if max(numbers.values()) > 31 or self._reading.get("month") == ROTA:
            return None
        named = next(filter(None, map(month_in, titles)), None)
        if (
            self._last
            and not own_title
            and (not named or (first > 1 and first == self._last.day + 1))
        ):
            month = _count(self._last.year, self._last.month) + (first <= self._last.day)
        elif named and (self._last or "month" not in self._reading):
            month = self._named_month(block, named, turns)
            if not self._last and not own_title:
                self._ask_month(numbers, f"{month // 12}-{month % 12 + 1:02}")
        elif self._wants_rota and first == 1:
            return None
        else:
            month = self._ask_month(numbers)
        days = (_day(month + turn, n) for turn, n in zip(turns, numbers.values(), strict=True))
        return {at: (day,) if day else () for at, day in zip(numbers, days, strict=True)}

    def _ask_month(self, numbers: Mapping[int, int], default: str = "") -> int:
        first, *_, last = (*numbers.values(), *list(numbers.values())[-1:])
        question = f"Which month and year do the day numbers {first} to {last} belong to?"
        example = f"{date.today() + timedelta(30):%Y-%m}"
        options = _AS_ROTA if first == 1 and last >= len(numbers) else {}
        return ask_typed(self._reading, "month", question, example, _month, options, default)

    def _named_month(self, block: Block, named: tuple[int, int | None], turns: list[int]) -> int:
        """That of the first day, which may lie before the month in the title."""
        first = next(iter(block.axis.numbers.values()))
        year = named[1]
        if not year and self._last:
            year = self._last.year + (named[0] < self._last.month - 6)
        month = _count(year or self._year(block, named[0], first), named[0])
        if not turns[-1] or first == 1:
            return month
        last_day = list(block.axis.numbers.values())[turns.count(0) - 1]
        weekday = self._first_weekday(block)
        fitting = [
            each
            for each in (month, month - 1)
            if monthrange(each // 12, each % 12 + 1)[1] == last_day
            and (day := _day(each, first))
            and weekday in (None, day.weekday())
        ]
        if len(fitting) == 1:
            return fitting[0]
        question = f"Which month and year does the first day number, {first}, belong to?"
        example = f"{month // 12}-{month % 12 + 1:02}"
        return ask_typed(self._reading, "month", question, example, _month)

    def _in_week(self, block: Block, titles: Sequence[str]) -> Dates | None:
        offsets = day_offsets(self._reading, block.axis)
        place = block.sheet.row_name(block.axis.rows[0])
        require(any(offsets.values()), f"{place}: These headings are not known as weekdays.")
        weekday = self._first_weekday(block) or 0
        # A week from Sunday to Saturday goes on, where its weekdays start again.
        after = {
            at: [day // WEEK_DAYS * WEEK_DAYS + (day - weekday) % WEEK_DAYS for day in days]
            for at, days in offsets.items()
        }
        if block.is_pattern or self._reading.get("week") == ROTA:
            return None
        start = None
        if (self._last or "week" not in self._reading) and (
            block.has_names or speaks_of_week(titles)
        ):
            start = self._week_in(
                block, titles, weekday, max(map(max, filter(None, after.values())))
            )
        if not start and self._last:
            start = self._last + timedelta((weekday - self._last.weekday() - 1) % WEEK_DAYS + 1)
            self._reading.note("A week with no date is taken to follow the one before it.")
        if not self._last:
            is_rota = self._wants_rota or not block.has_names
            start = self._ask_week(weekday, str(start or ROTA * is_rota))
        if not start:
            return None
        return {at: tuple(start + timedelta(day) for day in days) for at, days in after.items()}

    def _week_in(self, block: Block, titles: Sequence[str], weekday: int, days: int) -> date | None:
        """A title's date counts only if it falls on the first or the last of these weekdays."""
        for first, last in (period for title in titles for period in periods_in(title)):
            year = first.year or (self._last and self._last.year)
            year = year or self._year(block, first.month, first.day)
            back = 0
            if first == last and is_ending(titles):
                back = days
            readings = dict.fromkeys(filter(None, (first.on(year), first.on(year, True))))
            starts = [day - timedelta(back) for day in readings]
            if back and days < WEEK_DAYS:  # Monday to Friday, in the week that ends on Sunday
                starts += [day - timedelta(WEEK_DAYS - 1) for day in readings if days < 6]
            starts = [start for start in starts if start.weekday() == weekday]
            if len(starts) == 2:
                written = f"{first.day:02}/{first.month:02}"
                return starts[
                    ask_order(self._reading, written, *(s + timedelta(back) for s in starts))
                ]
            if starts:
                return starts[0]
            break
        monday = numbered_week(titles, year_in(titles) or year_in(self._titles))
        return monday if weekday == 0 else None

    def _ask_week(self, weekday: int, default: str) -> date | None:
        def parse(text: str) -> date | None:
            days = [day for day in date_readings(text) if day and day.weekday() == weekday]
            require(
                days or text == ROTA, f"“{text[:40]}” is not the date of a {WEEKDAYS[weekday]}."
            )
            return days[0] if days else None

        today = date.today()
        example = today + timedelta((weekday - today.weekday() - 1) % WEEK_DAYS + 1)
        question = f"What is the date of the first {WEEKDAYS[weekday]}?"
        question = question if default else f"The days have no dates. {question}"
        return ask_typed(self._reading, "week", question, str(example), parse, _AS_ROTA, default)

    def _require_weekdays(self, block: Block, dates: Mapping[int, tuple[date, ...]]) -> None:
        """A title that was not changed from last month shows in the weekdays."""
        axis = block.axis
        if not has_weekdays(axis) or not (axis.dates or axis.numbers):
            return
        for at, named in day_offsets(self._reading, axis).items():
            for day in dates.get(at, ()) if named else ():
                if day.weekday() != named[0] % WEEK_DAYS:
                    question = (
                        f"{block.sheet.column_name(at).capitalize()} is headed "
                        f"“{axis.weekdays[at]}”, but its date is {long_date(day)}. "
                        "Correct the file, or go on?"
                    )
                    ask(self._reading, "weekdays", question, {"ignore": "go by the dates"})
                    return


def _count(year: int, month: int) -> int:
    return year * 12 + month - 1


def _day(month: int, number: int) -> date | None:
    return date_or_none(str(month // 12), str(month % 12 + 1), str(number))


def _month(text: str) -> int:
    found = month_in(text)
    if not (found and found[1]):
        raise InputError(f"“{text[:40]}” is not a month such as 2027-03.")
    return _count(found[1], found[0])

"""Times as people write them: 9-5, 7 to 15, 8am-4pm, 0700-1500, 10-14 / 17-22."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, length_between
from shiftwizard.files.tables.vocabulary import Role, is_summary, role_of
from shiftwizard.files.tables.words.code_words import DASHES, Span

NOON = 12 * HOUR
_LONGEST_USUAL, _SHORTEST_USUAL = 16 * HOUR, 2 * HOUR
_WORDS = {"noon": "12pm", "midday": "12pm", "midnight": "12am", "minuit": "12am", "midi": "12pm"}
_CLOCK = (
    r"(?:\d{3,4}|\d\d?(?:[:.hu]\d\d(?::00)?)?|noon|midday|midnight|minuit|midi)"
    r"(?:\s?(?:[ap]\.?m\.?|uhr|uur|hrs|h|u)(?![a-z])|[ap](?![a-z]))?"
)
_TO = r"\s*(?:[-–—−\u2011~→]+>?|to|till?|until|bis|à|a|tot|do|alle|às)\s*"
_RANGE = re.compile(
    rf"(?<![\d:])(?<!\d[.-])({_CLOCK}){_TO}({_CLOCK})(?![\d:]|[.-]\d)(?:\s?\(?\+1\)?(?!\d|[:.]))?",
    re.IGNORECASE | re.ASCII,
)
_PAIR = re.compile(r"(\d\d?:\d\d(?:\s?[ap]m)?)[\s/]+(\d\d?:\d\d(?:\s?[ap]m)?)", re.IGNORECASE)
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?", re.ASCII)
_LONE = re.compile(_CLOCK, re.IGNORECASE | re.ASCII)
_PIECES = re.compile(r"(\d\d?)[:.hu]?(\d\d)?(?::00)?\s?([ap])?[a-z.]*")
_BREAK_WORD = r"(?:break|lunch|pause|pausa|pauze|descanso|rast|przerwa)"
_AMOUNT = r"(\d{1,3}(?:[:.,]\d\d?)?)\s?(min\w*\.?|m\b|'|h\b|hrs?\b|hours?|std\.?)?"
_BREAK = re.compile(
    rf"(?<![\d:.-]){_AMOUNT}\s*(?:unpaid |de |di )?{_BREAK_WORD}(?!:?\s*\d)"
    rf"|{_BREAK_WORD}:?\s*(?:of )?{_AMOUNT}(?![\d:]|\s*[-–])",
    re.IGNORECASE,
)
_TIMED_BREAK = re.compile(rf"{_BREAK_WORD}:?\s*(?:from |von )?$", re.IGNORECASE)


class Clock(NamedTuple):
    minutes: int
    """As written, or as its am or pm says."""
    has_half: bool
    padded: bool
    """06:00 and 0600 are the way of a 24-hour clock."""

    @property
    def on_dial(self) -> bool:
        """Whether a 12-hour clock could show it, with am or pm left out."""
        return not self.has_half and HOUR <= self.minutes < NOON + HOUR

    @property
    def is_open(self) -> bool:
        return self.on_dial and not self.padded


Range = tuple[Clock, Clock]


class Written(NamedTuple):
    """A text, taken apart."""

    ranges: tuple[Range, ...]
    break_minutes: int | None
    words: str


@lru_cache(maxsize=4096)
def clock_of(text: str) -> Clock | None:
    if not _LONE.fullmatch(text):
        return None
    text = _WORDS.get(text.lower(), text.lower())
    pieces = _PIECES.fullmatch(re.sub(r"^(\d)(\d\d)(?!\d)", r"\1:\2", text))
    if not pieces:
        return None
    hour, minute, half = int(pieces[1]), int(pieces[2] or 0), pieces[3]
    if minute >= HOUR or hour * HOUR + minute > DAY or (half and not 1 <= hour <= 12):
        return None
    if half:
        hour = hour % 12 + 12 * (half == "p")
    is_european = bool(re.search(r"[hu]", text))
    return Clock(hour * HOUR + minute, bool(half), text[0] == "0" or is_european)


@lru_cache(maxsize=16384)
def taken_apart(text: str) -> Written:
    """The ranges of times in a text, the break that it states, and its other words."""
    if len(text) > 200 or not any(map(str.isdigit, text)):
        return Written((), None, text)
    if pair := _PAIR.fullmatch(text):
        text = f"{pair[1]}-{pair[2]}"
    ranges: list[Range] = []
    rest, pause, done = "", None, 0
    for match in _RANGE.finditer(text):
        first, last = clock_of(match[1]), clock_of(match[2])
        if first and last:
            rest += text[done : match.start()]
            done = match.end()
            if ranges and _TIMED_BREAK.search(rest):
                pause, rest = (last.minutes - first.minutes) % NOON, _TIMED_BREAK.sub("", rest)
            else:
                ranges.append((first, last))
            rest += " "
    rest += text[done:]
    if stated := _BREAK.search(rest):
        pause = break_minutes(stated[1] or stated[3], stated[2] or stated[4] or "")
        rest = rest.replace(stated[0], " ")
    if ranges:
        rest = re.sub(
            r"(?i)\b(?:from|von|de|van|dalle|and|und|et|y|en|uhr|kl)\b|[()\[\]]", " ", rest
        )
        rest = " ".join(rest.split()).strip(" ,;:/&+|=-–.")
    return Written(tuple(ranges), pause, rest)


def break_minutes(amount: str, unit: str = "") -> int | None:
    """30, 0:30, 0.5 and “30 min” are all half an hour. `unit` may be the column's heading."""
    match = re.fullmatch(
        r"(\d{1,3})(?:[:h](\d\d)(?::00)?|[.,](\d{1,9}))?\s?([a-z.']*)", amount.lower(), re.ASCII
    )
    if not match:
        return None
    if match[2]:
        return int(match[1]) * HOUR + int(match[2])
    number, unit = float(f"{match[1]}.{match[3] or 0}"), match[4] or unit.lower()
    in_hours = number <= 4 and not re.search(r"\bm|'", unit)
    if in_hours and match[3] in ("15", "30", "45"):
        return int(match[1]) * HOUR + int(match[3])
    return round(number * HOUR if in_hours else number)


class Dial:
    """Tells 2 in the morning from 2 in the afternoon, by all the times on a sheet."""

    def __init__(self, ranges: Iterable[Range]) -> None:
        every = set(ranges)
        open_ones = [(a.minutes, b.minutes) for a, b in every if a.is_open and b.is_open]
        self._open = {(start % NOON, end % NOON) for start, end in open_ones}
        wraps = any(end < start for start, end in open_ones)
        self._is_24 = not wraps and any(
            not clock.has_half and not clock.is_open for pair in every for clock in pair
        )

    def readings(self, ranges: Sequence[Range], day_part: str = "") -> list[tuple[Span, ...]]:
        """The duty's times: one reading if they are clear, and else the two that they may be."""
        readings = []
        for first in self._spans(*ranges[0], "early" if ranges[1:] else day_part):
            spans = [first]
            for pair in ranges[1:]:
                spans.append(self._following(pair, sum(spans[-1])))
            readings.append(tuple(spans))
        return readings

    def _following(self, pair: Range, after: int) -> Span:
        span = self._spans(*pair, "early")[0]
        if pair[0].is_open and pair[1].is_open and not self._is_24:
            start = after + (span.start - after) % NOON
            return Span(start % DAY, (span.length - 1) % NOON + 1)
        return span

    def _spans(self, first: Clock, last: Clock, day_part: str) -> list[Span]:
        start, end = first.minutes % DAY, last.minutes
        literal = Span(start, length_between(start, end))
        short = (end - start - 1) % NOON + 1
        if first.has_half != last.has_half and (first.on_dial or last.on_dial):
            lengths = [short + NOON, short] if short < _SHORTEST_USUAL else [short]
            return [Span(start if first.has_half else (end - n) % DAY, n) for n in lengths]
        if not (first.is_open and last.is_open):
            is_odd = last.on_dial and _LONGEST_USUAL < literal.length < DAY
            return [Span(start, short), literal] if is_odd else [literal]
        if self._is_24:
            return [Span(start, NOON), literal] if start == end else [literal]
        if short < _SHORTEST_USUAL:
            return [Span(start, short + NOON), Span(start, short)]
        return [Span(at, short) for at in self._starts(start % NOON, short, day_part)]

    def _starts(self, morning: int, length: int, day_part: str) -> list[int]:
        evening, hour = morning + NOON, morning // HOUR
        if day_part == "night":
            return [evening if hour >= 5 else morning]
        if day_part == "late":
            return [evening if hour <= 8 else morning]
        if day_part and hour >= 4:
            return [morning]
        if hour >= 7:
            second, third = (morning + length) % NOON, (morning + 2 * length) % NOON
            # 6-2, 2-10 and 10-6 may well go round the clock.
            closes = length == DAY // 3 and {(second, third), (third, morning)} <= self._open
            return [evening, morning] if closes and hour >= 9 else [morning]
        if hour == 6:
            return [morning] if morning + length > NOON else [evening, morning]
        return [evening] if hour < 4 or evening + length < DAY else [evening, morning]


def field_of(heading: str) -> Role | None:
    """What one of the columns under a day holds."""
    role = {"in": Role.FROM, "out": Role.TO}.get(heading.lower()) or role_of(heading)
    if role in (Role.FROM, Role.TO, Role.BREAK, Role.SHIFT, Role.TIME):
        return role
    return Role.LENGTH if role in (Role.LENGTH, Role.CONTRACT) or is_summary(heading) else None


def joined_times(cells: Sequence[tuple[str, str]]) -> list[str]:
    """The texts of cells with their headings: a start joins its end and break, and sums go."""
    texts: list[str] = []
    start = ""
    bare = [cell for heading, cell in cells if not field_of(heading) and _NUMBER.fullmatch(cell)]
    for heading, cell in cells:
        field, is_number = field_of(heading), _NUMBER.fullmatch(cell)
        is_time = field in (Role.FROM, Role.TO) or (
            not field and (not is_number or len(cell) > 3 or (len(bare) == 2 and len(cells) < 4))
        )
        timed = [at for at, text in enumerate(texts) if taken_apart(text).ranges]
        if field is Role.BREAK:
            if timed and (minutes := break_minutes(cell, heading)) is not None:
                texts[timed[-1]] += f" break {minutes} min"
        elif is_time and (clock_of(cell) or (field and is_number)):
            if start and (start.strip("0:") or cell.strip("0:")):
                texts.append(f"{start}-{cell}")
            is_sum = timed and not field and cell is cells[-1][1]
            start = "" if start or is_sum else cell
        elif cell not in DASHES and not is_number:
            # Under “Hours”, only a word in place of the times, such as “sick”, says anything.
            is_word = not (timed or cell[0] in "=#" or any(map(str.isdigit, cell)))
            if field is not Role.LENGTH or is_word or taken_apart(cell).ranges:
                texts.append(cell)
    return texts + [start] * bool(start)


def through_the_day(rows: Sequence[Sequence[Clock]]) -> list[list[int]]:
    """Minutes for times on a 12-hour clock that run on from row to row: 11-12, 12-1, 1-2.

    Each row has a start, and may have an end.
    """

    def run(now: int) -> list[list[int]]:
        found = []
        for first, *others in rows:
            now = first.minutes if first.has_half else now + (first.minutes - now) % NOON
            ends = [now + (last.minutes - now - 1) % NOON + 1 for last in others]
            found.append(
                [
                    now,
                    *(
                        e if not c.has_half else c.minutes
                        for e, c in zip(ends, others, strict=True)
                    ),
                ]
            )
        return found

    morning = rows[0][0].minutes % NOON
    found = run(morning)
    # A day that begins at 1 and is over by 11 is an afternoon.
    return run(morning + NOON) if morning < 5 * HOUR and found[-1][-1] <= NOON + 2 * HOUR else found

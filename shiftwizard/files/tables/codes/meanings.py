"""Tells what each thing in a roster's cells means, and asks where the file does not say."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import partial

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.errors import require
from shiftwizard.common.words import listed
from shiftwizard.files.questions import Ambiguous, Answers, ask, ask_typed
from shiftwizard.files.tables.reading import Code, Reading
from shiftwizard.files.tables.words.code_words import (
    DAY_OFF_WORDS,
    USE_LABELS,
    Meaning,
    Span,
    Use,
    day_part_of,
    use_of_code,
    use_of_words,
    usual_letters,
)
from shiftwizard.files.tables.words.times import Dial, clock_of, taken_apart

MAX_CODES = 2_000
_AMOUNT = re.compile(r"(\d\d?(?:[.,]\d+|:[0-5]\d)?)\s?(?:h|hrs|std)?", re.IGNORECASE | re.ASCII)
_START = re.compile(r"\d\d?:\d\d|0\d[.h]\d\d|\d\dh\d\d|\d{3,4}|.*[ap]\.?m\.?", re.IGNORECASE)
_OTHER_USES = {use.value: USE_LABELS[use] for use in Use if use is not Use.SHIFT}
_LARGEST_NUMBERED_SHIFT = 4

Found = tuple[Meaning, str]
"""With where it comes from."""


def code_key(text: str) -> str:
    return "code:" + " ".join(text.lower().replace("=", " ").split())


def meanings_of(
    reading: Reading, cells: Counter[str], key: Mapping[str, str], all_shifts: bool = False
) -> dict[str, Meaning]:
    """Of every cell, and of the key's other shifts. `all_shifts`: unknown codes are shifts."""
    require(len(cells) <= MAX_CODES, f"The cells hold more than {MAX_CODES:,} different entries.")
    legend = _Legend(reading, cells, key, all_shifts)
    meanings, doubts = {"": Meaning(Use.OFF)}, []
    spellings = _spellings(reading, cells, key)
    for text in dict.fromkeys(spellings.values()):
        count = sum(cells[cell] for cell, same in spellings.items() if same == text)
        answer = code_key(text) + "~" * any(c.key == code_key(text) for c in reading.codes[-60:])
        try:
            meanings[text], source = legend.meaning(text, answer)
            reading.codes.append(Code(text, answer, count, meanings[text], source))
        except Ambiguous as doubt:  # go on, so that the preview can show them all
            doubts.append(doubt)
            reading.codes.append(Code(text, answer, count, None, "not known"))
    if doubts:
        raise doubts[0]
    used = {text.casefold() for text in cells}
    for code, words in key.items():
        if code.casefold() not in used and (meaning := legend.if_clear(code, words)):
            meanings[code] = meaning
    return meanings | {cell: meanings[text] for cell, text in spellings.items()}


def ask_times(answers: Answers, code: str, example: str) -> Meaning:
    """Of a shift that the file names without times."""
    question = f"The file gives no times for the shift “{code[:40]}”. When does it start and end?"

    def timed(text: str) -> Meaning:
        meaning = _answered(code, text)
        require(meaning.spans, "")
        return meaning

    return ask_typed(answers, code_key(code), question, example, timed)


def _answered(code: str, answer: str) -> Meaning:
    if answer.lower() in list(Use):
        return Meaning(Use(answer.lower()), code, code)
    written = taken_apart(answer)
    require(written.ranges, f"“{answer[:40]}” is not two times such as 06:00-14:00.")
    spans = Dial(written.ranges).readings(written.ranges)
    require(
        len(spans) == 1 or all(a.padded or not a.on_dial for a, _ in written.ranges),
        f"Write “{answer[:40]}” on a 24-hour clock, such as 06:00-14:00.",
    )
    meaning = Meaning(Use.SHIFT, code, code, spans[-1], written.break_minutes)
    return meaning if re.search(r"[^\W\d]", code) or code.isdigit() else _by_times(meaning)


def _by_times(meaning: Meaning) -> Meaning:
    return meaning._replace(code=meaning.times, name=meaning.times)


def _spellings(reading: Reading, cells: Counter[str], key: Mapping[str, str]) -> dict[str, str]:
    """For each cell, the spelling that stands for it. Case matters only where it may."""
    first: dict[str, str] = {}
    spellings = {}
    for cell in filter(None, cells):
        twin = first.setdefault(cell.casefold(), cell)
        same = not ({cell, twin} <= key.keys() or {cell, twin} <= reading.known_shifts.keys())
        is_letter = len(cell) < 3 and cell.lower() != "x" and not use_of_code(cell)
        if twin != cell and same and is_letter:
            options = {"same": "the same shift", "different": "different shifts"}
            same = ask(reading, "case", f"What are “{twin}” and “{cell}”?", options) == "same"
        spellings[cell] = twin if same else cell
    return spellings


class _Legend:
    """The planner's answers come first, then the key, the open plan, and the usual words."""

    def __init__(
        self, reading: Reading, cells: Counter[str], key: Mapping[str, str], all_shifts: bool
    ) -> None:
        self._reading, self._cells, self._all_shifts = reading, cells, all_shifts
        self._key = {code.casefold(): (code, words) for code, words in key.items()}
        self._key |= {code: (code, words) for code, words in key.items()}
        self._has_times = any(taken_apart(words).ranges for words in (*key.values(), *cells))
        self._dial = Dial(r for text in (*cells, *key.values()) for r in taken_apart(text).ranges)
        self._letters = usual_letters([cell for cell in cells if len(cell) <= 4], cells)
        parts = [taken_apart(text) for text in cells]
        self._times_of_words = Counter(words for words, _ in {(p.words, p.ranges) for p in parts})
        self._numbers = [
            text
            for text in cells
            if (_AMOUNT.fullmatch(text) or clock_of(text))
            and text.strip("0:.,")
            and not (text in self._key or text in reading.known_shifts)
        ]

    def meaning(self, text: str, answer: str) -> Found:
        if answer not in self._reading:
            return self._from_file(text, answer)
        try:
            before, source = self._from_file(text, "")
        except Ambiguous:
            before, source = None, ""
        is_explained = (
            before and source == "the key" and (before.spans or before.use is not Use.SHIFT)
        )
        if before and is_explained and answer in self._reading.recalled:
            return before, source  # this file's key outranks an answer about another file
        given = self._ask(text, answer, f"What is “{text[:40]}”?")
        if before and given.use is before.use is Use.SHIFT:
            given = given._replace(spans=given.spans or before.spans)
            if before.code != before.times:
                given = given._replace(code=before.code, name=before.name)
            if given.break_minutes is None:
                given = given._replace(break_minutes=before.break_minutes)
        elif given.spans and not taken_apart(text).words:
            given = _by_times(given)
        return given, "as last time" if answer in self._reading.recalled else "your answer"

    def if_clear(self, code: str, words: str) -> Meaning | None:
        try:
            meaning = self._timed(code, words, "") if taken_apart(words).ranges else None
        except Ambiguous:
            return None
        return meaning if use_of_words(words) in (None, Use.SHIFT) else None

    def _ask(
        self, text: str, answer: str, question: str, options: Mapping[str, str] | None = None
    ) -> Meaning:
        example = "" if options else "06:00-14:00"
        parse = partial(_answered, text)
        if answer not in self._reading:
            raise Ambiguous(answer, question, options or _OTHER_USES, example)
        # The table of codes shows the answer, so it is not kept among the questions.
        return ask_typed(dict(self._reading), answer, question, "06:00-14:00", parse, _OTHER_USES)

    def _from_file(self, text: str, answer: str) -> Found:
        code, words = self._key.get(text) or self._key.get(text.casefold()) or (text, "")
        written, use = taken_apart(words), use_of_words(words)
        if use and (use.is_absence or (use is Use.OFF and not written.ranges)):
            return Meaning(use, code, written.words), "the key"
        if written.ranges:
            return self._timed(code, words, answer), "the key"
        if known := self._known(text):
            return known, "the open plan"
        if use or (words and (use := use_of_code(text))):
            return Meaning(use, code, words), "the key"
        if taken_apart(text).ranges and "?" not in text:
            return self._in_cell(text, answer), "the cell"
        if not words and (found := self._usual(text)):
            return found
        if words:
            unknown = f"The key calls “{text[:40]}” “{words[:40]}”, with no times."
        else:
            unknown = f"{'The key' if self._key else 'The file'} does not explain “{text[:40]}”."
        question = f"{unknown} Is it a shift, and at which times, or a day off, or an absence?"
        return self._ask(text, answer, question), ""

    def _known(self, text: str) -> Meaning | None:
        shifts = self._reading.known_shifts
        alike = [
            s for s in shifts.values() if text.casefold() in (s.code.casefold(), s.name.casefold())
        ]
        shift = shifts.get(text) or (alike[0] if len(alike) == 1 else None)
        if shift is None or (text not in shifts and text.casefold() in DAY_OFF_WORDS):
            return None
        return Meaning(Use.SHIFT, shift.code, shift.name, (Span(shift.start, shift.length),))

    def _timed(self, code: str, text: str, answer: str) -> Meaning:
        written = taken_apart(text)
        readings = self._dial.readings(written.ranges, day_part_of(f"{written.words} {code}"))
        if len(readings) > 1:  # a letter may tell what its times leave open
            part = {"n": "night", "l": "late", "e": "early"}.get(code.lower().rstrip("0123456789"))
            readings = self._dial.readings(written.ranges, part) if part else readings
        meanings = [
            Meaning(Use.SHIFT, code, written.words or code, spans, written.break_minutes)
            for spans in readings
        ]
        if len(meanings) > 1:
            options = {meaning.times: meaning.times for meaning in meanings}
            return self._ask(code, answer, f"Which times are “{text[:40]}”?", options)
        return meanings[0]

    def _in_cell(self, text: str, answer: str) -> Meaning:
        words = taken_apart(text).words
        use = use_of_code(words) if words else None
        if use in (Use.LEAVE, Use.SICK):
            return Meaning(use, text, words)
        if use not in (None, Use.SHIFT) or re.search(r"\d[:.]\d\d|\d\s*[-–]", words):
            self._ask(text, answer, f"Is “{text[:40]}” worked, and at which times?")
        meaning = self._timed(words or text, text, answer)
        is_its_name = any(map(str.isalnum, words)) and self._times_of_words[words] == 1
        return meaning if is_its_name else _by_times(meaning)

    def _usual(self, text: str) -> Found | None:
        is_numbered = text[-1].isdigit() and text in self._letters and self._has_sibling(text)
        use = None if is_numbered else use_of_code(text)
        if use and use is not Use.SHIFT:
            return Meaning(use, text, text), "the usual meaning"
        if text in self._numbers and (meaning := self._from_number(text)):
            return meaning, "your answer"
        if self._all_shifts:
            return Meaning(Use.SHIFT, text, text), "the cell"
        use = use or self._letters.get(text) or self._only_day_off(text)
        if use is None or (use is Use.SHIFT and self._has_times):
            return None
        return Meaning(use, text, text), "the usual meaning"

    def _has_sibling(self, text: str) -> bool:
        return any(cell != text and cell[:-1] == text[:-1] for cell in self._cells)

    def _only_day_off(self, text: str) -> Use | None:
        """X is a day off where nothing else is. Beside empty cells it may be a day worked."""
        if not text.strip("0:.,"):
            return Use.OFF
        marks = {"x", "r"} | ({"o"} if "E" in self._cells else set())
        others = {cell for cell in self._cells if cell.lower() != text.lower()}
        described = (self._key.get(cell, (cell, cell))[1] for cell in others)
        is_alone = not any(w.lower() in marks or use_of_code(w) is Use.OFF for w in described)
        is_clear = text.lower() == "x" or (text.lower() in marks and not self._key)
        return Use.OFF if is_clear and is_alone and others else None

    def _from_number(self, text: str) -> Meaning | None:
        """None if the numbers are codes, such as 1, 2 and 3."""
        numbers, reading = self._numbers, self._reading
        largest = 9 if self._all_shifts else _LARGEST_NUMBERED_SHIFT
        if all(len(n) == 1 and int(n) <= largest for n in numbers):
            return None
        some = listed(sorted(numbers)[:6])
        if all(_START.fullmatch(n) and clock_of(n) for n in numbers):
            question = (
                f"The cells give only start times ({some}), and not when the duties end. "
                "How many hours long are they?"
            )
            options = {"hours": "these are hours worked, not start times"}
            length = ask_typed(reading, "length", question, "8", _length_or_none, options)
            if length and (clock := clock_of(text)):
                return _by_times(Meaning(Use.SHIFT, spans=(Span(clock.minutes % DAY, length),)))
        question = (
            f"The cells are numbers of hours ({some}), and the start times of the duties are "
            "missing. When do they start?"
        )
        options = {"codes": "these are codes for shifts, not hours"}
        start = ask_typed(reading, "start", question, "09:00", _start_or_none, options)
        if start is None or not (minutes := _hours(text)):
            return None
        return _by_times(Meaning(Use.SHIFT, spans=(Span(start, minutes),)))


def _hours(text: str) -> int | None:
    amount = _AMOUNT.fullmatch(text)
    hours, _, rest = (amount[1] if amount else "0").replace(",", ".").partition(":")
    minutes = round(float(hours) * HOUR) + int(rest or 0)
    return minutes if 0 < minutes <= DAY else None


def _length_or_none(answer: str) -> int | None:
    require(answer == "hours" or _hours(answer), f"“{answer[:40]}” is not a length such as 7.5.")
    return _hours(answer)


def _start_or_none(answer: str) -> int | None:
    clock = clock_of(answer)
    require(answer == "codes" or clock, f"“{answer[:40]}” is not a time such as 09:00.")
    return clock.minutes % DAY if clock else None

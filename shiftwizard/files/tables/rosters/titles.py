"""The dates that a roster's titles give: its month, or the week that it begins or ends."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date

from shiftwizard.files.tables.vocabulary import plain
from shiftwizard.files.tables.words.dates import Partial, partial_date, split_period
from shiftwizard.files.tables.words.day_words import month_of

_NOT_ITS_DATE = re.compile(r"print|updat|revis|creat|issued|version|\bstand\b|erstellt|gedruckt")
_ENDING = re.compile(r"\bending|\bends?\b|\bw/e\b|\bwe\b")
_WEEK = r"week|\bw/?[cbe]\b|\bwk|woche|\bkw|semaine|semana|settimana|vecka|\bu[gk]e|tydzien"
_WEEK_NUMBER = re.compile(rf"(?:{_WEEK}|\bw)\.?\s?(\d\d?)(?![\d.:]\d|/\d\d?/)\b")
_MOST_WORDS = 6


def month_in(text: str) -> tuple[int, int | None] | None:
    """With its year, if that is there too."""
    words = plain(text[:200])
    if _NOT_ITS_DATE.search(words):
        return None
    if (whole := partial_date(text)) and whole.year:
        return None if whole.may_swap and whole.day != 1 else (whole.month, whole.year)
    for name, short in re.findall(r"([a-z]{3,})\.?(?:[-' ]+(\d\d)$)?", words):
        if month := month_of(name):
            year = re.search(r"(?<!\d)(?:19|20)\d\d(?!\d)", words)
            is_short = short and re.search(rf"{name}[-']", words)
            return month, int(year[0]) if year else 2000 + int(short) if is_short else None
    if found := re.search(r"(?<![\d./-])(0?[1-9]|1[0-2])[./-](20\d\d)(?![\d./-])", words):
        return None if re.search(_WEEK, words) else (int(found[1]), int(found[2]))
    if found := re.search(r"(?<![\d./-])(20\d\d)[./-](0[1-9]|1[0-2])(?![\d./-])", words):
        return int(found[2]), int(found[1])
    period = next(periods_in(text), None)
    return (period[0].month, period[0].year) if period and not period[0].may_swap else None


def periods_in(text: str) -> Iterator[tuple[Partial, Partial]]:
    """Its dates or ranges of dates, among other words. The fullest come first."""
    if _NOT_ITS_DATE.search(plain(text[:200])):
        return
    words = re.sub(r"[():]", " ", text[:200]).split()
    found = []
    for size in range(1, min(len(words), _MOST_WORDS + 2) + 1):
        for first in range(len(words) - size + 1):
            piece = " ".join(words[first : first + size]).rstrip(",;")
            is_start = piece[:1].isdigit() or month_of(plain(words[first]).strip(".,"))
            if is_start and piece[-1:] and (period := split_period(piece)):
                found.append(((bool(period[0].year), period[0] != period[1], -size), period))
    yield from (period for _, period in sorted(found, key=lambda each: each[0], reverse=True))


def speaks_of_week(texts: Iterable[str]) -> bool:
    return any(re.search(_WEEK, plain(text[:200])) for text in texts)


def is_ending(texts: Iterable[str]) -> bool:
    return any(_ENDING.search(plain(text[:200])) for text in texts)


def numbered_week(texts: Iterable[str], year: int | None) -> date | None:
    """The Monday of “KW 12”. Week 1 to 6 may as well be a rota's, unless the year follows it."""
    for words in (plain(text[:200]) for text in texts):
        found = _WEEK_NUMBER.search(words)
        if found and year and ("kw" in found[0] or int(found[1]) > 6 or str(year) in words):
            with suppress(ValueError):
                return date.fromisocalendar(year, int(found[1]), 1)
    return None

"""Names of weekdays and months: Mon, lundi, Mon-Fri, Tue 2 (of the second week), Day 9, März."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS
from shiftwizard.files.questions import Answers, ask
from shiftwizard.files.tables.vocabulary import Role, folded, role_of

_WEEKS = {
    "English": "monday tuesday wednesday/weds thursday friday saturday sunday",
    "German": "montag dienstag mittwoch donnerstag freitag samstag/sonnabend sonntag",
    "French": "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "Spanish": "lunes martes miercoles jueves viernes sabado domingo",
    "Dutch": "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
    "Italian": "lunedi martedi mercoledi giovedi venerdi sabato domenica",
    "Portuguese": "segunda terca quarta quinta sexta sabado domingo",
    "Swedish": "mandag tisdag onsdag torsdag fredag lordag sondag",
    "Danish": "mandag tirsdag onsdag torsdag fredag lordag sondag",
    "Finnish": "maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
    "Polish": "poniedzialek/pn wtorek sroda czwartek piatek/pt sobota/sb niedziela/ndz",
    "Czech": "pondeli utery streda ctvrtek patek sobota nedele",
    "Hungarian": "hetfo kedd szerda csutortok pentek szombat vasarnap",
    "Romanian": "luni marti miercuri joi vineri sambata duminica",
    "Turkish": "pazartesi/pzt sali carsamba persembe cuma cumartesi/cmt pazar",
}
_COMMON = ("English", "German", "French", "Spanish", "Dutch")
_MONTHS = (
    "january januar janvier enero januari janner gennaio janeiro styczen stycznia leden",
    "february februar fevrier febrero februari febbraio fevereiro luty lutego unor",
    "march marz maerz mars marzo maart mrz mrt marco marts marzec marca brezen",
    "april avril abril aprile kwiecien kwietnia duben",
    "may mai mayo mei maggio maio maj maja kveten",
    "june juni juin junio giugno junho czerwiec czerwca cerven",
    "july juli juillet julio luglio julho lipiec lipca cervenec",
    "august aout agosto augustus augusti sierpien sierpnia srpen",
    "september septembre septiembre settembre setembro wrzesien wrzesnia zari",
    "october oktober octobre octubre ottobre outubro pazdziernik pazdziernika rijen",
    "november novembre noviembre novembro listopad listopada",
    "december dezember decembre diciembre dicembre dezembro desember grudzien grudnia prosinec",
)
_SPANS = {
    "monday friday": (
        "weekdays,weekday,workdays,werktags,wochentags,en semaine,laborables,werkdagen"
    ),
    "saturday sunday": "weekend,weekends,wochenende,week end,fin de semana,weekeinde",
    "monday sunday": "daily,every day,all days,taglich,tous les jours,todos los dias,dagelijks",
}
_SPAN_WORDS = {word: span for span, words in _SPANS.items() for word in words.split(",")}
_DAY_WORD = re.compile(
    r"(?P<first>[a-z]+)(?: (?:(?:to|bis|a|au|t m|tot|and|und|et|y|en) )?(?P<last>[a-z]+))?"
    r"(?: ?(?P<number>[0-9]{1,4})| (?:[0-9]{1,2} [0-9a-z]{1,9}|[a-z]{3,9} [0-9]{1,2}))?"
)
_AND = re.compile(r"[/,&+]|\b(?:and|und|et|y|en)\b")
_AND_HOLIDAYS = re.compile(
    r" (?:(?:and|und|u|et|y|en|e) )?(?:(?:bank |public )?hol(?:iday)?s?|[bp]h|feiertage?|ft|"
    r"(?:jours? )?feries?|festiv[oi]s?|feestdag(?:en)?|feriados?)$"
)
_NO_DAYS = ("dienst", "frei")
_MOST_WEEKS_NAMED = 5


class DayWord(NamedTuple):
    """The weekdays as written, which only the whole table's language can tell apart."""

    first: str
    last: str
    offset: int
    between: bool = True
    """Mon-Wed has the days between, and Mon/Wed has not."""


@lru_cache(maxsize=16384)
def day_word(cell: str) -> DayWord | None:
    """In any language. Only `day_words` can tell the heading “To” from a Danish Thursday."""
    words = _AND_HOLIDAYS.sub("", folded(cell).replace(" feira", ""))
    if role_of(cell) is not Role.DAY:
        words = _SPAN_WORDS.get(words, words)
    match = _DAY_WORD.fullmatch(words)
    if not match:
        return None
    first, last, number = match["first"], match["last"], int(match["number"] or 0)
    if role_of(first) is Role.DAY and not weekday_meanings(first):
        return DayWord("", "", number - 1) if number and not last else None
    if not weekday_meanings(first) or (last and not weekday_meanings(last)):
        return None
    if number > _MOST_WEEKS_NAMED:
        return None
    between = not _AND.search(cell.lower().replace("t/m", ""))
    return DayWord(first, last or first, WEEK_DAYS * max(0, number - 1), between)


def day_words(cells: Iterable[str]) -> dict[str, DayWord]:
    """The cells that name days. A less common language must show in several of them."""
    words = {cell: word for cell in dict.fromkeys(cells) if (word := day_word(cell))}
    spelt = {name for word in words.values() for name in word[:2]}
    languages = {*_COMMON, *(name for name, days in _days_named(spelt).items() if days >= 5)}
    return {
        cell: word
        for cell, word in words.items()
        if not word.first or len(word.first) > 4 or languages & weekday_meanings(word.first).keys()
    }


def named_days(answers: Answers, cells: Iterable[str]) -> dict[str, tuple[int, ...]]:
    """The days of each cell that names some, counted from the first Monday or from Day 1."""
    words = day_words(cells)
    spelt = {name: None for word in words.values() for name in (word.first, word.last) if name}
    weekdays = weekdays_of(answers, list(spelt)) | {"": 0}
    named = {}
    for cell, word in words.items():
        first, last = weekdays[word.first], weekdays[word.last]
        span: Iterable[int] = range(first, first + (last - first) % WEEK_DAYS + 1)
        span = span if word.between else dict.fromkeys((first, last))
        named[cell] = tuple(word.offset + day % WEEK_DAYS for day in span)
    return named


def weekdays_of(answers: Answers, words: Sequence[str]) -> dict[str, int]:
    """“Do” is Thursday in German and Sunday in Spanish, so the words must agree on a language."""
    known = {name: sum(name in weekday_meanings(w) for w in words) for name in _WEEKS}
    likeliest = [name for name, count in known.items() if count == max(known.values())]
    likeliest = [name for name in likeliest if name in _COMMON] or likeliest
    weekdays = {}
    for word in words:
        meanings = weekday_meanings(word)
        meanings = {name: meanings[name] for name in likeliest if name in meanings} or meanings
        language = next(iter(meanings))
        if len(set(meanings.values())) > 1:
            options = {name: f"{name}: {WEEKDAYS[day]}" for name, day in meanings.items()}
            language = ask(answers, "language", f"In which language is the day “{word}”?", options)
        weekdays[word] = meanings[language]
    return weekdays


def _days_named(words: Iterable[str]) -> dict[str, int]:
    """For each language, how many different weekdays the words would be."""
    meanings = [weekday_meanings(word) for word in words]
    return {name: len({each[name] for each in meanings if name in each}) for name in _WEEKS}


def is_one_language(words: Iterable[str], days: int) -> bool:
    """Whether the words are this many different weekdays."""
    return max(_days_named(words).values()) >= days


@lru_cache(maxsize=4096)
def weekday_meanings(word: str) -> dict[str, int]:
    """The weekday, from 0, in each language in which a folded word begins just one's name."""
    meanings = {}
    for language, week in _WEEKS.items():
        days = [
            day
            for day, names in enumerate(week.split())
            if any(name.startswith(word) for name in names.split("/"))
        ]
        if word in ("so", "son", "sonn") and language == "German":  # not Sonnabend
            days = [6]
        if language == "Turkish" and len(word) > 2 and days in ([0, 6], [4, 5]):
            days = [6 if 6 in days else 4]  # not Pazartesi or Cumartesi
        if len(word) > 1 and len(days) == 1 and word not in _NO_DAYS:
            meanings[language] = days[0]
    return meanings


def first_of_initials(letters: Sequence[str]) -> int | None:
    """The weekday on which M T W T F S S … begins. Only their order tells them apart."""
    weeks = ["".join(name[0] for name in week.split()) for week in _WEEKS.values()]
    if len(letters) >= WEEK_DAYS and all(len(letter) == 1 for letter in letters):
        for week in (*weeks, "lmxjvsd"):
            if (first := (week * (len(letters) // WEEK_DAYS + 2)).find("".join(letters))) >= 0:
                return first
    return None


@lru_cache(maxsize=4096)
def month_of(word: str) -> int | None:
    names = [(month, name) for month, line in enumerate(_MONTHS, 1) for name in line.split()]
    months = {month for month, name in names if name == word}
    months = months or {month for month, name in names if name.startswith(word)}
    return months.pop() if len(word) >= 3 and len(months) == 1 else None

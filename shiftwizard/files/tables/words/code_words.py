"""What planners write for a shift, a day off or an absence, and what it means."""

import re
from collections.abc import Collection
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from shiftwizard.common.clock import format_end, format_time
from shiftwizard.files.tables.vocabulary import folded, plain


class Use(StrEnum):
    SHIFT = "shift"
    OFF = "off"
    LEAVE = "leave"
    SICK = "sick"
    TRAINING = "training"
    ABSENT = "absent"

    @property
    def is_absence(self) -> bool:
        return self not in (Use.SHIFT, Use.OFF)


USE_LABELS = {
    Use.SHIFT: "a shift",
    Use.OFF: "a day off",
    Use.LEAVE: "leave",
    Use.SICK: "sickness",
    Use.TRAINING: "training",
    Use.ABSENT: "another absence",
}


class Span(NamedTuple):
    start: int
    length: int

    def __str__(self) -> str:
        return f"{format_time(self.start)}-{format_end(self.start + self.length)}"


class Meaning(NamedTuple):
    use: Use
    code: str = ""
    """A shift's, which is its times if it has no other."""
    name: str = ""
    spans: tuple[Span, ...] = ()
    """Two for a split duty, and none if the file gives no times."""
    break_minutes: int | None = None

    @property
    def times(self) -> str:
        return " / ".join(map(str, self.spans))

    def __str__(self) -> str:
        return self.times or USE_LABELS[self.use]


DASHES = frozenset(("", "-", "--", "---", "–", "—", "−", ".", "·", "/"))
DAY_OFF_WORDS = DASHES | {"off", "free", "frei", "repos", "libre", "vrij"}
"""These are a day off whatever else the file says."""

# The first that matches holds: sick leave is sickness, and a rest day is no day shift.
_WORDS = {
    None: r"cover|relief|vertretung|remplacement|request\w*|wunsch|half|halber?|demi|not|no|am|pm",
    Use.SICK: (
        r"sick\w*|ill|illness|\w*krank\w*|arbeitsunfahig\w*|malad\w+|arret|baja|enferm[oa]|"
        r"enfermedad|ziek\w*|malattia|doenca|doente|baixa|sjuk\w*|syg|sygdom|syk|sykdom|sykemeldt|"
        r"chor[yao]\w*|zwolnienie|nemoc\w*"
    ),
    Use.TRAINING: (
        r"training|course|study|seminar\w*|\w*bildung|\w*schulung|lehrgang|\w*schule|formation|"
        r"formacion|curso|cursus|opleiding|scholing|formazione|corso|formacao|utbildning|kurs|"
        r"kursus|szkolenie|skoleni"
    ),
    Use.ABSENT: (
        r"maternity|paternity|parental|compassionate|bereavement|jury|mutterschutz|elternzeit|"
        r"asuntos propios|"
        r"karenz|maternite|paternite|maternidad|paternidad|maternita|zwangerschap\w*"
    ),
    Use.OFF: (
        r"(?:bank|public) holiday|off|rest|restday|dayoff|free|lieu|toil|non working|\w*frei|"
        r"freier tag|ruhe|ruhetag|feiertag|\w*zeitausgleich|repos|recup\w*|jour ferie|libre|"
        r"libranza|descanso|festivo|\w*vrij|vrije dag|rust|rustdag|riposo|libero|smonto|folga|"
        r"ledig|fri|fridag|wolne|wolny|volno|vapaa|saliente"
    ),
    Use.LEAVE: (
        r"leave|holidays?|hols?|vacation|annual|\w*urlaub\w*|ferien|conges?|vacances|vacaciones|"
        r"permiso|\w*verlof|vakantie|ferie|permesso|ferias|semester|urlop\w*|dovolena|loma"
    ),
}
_AWAY = re.compile(
    r"\b(?:absent|absence|away|abwesen\w+|ausen\w+|afwezig|assen\w+|franvaro|fravar|nieobecn\w+)\b"
)
_PATTERNS = {use: re.compile(rf"\b(?:{words})\b") for use, words in _WORDS.items()}
_DAY_PARTS = {
    "night": r"nights?|overnight|graveyard|nacht\w*|nuit|noche|notte|noite|natt?|nattevagt|noc\w*",
    "late": (
        r"lates?|afternoons?|evenings?|twilight|swing|back ?shift|clos(?:e|er|ing)|pm|"
        r"spat\w*|abend\w*|"
        r"soir\w*|apres midi|tarde|laat|late dienst|avond\w*|middag\w*|pomeriggio|sera|kvall\w*|"
        r"aften\w*|kveld\w*|popoludni\w+|odpoledni"
    ),
    "early": (
        r"early|earlies|mornings?|open(?:er|ing)?|am|fruh\w*|frueh\w*|morgen\w*|matin\w*|manana|"
        r"vroege?|ochtend\w*|mattin[oa]|manha|morgon\w*|rano|rann[ai]|poranna"
    ),
    "day": (
        r"days?|daytime|long|mid|middle|office|shift|duty|tag|\w*dienst|\w*schicht|mittel|zwischen|"
        r"jour|journee|dia|turno|partido|dag|dagvagt|dagvakt|giorno|dzien|dzienna|zmiana|denni"
    ),
}
_DAY_PART_PATTERNS = {part: re.compile(rf"\b(?:{words})\b") for part, words in _DAY_PARTS.items()}
_ABBREVIATIONS = {
    Use.OFF: "rd do rdo nwd bh ph fza rh lib",
    Use.LEAVE: "al pto vac url eu cp rtt vak",
    Use.SICK: "sck kr au mal l4",
    Use.TRAINING: "trg trn fb",
    Use.ABSENT: "abs mat",
}
_ABBREVIATED = {word: use for use, words in _ABBREVIATIONS.items() for word in words.split()}
_LETTER_SETS = {
    "English": "e l n d m a p ld tw",
    "German": "f s n t z fd sd nd td zd fs ss ns",
    "French": "m s n j a",
    "Spanish": "m t n",
    "Dutch": "v l n d a",
}
_GERMAN_ABSENCES = {"u": Use.LEAVE, "k": Use.SICK}


@lru_cache(maxsize=4096)
def use_of_words(text: str) -> Use | None:
    """What a description such as “Annual leave” or “Spätdienst” stands for, if its words tell."""
    words = " ".join(re.findall(r"[^\W_]+", plain(text[:120])))
    found = [use for use, pattern in _PATTERNS.items() if pattern.search(words)]
    if found and found[0] is None:  # “Holiday cover” is no holiday
        return Use.SHIFT if len(found) == 1 and day_part_of(text) else None
    if found:
        return found[0]
    return Use.ABSENT if _AWAY.search(words) else Use.SHIFT if day_part_of(text) else None


def use_of_code(cell: str) -> Use | None:
    """The same for a cell, which may also be an abbreviation that means one thing everywhere."""
    if cell.casefold() in DAY_OFF_WORDS:
        return Use.OFF
    if "?" in cell or cell.startswith(("=", "#")) or re.search(r"\d\s*[-–]|[-–]\s*\d", cell):
        return None
    return _ABBREVIATED.get(re.sub(r"[./ ]", "", cell.casefold())) or use_of_words(cell)


def day_part_of(text: str) -> str:
    """`early`, `day`, `late`, `night`, or nothing."""
    words = folded(text)
    return next((part for part, pattern in _DAY_PART_PATTERNS.items() if pattern.search(words)), "")


def usual_letters(codes: Collection[str], words: Collection[str] = ()) -> dict[str, Use]:
    """The letters that the company they keep explains: S is late beside F, but not beside L.

    `words` are the other things in the cells.
    """
    stems = {code: code.casefold().rstrip("0123456789") for code in codes}
    present = set(stems.values())
    sets = {language: set(letters.split()) for language, letters in _LETTER_SETS.items()}
    if "s" not in present:
        sets["German"].remove("f")  # it may be “frei”
    if {"m", "t", "n"} <= present and "e" not in present:
        sets = {"Spanish": sets["Spanish"]}  # in which L and D are days off
    most = max(len(present & letters) for letters in sets.values())
    likeliest = [name for name, letters in sets.items() if len(present & letters) == most]
    agreed = set.intersection(*(sets[name] for name in likeliest))
    uses = {code: Use.SHIFT for code, stem in stems.items() if stem in agreed}
    if likeliest == ["German"] or any(
        folded(w).startswith(("frei", "fruh", "spat")) for w in words
    ):
        uses |= {c: _GERMAN_ABSENCES[c.lower()] for c in codes if c.lower() in _GERMAN_ABSENCES}
    return uses

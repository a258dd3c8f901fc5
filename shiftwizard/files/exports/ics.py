"""An iCalendar file per person."""

import re
import unicodedata
import uuid
from collections.abc import Iterable
from datetime import UTC, datetime, time, timedelta
from itertools import count
from pathlib import Path

import icalendar

from shiftwizard import __version__
from shiftwizard.common.clock import DAY, format_hours
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.files.saving import write_atomically
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty, clock_times, shift_title
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.people import Person

_NAMESPACE = uuid.UUID("6f0c1d0e-58c1-4b0e-9d57-3b7a5e1f42a9")
_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
_BEGIN_EVENT, _END = b"BEGIN:VEVENT\r\n", b"END:VCALENDAR\r\n"
_NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f]')
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?", re.IGNORECASE)
_LONGEST_STEM_BYTES = 120
_YEAR = 366


def write_calendars(plan: Plan, folder: Path, control: Control | None = None) -> list[Path]:
    """Returns the files, in the order of the calendar's people."""
    if plan.calendar is None:
        raise InputError("There is no calendar yet. Hand a rota over to the calendar first.")
    control = control or Control()
    make_folder(folder)
    people, writer = plan.calendar.rostered, _Writer(Calendar(plan.calendar))
    paths = [folder / name for name in file_names(person.name for person in people)]
    for person, path in zip(people, paths, strict=True):
        control.check()
        write_atomically(path, writer.content(person))
    return paths


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be made ({error.strerror}).") from error


def file_names(names: Iterable[str]) -> list[str]:
    """Names that Windows and Linux both accept, no two alike even if letter case is ignored."""
    taken: dict[str, str] = {}
    for name in names:
        stem = _NOT_IN_FILE_NAMES.sub("_", unicodedata.normalize("NFC", name))
        stem = stem.encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore").strip(" .") or "_"
        stem = f"_{stem}" if _WINDOWS_DEVICES.fullmatch(stem) else stem
        choices = (f"{stem}.ics" if n == 1 else f"{stem} ({n}).ics" for n in count(1))
        free = next(choice for choice in choices if choice.casefold() not in taken)
        taken[free.casefold()] = free
    return list(taken.values())


def _printable(text: str) -> str:
    return "".join(" " if unicodedata.category(letter) == "Cc" else letter for letter in text)


def _zone_rules(calendar: Calendar) -> icalendar.Timezone:
    """The clock changes around the calendar. icalendar's own puts spring's an hour late."""
    zone, rules = calendar.zone, icalendar.Timezone(TZID=calendar.stage.timezone)

    def offset(moment: datetime) -> timedelta:
        return moment.astimezone(zone).utcoffset() or timedelta()

    def add_rule(moment: datetime, before: timedelta) -> None:
        local = moment.astimezone(zone)
        rule = icalendar.TimezoneDaylight() if local.dst() else icalendar.TimezoneStandard()
        rule.add("dtstart", (moment + before).replace(tzinfo=None))
        rule.add("tzoffsetfrom", before)
        rule.add("tzoffsetto", offset(moment))
        rule.add("tzname", local.tzname())
        rules.add_component(rule)

    first = datetime.combine(calendar.stage.start - timedelta(_YEAR), time(), UTC)
    add_rule(first, offset(first))
    for day in (first + timedelta(days) for days in range(len(calendar.days) + 2 * _YEAR)):
        if (before := offset(day)) != offset(day + timedelta(1)):
            minutes = (day + timedelta(minutes=minute) for minute in range(DAY + 1))
            add_rule(next(moment for moment in minutes if offset(moment) != before), before)
    return rules


class _Writer:
    """Many people share a duty, so each is spelt out once and only its UID differs."""

    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self._now = datetime.now(UTC).replace(microsecond=0)
        self._events: dict[Duty, bytes] = {}
        self._zone: bytes = _zone_rules(calendar).to_ical()

    def content(self, person: Person) -> bytes:
        head = icalendar.Calendar()
        head.add("prodid", f"-//Shift Wizard//{__version__}//EN")
        head.add("version", "2.0")
        head.add("calscale", "GREGORIAN")
        head.add("x-wr-calname", icalendar.vText(f"Shifts: {_printable(person.name)}"))
        parts = [head.to_ical().removesuffix(_END), self._zone]
        # A person has one duty a day, so a changed shift replaces the old one on import.
        owner = uuid.uuid5(_NAMESPACE, unicodedata.normalize("NFC", person.name)).hex
        for duty in self._calendar.duties(person):
            uid = f"UID:{duty.day:%Y%m%d}-{owner}@shiftwizard\r\n"
            parts += [_BEGIN_EVENT, uid.encode(), self._event(duty)]
        return b"".join([*parts, _END])

    def _event(self, duty: Duty) -> bytes:
        if duty not in self._events:
            event = icalendar.Event()
            event.add("summary", _printable(shift_title(duty.shift)))
            event.add("description", f"{clock_times(duty.shift)}, {format_hours(duty.minutes)}")
            event.add("dtstart", duty.start)
            event.add("dtend", duty.end)
            event.add("dtstamp", self._now)
            # Calendar programs take over a change only if this number has risen.
            event.add("sequence", max(0, int((self._now - _EPOCH).total_seconds()) // 10))
            self._events[duty] = event.to_ical().removeprefix(_BEGIN_EVENT)
        return self._events[duty]

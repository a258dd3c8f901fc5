"""An iCalendar file per person."""

import re
import unicodedata
import uuid
from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from itertools import count, groupby
from pathlib import Path

import icalendar

from shiftwizard import __version__
from shiftwizard.common.clock import DAY, format_hours
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.files.saving import write_atomically
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty, clock_times, shift_title
from shiftwizard.plan.calendar.publishing import Slot, dropped_duties, dropped_duty, people_to_tell
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.calendar import break_times

_NAMESPACE = uuid.UUID("6f0c1d0e-58c1-4b0e-9d57-3b7a5e1f42a9")
_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
_BEGIN_EVENT, _END = b"BEGIN:VEVENT\r\n", b"END:VCALENDAR\r\n"
_UID = re.compile(rb"^UID:(\d{8})(?:\.([2-9]))?-(\w+)@shiftwizard", re.MULTILINE)
_NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f]')
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?", re.IGNORECASE)
_LONGEST_STEM_BYTES = 120
_YEAR = 366
_ZERO = timedelta()


def write_calendars(plan: Plan, folder: Path, control: Control | None = None) -> list[Path]:
    """Returns the files: of the calendar's people in order, then of those who have left it."""
    if plan.calendar is None:
        raise InputError("There is no calendar yet. Hand a rota over to the calendar first.")
    control = control or Control()
    make_folder(folder)
    calendar = Calendar(plan.calendar)
    plan_id = "" if plan.from_version_1 else plan.calendar.plan_id
    names, writer = people_to_tell(calendar), _Writer(calendar, plan_id)
    paths = [folder / name for name in file_names(names)]
    for name, path in zip(names, paths, strict=True):
        control.check()
        write_atomically(path, writer.content(name, _earlier_content(path)))
    return paths


def _earlier_content(path: Path) -> bytes:
    try:
        return path.read_bytes() if path.is_file() else b""
    except OSError:
        return b""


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
        # Ireland's law calls its winter the exception. For calendar programs it is the summer.
        year = (moment + timedelta(days) for days in range(0, _YEAR, 20))
        has_winter = any((later.astimezone(zone).dst() or _ZERO) < _ZERO for later in year)
        is_summer = (saving := local.dst() or _ZERO) > _ZERO or (not saving and has_winter)
        rule = icalendar.TimezoneDaylight() if is_summer else icalendar.TimezoneStandard()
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

    def __init__(self, calendar: Calendar, plan_id: str) -> None:
        self._calendar, self._stage = calendar, calendar.stage
        self._namespace = uuid.uuid5(_NAMESPACE, plan_id) if plan_id else _NAMESPACE
        self._now = datetime.now(UTC).replace(microsecond=0)
        self._events: dict[tuple[Duty, str], bytes] = {}
        self._zone: bytes = _zone_rules(calendar).to_ical()

    def content(self, name: str, earlier: bytes) -> bytes:
        """`earlier` is the file that this one replaces. What only that one has is cancelled."""
        head = icalendar.Calendar()
        head.add("prodid", f"-//Shift Wizard//{__version__}//EN")
        head.add("version", "2.0")
        head.add("calscale", "GREGORIAN")
        head.add("x-wr-calname", icalendar.vText(f"Shifts: {_printable(name)}"))
        parts = [head.to_ical().removesuffix(_END), self._zone]
        owner = uuid.uuid5(self._namespace, unicodedata.normalize("NFC", name)).hex
        events = dict(self._duties(name))
        for slot in {*dropped_duties(self._calendar, name), *self._slots_in(earlier, owner)}:
            if slot not in events:
                events[slot] = self._cancellation(name, slot)
        # The day is in the UID and the shift is not, so a changed shift replaces the old one.
        for (day, at), event in sorted(events.items()):
            uid = f"UID:{day:%Y%m%d}{f'.{at + 1}' * bool(at)}-{owner}@shiftwizard\r\n"
            parts += [_BEGIN_EVENT, uid.encode(), event]
        return b"".join([*parts, _END])

    def _slots_in(self, content: bytes, owner: str) -> Iterator[Slot]:
        days = {f"{day:%Y%m%d}".encode(): day for day in self._calendar.days} if content else {}
        for day, number, whose in _UID.findall(content):
            if whose == owner.encode() and day in days:
                yield days[day], int(number or 1) - 1

    def _duties(self, name: str) -> Iterator[tuple[Slot, bytes]]:
        person = self._stage.by_name.get(name)
        if person is None:
            return
        for day, duties in groupby(self._calendar.duties(person), key=lambda duty: duty.day):
            for at, duty in enumerate(duties):
                key = duty, break_times(self._calendar, person, duty)
                yield (day, at), self._events.get(key) or self._event(*key)

    def _event(self, duty: Duty, pause: str) -> bytes:
        text = f"{clock_times(duty.shift)}, {format_hours(duty.minutes)}"
        text += f"; break {pause}" * bool(pause)
        event = self._spelt(shift_title(duty.shift), text, duty.start, duty.end)
        self._events[duty, pause] = event
        return event

    def _cancellation(self, name: str, slot: Slot) -> bytes:
        """Its title says so too, as some programs go on showing a cancelled event."""
        day, person = slot[0], self._stage.by_name.get(name)
        why = "Absent" if person and person.absence_on(day) else "This duty is not worked."
        if duty := dropped_duty(self._calendar, name, slot):
            title = f"Cancelled: {shift_title(duty.shift)}"
            return self._spelt(title, why, duty.start, duty.end, cancelled=True)
        return self._spelt("Cancelled duty", why, day, day + timedelta(1), cancelled=True)

    def _spelt(
        self, title: str, text: str, start: date, end: date, cancelled: bool = False
    ) -> bytes:
        event = icalendar.Event()
        event.add("summary", _printable(title))
        event.add("description", text)
        event.add("dtstart", start)
        event.add("dtend", end)
        event.add("dtstamp", self._now)
        # Calendar programs take over a change only if this number has risen.
        event.add("sequence", max(0, int((self._now - _EPOCH).total_seconds())))
        if cancelled:
            event.add("status", "CANCELLED")
            event.add("transp", "TRANSPARENT")
        content: bytes = event.to_ical()
        return content.removeprefix(_BEGIN_EVENT)

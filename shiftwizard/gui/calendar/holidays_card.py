"""The public holidays of a country or region, the workplace's own, and how each is staffed."""

from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from shiftwizard.common.clock import WEEKDAYS
from shiftwizard.common.dates import parse_date
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.words import counted
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.widgets.basics import STRETCH, button, caption, card, column, hint, label, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.plan.stages.holidays import Holiday, Holidays, Staffing, countries, regions

_HEADINGS = ("Date", "Name", "Day", "Staffed")
_DATE, _NAME, _DAY, _STAFFED = range(4)
_WORDS = {
    Staffing.USUAL: "as usual",
    Staffing.SUNDAY: "like a Sunday",
    Staffing.CLOSED: "not at all",
}


class HolidaysCard(QWidget):
    def __init__(self, state: CalendarState) -> None:
        super().__init__()
        self._state = state
        self._shown: dict[date, Holiday] = {}
        self.country = Choice("Country", lambda code: self._try(place=code))
        self.region = Choice("Region", lambda code: self._try(place=code))
        self.staffing = Choice("Holidays are staffed", lambda how: self._try(staffing=how))
        for choice in (self.country, self.region):
            choice.setSizeAdjustPolicy(
                Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            choice.setMinimumContentsLength(12)
        self.sheet = Sheet(
            "Holidays",
            self._commit,
            growing=True,
            read_only=(_DAY, _STAFFED),
            text_columns=(_NAME,),
        )
        self._advice = hint()
        place = row(
            caption("&Country", self.country),
            (self.country, 1),
            (self.region, 1),
            caption("Staffed", self.staffing),
            self.staffing,
        )
        ways = [
            button(w[0].upper() + w[1:], partial(self._staff, how)) for how, w in _WORDS.items()
        ]
        chosen = row(label("Staff the selected holidays"), *ways, STRETCH)
        self.setLayout(column(card("Holidays", place, self._advice, (self.sheet, 1), chosen)))

    def refresh(self) -> None:
        calendar, holidays = self._state.calendar, self._state.stage.holidays
        country = holidays.place.partition("-")[0]
        self.country.offer({"": "None"} | countries(), country)
        parts = {f"{country}-{c}": name for c, name in regions(country).items()} if country else {}
        self.region.offer({country: "Whole country"} | parts, holidays.place)
        self.region.setEnabled(bool(parts))
        self.staffing.offer(_WORDS, holidays.staffing)
        within = {day: found for day in calendar.days if (found := calendar.holiday(day))}
        outside = {h.day: found for h in holidays.own if (found := calendar.holiday(h.day))}
        self._shown = dict(sorted((within | outside).items()))
        rows = [
            [day.isoformat(), h.name, WEEKDAYS[day.weekday()], _WORDS[h.staffing or Staffing.USUAL]]
            for day, h in self._shown.items()
        ]
        self.sheet.show_rows(_HEADINGS, rows)
        self._advice.setText(
            f"The period has {counted(len(within), 'holiday')}. Type your own in the last row."
        )

    def _try(self, **changes: Any) -> None:
        try:
            self._change(replace(self._state.stage.holidays, **changes))
        except InputError as error:
            self.sheet.problem.say(str(error))

    def _change(self, holidays: Holidays) -> None:
        self._state.edit("change to the holidays", lambda c: replace(c.stage, holidays=holidays))

    def _commit(self, rows: Rows) -> None:
        holidays = self._state.stage.holidays
        before, own, listed = {each.day: each for each in holidays.own}, [], set()
        for at, cells in enumerate(rows):
            if not cells[_DATE] and cells[_STAFFED]:
                continue
            with in_cell(at, _DATE):
                require(cells[_DATE], "Type the holiday’s date too.")
                day, name = parse_date(cells[_DATE]), cells[_NAME] or "Holiday"
                require(day not in listed, f"{day} is on the list twice.")
            listed.add(day)
            if day in before or day not in self._shown or self._shown[day].name != name:
                own.append(Holiday(day, name, before[day].staffing if day in before else None))
        require(
            listed.issuperset(self._shown.keys() - before.keys()),
            "A public holiday cannot be removed. To work it, staff it as usual.",
        )
        self._change(replace(holidays, own=tuple(sorted(own, key=lambda each: each.day))))

    def _staff(self, how: Staffing) -> None:
        shown, own = list(self._shown.values()), {h.day: h for h in self._state.stage.holidays.own}
        chosen = [shown[at] for at, _ in self.sheet.view.selected_cells() if at < len(shown)]
        self.sheet.problem.say("" if chosen else "Select a holiday in the list first.")
        own |= {each.day: replace(each, staffing=how) for each in chosen}
        self._try(own=tuple(own[day] for day in sorted(own)))

"""The rotas on dates, with the holidays: what each group works, whoever is in it."""

from collections import Counter
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from shiftwizard.common.clock import DAY, format_end, format_time
from shiftwizard.common.dates import SUNDAY
from shiftwizard.common.zones import zone_named
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.holidays import Holiday, Staffing
from shiftwizard.plan.stages.people import Work
from shiftwizard.rota.problem import OFF, Shift

_NO_SHIFT_COLOUR = "#c9ced6"


class Pattern:
    """Answers for any date, and remembers its answers."""

    def __init__(self, stage: CalendarStage) -> None:
        self._stage = stage
        self.zone = zone_named(stage.timezone)
        self._years: dict[int, dict[date, Holiday]] = {}
        self._shifts: dict[tuple[date, Work], Shift] = {}
        self._duties: dict[tuple[date, Work], Duty] = {}
        self._days: dict[date, tuple[list[Duty | None], list[Duty]]] = {}

    def holds_for(self, stage: CalendarStage) -> bool:
        own = self._stage
        given = (stage.rotas, stage.holidays, stage.timezone)
        return given == (own.rotas, own.holidays, own.timezone)

    def holiday(self, day: date) -> Holiday | None:
        if day.year not in self._years:
            self._years[day.year] = self._stage.holidays.in_year(day.year)
        return self._years[day.year].get(day)

    def duty(self, group: int, day: date) -> Duty | None:
        duties = self.by_group(day)
        return duties[group] if group < len(duties) else None

    def by_group(self, day: date) -> list[Duty | None]:
        return (self._days.get(day) or self._work_out(day))[0]

    def without_group(self, day: date) -> list[Duty]:
        """What a holiday that is staffed like a Sunday needs, and the rota gives to nobody."""
        return (self._days.get(day) or self._work_out(day))[1]

    def usual_duty(self, group: int, day: date) -> Duty | None:
        """As if the day were no holiday."""
        code = self._stage.rota_on(day).code_on(group, day)
        return None if code == OFF else self.dated(day, Work(code))

    def dated(self, day: date, work: Work) -> Duty:
        if (duty := self._duties.get((day, work))) is None:
            shift = self._shift(day, work)
            # Adding to a zoned time moves the wall clock, which is what a shift's times mean.
            midnight = datetime.combine(day, time(), self.zone)
            start, end = (midnight + timedelta(minutes=at) for at in (shift.start, shift.end))
            duty = self._duties[day, work] = Duty(day, shift, start, end, work)
        return duty

    def _shift(self, day: date, work: Work) -> Shift:
        rota = self._stage.rota_on(day)
        if (shift := self._shifts.get((rota.until, work))) is None:
            if shift := rota.problem.by_code.get(work.code):
                shift = replace(shift, colour=rota.problem.colours[work.code])
                shift = at_times(shift, work.start, work.length) if work.length else shift
            else:
                times = f"{format_time(work.start % DAY)}-{format_end(work.start + work.length)}"
                code = work.code or times
                shift = Shift(code, "", work.start, work.length, colour=_NO_SHIFT_COLOUR)
            self._shifts[rota.until, work] = shift
        return shift

    def _work_out(self, day: date) -> tuple[list[Duty | None], list[Duty]]:
        codes, missing = self._codes(day, day), []
        holiday = self.holiday(day)
        if holiday and holiday.staffing is Staffing.CLOSED:
            codes = [OFF] * len(codes)
        elif holiday and holiday.staffing is Staffing.SUNDAY:
            wanted = Counter(self._codes(day, day + timedelta(SUNDAY - day.weekday())))
            # Another group has the first claim to a free day on each holiday.
            for group in sorted(
                range(len(codes)), key=lambda g: (g + day.toordinal()) % len(codes)
            ):
                wanted[codes[group]] -= 1
                codes[group] = codes[group] if wanted[codes[group]] >= 0 else OFF
            missing = [code for code in wanted.elements() if code != OFF]
        duties = {code: self.dated(day, Work(code)) for code in {*codes, *missing} - {OFF}}
        found = self._days[day] = [duties.get(c) for c in codes], [duties[c] for c in missing]
        return found

    def _codes(self, day: date, like: date) -> list[str]:
        rota = self._stage.rota_on(day)
        if not rota.knows(day):
            return [OFF] * rota.rota.groups
        cells, step, column = rota.rota.cells, rota.layout.row_step, (like - rota.anchor).days
        return [cells[(group * step + column) % len(cells)] for group in range(rota.rota.groups)]


def at_times(shift: Shift, start: int, length: int) -> Shift:
    pause = shift.break_length if shift.break_length < length else 0
    return replace(shift, start=start, length=length, break_length=pause)

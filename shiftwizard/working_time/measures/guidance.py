"""A method for each piece of advice, named after it. Each yields the cases to judge."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import groupby, pairwise

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.dates import SATURDAY
from shiftwizard.working_time.finding import Case
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.timetable import DayPart, Timetable, WorkDay

Cases = Iterable[Case]


def _days(run: list[WorkDay]) -> range:
    return range(run[0].day, run[-1].day + 1)


def _counted(places: Iterable[Iterable[int]]) -> Cases:
    found = list(places)
    return [Case(len(found), tuple(day for days in found for day in days))]


class GuidanceMeasures:
    def __init__(self, timetable: Timetable, friday_night_spoils_weekend: bool) -> None:
        self._timetable, self._friday_spoils = timetable, friday_night_spoils_weekend
        self._on = {day.day: day for day in timetable.laid_out}
        self._pairs = [pair for pair in pairwise(timetable.laid_out) if timetable.owns(pair[0].day)]
        self._all_nights = [day for day in timetable.laid_out if day.part is DayPart.NIGHT]

    def cases(self, advice: Advice) -> Cases:
        measure: Callable[[], Cases] = getattr(self, f"_{advice}")
        return measure()

    def _is_known(self, day: int) -> bool:
        return self._timetable.repeats or day in self._timetable.days

    def _backward_rotations(self) -> Cases:
        """To an earlier part of the day, with at most one day off between."""
        back = ((a, b) for a, b in self._pairs if b.day - a.day <= 2 and b.part < a.part)
        return _counted(range(a.day, b.day + 1) for a, b in back)

    def _nights(self) -> Cases:
        return (Case(len(run), _days(run)) for run in self._timetable.runs(self._all_nights))

    def _rest_after_nights(self) -> Cases:
        for night, after in self._pairs:
            goes_on = after.day == night.day + 1 and after.part is DayPart.NIGHT
            if night.part is DayPart.NIGHT and not goes_on:
                minutes = self._timetable.minutes(night.end, after.start)
                yield Case(minutes / HOUR, tuple(range(night.day, after.day + 1)))

    def _days_between_nights(self) -> Cases:
        for night, following in pairwise(self._all_nights):
            if following.day > night.day + 1 and self._timetable.owns(night.day):
                yield Case(following.day - night.day - 1, (night.day, following.day))

    def _work_days(self) -> Cases:
        return (Case(len(block), _days(block)) for block in self._timetable.blocks)

    def _lone_work_days(self) -> Cases:
        lone = (block[0].day for block in self._timetable.blocks if len(block) == 1)
        return _counted([d] for d in lone if self._is_known(d - 1) and self._is_known(d + 1))

    def _lone_days_off(self) -> Cases:
        return _counted([a.day + 1] for a, b in self._pairs if b.day == a.day + 2)

    @cached_property
    def _weekends(self) -> dict[int, bool]:
        """For each Saturday whose Sunday is known too, whether the weekend is free."""

        def is_free(saturday: int) -> bool:
            friday = self._on.get(saturday - 1)
            spoilt = self._friday_spoils and friday is not None and friday.end > saturday * DAY
            return not (spoilt or saturday in self._on or saturday + 1 in self._on)

        days = self._timetable.days
        saturdays = (week * WEEK_DAYS + SATURDAY for week in self._timetable.weeks)
        return {day: is_free(day) for day in saturdays if day in days and day + 1 in days}

    def _free_weekends_percent(self) -> Cases:
        free = [day for day, is_free in self._weekends.items() if is_free]
        if self._weekends:
            days = tuple(day + later for day in free for later in (0, 1))
            yield Case(100 * len(free) / len(self._weekends), days)

    def _long_weekends(self) -> Cases:
        free = (day for day, is_free in self._weekends.items() if is_free)
        return _counted((d, d + 1) for d in free if d - 1 not in self._on or d + 2 not in self._on)

    def _weekends_worked(self) -> Cases:
        weekends = list(self._weekends.items())
        if self._timetable.repeats:
            first = next((at for at, (_, is_free) in enumerate(weekends) if is_free), 0)
            weekends = weekends[first:] + weekends[:first]
        yield Case(0, ())
        for is_free, run in groupby(weekends, key=lambda pair: pair[1]):
            if not is_free:
                days = tuple(day + later for day, _ in run for later in (0, 1))
                # With none free, the run goes on for ever, however short the cycle.
                endless = self._timetable.repeats and len(days) == 2 * len(weekends)
                length = max(len(weekends), 52) if endless else len(days) // 2
                yield Case(length, days, endless=endless)

    @cached_property
    def _hours(self) -> dict[int, float]:
        return {
            number: sum(d.end - d.start - (d.break_length or 0) for d in day.duties) / HOUR
            for number, day in self._on.items()
        }

    def _peak_hours(self) -> Cases:
        for day in self._timetable.work_days:
            days = range(day.day, day.day + WEEK_DAYS)
            yield Case(sum(self._hours.get(each, 0) for each in days), days)

    def _shift_hours(self) -> Cases:
        return (Case((d.end - d.start) / HOUR, (d.day,)) for d in self._timetable.duties)

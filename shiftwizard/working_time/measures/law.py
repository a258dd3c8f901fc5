"""A method for each rule of the laws, named after it. Each yields the cases to judge."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import accumulate, groupby, pairwise

from shiftwizard.common.clock import DAY, HOUR, WEEK, WEEK_DAYS
from shiftwizard.working_time.finding import Case
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.measures.weekly_rest import weekly_rests
from shiftwizard.working_time.statute import WORDS, Provision
from shiftwizard.working_time.timetable import Timetable, WorkDay

Cases = Iterable[Case]
_DEEP_NIGHT = 2 * HOUR


def ends_deep_in_night(law: Law, start: int, end: int) -> bool:
    """A night that ends after 02:00."""
    return law.is_night(start, end) and not 0 < end % DAY <= _DEEP_NIGHT


class LawMeasures:
    def __init__(self, timetable: Timetable, law: Law) -> None:
        self._timetable, self._law, self._days = timetable, law, timetable.work_days

    def cases(self, provision: Provision) -> Cases:
        measure: Callable[[Provision], Cases] = getattr(self, f"_{provision.rule}")
        cases = measure(provision)
        return self._with_allowance(list(cases), provision) if provision.allowance else cases

    def _with_allowance(self, cases: list[Case], provision: Provision) -> Cases:
        assert provision.allowance
        sign = 1 if WORDS[provision.rule][2] else -1
        timetable, (value, quotas) = self._timetable, provision.allowance
        uses = [c.days[0] for c in cases if sign * c.value < sign * provision.value - 1e-6]
        if timetable.repeats:
            lap, longest = len(timetable.days), max(days for _, days in quotas)
            uses = [day + by * lap for by in range(-(longest // lap) - 1, 1) for day in uses]
        for case in cases:
            day = case.days[0]
            earlier = bisect_left(uses, day)
            within = all(earlier - bisect_left(uses, day - days + 1) < n for n, days in quotas)
            yield case._replace(excused=within and sign * case.value >= sign * value - 1e-6)

    def _gaps(self, day: WorkDay) -> list[int]:
        return [self._timetable.minutes(a.end, b.start) for a, b in pairwise(day.duties)]

    def _work(self, day: WorkDay) -> int:
        minutes, work_in = self._timetable.minutes, self._law.work_in
        return sum(work_in(minutes(duty.start, duty.end), duty.break_length) for duty in day.duties)

    @cached_property
    def _worked(self) -> dict[int, int]:
        return {day.day: self._work(day) for day in self._days}

    @cached_property
    def _nights(self) -> list[WorkDay]:
        """With those of the laps before and after."""
        return [day for day in self._timetable.laid_out if self._law.is_night(day.start, day.end)]

    @cached_property
    def _own_nights(self) -> list[WorkDay]:
        return [night for night in self._nights if self._timetable.owns(night.day)]

    @cached_property
    def _rest_after(self) -> dict[int, Case]:
        rests = self._timetable.rests[1:-1]
        return {r.day: Case(max(0, r.minutes) / HOUR, (r.day, r.next_day)) for r in rests}

    def _by_week(self, amounts: Iterable[tuple[int, float]]) -> list[float]:
        weeks, repeats = self._timetable.weeks, self._timetable.repeats
        sums = [0.0] * len(weeks)
        for week, amount in amounts:
            if repeats or week in weeks:
                sums[(week - weeks.start) % len(weeks)] += amount
        return sums

    @cached_property
    def _weekly_hours(self) -> list[float]:
        """Work across Sunday midnight is shared between its weeks."""

        def shares() -> Iterator[tuple[int, float]]:
            for day in self._days:
                week, hours = day.start // WEEK, self._worked[day.day] / HOUR
                later = max(0, day.end - (week + 1) * WEEK) / max(1, day.end - day.start)
                yield from ((week, hours * (1 - later)), (week + 1, hours * later))

        return self._by_week(shares())

    def _week_days(self, at: int, weeks: int = 1) -> range:
        first = (self._timetable.weeks.start + at) * WEEK_DAYS
        return range(first, first + weeks * WEEK_DAYS)

    def _periods(self, amounts: list[float], weeks: int) -> Iterator[tuple[float, float, range]]:
        """For each run of so many weeks: its sum at this rate, its known sum, and its days."""
        count, repeats = len(amounts), self._timetable.repeats
        if count > weeks:
            sums = [0, *accumulate(amounts + amounts[: weeks - 1] * repeats)]
            for at in range(len(sums) - weeks):
                total = sums[at + weeks] - sums[at]
                yield total, total, self._week_days(at, weeks)
        elif count:
            total = sum(amounts) * weeks * WEEK_DAYS / len(self._timetable.days)
            yield total, total if repeats else sum(amounts), self._timetable.days

    def _overlap(self, provision: Provision) -> Cases:
        duties = sorted(
            (d.start, d.end, d.day) for day in self._timetable.laid_out for d in day.duties
        )
        for (_, end, day), (start, other_end, other_day) in pairwise(duties):
            if start < end and self._timetable.owns(day):
                yield Case((min(end, other_end) - start) / HOUR, (day, other_day))

    def _daily_rest(self, _: Provision) -> Cases:
        within_24_hours = self._law.statute.rest_within_24_hours
        for day in self._days:
            rest = self._rest_after.get(day.day)
            if within_24_hours:
                left = max(0, DAY - self._timetable.minutes(day.start, day.end)) / HOUR
                if rest is None or left < rest.value:
                    rest = Case(left, (day.day,))
                if len(day.duties) > 1 and rest.value < (between := max(self._gaps(day)) / HOUR):
                    rest = Case(between, (day.day,))
            if rest:
                yield rest

    def _mean_daily_rest(self, provision: Provision) -> Cases:
        """Of the rests between days in a row. Only a shortened one can pull the mean down."""
        nightly = {day: c.value for day, c in self._rest_after.items() if c.days[1] == day + 1}
        length = provision.weeks * WEEK_DAYS

        def mean(first: int) -> float:
            days = range(first, first + length)
            # An unknown day may hold the longest rest that is still a daily one.
            unknown = (
                0 if self._timetable.repeats else sum(d not in self._timetable.days for d in days)
            )
            rests = [nightly[day] for day in days if day in nightly] + [24.0] * unknown
            return sum(rests) / len(rests)

        for day, hours in nightly.items():
            if hours < provision.value and self._timetable.owns(day):
                best = max(range(day - length + 1, day + 1), key=mean)
                yield Case(mean(best), range(best, best + length))

    def _weekly_rest(self, provision: Provision) -> Cases:
        return weekly_rests(self._timetable, self._law, provision)

    def _longest_day(self, _: Provision, days: list[WorkDay] | None = None) -> Cases:
        chosen = self._days if days is None else days
        return (Case(self._worked[day.day] / HOUR, (day.day,)) for day in chosen)

    def _longest_span(self, _: Provision, days: list[WorkDay] | None = None) -> Cases:
        minutes, chosen = self._timetable.minutes, self._days if days is None else days
        return (Case(minutes(day.start, day.end) / HOUR, (day.day,)) for day in chosen)

    def _longest_night(self, provision: Provision) -> Cases:
        return self._longest_day(provision, self._own_nights)

    def _night_span(self, provision: Provision) -> Cases:
        return self._longest_span(provision, self._own_nights)

    def _longest_week(self, _: Provision) -> Cases:
        return (Case(hours, self._week_days(at)) for at, hours in enumerate(self._weekly_hours))

    def _average_week(self, provision: Provision) -> Cases:
        weeks = provision.weeks
        for total, known, days in self._periods(self._weekly_hours, weeks):
            yield Case(total / weeks, days, known <= provision.value * weeks)

    def _night_average(self, provision: Provision) -> Cases:
        nights = self._by_week((night.day // WEEK_DAYS, 1) for night in self._own_nights)
        periods = self._periods(nights, provision.weeks)
        for case, (_, count, _) in zip(self._average_week(provision), periods, strict=True):
            if count >= provision.over:
                yield case

    def _days_in_a_row(self, _: Provision) -> Cases:
        return (Case(len(b), range(b[0].day, b[-1].day + 1)) for b in self._timetable.blocks)

    def _days_a_week(self, _: Provision) -> Cases:
        counts = self._by_week((day.day // WEEK_DAYS, 1) for day in self._days)
        return (Case(count, self._week_days(at)) for at, count in enumerate(counts))

    @cached_property
    def _deep_nights(self) -> list[int]:
        return [n.day for n in self._own_nights if ends_deep_in_night(self._law, n.start, n.end)]

    def _rest_after_night(self, _: Provision) -> Cases:
        return filter(None, map(self._rest_after.get, self._deep_nights))

    def _rest_after_night_run(self, provision: Provision) -> Cases:
        runs = self._timetable.runs(self._nights)
        return filter(
            None, (self._rest_after.get(r[-1].day) for r in runs if len(r) >= provision.over)
        )

    def _days_with_nights(self, provision: Provision) -> Cases:
        nights = {night.day for night in self._nights}
        return (case for case in self._days_in_a_row(provision) if not nights.isdisjoint(case.days))

    def _night_count(self, provision: Provision) -> Cases:
        nights = self._by_week((day // WEEK_DAYS, 1) for day in self._deep_nights)
        return (Case(known, days) for _, known, days in self._periods(nights, provision.weeks))

    def _break(self, provision: Provision) -> Cases:
        shortest = self._law.statute.shortest_break
        for day in self._days:
            stated = [duty.break_length for duty in day.duties]
            if stated != [None] and self._worked[day.day] > provision.over * HOUR:
                within = [
                    self._law.break_within(duty.end - duty.start) if length is None else length
                    for duty, length in zip(day.duties, stated, strict=True)
                ]
                parts = [part for part in (*within, *self._gaps(day)) if part >= shortest]
                yield Case(sum(parts) if shortest else max(parts), (day.day,))

    def _unbroken_work(self, _: Provision) -> Cases:
        """Where a duty holds its break is not known, so only those without one are judged."""
        shortest = self._law.statute.shortest_break
        for day in self._days:
            worked = 0
            for duty, gap in zip(day.duties, [shortest, *self._gaps(day)], strict=True):
                worked = (worked if gap < shortest else 0) + duty.end - duty.start
                if duty.break_length == 0:
                    yield Case(worked / HOUR, (day.day,))
                else:
                    worked = 0

    @cached_property
    def _sundays(self) -> list[float]:
        """For each week, 1 if any of its Sunday is worked."""
        touched = (
            ((duty.end + DAY - 1) // WEEK - 1, 1)
            for duty in self._timetable.duties
            if (duty.end + DAY - 1) // WEEK * WEEK > duty.start
        )
        return [min(1, count) for count in self._by_week(touched)]

    def _free_sundays(self, provision: Provision) -> Cases:
        weeks = provision.weeks
        for worked, known, days in self._periods(self._sundays, weeks):
            sundays = tuple(day for day in days if day % WEEK_DAYS == WEEK_DAYS - 1)
            yield Case(max(0, round(weeks - worked, 1)), sundays, weeks - known >= provision.value)

    def _sundays_in_a_row(self, _: Provision) -> Cases:
        worked, first = self._sundays, 0
        if self._timetable.repeats:
            first = worked.index(0) if 0 in worked else 0
            worked = worked[first:] + worked[:first] if 0 in worked else worked * 52
        for is_worked, run in groupby(enumerate(worked, first), key=lambda pair: pair[1]):
            if is_worked:
                sundays = tuple(self._week_days(at)[-1] for at, _ in run)
                yield Case(len(sundays), sundays)

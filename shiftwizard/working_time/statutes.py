"""The laws, for adults, without collective agreements or sector exceptions.

A new country is one entry here, and a pass and a fail for each provision in the tests.
"""

from shiftwizard.common.clock import HOUR
from shiftwizard.working_time.statute import Allowance, Provision, Statute, Week
from shiftwizard.working_time.statute import LawRule as R
from shiftwizard.working_time.timetable import BODY_NIGHT, Night

_ONCE_A_WEEK_8_HOURS = Allowance(8, ((1, 7),))
_HAZARDS = "The flat limit of 8 h on hazardous night work"

STATUTES = {
    "eu": Statute(
        "EU directive",
        "2003/88/EC Art. {}",
        (
            Provision(R.DAILY_REST, 11, "3"),
            Provision(R.WEEKLY_REST, 35, "5"),
            Provision(R.AVERAGE_WEEK, 48, "6, 16(b)", weeks=17),
            Provision(R.NIGHT_AVERAGE, 48, "8, 16(c)", weeks=17, over=1),
            Provision(R.BREAK, 15, "4", over=6),
        ),
        BODY_NIGHT,
        rest_within_24_hours=True,
        shortest_break=1,
        unstated_break_is_work=True,
        unchecked=(
            "National law, which is often stricter",
            "A break’s length, which each country sets: 15 minutes is assumed",
            "A weekly rest cut to 24 h for objective reasons",
            _HAZARDS,
        ),
    ),
    "de": Statute(
        "Germany",
        "ArbZG § {}",
        (
            Provision(R.DAILY_REST, 11, "5"),
            Provision(R.WEEKLY_REST, 35, "9, 11", weeks=2),
            Provision(R.LONGEST_DAY, 10, "3"),
            Provision(R.AVERAGE_WEEK, 48, "3", weeks=24),
            Provision(R.LONGEST_NIGHT, 10, "6"),
            Provision(R.NIGHT_AVERAGE, 48, "6", weeks=4, over=1),
            Provision(R.BREAK, 30, "4", over=6),
            Provision(R.BREAK, 45, "4", over=9),
            Provision(R.UNBROKEN_WORK, 6, "4"),
            Provision(R.FREE_SUNDAYS, 15, "11", weeks=52),
        ),
        Night(23 * HOUR, 6 * HOUR, 2 * HOUR + 1),
        Week.SUNDAY,
        shortest_break=15,
        unchecked=(
            "Whether Sunday work is permitted, and days in lieu of public holidays",
            "Whether a day in lieu of a Sunday is a whole calendar day",
            "A Sunday rest moved by some hours in shift work",
        ),
    ),
    "at": Statute(
        "Austria",
        "{}",
        (
            Provision(R.DAILY_REST, 11, "AZG § 12"),
            Provision(R.WEEKLY_REST, 36, "ARG §§ 3–5", weeks=4),
            Provision(R.LONGEST_DAY, 12, "AZG § 9"),
            Provision(R.LONGEST_WEEK, 60, "AZG § 9"),
            Provision(R.AVERAGE_WEEK, 48, "AZG § 9", weeks=17),
            Provision(R.BREAK, 30, "AZG § 11", over=6),
        ),
        Night(22 * HOUR, 5 * HOUR, 3 * HOUR),
        Week.OR_AVERAGE,
        shortest_break=10,
        unchecked=(
            "Whether the weekly rest covers a whole calendar day",
            "The average of 8 h for heavy night work",
            "The short breaks of continuous shift work, which count as work",
            "Normal hours and overtime",
        ),
    ),
    "uk": Statute(
        "United Kingdom",
        "WTR reg. {}",
        (
            Provision(R.DAILY_REST, 11, "10"),
            Provision(R.WEEKLY_REST, 35, "11"),
            Provision(R.AVERAGE_WEEK, 48, "4", weeks=17),
            Provision(R.NIGHT_AVERAGE, 48, "6", weeks=17, over=1),
            Provision(R.BREAK, 20, "12", over=6),
        ),
        BODY_NIGHT,
        Week.OR_FORTNIGHT,
        rest_within_24_hours=True,
        unchecked=(
            "Opt-outs from the 48 h week",
            "Shorter rest at a change of shift (reg. 22): it is reported as too short",
            _HAZARDS,
        ),
    ),
    "nl": Statute(
        "Netherlands",
        "ATW art. {}",
        (
            Provision(R.DAILY_REST, 11, "5:3", allowance=_ONCE_A_WEEK_8_HOURS),
            Provision(R.WEEKLY_REST, 36, "5:5"),
            Provision(R.LONGEST_DAY, 12, "5:7"),
            Provision(R.LONGEST_WEEK, 60, "5:7"),
            Provision(R.AVERAGE_WEEK, 48, "5:7", weeks=16),
            Provision(R.AVERAGE_WEEK, 55, "5:7", weeks=4),
            Provision(R.LONGEST_NIGHT, 10, "5:8", allowance=Allowance(12, ((5, 14), (22, 364)))),
            Provision(R.REST_AFTER_NIGHT, 14, "5:8"),
            Provision(R.REST_AFTER_NIGHTS, 46, "5:8", over=3),
            Provision(R.DAYS_WITH_NIGHTS, 7, "5:8"),
            Provision(R.NIGHT_COUNT, 36, "5:8", weeks=16),
            Provision(R.NIGHT_AVERAGE, 40, "5:8", weeks=16, over=16),
            Provision(R.BREAK, 30, "5:4", over=5.5),
            Provision(R.BREAK, 45, "5:4", over=10),
            Provision(R.FREE_SUNDAYS, 13, "5:6", weeks=52),
        ),
        Night(0, 6 * HOUR, HOUR + 1),
        Week.FROM_DUTY,
        rest_within_24_hours=True,
        shortest_break=15,
        unchecked=(
            "Whether a shortened daily rest was necessary",
            "Consent to Sunday work, and on-call duty",
        ),
    ),
    "fr": Statute(
        "France",
        "Code du travail {}",
        (
            Provision(R.DAILY_REST, 11, "L3131-1"),
            Provision(R.WEEKLY_REST, 35, "L3132-2"),
            Provision(R.DAYS_A_WEEK, 6, "L3132-1"),
            Provision(R.LONGEST_DAY, 10, "L3121-18"),
            Provision(R.LONGEST_WEEK, 48, "L3121-20"),
            Provision(R.AVERAGE_WEEK, 44, "L3121-22", weeks=12),
            Provision(R.LONGEST_NIGHT, 8, "L3122-6"),
            # 270 night hours a year make a night worker: about 8 nights in 12 weeks.
            Provision(R.NIGHT_AVERAGE, 40, "L3122-7", weeks=12, over=8),
            # The break is due at 6 h, not only beyond.
            Provision(R.BREAK, 20, "L3121-16", over=5.99),
        ),
        Night(21 * HOUR, 6 * HOUR, 3 * HOUR),
        Week.FROM_MONDAY,
        unchecked=(
            "The yearly average of 35 h in permanent continuous shift work",
            "Whether Sunday and night work are permitted",
            "Breaks spent at the employer’s disposal, which count as work",
        ),
    ),
    "ch": Statute(
        "Switzerland",
        "{}",
        (
            Provision(R.DAILY_REST, 11, "ArG 15a", allowance=_ONCE_A_WEEK_8_HOURS),
            Provision(R.MEAN_DAILY_REST, 11, "ArG 15a", weeks=2),
            Provision(R.WEEKLY_REST, 35, "ArG 20", weeks=2),
            Provision(R.DAYS_IN_A_ROW, 6, "ArGV1 21"),
            Provision(R.LONGEST_SPAN, 14, "ArG 10"),
            Provision(R.LONGEST_WEEK, 45, "ArG 9"),
            Provision(R.LONGEST_NIGHT, 9, "ArG 17a"),
            Provision(R.NIGHT_SPAN, 10, "ArG 17a"),
            Provision(R.BREAK, 15, "ArG 15", over=5.5),
            Provision(R.BREAK, 30, "ArG 15", over=7),
            Provision(R.BREAK, 60, "ArG 15", over=9),
            Provision(R.SUNDAYS_IN_A_ROW, 1, "ArG 20"),
            Provision(R.FREE_SUNDAYS, 26, "ArGV1 37", weeks=52),
        ),
        Night(23 * HOUR, 6 * HOUR, 1),
        Week.SUNDAY,
        shortest_break=15,
        unchecked=(
            "The week of 50 h outside industry and offices: raise the limit of 45 h",
            "The rules for licensed continuous operation: change the limits on Sundays and weeks",
            "The span of 10 h in three-shift work, and permanent night work",
            "Permits for night and Sunday work",
        ),
    ),
    "none": Statute("No law", "{}", (), BODY_NIGHT, unchecked=("Everything but overlaps",)),
}

"""What was read from a table, in a line."""

from collections.abc import Sized

from shiftwizard.common.clock import DAY, format_hours
from shiftwizard.common.dates import date_range
from shiftwizard.common.words import counted, people
from shiftwizard.files.tables.content import (
    Absences,
    ActivityTable,
    CalendarTable,
    Demand,
    DesignTable,
    People,
    RotaTable,
    ShiftList,
    TableContent,
    Workload,
)


def summary_of(content: TableContent) -> str:
    match content:
        case Demand(slot, needed):
            days = counted(len(needed) * slot // DAY, "day")
            hours = format_hours(sum(needed) * slot)
            return (
                f"{days} in slots of {slot} min, {hours} of work, {people(max(needed))} at the peak"
            )
        case Workload(slot, activities):
            hours = format_hours(sum(map(sum, activities.values())) * slot)
            return f"{_count(activities, 'activity', 'activities')}, {hours} of work"
        case RotaTable(rows):
            shifts = {cell for row in rows for cell in row if cell}
            return f"{_count(rows, 'row')} of {_count(rows[0], 'day')}, {_count(shifts, 'shift')}"
        case DesignTable(days=cycle, shifts=staffed):
            return f"{_count(staffed, 'shift')} over {counted(cycle, 'day')}"
        case ShiftList(listed):
            return _count(listed, "shift")
        case People(staff):
            groups = {(one.group, one.group_name) for one in staff} - {(None, "")}
            return people(len(staff)) + f" in {_count(groups, 'group')}" * bool(groups)
        case Absences(absences):
            return f"{_count(absences, 'absence')} of {people(len({a.person for a in absences}))}"
        case ActivityTable(stretches):
            staffed_by = people(len({stretch.employee for stretch in stretches}))
            return f"{_count(stretches, 'stretch', 'stretches')} of {staffed_by}"
        case CalendarTable(duties):
            dates = content.period or [duty.day for duty in duties]
            parts = [people(len(content.people)), _count(duties, "duty", "duties")]
            parts += [_count(content.absences, "absence")] * bool(content.absences)
            return ", ".join([*parts, *([date_range(min(dates), max(dates))] if dates else [])])


def _count(items: Sized, singular: str, plural: str = "") -> str:
    return counted(len(items), singular, plural)

"""The whole way through the window, from a demand table to people's calendars."""

import csv

import icalendar

from shiftwizard.activities.checker import check
from shiftwizard.design.cost import cover
from shiftwizard.plan.document import Stage
from tests.plan.samples import SMALL_DEMAND, assert_covers, whole_plan


def hand_over(user, text, target):
    assert user.buttons(text)
    user.click(text)
    user.until(lambda: user.screen.stage is target)
    user.settle()
    assert user.plan.is_ready(target)


def go_to_calendars(user, demand, folder):
    user.open(demand)
    user.until(lambda: user.plan.design and user.plan.design.shifts)
    user.settle()
    hand_over(user, "To rota", Stage.ROTA)
    hand_over(user, "To calendar", Stage.CALENDAR)
    design, calendar = user.plan.design, user.plan.calendar

    user.export_csv(table := folder / "calendar.csv")
    with table.open(encoding="utf-8-sig", newline="") as lines:
        _, *duties = csv.reader(lines)
    designed = cover(design.problem, design.shifts)
    assert_covers(duties, calendar.start, len(calendar.days), design.problem.slot, designed)

    user.choose_file(folder)
    user.menu("Export people’s calendars")
    user.settle()
    for person in calendar.people:
        own = icalendar.Calendar.from_ical((folder / f"{person.name}.ics").read_bytes())
        starts = [f"{event['dtstart'].dt:%Y-%m-%d %H:%M}" for event in own.walk("vevent")]
        assert starts == [f"{day} {at}" for day, name, _, at, _ in duties if name == person.name]

    hand_over(user, "To activities", Stage.ACTIVITIES)
    activities = user.plan.activities
    assert [e.name for e in activities.problem.staff] == [p.name for p in calendar.people]
    assert not check(activities.problem, activities.stretches)
    user.click("Type my own")
    user.until(lambda: not user.sees("The workload is made up"))


def test_a_demand_table_reaches_calendars_with_only_the_defaults(user, tmp_path):
    (demand := tmp_path / "demand.csv").write_text(SMALL_DEMAND, encoding="utf-8")
    go_to_calendars(user, demand, tmp_path)


def test_the_call_centre_reaches_calendars_with_only_the_defaults(user, shared, tmp_path):
    go_to_calendars(user, shared / "data" / "demand" / "call-centre.csv", tmp_path)


def test_a_new_demand_marks_every_later_stage_until_each_is_updated(user, tmp_path):
    before, later = whole_plan(), [Stage.ROTA, Stage.CALENDAR, Stage.ACTIVITIES]
    user.window.document.load(before)
    (demand := tmp_path / "demand.csv").write_text(SMALL_DEMAND.replace("1,1\n", "1,2\n"), "utf-8")
    user.import_file(demand)
    user.until(lambda: user.plan.design.shifts)
    user.settle()
    for at, stage in enumerate(later[:-1]):
        assert [each for each in Stage if user.plan.is_out_of_date(each)] == later[at:]
        assert getattr(user.plan, stage) == getattr(before, stage)
        user.window.show_screen(stage)
        assert user.sees("Out of date")
        user.click("Update from")
        user.settle()
        assert user.sees("What will change")
        assert user.sees("on Sun from 1 to 2")
        assert getattr(user.plan, stage) == getattr(before, stage)
        user.click("Apply the update")
        user.settle()
        assert not user.sees("Out of date")
    assert user.plan.is_out_of_date(Stage.ACTIVITIES)
    user.window.show_screen(Stage.ACTIVITIES)  # which follow their calendar unasked
    user.settle()
    assert all(map(user.plan.is_ready, Stage))
    assert set(before.calendar.people) <= set(user.plan.calendar.people)

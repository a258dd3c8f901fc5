from dataclasses import replace

from shiftwizard.activities.problem import Stretch
from shiftwizard.files.exports.pages.activities import activity_pages
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.activities import activities_table
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.working_time.law import Law
from tests.activities.cases import activity, day, person

STAFF = person("Ann", (8, 16)), person("Bo", (9, 12)), person("Cy", (30, 32))
PROBLEM = replace(day([activity("Desk", 1, 4, [1] * 4 + [0] + [1] * 3, 8)], STAFF), law=Law("de"))
PLAN = Plan(activities=ActivityStage(PROBLEM, (Stretch(0, 480, 720, 0), Stretch(0, 780, 960, 0))))


def test_a_day_shows_its_breaks_and_whoever_is_present_but_idle():
    (page,) = activity_pages(PLAN)
    words = [text.text for text in page.texts]
    assert {"Ann", "Bo", "Present, no activity", "12:00–13:00", "7 h", "0 h"} <= set(words)
    assert words.count("Break") == 2  # its bar, and the legend
    assert "Cy" not in words


def test_the_sheet_lists_breaks_and_leaves_them_out_of_the_totals():
    table = activities_table(PLAN)
    assert [row[4].value for row in table.body] == ["Desk", "Break", "Desk"]
    assert [row[5].value for row in table.totals] == [7]


def test_under_a_law_someone_who_can_always_come_is_not_shown_present_on_a_free_day():
    staff = person("Ann"), person("Bo")
    for law, is_shown in (("de", False), ("none", True)):
        problem = replace(PROBLEM, staff=staff, law=Law(law))
        (page,) = activity_pages(Plan(activities=replace(PLAN.activities, problem=problem)))
        assert ("Bo" in [text.text for text in page.texts]) == is_shown

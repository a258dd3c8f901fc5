from dataclasses import replace
from itertools import permutations

from hypothesis import given, settings
from hypothesis import strategies as st

from shiftwizard.common.control import Control
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import swap
from shiftwizard.plan.calendar.new_rota import regrouped
from shiftwizard.plan.calendar.publishing import publish
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.to_calendar import rota_to_calendar, taking_effect
from shiftwizard.plan.reports.updates import calendar_update
from tests.plan.calendar.cases import NAMES, day, four_teams, typed, worked
from tests.plan.samples import CONTINENTAL, dated, rota_of

ONE_WEEK_ON = CONTINENTAL[21:] + CONTINENTAL[:21]
"""As it stands, Ann would go from Sunday's night to Monday's day shift."""


def with_rota(stage, days, since):
    return taking_effect(Plan(rota=rota_of(days).rota, calendar=stage), since, Control()).calendar


def test_a_new_rota_follows_what_was_published_and_people_join_it_lawfully():
    stage = publish(four_teams(weeks=1, group_names=("Red", "Blue")), day(0))
    after = rota_to_calendar(Plan(rota=rota_of(ONE_WEEK_ON).rota, calendar=stage), Control())
    old, new = Calendar(stage), Calendar(after.calendar.with_weeks(4))
    assert after.calendar.earlier_rotas[0].until == day(7)
    assert [worked(new, name, 7) for name in NAMES] == [worked(old, name, 7) for name in NAMES]
    assert worked(new, "Ann", 8)[6:] in ("N-", "NN")
    assert not new.all_open_duties()
    assert [new.stage.group_name(new.stage.by_name[n].group) for n in NAMES[:2]] == ["Red", "Blue"]
    assert not calendar_update(stage, after.calendar, day(7), Control()).warnings


def test_a_join_that_cannot_be_lawful_is_named():
    stage = four_teams().stage
    after = with_rota(stage, "DDDDD--" * 4, day(7))
    ann, bo = calendar_update(stage, after, day(7), Control()).warnings
    assert ann.startswith("No lawful join for Ann, 28–29 Mar. Daily rest: 0 h")
    assert bo.startswith("No lawful join for Bo, 28–29 Mar. Daily rest: 8 h")


_CLASHES = ("ND", "NA", "AD")


@settings(max_examples=25)
@given(st.text("DAN-", min_size=4, max_size=4), st.text("DAN-", min_size=4, max_size=4))
def test_as_many_join_lawfully_as_in_any_order_of_the_rows(sundays, mondays):
    stage = dated(rota_of("".join(f"------{code}" for code in sundays)), NAMES).calendar
    stage = replace(stage, timezone="UTC")
    after = Calendar(with_rota(stage, "".join(f"{code}------" for code in mondays), day(7)))
    fewest = min(
        sum(a + b in _CLASHES for a, b in zip(sundays, order, strict=True))
        for order in permutations(mondays)
    )
    assert sum(worked(after, name, 8)[6:] in _CLASHES for name in NAMES) == fewest
    assert sorted(person.group for person in after.stage.people) == [0, 1, 2, 3]


def test_entries_survive_a_new_rota_and_swaps_lapse_with_their_duties():
    calendar = typed(four_teams(), "Ann", {3: "leave", 15: "leave", 16: "9-17"})
    stage = swap(calendar, "Bo", "Cy", [day(2), day(17)])
    after = with_rota(stage, "DDDD---AAAA---NNNN------DDD-", day(7))
    assert after.by_name["Ann"].absences == stage.by_name["Ann"].absences
    assert [[each.day for each in after.by_name[n].changes] for n in NAMES[:3]] == [
        [day(16)],
        [day(2)],
        [day(2)],
    ]
    lines = calendar_update(stage, after, day(7), Control()).lines
    assert "Swaps and cover for the old duties lapse: 2 days." in lines


def test_someone_changes_group_from_a_date_or_on_all_days():
    before = four_teams()

    def moved(stage, group, since):
        people = stage.with_people(replace(stage.by_name["Ann"], group=group)).people
        return regrouped(stage, people, since)

    stage = moved(before.stage, 2, day(7))
    ann, cy = worked(before, "Ann", 14), worked(before, "Cy", 14)
    assert worked(Calendar(stage), "Ann", 14) == ann[:7] + cy[7:]
    assert moved(stage, 0, day(7)) == moved(stage, 0, None) == before.stage

"""Beside the grid: the rules that are broken, and what has changed since the last publication."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from itertools import groupby
from weakref import WeakKeyDictionary

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from shiftwizard.common.control import Control
from shiftwizard.common.dates import day_name, long_date, runs_of_days, short_range
from shiftwizard.common.words import counted, people
from shiftwizard.gui.calendar.item_list import Item, ItemList
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import FirstFocus, button, column, hint, panel, row
from shiftwizard.gui.widgets.feedback import SIGNS
from shiftwizard.plan.calendar.checks import Checks
from shiftwizard.plan.calendar.publishing import (
    Difference,
    differences_of,
    people_to_tell,
    publish,
    spelt,
)
from shiftwizard.plan.calendar.schedule import Schedule
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.publication import Told


def difference_items(found: Iterable[Difference], *, with_times: bool = False) -> Iterator[Item]:
    """By person. Days of absence in a row make one line."""
    for name, group in groupby(found, lambda each: each.name):
        yield Item(name, style="heading")
        for is_absent, run in groupby(group, lambda each: each.after.absent):
            if is_absent:
                for days in runs_of_days(each.day for each in run):
                    yield Item(f"{short_range(*days)}: absent", (name, days))
                continue
            for _, day, before, after in run:
                is_retimed = _letters(before) == _letters(after)
                words = spelt if with_times or is_retimed else _letters
                yield Item(f"{day_name(day)}: {words(before)} → {words(after)}", (name, (day,)))


def _letters(told: Told) -> str:
    letters = (work.code or spelt(Told((work,))) for work in told.work)
    return " + ".join(letters) or spelt(told)


class ChecksPanel(QWidget):
    days_chosen = Signal(str, object)

    def __init__(self, state: CalendarState) -> None:
        super().__init__()
        self._state, self.summary = state, hint()
        self.items = ItemList("Broken rules", lambda subject: self.days_chosen.emit(*subject))
        self.setLayout(column(self.summary, (self.items, 1), gap=6))
        FirstFocus(self, self.items)

    def refresh(self) -> None:
        checks, law = self._state.checks, self._state.stage.problem.law
        unlawful, others = checks.counts
        verdict = f"broken in {counted(unlawful, 'place')}" if unlawful else "kept"
        subject = "No law is chosen. The ban on overlaps is"
        subject = f"The law ({law.name}) is" if law.statute.provisions else subject
        advice = f" Other rules are broken in {counted(others, 'place')}." * bool(others)
        self.summary.setText("Checking…" if checks.waiting else f"{subject} {verdict}.{advice}")
        self.items.show_items(_fault_items(checks))


def _fault_items(checks: Checks) -> Iterator[Item]:
    for unlawful, level in ((True, "bad"), (False, "warning")):
        for person in checks.calendar.stage.rostered:
            for violation in checks.known(person):
                if violation.unlawful == unlawful:
                    text = f"{SIGNS[level]} {person.name}, {violation.when}\n{violation.message}"
                    yield Item(text, (person.name, violation.marked), level)


class ChangesPanel(QWidget):
    days_chosen = Signal(str, object)

    def __init__(
        self,
        state: CalendarState,
        new_runner: Callable[[], TaskRunner],
        print_changes: Callable[[list[date]], object],
    ) -> None:
        super().__init__()
        self._state, self._listing, self._publishing = state, new_runner(), new_runner()
        self.summary = hint()
        self.items = ItemList("Changes", lambda subject: self.days_chosen.emit(*subject))
        self._found: list[Difference] = []
        self._known = WeakKeyDictionary[Schedule, list[Difference]]()
        self._known_for: object = None
        tip = "Print the month and this list"
        self._print = button(
            "Prin&t…", lambda: print_changes([each.day for each in self._found]), tip=tip
        )
        copy = button("&Copy", self._copy, tip="Copy the list with its times, for a message")
        self._ways_to_tell = panel(row(self._print, copy))
        self._ways_to_tell.setEnabled(False)
        tip = "People have been told. From now on, changes are listed against today’s calendar."
        self._publish = button("Mark as pu&blished", self._start_publishing, tip=tip)
        self.setLayout(
            column(self.summary, self._ways_to_tell, (self.items, 1), self._publish, gap=6)
        )
        FirstFocus(self, self.items)

    def refresh(self) -> None:
        calendar, stage = self._state.calendar, self._state.stage
        if self._known_for != (subject := (stage.published, stage.start, stage.length)):
            self._known, self._known_for = WeakKeyDictionary(), subject
        known = self._known

        def work(control: Control) -> list[Difference]:
            found = []
            for name in people_to_tell(calendar):
                control.check()
                if (person := stage.by_name.get(name)) is None:
                    found += differences_of(calendar, name)
                    continue
                if (schedule := calendar.schedule(person)) not in known:
                    known[schedule] = differences_of(calendar, name)
                found += known[schedule]
            return found

        self._listing.start(work, self._show, on_stopped=lambda _: self.refresh())

    def _show(self, found: list[Difference]) -> None:
        published = self._state.stage.published
        since = "from the rota. Nothing is published yet"
        if published:
            since = f"from what was published on {long_date(published.made)}"
        days, who = counted(len(found), "day differs", "days differ"), {e.name for e in found}
        what = f"For {people(len(who))}, {days}" if found else "Nothing differs"
        self.summary.setText(f"{what} {since}.")
        self.items.show_items(difference_items(found))
        self._found = found
        self._ways_to_tell.setEnabled(bool(found))

    def _copy(self) -> None:
        items = difference_items(self._found, with_times=True)
        lines = ("\n" * (item.style == "heading") + item.text for item in items)
        QGuiApplication.clipboard().setText("\n".join(lines).strip())
        self._state.said.emit("The changes are copied. Paste them into a message.", "good")

    def _start_publishing(self) -> None:
        calendar = self._state.calendar

        def take(stage: CalendarStage) -> None:
            if self._state.calendar is calendar:
                self._state.try_edit("publishing", lambda _: stage)

        self._publishing.start(lambda _: publish(calendar, date.today()), take)

"""The open duties: who can take one, and a proposal for all of them."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shiftwizard.common.dates import day_name
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.gui.calendar.item_list import Item, ItemList
from shiftwizard.gui.calendar.notes_panels import difference_items
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    FirstFocus,
    Pages,
    button,
    caption,
    column,
    hint,
    label,
    panel,
    row,
)
from shiftwizard.gui.widgets.date_field import DateField
from shiftwizard.gui.widgets.disclosure import Disclosure
from shiftwizard.gui.widgets.feedback import SearchStatus
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty, clock_times
from shiftwizard.plan.handovers import to_cover
from shiftwizard.plan.handovers.to_cover import Candidate, Proposal

_SECONDS = 60


def _duty_words(duty: Duty) -> str:
    return f"{day_name(duty.day)}: {duty.shift.code} {clock_times(duty.shift)}"


def _duty_items(duties: list[Duty]) -> list[Item]:
    counts = Counter(duties).items()
    return [Item(_duty_words(duty) + f"  ×{count}" * (count > 1), duty) for duty, count in counts]


class CoverPanel(QWidget):
    days_chosen = Signal(str, object)
    """A name, or none for the open duties, and some dates."""
    accepted = Signal()

    def __init__(self, state: CalendarState, new_runner: Callable[[], TaskRunner]) -> None:
        super().__init__()
        self._state, self._ranking, self._search = state, new_runner(), new_runner()
        self.proposal: Proposal | None = None
        self._lines: dict[date, tuple[list[Duty], list[Item]]] = {}
        self._pages = Pages(self._duties_page(), self._proposal_page())
        self.setLayout(column(self._pages))
        FirstFocus(self, self.duties)
        self._search.refused.connect(self.discard)

    def _duties_page(self) -> QWidget:
        tip = "Propose the smallest change that covers the open duties"
        self.find_button = button("Find &cover", self.find_cover, "primary", tip)
        self.duties = ItemList("Open duties", self._choose_duty, wrap=False)
        self.people = ItemList("Who can take it", self._choose_person)
        self.people.activated.connect(self._give)
        self.fixed_before = DateField("Keep the days before", self._fix, self._complain, self._fix)
        limit = row(caption("Keep days &before", self.fixed_before), STRETCH, self.fixed_before)
        self._more = Disclosure(limit)
        self._advice, self._caption = hint(), label(wrap=True)
        self._give_button = button("Give &the duty", self._give)
        self._takers = panel(column(self._caption, (self.people, 1), self._give_button, gap=4))
        return panel(
            column(
                self.find_button,
                self._more,
                self._advice,
                (self.duties, 2),
                (self._takers, 3),
                gap=6,
            )
        )

    def _proposal_page(self) -> QWidget:
        self.status, self._headline = SearchStatus(self._search), label(role="heading", wrap=True)
        self.changes = ItemList("Proposed changes", lambda subject: self.days_chosen.emit(*subject))
        self._accept = button("&Accept", self.accept, "primary")
        choices = row(self._accept, button("&Discard", self.discard))
        return panel(column(self._headline, self.status, choices, (self.changes, 1), gap=6))

    def refresh(self) -> None:
        """A change to the calendar ends a proposal."""
        if self._pages.currentIndex():
            if self._searched is self._state.calendar:
                return
            self._end_proposal()
        calendar, first = self._state.calendar, self._state.first_day_to_come
        items, past = list[Item](), list[Item]()
        for day in calendar.days:
            if duties := calendar.open_duties(day):
                # An edit leaves the lists of most days the very same.
                if (known := self._lines.get(day)) is None or known[0] is not duties:
                    known = self._lines[day] = duties, _duty_items(duties)
                (past if day < first else items).extend(known[1])
        self.duties.show_items([*items, *[Item("Past", style="heading")] * bool(past), *past])
        self.fixed_before.show_date(calendar.stage.fixed_before)
        has_begun = first > calendar.stage.start
        self.fixed_before.editor.setPlaceholderText("today" if has_begun else "the start")
        if calendar.stage.fixed_before:
            self._more.set_open(True)
        self.find_button.setEnabled(bool(items or (past and calendar.stage.fixed_before)))
        self._advice.setText(
            "Or choose a duty to see who can take it."
            if items
            else "No duty is open. Select days in the grid, and mark them as leave or sick."
        )
        self._rank()

    def _fix(self, day: date | None = None) -> None:
        self._state.edit("date for cover", lambda own: replace(own.stage, fixed_before=day))
        self.fixed_before.show_date(day)

    def _complain(self, error: InputError) -> None:
        self._state.said.emit(str(error), "bad")

    def _from_today(self) -> Calendar:
        """Unless the planner sets a date, the days that have been worked stay as they are."""
        calendar, first = self._state.calendar, self._state.first_day_to_come
        if calendar.stage.fixed_before or first == calendar.stage.start:
            return calendar
        return Calendar(replace(calendar.stage, fixed_before=first), calendar)

    def show_day(self, day: date) -> None:
        days = [entry.subject and entry.subject.day for entry in self.duties.entries]
        if day in days and not (self.duties.subject and self.duties.subject.day == day):
            self.duties.setCurrentRow(days.index(day))

    def _choose_duty(self, duty: Duty) -> None:
        self.days_chosen.emit("", (duty.day,))
        self._rank()

    def _rank(self) -> None:
        duty = self.duties.subject
        self._takers.setVisible(duty is not None)
        self.people.show_items([])
        self._give_button.setEnabled(False)
        if duty is None:
            self._ranking.cancel()
        else:
            # Who took a duty can be entered afterwards.
            calendar = self._state.calendar
            self._caption.setText(f"Who can take {duty.shift.code} on {day_name(duty.day)}?")
            self._ranking.start(lambda _: to_cover.candidates(calendar, duty), self._show_people)

    def _show_people(self, found: list[Candidate]) -> None:
        able = [Item(f"{each.name}\n{each.reason}", each) for each in found if each.can]
        others = [Item(f"{e.name}\n{e.reason}", e, "muted") for e in found if not e.can]
        heading = (
            "These cannot"
            if able
            else "Nobody can, unless other duties move. Find cover tries that."
        )
        self.people.show_items([*able, *[Item(heading, style="heading")] * bool(others), *others])
        if able:
            self.people.setCurrentRow(0)

    def _choose_person(self, candidate: Candidate) -> None:
        self._give_button.setEnabled(candidate.can)
        self.days_chosen.emit(candidate.name, (self.duties.subject.day,))

    def _give(self) -> None:
        duty, taker, place = self.duties.subject, self.people.subject, self.duties.currentRow()
        if duty and taker and taker.can:
            self._state.try_edit("giving a duty", lambda c: to_cover.given(c, duty, taker.name))
            if self.duties.count():
                self.duties.setCurrentRow(min(place, self.duties.count() - 1))

    def find_cover(self) -> None:
        self._searched, calendar = self._state.calendar, self._from_today()
        self._pages.setCurrentIndex(1)
        self._headline.setText("Looking for cover…")
        self.changes.show_items([])
        self.changes.setFocus()
        self._accept.setEnabled(False)
        self.status.say("")
        self._search.start(
            lambda control: to_cover.find_cover(calendar, control),
            self._finish,
            on_report=self._show_proposal,
            on_stopped=lambda _: self._finish(self.proposal) if self.proposal else self.discard(),
            time_limit=_SECONDS,
        )

    def _show_proposal(self, proposal: Proposal) -> None:
        self.proposal = proposal
        self._headline.setText(proposal.headline)
        self.status.say("Looking for better…")
        self.changes.show_items(_proposal_items(proposal, self._state.first_day_to_come))
        self._accept.setEnabled(bool(proposal.differences))
        self._state.propose(proposal.after)

    def _finish(self, proposal: Proposal) -> None:
        self._show_proposal(proposal)
        is_best = proposal.status is Status.OPTIMAL
        self.status.say("None is better." if is_best else "The best that was found.")

    def accept(self) -> None:
        if proposal := self.proposal:
            self.discard()
            stage = replace(proposal.after.stage, fixed_before=self._state.stage.fixed_before)
            if self._state.try_edit("cover", lambda _: stage):
                self.accepted.emit()
                self._state.said.emit("The cover is in the calendar. Undo takes it back.", "good")

    def discard(self) -> None:
        self._end_proposal()
        self._state.propose(None)

    def _end_proposal(self) -> None:
        self._search.cancel()
        self.proposal = None
        self._pages.setCurrentIndex(0)

    def forget(self) -> None:
        self._end_proposal()
        self._lines.clear()
        self.duties.show_items([])


def _proposal_items(proposal: Proposal, first: date) -> Iterator[Item]:
    to_come = [(duty, reason) for duty, reason in proposal.open if duty.day >= first]
    if proposal.open:
        yield Item("Still open", style="heading")
    if past := len(proposal.open) - len(to_come):
        yield Item(f"{counted(past, 'duty', 'duties')} in the past", style="muted")
    for duty, reason in to_come:
        yield Item(f"{_duty_words(duty)}\n{reason}".strip(), ("", (duty.day,)), "bad")
    yield from difference_items(proposal.differences)

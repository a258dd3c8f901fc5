"""Step 1's number fields: groups, block lengths and the rules in hours."""

from collections.abc import Callable, Collection
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from shiftwizard.common.clock import HOUR
from shiftwizard.common.errors import InputError
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    NumberField,
    ProblemLabel,
    card,
    hint,
    label,
    restyle,
    row,
)
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.rota.problem import (
    MAX_GROUPS,
    MAX_WIDTH,
    NO_LIMIT,
    Bounds,
    Clause,
    HourRules,
    RestWindow,
    RotaProblem,
    Rule,
)

_NUMBERS = {
    Rule.GROUPS: ("Groups", 1, MAX_GROUPS),
    Rule.MIN_WORK: ("Fewest work days in a row", 0, NO_LIMIT),
    Rule.MAX_WORK: ("Most work days in a row", 0, NO_LIMIT),
    Rule.MIN_OFF: ("Fewest days off in a row", 0, NO_LIMIT),
    Rule.MAX_OFF: ("Most days off in a row", 0, NO_LIMIT),
    "width": ("Days per row", 1, MAX_WIDTH),
}
REST_WINDOWS = {window: window.phrase for window in RestWindow}
_HOURS = {Rule.DAILY_REST: ("Rest between shifts", 72), Rule.WEEKLY_REST: ("Weekly rest", 168)}


class RuleFields:
    def __init__(
        self, commit: Callable[[str, RotaProblem, str], None], on_refusal: Callable[[], None]
    ) -> None:
        self._commit, self._on_refusal = commit, on_refusal
        self._problem: RotaProblem | None = None
        self._numbers = {
            field: NumberField(name, low, high, self._taker(name))
            for field, (name, low, high) in _NUMBERS.items()
        } | {
            field: NumberField(name, 0, most, self._taker(name), decimals=2, suffix=" h")
            for field, (name, most) in _HOURS.items()
        }
        for number in self._numbers.values():
            number.setFixedWidth(number.fontMetrics().horizontalAdvance("00000") + 32)
        # Half-typed, it would cut days off the demand.
        self._numbers["width"].setKeyboardTracking(False)
        self._binds = {field: QCheckBox(f"{name} of") for field, (name, _) in _HOURS.items()}
        self._friday = QCheckBox("A weekend after a Friday night is not free")
        for box in (*self._binds.values(), self._friday):
            box.clicked.connect(self._taker("rules in hours", typed=False))
        self._window = Choice(
            "How often the weekly rest comes", self._taker("weekly rest", typed=False)
        )
        self._block_problem, self._hour_problem = ProblemLabel(), ProblemLabel()
        self.blocks_card, self.hours_card = self._blocks_card(), self._hours_card()

    def _blocks_card(self) -> QWidget:
        grid, numbers = QGridLayout(), self._numbers
        lines: list[list[QWidget]] = [
            [label("Groups"), numbers[Rule.GROUPS]],
            [
                label("Work days in a row"),
                numbers[Rule.MIN_WORK],
                label("to"),
                numbers[Rule.MAX_WORK],
            ],
            [label("Days off in a row"), numbers[Rule.MIN_OFF], label("to"), numbers[Rule.MAX_OFF]],
            [label("Days per row"), numbers["width"]],
        ]
        for at, line in enumerate(lines):
            for place, widget in enumerate(line):
                grid.addWidget(widget, at, place)
        grid.setColumnStretch(4, 1)
        words = hint("A group is a team, or one person. Each works through all the rows in turn.")
        return card("Groups and blocks", grid, self._block_problem, words, STRETCH)

    def _hours_card(self) -> QWidget:
        daily, weekly = (row(self._binds[f], STRETCH, self._numbers[f]) for f in _HOURS)
        window = row(self._window)
        window.setContentsMargins(20, 0, 0, 0)
        words = hint("Only ticked rules bind the search.")
        parts = (daily, weekly, window, self._friday, self._hour_problem, words, STRETCH)
        return card("Rules in hours", *parts)

    @property
    def valid(self) -> bool:
        return not (self._block_problem.text() or self._hour_problem.text())

    def show(self, problem: RotaProblem) -> None:
        """A refused entry stays until the problem changes."""
        if problem == self._problem:
            return
        self._problem, hours = problem, problem.hours
        values = (
            *(problem.groups, problem.work.low, problem.work.high),
            *(problem.off.low, problem.off.high, problem.width),
            *(hours.daily_rest / HOUR, hours.weekly_rest / HOUR),
        )
        for number, value in zip(self._numbers.values(), values, strict=True):
            number.show_value(value)
        self._binds[Rule.DAILY_REST].setChecked(hours.daily_rest_binds)
        self._binds[Rule.WEEKLY_REST].setChecked(hours.weekly_rest_binds)
        self._friday.setChecked(hours.friday_night_spoils_weekend)
        self._window.offer(REST_WINDOWS, hours.window)
        self._complain(None)

    def mark(self, clauses: Collection[Clause]) -> None:
        for field, number in self._numbers.items():
            restyle(number, marked=(field, ()) in clauses)

    def _taker(self, what: str, typed: bool = True) -> Callable[..., None]:
        def take(*_: object) -> None:
            try:
                problem = self._entered()
            except InputError as error:
                self._complain(error)
                self._on_refusal()
                self.mark([Clause(rule) for rule in Rule if rule == error.field])
            else:
                self._complain(None)
                self._commit(f"change of {what.lower()}", problem, what * typed)

        return take

    def _complain(self, error: InputError | None) -> None:
        about_hours = error is not None and error.field in _HOURS
        self._hour_problem.say(str(error) if about_hours else "")
        self._block_problem.say("" if about_hours else str(error or ""))

    def _entered(self) -> RotaProblem:
        assert self._problem is not None
        whole = {field: number.whole for field, number in self._numbers.items()}
        daily, weekly = (round(self._numbers[field].value() * HOUR) for field in _HOURS)
        return replace(
            self._problem,
            groups=whole[Rule.GROUPS],
            demand=tuple(
                tuple(counts[day % len(counts)] for day in range(whole["width"]))
                for counts in self._problem.demand
            ),
            work=Bounds(whole[Rule.MIN_WORK], whole[Rule.MAX_WORK]),
            off=Bounds(whole[Rule.MIN_OFF], whole[Rule.MAX_OFF]),
            hours=HourRules(
                daily,
                self._binds[Rule.DAILY_REST].isChecked(),
                weekly,
                self._binds[Rule.WEEKLY_REST].isChecked(),
                self._window.value,
                self._friday.isChecked(),
            ),
        )

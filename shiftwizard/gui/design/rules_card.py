"""The hard rules: the law, the people there are, the floor, breaks, and the cap on shifts."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QCheckBox

from shiftwizard.common.clock import HOUR, format_hours
from shiftwizard.common.errors import InputError
from shiftwizard.design.cost import floor_out_of_reach
from shiftwizard.design.head_count import head_count
from shiftwizard.design.problem import MAX_DEMAND, MAX_POSSIBLE_SHIFTS
from shiftwizard.design.problem_edits import with_rules
from shiftwizard.design.wording import times_and_days
from shiftwizard.gui.design.card import Card, Edit
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    NumberField,
    ProblemLabel,
    caption,
    column,
    label,
    row,
    scrolling,
    tooltip,
)
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.law_choice import LawChoice
from shiftwizard.working_time.law import Law

_USUAL_BREAKS = [((6 * HOUR, minutes),) for minutes in (15, 20, 30, 45, 60)]
_USUAL_FLOOR = 2


class _Limit:
    """A number that counts only while its box is ticked. Typing a number ticks it."""

    def __init__(
        self, words: str, name: str, most: int, tip: str, change: Callable[[int | None], object]
    ) -> None:
        self.box = QCheckBox(words)
        self.field = NumberField(name, 1, most, lambda: change(self.field.whole))
        self.field.setKeyboardTracking(False)  # or 12 would first be solved as 1
        self.field.setFixedWidth(self.field.fontMetrics().horizontalAdvance("0000") + 26)
        self.box.clicked.connect(lambda on: change(self.field.whole if on else None))
        for widget in (self.box, self.field):
            widget.setToolTip(tooltip(tip))

    def show(self, value: int | None, otherwise: int) -> None:
        self.box.setChecked(bool(value))
        if value or not self.field.hasFocus():
            self.field.show_value(value or otherwise)


class RulesCard(Card):
    title = "Rules"
    meaning = "What every design must keep"

    def __init__(self, edit: Edit, law_in_force: Callable[[], Law]) -> None:
        super().__init__(edit)
        self._law_in_force = law_in_force
        self.law = LawChoice(lambda law: self._change("law", law=law))
        self.law.choice.setMinimumWidth(self.law.limits.sizeHint().width())
        self.staff = _Limit(
            "I &have",
            "People you have",
            MAX_DEMAND,
            "The shifts take no more hours than these people work, and one duty each a day",
            lambda staff: self._change("staff", staff=staff, law=law_in_force()),
        )
        self.hours = NumberField(
            "Weekly hours",
            1,
            168,
            lambda: self._change("staff", weekly_hours=self.hours.value()),
            decimals=2,
            suffix=" h",
        )
        self.hours.setKeyboardTracking(False)
        self.hours.setToolTip(tooltip("One person’s paid hours a week"))
        self.floor = _Limit(
            "Never fewer &than",
            "Fewest at work",
            MAX_DEMAND,
            "At work and not on their break, whenever there is any demand",
            lambda least: self._change("at_least", at_least=least or 0),
        )
        self.breaks = Choice(
            "Breaks",
            lambda breaks: self._change("breaks", breaks=breaks, law=law_in_force()),
            "Breaks are staggered to keep the cover, and are never shorter than the law’s",
        )
        self.never_short = QCheckBox("&Never understaff")
        self.never_short.setToolTip(tooltip("No shortage wherever some shift type can reach"))
        self.never_short.clicked.connect(lambda on: self._change("cap", never_understaff=on))
        self.cap = _Limit(
            "&At most",
            "Most shifts",
            MAX_POSSIBLE_SHIFTS,
            "Different starts and lengths",
            lambda cap: self._change("cap", max_shifts=cap, cap_gives_way=False),
        )
        self.problems = {n: ProblemLabel() for n in ("law", "staff", "at_least", "breaks", "cap")}
        self._shown: object = None
        lines = {
            "staff": (self.staff.box, self.staff.field, label("people, at"), self.hours, STRETCH),
            "at_least": (self.floor.box, self.floor.field, label("while open"), STRETCH),
            "breaks": (caption("&Breaks", self.breaks), (self.breaks, 1)),
            "law": (caption("&Law", self.law), (self.law, 1)),
        }
        fields = column(gap=3)
        for name, parts in lines.items():
            fields.addLayout(column(row(*parts, gap=4), self.problems[name], gap=0))
        cap = row(self.cap.box, self.cap.field, label("shifts"), STRETCH, gap=4)
        fields.addLayout(column(cap, self.problems["cap"], self.never_short, STRETCH, gap=3))
        self.setLayout(column(scrolling(fields)))

    def refresh(self) -> None:
        stage, problem = self._stage, self._stage.problem
        self.law.show_law(self._law_in_force())
        self.staff.show(problem.staff, head_count(problem, stage.shifts).people)
        self.hours.show_value(problem.weekly_hours)
        self.floor.show(problem.at_least, _USUAL_FLOOR)
        self.cap.show(problem.max_shifts, len(stage.shifts) or len(problem.types))
        self.never_short.setChecked(problem.never_understaff)
        choices = [None, (), *_USUAL_BREAKS, problem.breaks]
        self.breaks.offer({each: _breaks_text(each) for each in choices}, problem.breaks)
        causes = self._causes()
        if self._shown != (problem, causes):
            self._shown = problem, causes
            for name, beside in self.problems.items():
                beside.say(causes.get(name, ""))

    def _causes(self) -> dict[str, str]:
        """Why there is no design, by the field that can change that."""
        problem, verdict, causes = self._stage.problem, self._stage.verdict, {}
        if verdict and verdict.least_staff:
            causes["staff"] = f"Too few: these rules take {verdict.least_staff:,}."
        if verdict and verdict.least_cap:
            causes["cap"] = f"Too few: these rules take {verdict.least_cap:,}."
        if problem.at_least and (ranges := floor_out_of_reach(problem)):
            causes["at_least"] = f"No shift reaches {times_and_days(problem, ranges)}."
        return causes

    def _change(self, field: str, **changes: Any) -> None:
        try:
            problem = with_rules(self._stage.problem, **changes)
        except InputError as error:
            self.refresh()
            self.problems[field].say(str(error))
        else:
            self._edit("change of rules", self._stage.asking(problem), "")


def _breaks_text(tiers: tuple[tuple[int, int], ...] | None) -> str:
    if not tiers:
        return "not planned" if tiers is None else "as the law asks"
    return ", ".join(f"{length} min if over {format_hours(over)}" for over, length in tiers)

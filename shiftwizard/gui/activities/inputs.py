"""The tabs in which the activities, their workload and the staff are edited."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shiftwizard.activities.diagnosis.causes import Cause, Reasons
from shiftwizard.activities.problem import MAX_DAYS, MAX_EMPLOYEES, ActivityProblem
from shiftwizard.activities.problem_edits import with_days, with_head_count, with_slot
from shiftwizard.common.errors import InputError
from shiftwizard.common.palette import colour_at
from shiftwizard.files.merging.activities import merge_staff
from shiftwizard.files.opening import merge_into, read_pasted
from shiftwizard.files.questions import Answers
from shiftwizard.files.tables.content import Kind, People
from shiftwizard.files.tables.lists.header import ROWS_SEARCHED
from shiftwizard.files.tables.vocabulary import Role, role_of
from shiftwizard.gui.activities import cells
from shiftwizard.gui.importing import with_questions
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    NumberField,
    ProblemLabel,
    button,
    card,
    column,
    hint,
    label,
    row,
)
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.disclosure import Disclosure
from shiftwizard.gui.widgets.sheet import Rows, Sheet, clipboard_rows
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.activities import ActivityStage


def _copied_with_heading(*roles: Role) -> bool:
    return any(role_of(cell) in roles for row in clipboard_rows()[:ROWS_SEARCHED] for cell in row)


def _workload_of(problem: ActivityProblem) -> object:
    return [activity.workload for activity in problem.activities]


def _first(reasons: Reasons, *causes: Cause) -> str:
    return next((reason.message for reason in reasons if reason.rule in causes), "")


class _InputTab(QWidget):
    edited = Signal(str, object)
    """What was changed, in words for Undo, and the problem as it now is."""

    _problem: ActivityProblem

    def __init__(self) -> None:
        super().__init__()
        self.field_problem = ProblemLabel()

    def show_problem(self, problem: ActivityProblem) -> None:
        raise NotImplementedError

    def _number(
        self, name: str, most: int, revise: Callable[[int], ActivityProblem]
    ) -> NumberField:
        field: NumberField = NumberField(
            name, 1, most, lambda: self._try(name.lower(), lambda: revise(field.whole))
        )
        field.setKeyboardTracking(False)  # or typing 25 would first cut the list down to 2
        return field

    def _try(self, what: str, revise: Callable[[], ActivityProblem]) -> None:
        try:
            self.edited.emit(f"change of the {what}", revise())
        except InputError as error:
            self.show_problem(self._problem)
            self.field_problem.say(str(error))

    def _paste_table(self, what: str, read: Callable[[Answers], ActivityProblem]) -> bool:
        """Cells with a header are a whole table, and take the place of the one that is there."""
        if problem := with_questions(self, read):
            self.edited.emit(f"pasting of the {what}", problem)
        return True


class WorkloadTab(_InputTab):
    export_requested = Signal()

    def __init__(self, method: Choice) -> None:
        super().__init__()
        self._rows: Rows = []
        self._rows_give: object = None
        self.duration_problem = ProblemLabel()
        self.activities = Sheet(
            "Activities", self._commit_activities, growing=True, text_columns=[0]
        )
        self.workload = Sheet(
            "Workload", self._commit_workload, growing=True, paste_table=self._paste
        )
        self.days = self._number("Number of days", MAX_DAYS, lambda n: with_days(self._problem, n))
        self.slot = Choice(
            "Slot length", self._choose_slot, "Stretches start and end on multiples of this"
        )
        self.more = Disclosure(
            row(label("Method"), (method, 1)),
            hint("Exact finds a tidy plan or proves that there is none. Tabu only searches."),
        )
        activities = card(
            "Activities",
            hint("Type over a name. The times limit a stretch: one person’s turn on one activity."),
            (self.activities, 1),
            self.duration_problem,
            row(button("Remove activity", self.activities.remove_selected_rows), STRETCH),
            self.more,
        )
        workload = card(
            "People needed",
            hint(
                "Type a row such as Mon-Fri | 11:00 | 14:00 | 3 | 1, with Tab between the cells, "
                "or paste a table. Where rows overlap, the lower one holds."
            ),
            (self.workload, 1),
            self.field_problem,
            row(
                button("Remove rows", self.workload.remove_selected_rows),
                button("Export workload…", self.export_requested.emit),
                STRETCH,
                *(label("Days"), self.days, label("In steps of"), self.slot),
            ),
        )
        self.setLayout(row((activities, 1), (workload, 2)))

    def show_problem(self, problem: ActivityProblem) -> None:
        # The rows stay as they were typed for as long as they hold.
        if self._rows_give != _workload_of(problem):
            self._rows, self._rows_give = cells.workload_cells(problem), _workload_of(problem)
        self._problem = problem
        names = [activity.name for activity in problem.activities]
        fills = {(at, 0): colour_at(at) for at in range(len(names))}
        self.activities.show_rows(cells.ACTIVITY_HEADINGS, cells.activity_cells(problem), fills)
        self.workload.show_rows([*cells.TIME_HEADINGS, *names], self._rows)
        self.days.show_value(problem.days)
        self.field_problem.say()
        self.slot.offer_slots(problem.slot)

    def show_reasons(self, reasons: Reasons) -> None:
        self.duration_problem.say(_first(reasons, Cause.DURATIONS))
        self.field_problem.say(_first(reasons, Cause.PEOPLE))
        named = {at for r in reasons if r.rule is Cause.DURATIONS for at in r.subject}
        limits = ((at, place) for at in range(len(self._problem.activities)) for place in (1, 2))
        self.activities.mark(cell for cell in limits if cell[0] in named)
        short = [reason.place for reason in reasons if reason.rule is Cause.PEOPLE]
        self.workload.mark(
            (at, place)
            for at, texts in enumerate(self._rows if short else ())
            for start, end in cells.row_times(self._problem, at, texts)
            if any(each.start < end and start < each.end for each in short)
            for place in range(len(cells.TIME_HEADINGS), len(texts))
        )

    def _choose_slot(self, slot: int) -> None:
        self._try("slot length", lambda: with_slot(self._problem, slot))

    def _commit_activities(self, rows: list[list[str]]) -> None:
        self.edited.emit("change of the activities", cells.with_activity_cells(self._problem, rows))

    def _commit_workload(self, rows: list[list[str]]) -> None:
        problem = cells.with_workload_cells(self._problem, rows)
        self._rows, self._rows_give = cells.with_clock_times(rows), _workload_of(problem)
        self.edited.emit("change of the workload", problem)
        self.show_problem(problem)

    def _paste(self, text: str) -> bool:
        if not _copied_with_heading(Role.DAY, Role.DATE, Role.FROM, Role.TIME):
            return False
        stage = ActivityStage(self._problem)

        def read(answers: Answers) -> ActivityProblem:
            workload = read_pasted(text, answers, Kind.WORKLOAD)
            plan, _ = merge_into(Plan(activities=stage), workload, answers)
            return (plan.activities or stage).problem

        return self._paste_table("workload", read)


class StaffTab(_InputTab):
    def __init__(self) -> None:
        super().__init__()
        self.staff = Sheet(
            "Staff", self._commit, growing=True, text_columns=[0, 1, 2, 3], paste_table=self._paste
        )
        self.count = self._number(
            "Number of people", MAX_EMPLOYEES, lambda n: with_head_count(self._problem, n)
        )
        explanation = hint(
            "Present: “always”, or such as “Mon-Fri 9:00-17:00; Sat 10:00-14:00, 18:00-22:00”. "
            "Skills: “all”, or the activities that the person can do, with commas."
        )
        self.more = Disclosure(
            hint(
                "Breaks: fixed times, such as “12:00-12:30”. Without them, the plan places the "
                "breaks that the law asks for. Most a day, most a week: hours of work."
            ),
            title="Breaks and most hours",
        )
        self.more.toggle.clicked.connect(self._show_columns)
        self._uses_more = False
        controls = row(
            button("Remove people", self.staff.remove_selected_rows),
            STRETCH,
            *(label("Number of people"), self.count),
        )
        self.setLayout(
            column(
                card("Staff", explanation, self.more, (self.staff, 1), self.field_problem, controls)
            )
        )

    def show_problem(self, problem: ActivityProblem) -> None:
        self._problem = problem
        self.staff.show_rows(cells.STAFF_HEADINGS, cells.staff_cells(problem))
        self.count.show_value(len(problem.staff))
        self.field_problem.say()
        uses_more = any(employee.breaks or employee.has_limits for employee in problem.staff)
        if uses_more and not self._uses_more:
            self.more.set_open(True)
        self._uses_more = uses_more
        self._show_columns()

    def show_reasons(self, reasons: Reasons) -> None:
        self.field_problem.say(_first(reasons, Cause.PEOPLE, Cause.SKILLS, Cause.HOURS))

    def _show_columns(self) -> None:
        self.staff.show_columns(None if self.more.is_open else cells.USUAL_STAFF_COLUMNS)

    def _commit(self, rows: list[list[str]]) -> None:
        self.edited.emit("change of the staff", cells.with_staff_cells(self._problem, rows))

    def _paste(self, text: str) -> bool:
        header, *rows = clipboard_rows() or [[]]
        width, copied = len(cells.STAFF_HEADINGS), tuple(map(str.capitalize, header))
        if copied == cells.STAFF_HEADINGS[: max(len(copied), cells.USUAL_STAFF_COLUMNS)]:
            self._commit([[*texts, *[""] * width][:width] for texts in rows if any(texts)])
            return True
        if not (rows and _copied_with_heading(Role.NAME, Role.PERSON)):
            return False
        problem = self._problem

        def read(answers: Answers) -> ActivityProblem:
            people = read_pasted(text, answers, Kind.PEOPLE)
            assert isinstance(people, People)
            return replace(problem, staff=merge_staff(ActivityStage(problem), people).problem.staff)

        return self._paste_table("staff", read)

"""What the cards of step 1 with number fields have in common."""

from collections.abc import Callable, Collection, Hashable

from PySide6.QtWidgets import QWidget

from shiftwizard.common.errors import InputError
from shiftwizard.gui.widgets.basics import NumberField, ProblemLabel, restyle
from shiftwizard.rota.problem import Clause, RotaProblem

Commit = Callable[[str, RotaProblem, str], None]
"""Takes the undo text, the new problem, and a key by which quick edits merge."""


class Form:
    """A refused entry stays, with its cause under it, until the problem changes."""

    card: QWidget

    def __init__(self, commit: Commit, on_refusal: Callable[[], None]) -> None:
        self._commit, self._on_refusal = commit, on_refusal
        self._shown: RotaProblem | None = None
        self._fields: dict[Hashable, QWidget] = {}
        self._refusal = ProblemLabel()

    @property
    def valid(self) -> bool:
        return not self._refusal.text()

    def show(self, problem: RotaProblem) -> None:
        if problem != self._shown:
            self._shown = problem
            self._fill(problem)
            self._refusal.say()

    def mark(self, clauses: Collection[Clause]) -> None:
        for key, field in self._fields.items():
            restyle(field, marked=(key, ()) in clauses)

    def _fill(self, problem: RotaProblem) -> None:
        raise NotImplementedError

    def _entered(self, problem: RotaProblem) -> RotaProblem:
        raise NotImplementedError

    def _number(self, key: Hashable, name: str, low: int, high: int, unit: str = "") -> NumberField:
        field = NumberField(
            name, low, high, self._taker(name), decimals=2 * bool(unit), suffix=unit
        )
        field.setFixedWidth(field.fontMetrics().horizontalAdvance("00000 h") + 28)
        self._fields[key] = field
        return field

    def _taker(self, what: str, typed: bool = True) -> Callable[..., None]:
        return lambda *_: self._change(what, self._entered, typed)

    def _change(
        self, what: str, change: Callable[[RotaProblem], RotaProblem], typed: bool = False
    ) -> None:
        assert self._shown is not None
        try:
            problem = change(self._shown)
        except InputError as error:
            self._refusal.say(str(error))
            self._on_refusal()
            for key, field in self._fields.items():
                restyle(field, marked=key == error.field)
        else:
            self._refusal.say()
            self._commit(f"change of {what.lower()}", problem, what * typed)

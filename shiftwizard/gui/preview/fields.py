"""The fields in which the planner answers a question, or says what a code means."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtWidgets import QGridLayout, QLineEdit, QSizePolicy, QWidget

from shiftwizard.common.words import counted
from shiftwizard.files.questions import Question
from shiftwizard.files.tables.reading import Code, Reading
from shiftwizard.files.tables.words.code_words import USE_LABELS, Span, Use
from shiftwizard.gui.preview.sheet_view import Answer
from shiftwizard.gui.widgets.basics import button, column, empty_out, hint, label, restyle, row
from shiftwizard.gui.widgets.choice import Choice

_MOST_CODES = 60
_PAUSE_MILLISECONDS = 700


def _sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def _place(code: Code) -> tuple[bool, int, tuple[Span, ...]]:
    """What is asked comes first, then the shifts through the day. Plain times come last."""
    meaning = code.meaning
    use = list(Use).index(meaning.use) if meaning else -1
    return code.source == "the cell", use, meaning.spans if meaning else ()


def _short_choice(name: str, on_choice: Answer, key: str) -> Choice:
    choice = Choice(name, lambda value: on_choice(key, value))
    choice.setPlaceholderText("Choose…")
    choice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    return choice


class Entry(QLineEdit):
    """Passes on what was typed when the planner pauses, presses Enter or leaves it."""

    def __init__(self, name: str, key: str, answer: Answer) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._key, self._answer = key, answer
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._pass_on)
        self.textEdited.connect(lambda _: self._pause.start())
        self.editingFinished.connect(self._finish)

    def _pass_on(self) -> None:
        self._answer(self._key, self.text().strip())

    def _finish(self) -> None:
        self._pause.stop()
        if self.isModified():
            self.setModified(False)
            self._pass_on()

    def show_text(self, text: str) -> None:
        if not self.isModified():
            with QSignalBlocker(self):
                self.setText(text)


class QuestionField(QWidget):
    def __init__(self, question: Question, answer: Answer) -> None:
        super().__init__()
        key, options = question.key, question.options
        # Where the words begin with the value, it is a name from the file, and keeps its case.
        is_named = key in ("sheet", "column")
        self._options = {
            value: words if is_named and words.startswith(value) else _sentence(words)
            for value, words in options.items()
        }
        self.words = label(wrap=True)
        self.choice = _short_choice(question.text, answer, key)
        self.entry = Entry(question.text, key, answer)
        self.entry.setPlaceholderText(f"such as {question.example}")
        self.entry.setVisible(bool(question.example))
        self.choice.setVisible(bool(options))
        if question.example:
            only = next(iter(options.values())) if len(options) == 1 else ""
            self.choice.setPlaceholderText(f"Or: {only}" if only else "Or choose…")
        self.setFocusProxy(self.entry if question.example else self.choice)
        self.setLayout(column(self.words, row((self.entry, 1), (self.choice, 2)), gap=3))

    def show_question(self, question: Question, is_open: bool) -> None:
        self.words.setText(question.text)
        restyle(self.words, level="warning" if is_open else "")
        self.choice.offer(self._options, question.value)
        self.entry.show_text("" if question.value in self._options else question.value)


class CodeTable(QWidget):
    """A row for each code: a shift with its times, a day off, or an absence."""

    def __init__(self, answer: Answer) -> None:
        super().__init__()
        self._answer, self._grid = answer, QGridLayout()
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(1, 5)
        self._grid.setColumnStretch(2, 5)
        self.rows: dict[str, tuple[Choice, Entry]] = {}
        self._usual: dict[str, str] = {}
        self.usual_button = button("Take the times in &grey", self._take_usual)
        self.usual_button.setAutoDefault(False)
        self._more = hint()
        self.setLayout(column(self._grid, self._more, self.usual_button, gap=4))

    def show_codes(self, reading: Reading) -> None:
        codes = sorted(reading.codes, key=_place)
        if len(codes) > _MOST_CODES:
            codes.sort(key=lambda code: code.meaning is not None and code.key not in reading)
        more, codes = len(codes) - _MOST_CODES, codes[:_MOST_CODES]
        self._more.setText(f"And {more:,} more, which the file explains.")
        self._more.setVisible(more > 0)
        if {code.key for code in codes} != self.rows.keys():
            self._build(codes)
        self._usual = {}
        for code in codes:
            self._show(code, reading)
        self.usual_button.setVisible(bool(self._usual))

    def _build(self, codes: Sequence[Code]) -> None:
        empty_out(self._grid)
        self.rows = {}
        for at, code in enumerate(codes):
            text = " ".join(code.text.split())
            name = label(text if len(text) <= 18 else f"{text[:17]}…", "heading")
            use = _short_choice(f"What “{text}” is", self._answer, code.key)
            times = Entry(f"Times of “{text}”", code.key, self._answer)
            for place, widget in enumerate((name, use, times)):
                self._grid.addWidget(widget, at, place)
            self.rows[code.key] = use, times

    def _show(self, code: Code, reading: Reading) -> None:
        (use, times), meaning = self.rows[code.key], code.meaning
        use.offer(
            {each.value: _sentence(words) for each, words in USE_LABELS.items()},
            meaning and meaning.use,
        )
        use.setToolTip(f"In {counted(code.cells, 'cell')}. Source: {code.source}.")
        is_shift = meaning is None or meaning.use is Use.SHIFT
        times.setVisible(is_shift)
        times.show_text(meaning.times if meaning else reading.get(code.key, ""))
        usual = reading.usual_times.get(meaning.code, "") if meaning else ""
        times.setPlaceholderText(usual or ("from-to" if meaning else "or its times"))
        restyle(use, marked=meaning is None)
        restyle(times, marked=is_shift and not (meaning and meaning.spans))
        if usual:
            self._usual[code.key] = usual

    def _take_usual(self) -> None:
        for key, times in self._usual.items():
            self._answer(key, times)

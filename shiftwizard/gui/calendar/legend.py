"""Each shift's colour, letter and times, and the marks on days, in as many lines as they need."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from shiftwizard.common.palette import ink_on
from shiftwizard.gui.theme import colours
from shiftwizard.plan.calendar.duty import clock_times
from shiftwizard.plan.stages.calendar import CalendarStage

_JOINER = "\N{WORD JOINER}"


class Legend(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText, wordWrap=True)

    def show_shifts(self, stage: CalendarStage) -> None:
        problems = dict.fromkeys(
            stage.rota_on(day).problem for day in (stage.start, stage.last_day)
        )
        entries = []
        for shift, fill in ((s, each.colours[s.code]) for each in problems for s in each.shifts):
            times = clock_times(shift).replace("–", f"{_JOINER}–{_JOINER}")
            entries.append(
                f"<span style='background:{fill}; color:{ink_on(fill)}'>"
                f"&nbsp;{html.escape(shift.code)}&nbsp;</span>&nbsp;{times}&nbsp;&nbsp;"
            )
        if any(person.changes for person in stage.people):
            theme = colours()
            marks = (
                ("◤", theme.text, "changed"),
                ("━━", theme.bad, "against the law"),
                ("▪▪▪", theme.warning, "not advised"),
            )
            entries += (
                f"<span style='color:{ink}'>{mark}</span>&nbsp;{words.replace(' ', '&nbsp;')}&nbsp;"
                for mark, ink, words in marks
            )
        self.setText(" ".join(dict.fromkeys(entries)))

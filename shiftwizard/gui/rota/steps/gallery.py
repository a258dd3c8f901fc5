"""Rotas as coloured cards side by side, one of which is chosen."""

from collections.abc import Sequence

from PySide6.QtCore import QItemSelection, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from shiftwizard.gui.rota.painting import RotaPicture
from shiftwizard.gui.rota.result.summary_panel import level_of
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.feedback import SIGNS, Level
from shiftwizard.gui.widgets.sheet import Index, TextModel
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.wizard.rating import RatedRota
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.guidance import Advice

_MOST_ROWS = 12
_MOST_CACHED = 100
_PADDING = 9
_MOST_FINDINGS = 3
_WIDEST_LINE = "!  Weekends worked in a row: 100"
_IN_FIGURES = (
    Advice.NIGHTS,
    Advice.BACKWARD_ROTATIONS,
    Advice.WEEKENDS_WORKED,
    Advice.FREE_WEEKENDS,
)


def card_lines(judgement: Judgement) -> list[tuple[str, Level]]:
    """The same figures for every rota, and then what else it breaks or misses."""

    def line(finding: Finding, text: str = "") -> tuple[str, Level]:
        text = text or f"{finding.yardstick.name}: {finding.value_text}"
        level = "info" if finding.ok else level_of(finding)
        return f"{SIGNS[level]}  {text}".strip(), level

    weekends = judgement.weekends
    free = f"Free weekends: {weekends.free} of {weekends.weeks}"
    lines = [line(judgement.finding(Advice.FREE_WEEKENDS), free)]
    lines += [line(judgement.finding(advice)) for advice in reversed(_IN_FIGURES[:-1])]
    lines.append((f"Risk (estimate): {judgement.risk or 0:.2f}", "info"))
    others = [f for f in judgement.unadvised if f.yardstick.rule not in _IN_FIGURES]
    findings = [*judgement.unlawful, *others]
    lines += map(line, findings[:_MOST_FINDINGS])
    if hidden := len(findings[_MOST_FINDINGS:]):
        lines.append((f"and {hidden} more", "warning"))
    return lines


class Gallery(QListView):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__(uniformItemSizes=True, spacing=3)
        self.setAccessibleName("Rotas")
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setMovement(QListView.Movement.Static)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setFrameShape(QListView.Shape.NoFrame)
        self.rotas: Sequence[Rota] = ()
        self.rated: Sequence[RatedRota] = ()
        self.card_size = QSize()
        self._problem: RotaProblem | None = None
        self._pictures: dict[object, tuple[Rota, QPixmap]] = {}
        self._showing = False
        self._model = TextModel(self)
        self.setModel(self._model)
        self.setItemDelegate(_Card(self))

    def show_rotas(
        self, problem: RotaProblem, rated: Sequence[RatedRota], chosen: Rota | None
    ) -> None:
        self.rated, rotas = rated, [each.rota for each in rated]
        if problem != self._problem:
            self._pictures.clear()
        self._problem, self.rotas, self._showing = problem, rotas, True
        if rotas:
            size = RotaPicture(problem, rotas[0], self.font(), _MOST_ROWS).size
            metrics = self.fontMetrics()
            size = size.expandedTo(QSize(metrics.horizontalAdvance(_WIDEST_LINE), 0))
            lines = 1 + max(len(card_lines(each.judgement)) for each in rated)
            self.card_size = size + QSize(2 * _PADDING, 2 * _PADDING + lines * metrics.height() + 4)
        self._model.set_rows(["Rota"], [[f"Rota {at + 1}"] for at in range(len(rotas))])
        self.doItemsLayout()
        if chosen is None or chosen not in rotas:
            self.selectionModel().clear()
        elif [index := self._model.index(rotas.index(chosen), 0)] != self.selectedIndexes():
            self.setCurrentIndex(index)
        self._showing = False

    def picture(self, at: int) -> QPixmap:
        assert self._problem is not None
        rota, ratio = self.rotas[at], self.devicePixelRatio()
        if (key := (id(rota), colours(), ratio)) not in self._pictures:
            if len(self._pictures) > _MOST_CACHED:
                self._pictures.clear()
            picture = RotaPicture(self._problem, rota, self.font(), _MOST_ROWS)
            self._pictures[key] = rota, picture.pixmap(ratio)
        return self._pictures[key][1]

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._showing and selected.indexes():
            self.chosen.emit(self.rotas[selected.indexes()[0].row()])


class _Card(QStyledItemDelegate):
    def __init__(self, gallery: Gallery) -> None:
        super().__init__(gallery)
        self._gallery = gallery

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return self._gallery.card_size

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, box = colours(), option.rect
        chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(theme.accent if chosen else theme.line), 3 if chosen else 1))
        painter.drawRoundedRect(box.adjusted(2, 2, -2, -2), 5, 5)
        painter.setPen(QColor(theme.accent if chosen else theme.text))
        title = index.data() + ("  ✓ chosen" if chosen else "")
        painter.drawText(box.adjusted(_PADDING + 2, 7, 0, 0), Qt.AlignmentFlag.AlignLeft, title)
        height, picture = option.fontMetrics.height(), self._gallery.picture(index.row())
        corner = box.topLeft() + QPoint(_PADDING, _PADDING + height)
        painter.drawPixmap(corner, picture)
        corner += QPoint(2, round(picture.deviceIndependentSize().height()))
        for text, level in card_lines(self._gallery.rated[index.row()].judgement):
            painter.setPen(
                QColor({"bad": theme.bad, "warning": theme.warning}.get(level, theme.text))
            )
            corner += QPoint(0, height)
            room = box.width() - 2 * _PADDING
            painter.drawText(
                corner - QPoint(0, 3),
                option.fontMetrics.elidedText(text, Qt.TextElideMode.ElideMiddle, room),
            )
        painter.restore()

"""How one day looks in a grid, and what is said about it."""

from datetime import date
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPen, QPixmap, QPolygon
from PySide6.QtWidgets import QWidget

from shiftwizard.common.clock import DAY, format_hours, format_span
from shiftwizard.common.dates import is_weekend, long_date
from shiftwizard.common.palette import ink_on
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.theme import colours
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty, clock_times, shift_title
from shiftwizard.plan.stages.people import Person, Reason

_SHORT_REASONS = {Reason.TRAINING: "train", Reason.OTHER: "away"}
_CENTRE, _ELIDE = Qt.AlignmentFlag.AlignCenter, Qt.TextElideMode.ElideRight
_UNCLIPPED = _CENTRE | Qt.TextFlag.TextDontClip
_CORNER = 8
_SQUEEZE = 0.7
"""A text may be narrowed this far before it is cut short."""


class Tile(NamedTuple):
    text: str = ""
    fill: str = ""
    shaded: bool = False
    corner: str = ""
    """Small print above the text."""
    small: bool = False
    away: bool = False
    struck: bool = False
    changed: bool = False
    locked: bool = False
    violation: str = ""
    """The level of the worst: `bad` or `warning`."""
    faded: bool = False
    """So that a proposal's days stand out."""


def tile_of(state: CalendarState, person: Person, day: date, *, roomy: bool = False) -> Tile:
    calendar = state.shown
    own, violations = calendar.day(person, day), state.checks.on(person, day)
    tile = Tile(
        shaded=is_weekend(day) or calendar.holiday(day) is not None,
        changed=own.changed,
        locked=day in person.locked,
        violation=("bad" if any(f.unlawful for f in violations) else "warning")
        if violations
        else "",
    )
    if state.is_proposing:
        differs = own.duties != state.calendar.day(person, day).duties
        tile = tile._replace(faded=not differs, changed=differs)
    if own.absence:
        reason = own.absence.reason
        text = reason.value if roomy else _SHORT_REASONS.get(reason, reason.value)
        return tile._replace(text=text, small=not roomy, away=True, changed=False)
    if duties := own.duties or own.lost:
        main = max(duties, key=lambda duty: duty.shift.length)
        if not roomy:
            text = _letter(main) + "+" if len(duties) > 1 else _letter(main)
        elif len(duties) > 1:
            text = "\n".join(map(_with_times, duties))
        else:
            text = _with_times(main).replace(" ", "\n")
        if not own.duties:
            return tile._replace(text=text, away=True, struck=True)
        small = len(duties) > 1 if roomy else not main.work.code
        return tile._replace(text=text, fill=main.shift.colour, small=small)
    if not person.is_employed(day):
        return tile._replace(away=True)
    return tile._replace(text="off" * tile.changed, small=not roomy)


def _letter(duty: Duty) -> str:
    if not duty.work.code:
        times = clock_times(duty.shift).split("–")
        return "-".join(each.removesuffix(":00").removeprefix("0") for each in times)
    return duty.work.code + "*" * bool(duty.work.length)


def _with_times(duty: Duty) -> str:
    return f"{duty.work.code} {clock_times(duty.shift)}".strip()


def described(state: CalendarState, person: Person, day: date) -> str:
    calendar = state.shown
    own, holiday = calendar.day(person, day), calendar.holiday(day)
    when = long_date(day) + (f" ({holiday.name})" if holiday else "")
    what = " and ".join(_duty_words(calendar, person, duty) for duty in own.duties) or "off"
    if own.absence:
        what = own.absence.reason.value + (f" ({own.absence.note})" * bool(own.absence.note))
    elif not person.is_employed(day):
        what = "not employed"
    parts = [f"{when}: {what}"]
    if own.lost:
        lost = " and ".join(duty.shift.code for duty in own.lost)
        parts.append(f"Loses {lost}" + ", which runs into an absence" * (not own.absence))
    elif own.changed:
        parts.append(f"The rota has {own.planned.shift.code if own.planned else 'a day off'}")
    parts += ["Locked: cover leaves it alone"] * (day in person.locked)
    return ". ".join([*parts, *(violation.message for violation in state.checks.on(person, day))])


def _duty_words(calendar: Calendar, person: Person, duty: Duty) -> str:
    hours = format_hours(duty.minutes) + " (the clocks change)" * duty.crosses_clock_change
    words = [shift_title(duty.shift)] * bool(duty.work.code) + [clock_times(duty.shift), hours]
    if pause := calendar.break_of(person, duty):
        words.append(f"break {format_span(pause[0] % DAY, pause[1])}")
    return ", ".join(words)


def small_font(font: QFont) -> QFont:
    small = QFont(font)
    small.setPointSizeF(font.pointSizeF() * 0.8)
    return small


def picture_of(tile: Tile, size: QSize, widget: QWidget) -> QPixmap:
    picture = QPixmap(size * widget.devicePixelRatioF())
    picture.setDevicePixelRatio(widget.devicePixelRatioF())
    picture.fill(QColor(colours().base))
    with QPainter(picture) as painter:
        painter.setFont(widget.font())
        _paint(painter, QRect(QPoint(), size), tile)
    return picture


def _paint(painter: QPainter, area: QRect, tile: Tile) -> None:
    theme = colours()
    painter.setOpacity(0.3 if tile.faded else 1)
    if fill := tile.fill or (theme.shade if tile.shaded or tile.away else ""):
        painter.fillRect(area, QColor(fill))
    if tile.away:
        painter.fillRect(area, QBrush(QColor(theme.line), Qt.BrushStyle.BDiagPattern))
    painter.setOpacity(1)
    ink = QColor(theme.muted if tile.faded else ink_on(tile.fill) if tile.fill else theme.text)
    painter.setPen(ink)
    if tile.text or tile.corner:
        _paint_words(painter, area, tile)
    if tile.changed:
        _paint_corner(painter, area.topLeft(), ink)
    if tile.locked:
        _paint_lock(painter, area, ink)
    if tile.violation:
        # A solid line for the law and a dotted one for advice, on a strip that suits any fill.
        strip = QRect(area.left(), area.bottom() - 4, area.width(), 5)
        painter.fillRect(strip, QColor(theme.base))
        pen = QPen(QColor(getattr(theme, tile.violation)), 4)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        pen.setDashPattern([1, 0] if tile.violation == "bad" else [1, 0.7])
        painter.setPen(pen)
        painter.drawLine(area.left(), area.bottom() - 1, area.right() + 1, area.bottom() - 1)


def _paint_words(painter: QPainter, area: QRect, tile: Tile) -> None:
    usual, line_height = QFont(painter.font()), painter.fontMetrics().height()
    font = small_font(usual) if tile.small else usual
    if tile.corner:
        painter.setFont(small_font(usual))
        painter.drawText(area.adjusted(_CORNER, 2, -2, 0), 0, tile.corner)
        area = area.adjusted(0, line_height - 2, 0, 0)
    if tile.struck:
        font = QFont(font)
        font.setStrikeOut(True)
    painter.setFont(font)
    text = tile.text
    if len(text) > 2:
        metrics = painter.fontMetrics()
        room = round((area.width() - 1) / _SQUEEZE)
        lines = [metrics.elidedText(line, _ELIDE, room) for line in text.split("\n")]
        step = min(metrics.height(), area.height() // len(lines))
        top = area.center().y() + 1 - step * len(lines) // 2
        for at, line in enumerate(lines):
            painter.save()
            painter.translate(area.left() + area.width() / 2, top + at * step)
            painter.scale(min(1, (area.width() - 2) / max(1, metrics.horizontalAdvance(line))), 1)
            painter.drawText(QRect(-room, 0, 2 * room, step), _UNCLIPPED, line)
            painter.restore()
    else:
        painter.drawText(area, _CENTRE, text)


def _paint_corner(painter: QPainter, corner: QPoint, ink: QColor) -> None:
    painter.setBrush(ink)
    ends = (corner + QPoint(_CORNER - 2, 0), corner + QPoint(0, _CORNER - 2))
    painter.drawPolygon(QPolygon([corner, *ends]))
    painter.setBrush(Qt.BrushStyle.NoBrush)


def _paint_lock(painter: QPainter, area: QRect, ink: QColor) -> None:
    painter.drawRect(area.right() - 6, area.top() + 1, 4, 4)
    painter.fillRect(area.right() - 7, area.top() + 4, 7, 5, ink)

"""The verdict, always in view: painted as one piece, so that it can follow every frame of a drag."""

import html
from functools import partial

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QToolTip, QWidget

from engine.model.design import Design
from engine.sizing.min_diameter import is_stepped, smallest_on_stock
from engine.sizing.size import Sizing, can_vary
from engine.sizing.stock import round_up, usual_series
from gui.live import Live
from gui.painting import brush, font, laid_out, metrics, pen
from gui.panels.fields import button
from gui.panels.verdict_rows import Row, least_diameter, verdict_rows
from gui.theme import icon_pixmap
from gui.worker import Worker, trouble_text

MARGIN = 10
_HEIGHTS = {"head": 34, "text": 15, "bar": 23, "figure": 19, "diameter": 26}
_LEFT, _RIGHT = 0, 1
_WRAPPED = Qt.TextFlag.TextWordWrap


class Verdict(QWidget):
    followed = Signal(object)  # a row's `Target`

    def __init__(self, live: Live) -> None:
        super().__init__()
        self.live, self.document = live, live.document
        self.rows: list[tuple[QRectF, Row]] = []
        self.worker = Worker("apply", self)
        self.apply_button = button(
            "",
            "Give this shaft the smallest stock size that passes. Steps are scaled together",
            self.apply_minimum,
            True,
        )
        self.apply_button.setParent(self)
        self.apply_button.setAccessibleName("Apply the minimum diameter")
        self.setAccessibleName("Verdict")
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setFixedHeight(60)
        for signal in (live.updated, live.studied, self.document.selection_changed, self.document.gesture_changed):
            signal.connect(self.refresh)
        self.document.changed.connect(self.worker.cancel)

    def refresh(self) -> None:
        width, top, last, before = self.width() - 2 * MARGIN, 3.0, "head", self.rows
        self.rows = []
        for row in verdict_rows(self.live):
            top += 5 * (
                row.kind in ("bar", "figure", "warning")
                and last in ("head", "text", "bar", "warning")
                and row.kind != last
            )
            height = (
                _HEIGHTS.get(row.kind)
                or min(
                    metrics().boundingRect(QRectF(0, 0, width - 20, 0), _WRAPPED, row.left).height(),
                    4 * metrics().lineSpacing(),
                )
                + 3
            )
            self.rows.append((QRectF(MARGIN, top, width, height), row))
            top, last = top + height, row.kind
        height = round(top) + 8
        # The fields below must not jump about while the user edits.
        may_shrink = not self.document.in_gesture and (self.live.study or not self.document.design.shafts)
        if height > self.height() or (height < self.height() and may_shrink):
            self.setFixedHeight(height)
        self._place_button()
        if not self.document.in_gesture:
            self.setAccessibleDescription(". ".join(f"{row.left} {row.right}" for _, row in self.rows))
            self.update()
        for index, (rect, row) in enumerate(self.rows):
            if len(before) != len(self.rows) or before[index] != (rect, row):
                self.update(
                    rect.toAlignedRect() if len(before) == len(self.rows) and before[index][0] == rect else self.rect()
                )

    def _place_button(self) -> None:
        least, is_exact = least_diameter(self.live)
        rect = next((rect for rect, row in self.rows if row.kind == "diameter"), None)
        shaft, units = self.live.shaft, self.document.units
        if not (rect and least and least.value and shaft) or self.document.in_gesture:
            self.apply_button.hide()
            return
        stock = round_up(least.value, usual_series(units.system))
        is_in_use = all(segment.diameter == stock for segment in shaft.shaft.segments if can_vary(segment))
        text = f"Use Ø{units.number(stock, 'length', 5)}"
        self.apply_button.setText("Scale steps" if is_stepped(shaft.shaft) else text)
        self.apply_button.setEnabled(is_exact and not is_in_use)
        width = self.apply_button.sizeHint().width()
        self.apply_button.setGeometry(int(rect.right()) - width, int(rect.top()) + 1, width, 23)
        self.apply_button.show()

    def apply_minimum(self) -> None:
        design, shaft = self.document.design, self.document.active_shaft
        if shaft and self.live.result and self.live.is_fresh:
            self.worker.submit(partial(smallest_on_stock, design, shaft.name), partial(self._sized, design))

    def _sized(self, design: Design, answer: Sizing | Exception) -> None:
        if isinstance(answer, Exception) or answer.message:
            self.document.hinted.emit(trouble_text(answer) if isinstance(answer, Exception) else answer.message)
        elif design is self.document.design:
            self.document.edit("Apply the minimum diameter", answer.design)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.refresh()

    def _row_at(self, y: float) -> Row | None:
        return next((row for rect, row in self.rows if rect.top() <= y < rect.bottom()), None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        row = self._row_at(event.position().y())
        self.setCursor(Qt.CursorShape.PointingHandCursor if row and row.target else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (row := self._row_at(event.position().y())) and row.target:
            self.followed.emit(row.target)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            row = self._row_at(event.pos().y())
            QToolTip.showText(
                event.globalPos(),
                html.escape(row.left).join(("<p>", "</p>"))
                if row and row.kind in ("text", "warning") and row.left
                else "",
                self,
            )
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), brush("paper"))
            for rect, row in self.rows:
                if event.region().intersects(rect.toAlignedRect()):
                    _paint_row(painter, rect, row)


def _write(
    painter: QPainter, rect: QRectF, side: int, text: str, colour: str, bold: bool = False, size: int = 12
) -> None:
    if not text:
        return
    painter.setFont(font(bold, size))
    painter.setPen(pen(colour))
    laid = laid_out(text, bold, size)
    if laid.size().width() > rect.width():
        laid = laid_out(metrics(bold, size).elidedText(text, Qt.TextElideMode.ElideRight, rect.width()), bold, size)
    spare = rect.size() - laid.size()
    painter.drawStaticText(round(rect.left() + side * spare.width()), round(rect.top() + spare.height() / 2), laid)


def _icon(painter: QPainter, name: str, colour: str, x: float, y: float, side: int) -> None:
    pixmap = icon_pixmap(name, colour, round(side * painter.device().devicePixelRatioF()))
    painter.drawPixmap(QRectF(x, round(y), side, side), pixmap, QRectF(pixmap.rect()))


def _paint_row(painter: QPainter, rect: QRectF, row: Row) -> None:
    if row.kind == "head":
        _icon(painter, row.detail, row.colour, rect.left(), rect.top() + 5, 24)
        _write(painter, rect.adjusted(30, 0, 0, 0), _LEFT, row.left, row.colour, True, 18)
        _write(painter, rect, _RIGHT, row.right, row.colour, True, 18)
    elif row.kind == "warning":
        _icon(painter, "warning", row.colour, rect.left(), rect.top(), 14)
        painter.setFont(font())
        painter.setPen(pen("ink"))
        painter.drawText(rect.adjusted(20, 0, 0, -2), _WRAPPED, row.left)
    elif row.kind == "text":
        _write(painter, rect, _LEFT, row.left, row.colour, size=11)
    elif row.kind == "bar":
        line, bar = rect.adjusted(0, 0, 0, -8), QRectF(rect.left(), rect.bottom() - 7, rect.width(), 4)
        _write(painter, line, _LEFT, row.left, "ink")
        _write(painter, line.adjusted(0, 0, -66, 0), _RIGHT, row.detail, "soft")
        _write(painter, line, _RIGHT, row.right, row.colour, True)
        painter.fillRect(bar, brush("faint"))
        painter.fillRect(bar.adjusted(0, 0, (row.share - 1) * bar.width(), 0), brush(row.colour))
    else:
        _write(painter, rect, _LEFT, row.left, "ink")
        _write(painter, rect.adjusted(88, 0, 0, 0), _LEFT, row.right, row.colour, True)
        _write(painter, rect.adjusted(180, 0, 0, 0), _RIGHT, row.detail, "soft", size=11)

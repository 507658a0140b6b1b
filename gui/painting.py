"""Paints the engine's sheets with Qt."""

from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import starmap

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QGradient,
    QGuiApplication,
    QLinearGradient,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QStaticText,
)
from PySide6.QtWidgets import QWidget

from engine.drawing.colours import HIGHLIGHT_AT
from engine.drawing.sheet import BACKING, DASHES, TEXT_SIZE, Path, Shape, Sheet, Strokes, Text
from gui.theme import colour, scheme, theme

_NO_BRUSH = QBrush()


@cache
def font(bold: bool = False, size: float = TEXT_SIZE) -> QFont:
    found = QFont(QGuiApplication.font())
    found.setPixelSize(round(size))
    found.setBold(bold)
    return found


@cache
def metrics(bold: bool = False, size: float = TEXT_SIZE) -> QFontMetricsF:
    return QFontMetricsF(font(bold, size))


@lru_cache(maxsize=1024)
def laid_out(text: str, bold: bool, size: float = TEXT_SIZE) -> QStaticText:
    found = QStaticText(text)
    found.setTextFormat(Qt.TextFormat.PlainText)
    found.prepare(font=font(bold, size))
    return found


@lru_cache(maxsize=1024)
def text_width(text: str, bold: bool) -> float:
    return laid_out(text, bold).size().width()


@cache
def _pen(_scheme: str, role: str | None, width: float, dash: str) -> QPen:
    if role is None:
        return QPen(Qt.PenStyle.NoPen)
    found = QPen(colour(role), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.BevelJoin)
    if DASHES[dash]:
        found.setDashPattern([length / max(width, 1.0) for length in DASHES[dash]])
    return found


def pen(role: str | None, width: float = 1.0, dash: str = "solid") -> QPen:
    return _pen(scheme(), role, width, dash)


@cache
def _brush(_scheme: str, role: str, opacity: float) -> QBrush:
    if role not in theme().shading:
        return QBrush(colour(role, opacity))
    edge, light = map(QColor, theme().shading[role])
    gradient = QLinearGradient(0, 0, 0, 1)
    gradient.setCoordinateMode(QGradient.CoordinateMode.ObjectMode)
    gradient.setStops([(0.0, edge), (HIGHLIGHT_AT, light), (1.0, edge)])
    return QBrush(gradient)


def brush(role: str, opacity: float = 1.0) -> QBrush:
    return _brush(scheme(), role, opacity)


def new_sheet(widget: QWidget) -> Sheet:
    return Sheet(widget.width(), widget.height(), text_width)


def paint_shapes(painter: QPainter, shapes: Iterable[Shape]) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    name, rise = scheme(), metrics().ascent() + 2.6
    bold, ink = None, None
    for shape in shapes:
        if type(shape) is Path:
            ink = None
            painter.setPen(_pen(name, shape.stroke, shape.width, shape.dash))
            points = list(starmap(QPointF, shape.points))
            if shape.fill:
                painter.setBrush(_brush(name, shape.fill, shape.opacity))
                painter.drawPolygon(points)
            else:
                painter.drawPolyline(points)
        elif type(shape) is Strokes:
            if shape.ends:
                ink = None
                painter.setPen(_pen(name, shape.stroke, shape.width, "solid"))
                painter.drawLines(list(starmap(QPointF, shape.ends)))
        elif isinstance(shape, Text):
            if shape.backed:
                left, top, right, bottom = shape.box
                painter.fillRect(QRectF(left - 1, top, right - left + 2, bottom - top), _brush(name, "paper", BACKING))
            if shape.bold is not bold:
                painter.setFont(font(bold := shape.bold))
            if shape.colour != ink:
                painter.setBrush(_NO_BRUSH)  # under a shading, Qt puts static text in the wrong place
                painter.setPen(_pen(name, ink := shape.colour, 1.0, "solid"))
            painter.drawStaticText(
                round(shape.box.left), round(shape.box.bottom - rise), laid_out(shape.text, shape.bold)
            )


class StillPicture:
    """Paints a sheet on paper, from a pixmap for as long as it is the same sheet."""

    def __init__(self, widget: QWidget) -> None:
        self.widget = widget
        self._cause: object = None
        self._pixmap: QPixmap | None = None

    def paint(self, painter: QPainter, sheet: Sheet) -> None:
        ratio = self.widget.devicePixelRatioF()
        if (cause := (sheet, scheme(), ratio)) != self._cause:  # it may never come again, so no pixmap yet
            self._cause, self._pixmap = cause, None
            self._draw(painter, sheet)
            return
        if self._pixmap is None:
            self._pixmap = QPixmap(self.widget.size() * ratio)
            self._pixmap.setDevicePixelRatio(ratio)
            with QPainter(self._pixmap) as own:
                self._draw(own, sheet)
        painter.drawPixmap(0, 0, self._pixmap)

    def _draw(self, painter: QPainter, sheet: Sheet) -> None:
        painter.fillRect(self.widget.rect(), brush("paper"))
        paint_shapes(painter, sheet.shapes)


class SheetWidget(QWidget):
    """A picture that a subclass draws afresh whenever it is painted."""

    background = "paper"

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def draw(self, sheet: Sheet) -> None:
        raise NotImplementedError

    def paintEvent(self, event: QPaintEvent) -> None:
        sheet = new_sheet(self)
        self.draw(sheet)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), brush(self.background))
            paint_shapes(painter, sheet.shapes)

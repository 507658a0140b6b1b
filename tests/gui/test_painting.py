from PySide6.QtGui import QImage, QPainter

from engine.drawing.sheet import Box, Sheet
from gui.painting import paint_shapes


def test_text_after_shaded_metal_stays_in_its_box(qapp):
    sheet, image = Sheet(100, 100), QImage(200, 200, QImage.Format.Format_RGB32)
    sheet.area(Box(-90, -90, -80, -80).corners, "metal")
    box = sheet.text(50, 50, "500")
    image.fill("white")
    with QPainter(image) as painter:
        painter.translate(100, 100)
        paint_shapes(painter, sheet.shapes)
    inked = [(x - 100, y - 100) for x in range(30, 200) for y in range(30, 200) if image.pixel(x, y) != 0xFFFFFFFF]
    assert inked and all(box.grown(3).holds(*point) for point in inked)

"""A drawing's shapes for ReportLab."""

from typing import Any

from reportlab.graphics import shapes as graphics
from reportlab.lib.colors import HexColor

from configurator.reports import pdf
from configurator.reports.drawings.shapes import FOOT, HALF, Circle, Drawing, Shape, framed


def pdf_drawing(drawing: Drawing, width: float) -> Any:
    shapes, scale_text, (x, y) = framed(drawing)
    label = graphics.String(x, y, scale_text, fontName=pdf.REGULAR, fontSize=14, fillColor=pdf.SOFT)
    group = graphics.Group(*map(_graphic, shapes), label)
    scale = width / (2 * HALF)
    group.scale(scale, scale)
    group.translate(HALF, HALF + FOOT)
    picture = graphics.Drawing(width, (2 * HALF + FOOT) * scale, initialFontName=pdf.REGULAR)
    picture.add(group)
    return picture


def _graphic(shape: Shape) -> Any:
    look = shape.look
    fill = HexColor(look.fill) if look.fill else None
    pen = {
        "strokeColor": HexColor(look.stroke),
        "strokeWidth": look.width,
        "strokeDashArray": list(look.dashes) or None,
    }
    if isinstance(shape, Circle):
        return graphics.Circle(shape.x, shape.y, shape.diameter / 2, fillColor=fill, **pen)
    points = [number for point in shape.points for number in point]
    if shape.closed:
        return graphics.Polygon(points, fillColor=fill, **pen)
    return graphics.PolyLine(points, **pen)

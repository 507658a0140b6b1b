"""Writes a sheet as SVG."""

import re
from collections.abc import Sequence
from xml.sax.saxutils import escape

from engine.drawing.colours import HIGHLIGHT_AT, LIGHT
from engine.drawing.sheet import BACKING, DASHES, TEXT_SIZE, Path, Shape, Sheet, Strokes

SANS = "Helvetica, Arial, 'Liberation Sans', sans-serif"


def svg_text(sheets: Sequence[Sheet], font: str = SANS, text_size: float = TEXT_SIZE) -> str:
    """The sheets stand one under the other."""
    width, top, body = max(sheet.width for sheet in sheets), 0.0, []
    for sheet in sheets:
        body += [f'<g transform="translate(0 {top:g})">', *map(_element, sheet.shapes), "</g>"]
        top += sheet.height
    gradients = [
        f'<linearGradient id="{name}" x2="0" y2="1"><stop stop-color="{edge}"/>'
        f'<stop offset="{HIGHLIGHT_AT}" stop-color="{light}"/><stop offset="1" stop-color="{edge}"/></linearGradient>'
        for name, (edge, light) in LIGHT.shading.items()
    ]
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{top:g}" viewBox="0 0 {width:g} {top:g}" '
        f'font-family="{font}" font-size="{text_size:g}" text-anchor="middle" stroke-linejoin="round">'
    )
    paper = f'<rect width="{width:g}" height="{top:g}" fill="{LIGHT.colours["paper"]}"/>'
    return "\n".join([head, "<defs>", *gradients, "</defs>", paper, *body, "</svg>", ""])


def _paint(role: str | None) -> str:
    return "none" if role is None else f"url(#{role})" if role in LIGHT.shading else LIGHT.colours[role]


def _element(shape: Shape) -> str:
    if isinstance(shape, Strokes):
        steps = "".join(f"{'ML'[index % 2]}{x:.2f} {y:.2f}" for index, (x, y) in enumerate(shape.ends))
        return f'<path d="{steps}" fill="none" stroke="{_paint(shape.stroke)}" stroke-width="{shape.width:g}"/>'
    if isinstance(shape, Path):
        points = " ".join(f"{x:.2f},{y:.2f}" for x, y in shape.points)
        style = f'fill="{_paint(shape.fill)}" stroke="{_paint(shape.stroke)}" stroke-width="{shape.width:g}"'
        style += f' stroke-dasharray="{" ".join(map(str, DASHES[shape.dash]))}"' if shape.dash != "solid" else ""
        style += f' fill-opacity="{shape.opacity:g}"' if shape.opacity != 1 else ""
        return f'<{"polygon" if shape.fill else "polyline"} points="{points}" {style}/>'
    x, y = shape.box.middle
    text = escape(re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", shape.text))
    weight = ' font-weight="bold"' if shape.bold else ""
    backing = _element(Path(shape.box.corners, None, "paper", opacity=BACKING)) if shape.backed else ""
    return (
        backing
        + f'<text x="{x:.2f}" y="{y + 0.35 * TEXT_SIZE:.2f}" fill="{_paint(shape.colour)}"{weight}>{text}</text>'
    )

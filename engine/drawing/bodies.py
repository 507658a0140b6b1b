"""A shaft's segments, and their chain of dimensions."""

from engine.drawing.outline import flattened, upper_outlines
from engine.drawing.sheet import Box, Handle, Line, Point, shortened
from engine.drawing.stage import Stage
from engine.model.design import Ref, Shaft
from engine.model.segment import Segment
from engine.units.display import INPUT_DIGITS


def draw_bodies(stage: Stage, shaft: Shaft) -> None:
    sheet, y, y_scale = stage.sheet, stage.view.rows[shaft.name].y, stage.view.y_scale
    origin, scale, grips = stage.view.px(shaft.name, 0.0), stage.view.scale, list[Handle]()
    for index, (segment, outline) in enumerate(zip(shaft.segments, upper_outlines(shaft), strict=True)):
        upper = [(origin + x * scale, y - max(radius * y_scale, 1.0)) for x, radius in flattened(outline)]
        ref, left, right = Ref("segment", segment.name), upper[0][0], upper[-1][0]
        if right < -50 or left > sheet.width + 50:
            continue
        radii = [max(segment.depth_at(end) * y_scale / 2, 1.0) for end in (0.0, 1.0)]
        metal = f"metal-{stage.grades[segment.name]}" if segment.name in stage.grades else "metal"
        sheet.area(upper + [(x, 2 * y - top) for x, top in upper[::-1]], "brass" if segment.jacket else metal)
        stage.boxes[ref] = box = Box(left, y - max(radii), right, y + max(radii))
        _inside(stage, segment, box, metal)
        sheet.occupy(box)
        sheet.handles.append(Handle(Box(left, min(box.top, y - 7), right, max(box.bottom, y + 7)), "body", ref))
        key = "diameter" if segment.is_round else "height"
        halves = [(left, right, radii[0], key)]
        if segment.end_diameter is not None:
            middle, low, high = box.middle[0], (3 * radii[0] + radii[1]) / 4, (radii[0] + 3 * radii[1]) / 4
            halves = [(left, middle, low, key), (middle, right, high, "end_diameter")]
        for start, end, radius, name in halves:
            slack = 3 + abs(radii[0] - radii[1]) / 4
            grips += [
                Handle(Box(start, y + s * radius - slack, end, y + s * radius + slack), "diameter", ref, name)
                for s in (-1, 1)
            ]
        grips.append(Handle(Box.around(right, y, 4, radii[1] + 4), "length", ref))
        grips += [] if index else [Handle(Box.around(left, y, 4, radii[0] + 4), "left end", ref)]
    sheet.handles += sorted(grips, key=lambda grip: grip.kind != "diameter")
    ends = max(origin - 12, -20), min(origin + shaft.length * scale + 12, sheet.width + 20)
    if ends[0] < ends[1]:
        sheet.line([(ends[0], y), (ends[1], y)], "soft", 0.7, "centre")


def _inside(stage: Stage, segment: Segment, box: Box, metal: str) -> None:
    sheet, y, y_scale = stage.sheet, box.middle[1], stage.view.y_scale

    def band(left: float, right: float) -> list[Point]:
        left, right = left * y_scale / 2, right * y_scale / 2
        return [(box.left, y - left), (box.right, y - right), (box.right, y + right), (box.left, y + left)]

    if segment.jacket:
        sheet.area(band(*segment.diameters), metal)
    if segment.is_round and any(segment.bores):
        bores = [min(bore, 1.3 * outside) for bore, outside in zip(segment.bores, segment.diameters, strict=True)]
        inner, outer = max(bores) * y_scale / 2, min(segment.diameters) * y_scale / 2
        if outer > inner:
            sheet.hatch(Box(box.left, y - outer, box.right, y - inner), pitch=7)
            sheet.hatch(Box(box.left, y + inner, box.right, y + outer), pitch=7)
        sheet.area(band(*bores), "paper", "ink", 0.85)
    elif segment.flange:
        flange = segment.flange * y_scale
        levels = [box.top + flange, box.bottom - flange]
        for level in levels if segment.shape != "tee" else [levels[segment.inverted]]:
            sheet.line([(box.left, level), (box.right, level)], dash="dashed" if segment.shape == "box" else "solid")


def draw_chain(stage: Stage, shaft: Shaft) -> None:
    sheet, y = stage.sheet, stage.chain_y(shaft)
    edges = [stage.view.px(shaft.name, x) for x in shaft.edges]
    seen = [x for x in edges if -5 < x < sheet.width + 5]
    axis = stage.view.rows[shaft.name].y
    sheet.strokes([end for x in seen for end in ((x, axis + 0.72 * stage.view.reach), (x, y + 4))], "faint")
    ticks = [end for x in seen for end in ((x - 3, y + 3), (x + 3, y - 3))]
    sheet.strokes([(max(edges[0], -5), y), (min(edges[-1], sheet.width + 5), y), *ticks], "soft", 0.8)
    sheet.occupy(Box(edges[0] - 3, y - 0.5, edges[-1] + 3, y + 4))
    for segment, left, right in zip(shaft.segments, edges, edges[1:], strict=False):
        left, right = max(left, 0), min(right, sheet.width)
        ref, length = Ref("segment", segment.name), stage.units.number(segment.length, "length", INPUT_DIGITS)
        sheet.handles.append(Handle(Box.around(right, y, 5, 7), "length", ref))
        for text in (f"{shortened(segment.name, 18)}: {length}", length):
            room = right - left - sheet.measure(text, False)
            spots = [((left + right) / 2 + room * share, y - 1, 0.5, 1.0) for share in (0, -0.25, 0.25, -0.42, 0.42)]
            if room > (8 if text != length else -8) and sheet.label([Line(text, field="length")], spots, ref):
                break

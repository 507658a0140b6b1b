"""The side view of a design: shafts, parts, links, dimensions and labels."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from engine.drawing import captions, overlays
from engine.drawing.colours import grade
from engine.drawing.outline import flattened, upper_outlines
from engine.drawing.sheet import LINE, Box, Handle, Line, Point, Sheet, arc, shortened
from engine.drawing.symbols import Seat, draw_part
from engine.drawing.view import View
from engine.model.design import Design, Link, Ref, Shaft
from engine.model.parts import Bearing, Fixed, Keyway, Part, PitchWheel, Spread, Wheel
from engine.model.segment import Segment
from engine.results.figures import needed_by_segment, utilisations
from engine.results.quick import Result
from engine.units.display import Units, figures

Place = tuple[float, float, float, float]


@dataclass
class Extras:
    """What is shown beyond the design and its results."""

    selection: Collection[Ref] = ()
    culprits: Collection[Ref] = ()
    positions: bool = False  # every part's label gives its position
    bent_line: bool = False
    mode: overlays.ModeShape | None = None
    ghosts: list[tuple[Design, str]] = field(default_factory=list)  # outlines, each with its colour
    needs: bool = True  # the outline of the diameter that the limits need


def draw_elevation(
    sheet: Sheet, view: View, design: Design, result: Result | None, units: Units, extras: Extras
) -> None:
    _Elevation(sheet, view, design, result, units, extras).draw()


class _Elevation:
    def __init__(self, sheet: Sheet, view: View, design: Design, result: Result | None, units: Units, extras: Extras):
        self.sheet, self.view, self.design, self.result, self.units, self.extras = (
            sheet,
            view,
            design,
            result,
            units,
            extras,
        )
        near = view.reach + 90
        shown = (s for s in design.shafts if s.name in view.rows and -near < view.rows[s.name].y < sheet.height + near)
        self.shafts = sorted(shown, key=lambda shaft: view.rows[shaft.name].tier)
        self.uses = utilisations(result) if result else {}
        self.boxes: dict[Ref, Box] = {}
        self.largest_wheel = max(
            (p.pitch_diameter or 0.0 for p in design.all_parts() if isinstance(p, PitchWheel)), default=0.0
        )

    def draw(self) -> None:
        sheet, view = self.sheet, self.view
        links = [(link, ends) for link in self.design.links if (ends := self._link_ends(link))]
        for link, ends in links:
            self._link(link, *ends)
        for shaft in self.shafts:
            self._bodies(shaft)
            self._chain(shaft)
        for ghost, colour in self.extras.ghosts:
            overlays.ghost(sheet, view, ghost, colour)
        for shaft in self.shafts:
            if self.result and self.extras.needs:
                overlays.needed_outline(sheet, view, self.result, shaft.name)
            self._parts(shaft)
        self._marks()
        if view.thickening != 1 and self.design.shafts:
            note = Line(f"Diameters drawn ×{figures(view.thickening, 2)}", "soft")
            sheet.label([note], [(sheet.width - 4, sheet.height - 1, 1, 1), (sheet.width - 4, 2, 1, 0)])
        for shaft in self.shafts:
            self._labels(shaft)
        for link, ends in links:
            self._link_label(link, *ends)
        if self.result:
            overlays.critical_point(sheet, view, self.result, self.units)
            if self.extras.mode or self.extras.bent_line:
                overlays.wave(sheet, view, self.result, self.extras.mode, self.units)

    def _bodies(self, shaft: Shaft) -> None:
        sheet, y, y_scale = self.sheet, self.view.rows[shaft.name].y, self.view.y_scale
        origin, scale, grips = self.view.px(shaft.name, 0.0), self.view.scale, list[Handle]()
        for index, (segment, outline) in enumerate(zip(shaft.segments, upper_outlines(shaft), strict=True)):
            upper = [(origin + x * scale, y - max(radius * y_scale, 1.0)) for x, radius in flattened(outline)]
            ref, left, right = Ref("segment", segment.name), upper[0][0], upper[-1][0]
            if right < -50 or left > sheet.width + 50:
                continue
            radii = [max(segment.depth_at(end) * y_scale / 2, 1.0) for end in (0.0, 1.0)]
            metal = f"metal-{grade(self.uses[segment.name])}" if segment.name in self.uses else "metal"
            sheet.area(upper + [(x, 2 * y - top) for x, top in upper[::-1]], "brass" if segment.jacket else metal)
            self.boxes[ref] = box = Box(left, y - max(radii), right, y + max(radii))
            self._inside(segment, box, metal)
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

    def _inside(self, segment: Segment, box: Box, metal: str) -> None:
        sheet, y, y_scale = self.sheet, box.middle[1], self.view.y_scale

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
                sheet.line(
                    [(box.left, level), (box.right, level)], dash="dashed" if segment.shape == "box" else "solid"
                )

    def _chain_y(self, shaft: Shaft) -> float:
        row = self.view.rows[shaft.name]
        return row.y + self.view.reach + 20 + 18 * row.tier

    def _chain(self, shaft: Shaft) -> None:
        sheet, y = self.sheet, self._chain_y(shaft)
        edges = [self.view.px(shaft.name, x) for x in shaft.edges]
        seen = [x for x in edges if -5 < x < sheet.width + 5]
        axis = self.view.rows[shaft.name].y
        sheet.strokes([end for x in seen for end in ((x, axis + 0.72 * self.view.reach), (x, y + 4))], "faint")
        ticks = [end for x in seen for end in ((x - 3, y + 3), (x + 3, y - 3))]
        sheet.strokes([(max(edges[0], -5), y), (min(edges[-1], sheet.width + 5), y), *ticks], "soft", 0.8)
        sheet.occupy(Box(edges[0], y - 0.5, edges[-1], y + 1))
        for segment, left, right in zip(shaft.segments, edges, edges[1:], strict=False):
            left, right = max(left, 0), min(right, sheet.width)
            ref, length = Ref("segment", segment.name), self.units.number(segment.length, "length")
            sheet.handles.append(Handle(Box.around(right, y, 5, 7), "length", ref))
            for text in (f"{shortened(segment.name, 18)}: {length}", length):
                room = right - left - sheet.measure(text, False)
                spots = [
                    ((left + right) / 2 + room * share, y - 1, 0.5, 1.0) for share in (0, -0.25, 0.25, -0.42, 0.42)
                ]
                if room > (8 if text != length else -8) and sheet.label([Line(text, field="length")], spots, ref):
                    break

    def _parts(self, shaft: Shaft) -> None:
        view, y, length = self.view, self.view.rows[shaft.name].y, shaft.length
        solved = self.result.shafts[shaft.name] if self.result else None
        # Loads along the shaft lie behind wheels; small symbols go last, so that they can be picked.
        order = {"fixed": 0, "keyway": 2, "force": 3, "moment": 2, "marker": 3, "torque": 3}
        for part in sorted(shaft.parts, key=lambda part: 0 if isinstance(part, Spread) else order.get(part.kind, 1)):
            x, last = view.px(shaft.name, part.at), view.px(shaft.name, part.extent[1])
            if last < -90 or view.px(shaft.name, part.extent[0]) > self.sheet.width + 90:
                continue
            depth = max(shaft.depth_at(place) for place in (part.extent if isinstance(part, Spread) else [part.at]))
            end = -1 if part.at <= 1e-9 * length else int(part.at >= length * (1 - 1e-9))
            seat = Seat(self.sheet, view, shaft, x, y, max(depth * view.y_scale / 2, 1.0), end, self.largest_wheel)
            ref = Ref("part", part.name)
            self.boxes[ref] = box = draw_part(seat, part)
            self.sheet.occupy(box)
            self._part_handles(shaft, part, box, seat)
            if solved and isinstance(part, Wheel | Fixed | Bearing):
                overlays.load_arrows(seat, solved, part, box)

    def _part_handles(self, shaft: Shaft, part: Part, box: Box, seat: Seat) -> None:
        ref, handles = Ref("part", part.name), self.sheet.handles
        if isinstance(part, Keyway) and self._is_under_a_key(shaft, part):
            handles.insert(0, Handle(box, "body", ref))
        elif isinstance(part, Bearing):  # the shoulder between its rings stays in reach
            handles += [Handle(box._replace(bottom=seat.y - seat.radius), "body", ref)]
            handles += [Handle(box._replace(top=seat.y + seat.radius), "body", ref)]
        else:
            handles.append(Handle(box, "body", ref))
        if isinstance(part, Spread):
            for x, key in ((box.left, "at"), (box.right, "to")):
                handles.append(Handle(Box(x - 4, box.top - 3, x + 4, box.bottom), "extent", ref, key))

    @staticmethod
    def _is_under_a_key(shaft: Shaft, keyway: Keyway) -> bool:
        return any(isinstance(part, Wheel) and part.key and part.at == keyway.at for part in shaft.parts)

    def _marks(self) -> None:
        for refs, colour in ((self.extras.culprits, "bad"), (self.extras.selection, "accent")):
            for ref in refs:
                boxes = [self.boxes[ref]] if ref in self.boxes else []
                if isinstance(shaft := self.design.find(ref) if ref.kind == "shaft" else None, Shaft):
                    boxes = [box for s in shaft.segments if (box := self.boxes.get(Ref("segment", s.name)))]
                if boxes:
                    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
                    frame = Box(min(lefts), min(tops), max(rights), max(bottoms)).grown(2.5).corners
                    self.sheet.area(frame, colour, None, 0.1)
                    self.sheet.line([*frame, frame[0]], colour, 1.5, "dashed" if colour == "bad" else "solid")

    def _labels(self, shaft: Shaft) -> None:
        sheet, units, row = self.sheet, self.units, self.view.rows[shaft.name]
        solved = self.result.shafts[shaft.name] if self.result else None
        for part in sorted(shaft.parts, key=lambda part: not isinstance(part, Wheel)):
            ref = Ref("part", part.name)
            if ref not in self.boxes or (isinstance(part, Keyway) and self._is_under_a_key(shaft, part)):
                continue
            lines = captions.part_lines(part, solved, units)
            if self.extras.positions or ref in self.extras.selection:
                lines.append(
                    Line(
                        f"x = {units.number(part.at, 'length', 6)}",
                        "soft" if self.extras.positions else "accent",
                        field="at",
                    )
                )
            self._part_label(ref, lines, self.boxes[ref], row.y, below=isinstance(part, Bearing))
        needed = needed_by_segment(self.result, solved) if self.result and solved and self.extras.needs else {}
        for segment in shaft.segments:
            if box := self.boxes.get(ref := Ref("segment", segment.name)):
                self._segment_label(ref, captions.size_line(segment, units), needed.get(segment.name), box)
        if lines := captions.shaft_lines(shaft, solved, units, len(self.design.shafts) > 1):
            left, right = self.view.px(shaft.name, 0.0), self.view.px(shaft.name, shaft.length)
            low = self._chain_y(shaft) + 4
            spots: list[Place] = [
                (left - 14, row.y, 1, 0.5),
                (right + 14, row.y, 0, 0.5),
                (left - 6, low, 1, 1),
                (right + 6, low, 0, 1),
            ]
            spots += [(left - 66, row.y, 1, 0.5), (2, row.y - self.view.reach - 28, 0, 0), (2, low + 2, 0, 0)]
            any(sheet.label(lines[:count], spots, Ref("shaft", shaft.name)) for count in range(len(lines), 0, -1))

    def _part_label(self, ref: Ref, lines: list[Line], box: Box, axis: float, below: bool) -> None:
        x, top, bottom = box.middle[0], axis - self.view.reach - 3 * LINE - 4, axis + self.view.reach + 8

        def beside() -> Iterator[Place]:
            above: list[Place] = [(x, box.top - 2, share, 1) for share in (0.5, 0.1, 0.9)]
            under: list[Place] = [(x, box.bottom + 2, share, 0) for share in (0.5, 0.1, 0.9)]
            yield from (under + above) if below else above
            for y, down in (
                (box.top, 0.0),
                (box.top + 6, 1.0),
                (box.top + 20, 1.0),
                (box.bottom, 1.0),
                (box.bottom - 8, 0.0),
            ):
                yield from ((box.right + 1, y, 0, down), (box.left - 1, y, 1, down))
            yield from () if below else under

        def further() -> Iterator[Place]:
            for step in range(1, 6):
                for y, down in ((box.top - 2 - step * LINE, 1.0), (box.bottom + 2 + step * LINE, 0.0)):
                    if top + LINE < y < bottom:
                        yield from ((x, y, share, down) for share in (0.5, 0.0, 1.0))

        for count in dict.fromkeys((len(lines), min(len(lines), 2), 1)):
            if self.sheet.label(lines[:count], beside(), ref):
                return
            if placed := self.sheet.label(lines[:count], further(), ref):
                ends = (placed.bottom, box.top) if placed.top < box.top else (placed.top, box.bottom)
                self.sheet.shapes.insert(0, overlays.leader(x, *ends))
                return

    def _segment_label(self, ref: Ref, size: Line, needed: float | None, box: Box) -> None:
        left, right = max(box.left, 0), min(box.right, self.sheet.width)
        colour = "bad" if grade(self.uses.get(ref.name, 0.0)) == "bad" else "soft"
        number = self.units.number(needed or 0.0, "length")
        wordings = [[size, Line(f"{words}{number}", colour)] for words in ("needs ", "≥") if needed]
        for lines in (*wordings, [size]):
            room = right - left - max(self.sheet.measure(line.text, False) for line in lines)
            shares = (0, -0.2, 0.2, -0.35, 0.35, -0.5, 0.5) if room > 10 else (0,)
            levels = [(box.bottom + 2, 0.0), (box.top - 2, 1.0)]
            levels += [(box.bottom + 20, 0.0), (box.top - 20, 1.0)] * (len(lines) == 1)
            spots = (((left + right) / 2 + room * share, y, 0.5, down) for y, down in levels for share in shares)
            if room > -14 and self.sheet.label(lines, spots, ref):
                return

    def _link_ends(self, link: Link) -> list[Point]:
        seats = {p.name: (s.name, p.at) for s in self.design.shafts for p in s.parts if p.name in link.between}
        ends = [
            (self.view.px(*seat), self.view.rows[seat[0]].y) for seat in seats.values() if seat[0] in self.view.rows
        ]
        return sorted(ends, key=lambda end: end[1]) if len(ends) == 2 else []

    def _link(self, link: Link, upper: Point, lower: Point) -> None:
        sheet, ref = self.sheet, Ref("link", link.name)
        x, y = (upper[0] + lower[0]) / 2, (upper[1] + lower[1]) / 2
        if upper[1] == lower[1]:  # on one axis: a tie bar across both
            box = Box(
                min(upper[0], lower[0]) - 3,
                y - self.view.reach * 0.9,
                max(upper[0], lower[0]) + 3,
                y + self.view.reach * 0.9,
            )
            sheet.line([*box.corners, box.corners[0]], "soft", 1.5)
        else:
            half = {"mesh": 8.0, "belt": 6.0, "rigid": 1.5}[link.kind]
            band = [
                (upper[0] - half, upper[1]),
                (upper[0] + half, upper[1]),
                (lower[0] + half, lower[1]),
                (lower[0] - half, lower[1]),
            ]
            sheet.area(band, "soft", None, 0.18 if link.kind == "mesh" else 0.8)
            if link.kind == "mesh":
                sheet.line([(x + 2 * step, y + (-3 if step % 2 else 3)) for step in range(-4, 5)], "ink", 1.3)
            elif link.kind == "rigid":
                sheet.area(arc(x, y, 4), "paper")
            box = Box(x - half - 3, upper[1] + self.view.reach * 0.7, x + half + 3, lower[1] - self.view.reach * 0.7)
        self.boxes[ref] = box
        sheet.occupy(box)
        sheet.handles.append(Handle(box, "body", ref))

    def _link_label(self, link: Link, upper: Point, lower: Point) -> None:
        torsions = self.result.solution.trains if self.result else []
        lines = []
        for torsion, joint in ((t, j) for t in torsions for j in t.train.joints if j.link == link):
            ratio = abs(joint.ratio)
            if link.kind != "rigid":
                lines.append(Line(f"1 : {figures(ratio)}" if ratio > 1 else f"{figures(1 / ratio)} : 1", "soft"))
            if link.play:
                bears = not math.isclose(torsion.through_links[link.name][0], 0.0)
                lines.append(Line(captions.play_text(link.play, bears, self.units), "soft", field="play"))
        if lines:
            box, y = self.boxes[Ref("link", link.name)], (upper[1] + lower[1]) / 2
            spots = [
                (x, y + drop, side, 0.5) for drop in (0, 12, -14, 24, 36) for x, side in ((box.right, 0), (box.left, 1))
            ]
            self.sheet.label(lines, [*spots, (box.middle[0], box.bottom + 2, 0.5, 0)], Ref("link", link.name))

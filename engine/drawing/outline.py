"""A shaft's profile at true size, in metres: the one geometry behind the canvas, the report and the DXF."""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from engine.model.design import Shaft
from engine.model.parts import Groove
from engine.model.segment import Segment


class Vertex(NamedTuple):
    x: float
    radius: float
    bulge: float = 0.0  # tan(angle/4) of the arc to the next vertex, anticlockwise positive, as in DXF


def _arc_reach(radius: float, depth: float) -> tuple[float, float, float]:
    """For an arc that rises from its lowest point by `depth` at most: its run, its rise and its angle."""
    rise = min(radius, depth)
    angle = math.acos(1 - rise / radius)
    return radius * math.sin(angle), rise, angle


class _Piece(Struct, frozen=True):
    """All that decides one segment's outline. Places run from its left end."""

    segment: Segment
    before: Segment | None
    after: Segment | None
    grooves: tuple[Groove, ...]

    def radius(self, x: float) -> float:
        return self.segment.depth_at(x / (self.segment.length or 1.0)) / 2


def _pieces(shaft: Shaft) -> Iterator[tuple[float, _Piece]]:
    """Each with the place of its left end."""
    grooves = sorted(
        (p for p in shaft.parts if isinstance(p, Groove) and p.radius > 0 and p.depth > 0), key=lambda p: p.at
    )
    row = [None, *shaft.segments, None]
    for start, before, segment, after in zip(shaft.edges, row, shaft.segments, row[2:], strict=False):
        own = [groove.but(at=groove.at - start) for groove in grooves if 0 <= groove.at - start <= segment.length]
        yield start, _Piece(segment, before, after, tuple(own))


def _outline(piece: _Piece) -> list[Vertex]:
    radius, end = piece.radius, piece.segment.length
    head, tail = [Vertex(0.0, radius(0.0))], [Vertex(end, radius(end))]
    if piece.before and (fillet := piece.segment.fillet) and (step := piece.before.depth_at(1.0) / 2 - radius(0.0)) > 0:
        run, rise, angle = _arc_reach(abs(fillet), step)
        if run <= end / 2:
            head = [Vertex(0.0, radius(0.0) + rise, math.tan(angle / 4)), Vertex(run, radius(run))]
    if piece.after and (fillet := piece.after.fillet) and (step := piece.after.depth_at(0.0) / 2 - radius(end)) > 0:
        run, rise, angle = _arc_reach(abs(fillet), step)
        if run <= end / 2:
            tail = [Vertex(end - run, radius(end - run), math.tan(angle / 4)), Vertex(end, radius(end) + rise)]
    for groove in piece.grooves:
        run, rise, angle = _arc_reach(groove.radius, groove.depth)
        left, right = groove.at - run, groove.at + run
        if head[-1].x <= left and right <= tail[0].x:
            brim = radius(groove.at) - groove.depth + rise
            head += [Vertex(left, radius(left)), Vertex(left, brim, math.tan(angle / 2)), Vertex(right, brim)]
            head.append(Vertex(right, radius(right)))
    return head + tail


def upper_outlines(shaft: Shaft) -> list[list[Vertex]]:
    """For each segment, its upper edge from left to right, with fillets and grooves."""
    return [[vertex._replace(x=start + vertex.x) for vertex in _outline(piece)] for start, piece in _pieces(shaft)]


def flat_outlines(shaft: Shaft) -> list[tuple[float, list[tuple[float, float]]]]:
    """For each segment, the place of its left end and its upper edge from there, as (x, radius)."""
    return [(start, _flattened(piece)) for start, piece in _pieces(shaft)]


@lru_cache(maxsize=256)  # a drag changes few segments at a time
def _flattened(piece: _Piece) -> list[tuple[float, float]]:
    """With each arc as short chords."""
    points, outline = [], _outline(piece)
    for vertex, following in zip(outline, [*outline[1:], outline[-1]], strict=True):
        points.append((vertex.x, vertex.radius))
        if vertex.bulge:
            start, angle = complex(vertex.x, vertex.radius), 4 * math.atan(vertex.bulge)
            arm = (complex(following.x, following.radius) - start) / (cmath.rect(1, angle) - 1)
            chords = (start + arm * (cmath.rect(1, angle * step / 6) - 1) for step in range(1, 6))
            points += [(point.real, point.imag) for point in chords]
    return points

"""A shaft's profile at true size, in metres: the one geometry behind the canvas, the report and the DXF."""

import cmath
import math
from typing import NamedTuple

from engine.model.design import Shaft
from engine.model.parts import Groove


class Vertex(NamedTuple):
    x: float
    radius: float
    bulge: float = 0.0  # tan(angle/4) of the arc to the next vertex, anticlockwise positive, as in DXF


def _arc_reach(radius: float, depth: float) -> tuple[float, float, float]:
    """For an arc that rises from its lowest point by `depth` at most: its run, its rise and its angle."""
    rise = min(radius, depth)
    angle = math.acos(1 - rise / radius)
    return radius * math.sin(angle), rise, angle


def upper_outlines(shaft: Shaft) -> list[list[Vertex]]:
    """For each segment, its upper edge from left to right, with fillets and grooves."""
    segments, edges = shaft.segments, shaft.edges
    grooves = sorted(
        (p for p in shaft.parts if isinstance(p, Groove) and p.radius > 0 and p.depth > 0), key=lambda p: p.at
    )
    outlines = []
    for index, segment in enumerate(segments):
        start, end = edges[index : index + 2]

        def radius(x: float, index: int = index) -> float:
            return segments[index].depth_at((x - edges[index]) / (segments[index].length or 1.0)) / 2

        head, tail = [Vertex(start, radius(start))], [Vertex(end, radius(end))]
        if index and (fillet := segment.fillet) and (step := segments[index - 1].depth_at(1.0) / 2 - radius(start)) > 0:
            run, rise, angle = _arc_reach(abs(fillet), step)
            if run <= segment.length / 2:
                head = [
                    Vertex(start, radius(start) + rise, math.tan(angle / 4)),
                    Vertex(start + run, radius(start + run)),
                ]
        following = segments[index + 1] if index + 1 < len(segments) else None
        if following and (fillet := following.fillet) and (step := following.depth_at(0.0) / 2 - radius(end)) > 0:
            run, rise, angle = _arc_reach(abs(fillet), step)
            if run <= segment.length / 2:
                tail = [Vertex(end - run, radius(end - run), math.tan(angle / 4)), Vertex(end, radius(end) + rise)]
        for groove in grooves:
            run, rise, angle = _arc_reach(groove.radius, groove.depth)
            left, right = groove.at - run, groove.at + run
            if head[-1].x <= left and right <= tail[0].x:
                brim = radius(groove.at) - groove.depth + rise
                head += [Vertex(left, radius(left)), Vertex(left, brim, math.tan(angle / 2)), Vertex(right, brim)]
                head.append(Vertex(right, radius(right)))
        outlines.append(head + tail)
    return outlines


def flattened(outline: list[Vertex]) -> list[tuple[float, float]]:
    """With each arc as short chords."""
    points = []
    for vertex, following in zip(outline, [*outline[1:], outline[-1]], strict=True):
        points.append((vertex.x, vertex.radius))
        if vertex.bulge:
            start, angle = complex(vertex.x, vertex.radius), 4 * math.atan(vertex.bulge)
            arm = (complex(following.x, following.radius) - start) / (cmath.rect(1, angle) - 1)
            chords = (start + arm * (cmath.rect(1, angle * step / 6) - 1) for step in range(1, 6))
            points += [(point.real, point.imag) for point in chords]
    return points

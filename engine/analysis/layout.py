"""Cuts a shaft into spans on which section and loads are smooth.

A point notch gets a span of zero length on either side of its station, with its own section and factors. Stresses,
peaks and diagrams then need no special case for it. Point loads act on the nodes between spans.
"""

import bisect
import itertools
import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from msgspec import Struct

from engine.analysis.body import body_of
from engine.analysis.grid import XI, Array
from engine.analysis.notches import NO_FACTORS, NOTCH_PARTS, Raiser, part_raiser
from engine.model.design import SAME_PLACE, Shaft
from engine.model.material import Material
from engine.model.parts import Keyway, Part
from engine.model.segment import Segment

FEWEST_SPANS = 6  # enough for smooth diagrams and for the third mode of vibration
STEEPEST_TAPER = 1.3  # the ratio of diameters or walls within one span; its integrals are then good to 1e-11


class Span(Struct, frozen=True):
    start: float
    length: float
    segment: int
    raisers: tuple[Raiser, ...]
    is_shoulder: bool = False

    @property
    def depth(self) -> float:
        """Of the deepest groove."""
        return max([raiser.depth for raiser in self.raisers]) if len(self.raisers) > self.is_shoulder else 0.0

    @property
    def factors(self) -> tuple[float, ...]:
        """Where notches overlap the larger counts."""
        first, *others = self.raisers
        return tuple(map(max, first.row, *(raiser.row for raiser in others))) if others else first.row


class Layout:
    def __init__(self, shaft: Shaft, materials: dict[str, Material]) -> None:
        self.shaft = shaft
        self.materials = materials
        self._body = body = body_of(shaft.segments, materials)
        self.edges, self.is_tapered, self.layers = body.edges, body.is_tapered, body.layers
        self.material_names, self.special_segments = body.material_names, body.special_segments
        self.length = self.edges[-1]
        self.slack = SAME_PLACE * self.length
        self.stations = self._stations()
        self.spans: list[Span] = []
        self._nodes: list[int] = []
        self._cut()
        table = np.array([(span.start, span.length, span.segment) for span in self.spans])
        self.start, self.lengths = table[:, :1], table[:, 1:2]
        self.segment_index = table[:, 2].astype(np.intp)
        self.x: Array = self.start + self.lengths * XI
        self._columns: dict[tuple[str, int], Array] = {}

    def node(self, x: float) -> int:
        """The number of spans to the left of the station at x."""
        return self._nodes[self._station(x)]

    def span_at(self, x: float, side: int = 1) -> tuple[int, float]:
        """The span of some length just right (+1) or left (−1) of x, and the fraction of it at which x lies."""
        starts, rows = self._long_spans
        row = rows[max(bisect.bisect_right(starts, x + side * self.slack) - 1, 0)]
        span = self.spans[row]
        inside = x - span.start
        return row, 0.0 if inside <= self.slack else 1.0 if inside >= span.length - self.slack else inside / span.length

    def layer_materials(self, layer: int) -> list[str | None]:
        """By segment: layer 0 is the core and layer 1 the jacket."""
        return self._body.layer_materials[layer]

    def material_column(self, key: str, layer: int = 0) -> Array:
        """A material's value for each span, NaN where it is missing."""
        if (key, layer) not in self._columns:
            self._columns[key, layer] = self._body.material_values(key, layer).take(self.segment_index, axis=0)
        return self._columns[key, layer]

    def lacking(self, key: str) -> list[str]:
        """The shaft's materials that have no such value."""
        return [name for name in self.material_names if getattr(self.materials[name], key) is None]

    @cached_property
    def sizes(self) -> Array:
        """Columns of diameter and bore at each span's start, their change over it, the jacket and any groove."""
        by_span = self._body.sizes.take(self.segment_index, axis=1)[..., None]
        sizes, changes, length, edge = by_span[:6].copy(), by_span[2:4], by_span[5], by_span[6]
        if self.is_tapered:
            sizes[:2] += changes * np.minimum((self.start - edge) / length, 1.0)
            sizes[2:4] = changes * (self.lengths / length)
        sizes[5] = 0.0
        for row, span in enumerate(self.spans):
            if depth := span.depth:
                sizes[0, row] -= 2 * depth
                sizes[5, row] = depth
        return sizes

    @cached_property
    def factors(self) -> Array:
        """Columns of notch factors, as `FACTORS` orders them."""
        return np.array([span.factors if span.raisers else NO_FACTORS for span in self.spans]).T[..., None]

    @cached_property
    def _long_spans(self) -> tuple[list[float], list[int]]:
        rows = [row for row, span in enumerate(self.spans) if span.length]
        return [self.spans[row].start for row in rows], rows

    def _station(self, x: float) -> int:
        return max(bisect.bisect_right(self.stations, x + 2 * self.slack) - 1, 0)

    def _stations(self) -> list[float]:
        stations = list(self.edges)
        for x in sorted({x for part in self.shaft.parts for x in (part.at, *part.extent)}):
            after = bisect.bisect(stations, x)
            if 0 < after < len(stations) and min(x - stations[after - 1], stations[after] - x) > 2 * self.slack:
                stations.insert(after, x)
        return stations

    def _cut(self) -> None:
        notches = [
            (self._station(part.extent[0]), self._station(part.extent[1]), part)
            for part in self.shaft.parts
            if isinstance(part, NOTCH_PARTS)
        ]
        shoulders = {(self._station(edge), side): raiser for edge, side, raiser in self._body.shoulders}
        points: dict[int, list[Part]] = {}
        for first, last, part in notches:
            if first == last:
                points.setdefault(first, []).append(part)
        slots = [(first, last, part) for first, last, part in notches if isinstance(part, Keyway)]

        def add_point(station: int, side: int, index: int, keyways: list[Part]) -> None:
            if (shoulder := shoulders.get((station, side))) or station in points:
                x = self.stations[station]
                raisers = self._raisers(points.get(station, []) + keyways, index, x)
                self.spans.append(Span(x, 0.0, index, (shoulder, *raisers) if shoulder else raisers, bool(shoulder)))

        for station, (start, end) in enumerate(itertools.pairwise(self.stations)):
            index = bisect.bisect_right(self.edges, start) - 1
            keyways: list[Part] = [part for first, last, part in slots if first <= station < last] if slots else []
            self._nodes.append(len(self.spans))
            add_point(station, 1, index, keyways)
            for left, right in itertools.pairwise(self._pieces(start, end, index)):
                raisers = self._raisers(keyways, index, (left + right) / 2) if keyways else ()
                self.spans.append(Span(left, right - left, index, raisers))
            add_point(station + 1, -1, index, keyways)
        self._nodes.append(len(self.spans))

    def _raisers(self, parts: list[Part], index: int, x: float) -> tuple[Raiser, ...]:
        if not parts:
            return ()
        segment = self.shaft.segments[index]
        diameter = segment.depth_at((x - self.edges[index]) / segment.length)
        return tuple(part_raiser(part, segment, diameter, self.materials[segment.material]) for part in parts)

    def _pieces(self, start: float, end: float, index: int) -> list[float]:
        count = math.ceil((end - start) * FEWEST_SPANS / self.length - 1e-9)
        if count < 2 and not self.is_tapered:
            return [start, end]
        cuts = [start + (end - start) * step / count for step in range(1, count)]
        segment = self.shaft.segments[index]
        if segment.is_tapered:
            inside = (self.edges[index] + fraction * segment.length for fraction in _taper_cuts(segment))
            cuts = sorted({*cuts, *(x for x in inside if start < x < end)})
        return [start, *cuts, end]


def _taper_cuts(segment: Segment) -> Iterator[float]:
    """Fractions of the length that step the diameter, and the wall, in equal ratios."""
    (left, right), (left_bore, right_bore) = segment.diameters, segment.bores
    for first, last in {(left, right), (left - left_bore, right - right_bore)}:
        count = math.ceil(abs(math.log(last / first)) / math.log(STEEPEST_TAPER))
        for step in range(1, count):
            yield first * ((last / first) ** (step / count) - 1) / (last - first)

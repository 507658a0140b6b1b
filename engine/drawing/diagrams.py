"""A diagram's curves and marked values. The window plots them with pyqtgraph; the report draws them as shapes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from engine.analysis.grid import Array, one
from engine.analysis.shaft_result import ShaftResult
from engine.analysis.stress import Cut
from engine.drawing.curves import corners, plateaus, polyline, span_ends
from engine.drawing.diagram_kinds import KINDS, Kind, Plane, Trace
from engine.drawing.sheet import Dash
from engine.results.quick import Result

HIGHEST_SAFETY = 10.0  # a safety factor is drawn up to this, or to three times its limit or its least value


class Curve(NamedTuple):
    x: Array
    y: Array
    colour: str
    dash: Dash = "solid"
    filled: bool = False
    symbol: str = ""


class Mark(NamedTuple):
    x: float
    value: float
    kind: Literal["peak", "corner", "plateau", "zero", "allowed"]


@dataclass(frozen=True)
class Diagram:
    key: str
    title: str
    measure: str
    curves: list[Curve]
    marks: list[Mark]
    trace: Trace  # what the cursor reads

    @property
    def span(self) -> tuple[float, float]:
        return min(0.0, *(float(c.y.min()) for c in self.curves)), max(0.0, *(float(c.y.max()) for c in self.curves))


def diagrams(result: Result, shaft: ShaftResult, keys: Sequence[str], plane: Plane = "auto") -> list[Diagram]:
    found = ((key, KINDS[key].traces(result, shaft, plane)) for key in keys)
    return [
        _diameters(result, shaft, traces[0]) if key == "diameter" else _diagram(result, shaft, key, traces)
        for key, traces in found
        if traces
    ]


def _curve(x: Array, values: Array, colour: str, dash: Dash = "solid", filled: bool = False, symbol: str = "") -> Curve:
    return Curve(*polyline(x, values, 0.004 * float(np.abs(values).max())), colour, dash, filled, symbol)


def _diagram(result: Result, shaft: ShaftResult, key: str, traces: list[Trace]) -> Diagram:
    kind, x = KINDS[key], shaft.layout.x
    allowed, marks = _allowed(result, shaft, kind)
    cap = max([HIGHEST_SAFETY, *(3 * mark.value for mark in marks)])
    if traces[0].inverse and (worst := float(traces[0].of(shaft.grid).max())):
        cap = max(cap, 3 / worst)
    values = [1 / np.maximum(t.of(shaft.grid), 1 / cap) if t.inverse else t.of(shaft.grid) for t in traces]
    equals = len(traces) == 2  # a second stress is as important as the first; the two planes of a resultant are not
    dashes: tuple[Dash, ...] = ("solid", "solid", "solid") if key == "principal" else ("solid", "dashed", "dotted")
    curves = [
        _curve(x, own, kind.colour, dash, dash == "solid", trace.symbol)
        for trace, own, dash in zip(traces, values, dashes, strict=False)
    ]
    found = [
        mark
        for trace, own in list(zip(traces, values, strict=True))[: 1 + equals]
        for mark in _marks(shaft, key, trace, own, cap)
    ]
    if key in ("rotation", "deflection", "slope"):
        ends = (x[0, 0], values[0][0, 0]), (x[-1, -1], values[0][-1, -1])
        found += [Mark(place, value, "corner") for place, value in ends if value and not _is_marked(value, found)]
    if key in ("shear", "moment") and len(traces) == 1:
        found += [Mark(place, 0.0, "zero") for place in shaft.zero_crossings(values[0])[:12]]
    return Diagram(
        key,
        kind.title,
        kind.measure,
        curves + allowed,
        sorted(found + marks, key=lambda m: m.kind != "peak"),
        traces[0],
    )


def _is_marked(value: float, marks: list[Mark]) -> bool:
    return any(math.isclose(value, mark.value) for mark in marks)


def _marks(shaft: ShaftResult, key: str, trace: Trace, values: Array, cap: float) -> list[Mark]:
    x = shaft.layout.x
    if trace.inverse:
        peak = shaft.peak(("diagram", key, trace.symbol), trace.of)
        uses = corners(span_ends(x, 1 / values), 1e-9 * peak.value, 6)
        lows = [Mark(place, 1 / use, "corner") for place, use in uses if use > 1.01 / cap]
        return [Mark(peak.x, 1 / peak.value, "peak"), *lows] if peak.value else []
    heights = {1: float(values.max()), -1: -float(values.min())}
    ends, largest = span_ends(x, values), max(heights.values())
    runs, marks = plateaus(ends, 1e-9 * largest)[:24], []
    for sign, height in heights.items():
        if height <= 1e-3 * largest:
            continue
        if run := next((run for run in runs if abs(run[2] - sign * height) <= 1e-9 * height), None):
            marks.append(Mark((run[0] + run[1]) / 2, run[2], "plateau"))
        else:
            peak = shaft.peak_of(sign * values, partial(_signed, trace, sign))
            marks.append(Mark(peak.x, sign * peak.value, "peak"))
    marks += [Mark((start + end) / 2, value, "plateau") for start, end, value in runs]
    marks += [Mark(place, value, "corner") for place, value in corners(ends, 1e-9 * largest)]
    return list(dict.fromkeys(marks))


def _signed(trace: Trace, sign: int, cut: Cut) -> Array:
    return sign * trace.of(cut)


def _allowed(result: Result, shaft: ShaftResult, kind: Kind) -> tuple[list[Curve], list[Mark]]:
    edges, levels = shaft.layout.edges, dict[tuple[str, int], list[tuple[float, float]]]()
    for check in result.all_checks:
        if check.shaft == shaft.name and check.limit.key in kind.limits and check.peak:
            level = -check.allowed if check.limit.key == "allowable_compression" else check.allowed
            points = levels.setdefault((check.limit.key, check.layer), [])
            if points and points[-1] == (edges[check.peak.segment], level):
                points.pop()
            else:
                points.append((edges[check.peak.segment], level))
            points.append((edges[check.peak.segment + 1], level))
    curves = [Curve(x, y, "bad", "dashed") for x, y in (np.array(points).T for points in levels.values())]
    ends = {level: x for points in levels.values() for x, level in points}
    return curves, [Mark(x, level, "allowed") for level, x in ends.items()]


def _diameters(result: Result, shaft: ShaftResult, drawn: Trace) -> Diagram:
    x, needed = shaft.layout.x, result.needed_diameters[shaft.name]
    curves = [
        _curve(x, drawn.of(shaft.grid), "soft", symbol="d"),
        _curve(x, needed, "stress", "dashed", True, "needed"),
    ]
    ends, noise = span_ends(x, needed), 1e-9 * float(needed.max())
    marks = [Mark((start + end) / 2, value, "plateau") for start, end, value in plateaus(ends, noise)[:24]]
    marks = sorted(
        marks + [Mark(place, value, "corner") for place, value in corners(ends, noise, 5)], key=lambda mark: -mark.value
    )
    return Diagram("diameter", "Diameter", "length", curves, marks, Trace("d", partial(result.needed_at, shaft.name)))


def reading(diagram: Diagram, cut: Cut) -> float:
    """The diagram's value at one point."""
    value = one(diagram.trace.of(cut))
    return value if not diagram.trace.inverse else 1 / value if value else np.inf

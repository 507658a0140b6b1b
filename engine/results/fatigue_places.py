"""The places where fatigue is worst, with every factor that leads to the safety there."""

import math
from dataclasses import dataclass

import numpy as np

from engine.analysis import fatigue
from engine.analysis.grid import one
from engine.analysis.shaft_result import ShaftResult
from engine.analysis.stress import Cut
from engine.results.figures import criterion_peaks
from engine.results.quick import Result
from engine.results.tables import Column, Table, table
from engine.units.display import Units


@dataclass(frozen=True)
class FatiguePlace:
    shaft: str
    where: str
    x: float
    row: int
    xi: float
    layer: int
    diameter: float
    kf: float
    kfs: float
    surface: float | None  # None, like the next two, where the user gave the endurance limit
    size: float | None
    reliability: float | None
    endurance: float
    alternating: float
    mean: float
    mean_strength: float
    yield_strength: float | None
    safety: float
    yield_safety: float

    @property
    def least_safety(self) -> float:
        return min(self.safety, self.yield_safety)


def fatigue_places(result: Result) -> list[FatiguePlace]:
    """Each notch and each segment's worst point, the worst first. Empty unless fatigue is checked."""
    places: dict[tuple[str, str], FatiguePlace] = {}
    checked = [check for check in result.all_checks if check.limit.key == "fatigue_safety" and check.peak]
    for name in dict.fromkeys(check.shaft for check in checked):
        shaft = result.shafts[name]
        for layer in shaft.layout.layers:
            uses = np.fmax(fatigue.fatigue_use(shaft.grid.stresses[layer], result.design.fatigue), 0.0)
            points = [(peak.row, peak.xi) for peak in criterion_peaks(shaft, result, layer) if peak.value]
            notched = [row for row, span in enumerate(shaft.layout.spans) if span.raisers and uses[row].any()]
            points += [(row, float(uses[row, -1] > uses[row, 0])) for row in notched]
            for row, xi in points:
                place = place_at(result, shaft, row, xi, layer)
                if (old := places.get((name, place.where))) is None or place.safety < old.safety:
                    places[name, place.where] = place
    return sorted(places.values(), key=lambda place: place.least_safety)


def place_at(result: Result, shaft: ShaftResult, row: int, xi: float, layer: int) -> FatiguePlace:
    settings, span = result.design.fatigue, shaft.layout.spans[row]
    cut: Cut = shaft.cut_at(row, xi)
    stress = cut.stresses[layer]
    endurance, (alternating, mean) = fatigue.endurance(stress, settings), fatigue.cycle(stress, settings)
    estimated = not one(stress.material("endurance_limit")) > 0
    kf, _, kfs = map(one, stress.factors("fatigue"))
    uses = one(fatigue.fatigue_use(stress, settings)), one(fatigue.yield_use(stress))
    where = ", ".join(raiser.label for raiser in span.raisers) or shaft.shaft.segments[span.segment].name
    surface, size, reliability = (one(factor) if estimated else None for factor in endurance[2:])
    safety, yield_safety = (1 / use if use else math.inf for use in uses)
    return FatiguePlace(
        shaft.name, where + ", jacket" * layer, one(cut.x), row, xi, layer, one(stress.diameter), kf, kfs, surface,
        size, reliability, one(endurance.limit), one(alternating), one(mean),
        one(stress.material(fatigue.MEAN_STRENGTH[settings.criterion])), one(stress.material("yield_strength")),
        safety, yield_safety,
    )  # fmt: skip


def fatigue_table(places: list[FatiguePlace], units: Units) -> Table:
    columns: list[Column] = [
        ("Place", None), ("n", "number"), ("n yield", "number"), ("x", "length"), ("d", "length"), ("Kf", "number"),
        ("Kfs", "number"), ("ka", "number"), ("kb", "number"), ("ke", "number"), ("Se", "stress"), ("σa", "stress"),
        ("σm", "stress"),
    ]  # fmt: skip
    rows = [
        [
            p.where,
            p.safety,
            p.yield_safety,
            p.x,
            p.diameter,
            p.kf,
            p.kfs,
            p.surface,
            p.size,
            p.reliability,
            p.endurance,
            p.alternating,
            p.mean,
        ]
        for p in places
    ]
    return table("Fatigue", columns, rows, units)

"""Turns a curve on the grid into the few points that draw it, and finds the places worth a label."""

import numpy as np

from engine.analysis.grid import POINTS, XI, Array

# Columns to keep where a span is straight, gently curved or strongly curved.
_KEPT = np.zeros((3, POINTS), dtype=bool)
_KEPT[0, [0, -1]] = _KEPT[1, [0, 5, 7, 9, -1]] = _KEPT[2, [0, *range(2, POINTS - 2), -1]] = True
_AT_ENDS = np.array([0, 1, POINTS - 2, POINTS - 1, POINTS // 2])


def polyline(x: Array, values: Array, tolerance: float) -> tuple[Array, Array]:
    """Both sides of every jump are kept, so that jumps are drawn upright."""
    sag = np.abs(values - values[:, :1] - (values[:, -1:] - values[:, :1]) * XI).max(axis=1)
    kept = _KEPT[(sag > tolerance).astype(np.intp) + (sag > 12 * tolerance)]
    kept[1:, 0] = np.abs(values[1:, 0] - values[:-1, -1]) > tolerance / 10
    return x[kept], values[kept]


Ends = list[list[float]]  # for each span: its two ends, and the values at and just inside them


def span_ends(x: Array, values: Array) -> Ends:
    """Plain numbers, for there are too few to pay for arrays. The value in the middle comes last."""
    return np.concatenate((x[:, :: POINTS - 1], values[:, _AT_ENDS]), axis=1).tolist()


def plateaus(ends: Ends, noise: float) -> list[tuple[float, float, float]]:
    """(start, end, value) of each level stretch other than zero, the longest first."""
    found: list[list[float]] = []
    for start, end, value, _, _, last, middle in ends:
        if abs(last - value) > noise or abs(middle - value) > noise:
            continue
        if found and abs(found[-1][2] - value) <= noise and start - found[-1][1] <= 1e-9 * end:
            found[-1][1] = end
        elif end > start and abs(value) > noise:
            found.append([start, end, value])
    return sorted([(start, end, value) for start, end, value in found], key=lambda run: run[0] - run[1])


def corners(ends: Ends, noise: float, most: int = 12) -> list[tuple[float, float]]:
    """(x, value) at the ends of spans where the magnitude has a local peak, the highest first."""
    found, top, place, before = [], 0.0, 0.0, 0.0
    for start, end, first, second, third, last, _ in ends:
        # All sides of one station form a group; it is a peak if the curve falls away from it both ways.
        top = first if abs(first) > abs(top) else top
        if end > start:
            if abs(top) - noise / 100 > max(before, abs(second)):
                found.append((start, top))
            top, place, before = last, end, abs(third)
    if abs(top) - noise / 100 > before:
        found.append((place, top))
    return sorted(found, key=lambda corner: -abs(corner[1]))[:most]

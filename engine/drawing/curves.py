"""Turns a curve on the grid into the few points that draw it, and finds the places worth a label."""

import numpy as np

from engine.analysis.grid import POINTS, XI, Array

# Columns to keep where a span is straight, gently curved or strongly curved.
_KEPT = np.zeros((3, POINTS), dtype=bool)
_KEPT[0, [0, -1]] = _KEPT[1, [0, 5, 7, 9, -1]] = _KEPT[2, [0, *range(2, POINTS - 2), -1]] = True


def polyline(x: Array, values: Array, tolerance: float) -> tuple[Array, Array]:
    """Both sides of every jump are kept, so that jumps are drawn upright."""
    sag = np.abs(values - values[:, :1] - (values[:, -1:] - values[:, :1]) * XI).max(axis=1)
    kept = _KEPT[(sag > tolerance).astype(np.intp) + (sag > 12 * tolerance)]
    kept[1:, 0] = np.abs(values[1:, 0] - values[:-1, -1]) > tolerance / 10
    return x[kept], values[kept]


def plateaus(x: Array, values: Array) -> list[tuple[float, float, float]]:
    """(start, end, value) of each level stretch other than zero, the longest first."""
    noise = 1e-9 * float(np.abs(values).max())
    level = np.ptp(values, axis=1) <= noise
    found: list[list[float]] = []
    for start, end, value in zip(x[level, 0].tolist(), x[level, -1].tolist(), values[level, 0].tolist(), strict=True):
        if found and abs(found[-1][2] - value) <= noise and start - found[-1][1] <= 1e-9 * end:
            found[-1][1] = end
        elif end > start and abs(value) > noise:
            found.append([start, end, value])
    return sorted(((start, end, value) for start, end, value in found), key=lambda run: run[0] - run[1])


def corners(x: Array, values: Array, most: int = 12) -> list[tuple[float, float]]:
    """(x, value) at the ends of spans where the magnitude has a local peak, the highest first."""
    columns = [0, 1, -2, -1]  # each end, and the point just inside it
    xs, signed = x[:, columns].ravel(), values[:, columns].ravel()
    size = np.abs(signed)
    # Equal neighbours count as one run. A peak is a run that has no length and is higher than both of its neighbours.
    starts = np.concatenate(([0], (np.abs(np.diff(signed)) > 1e-11 * size.max()).nonzero()[0] + 1))
    ends = np.concatenate((starts[1:] - 1, [len(size) - 1]))
    heights = np.concatenate(([0.0], size[starts], [0.0]))
    is_peak = (heights[1:-1] > np.maximum(heights[:-2], heights[2:])) & (xs[starts] == xs[ends])
    peaks = starts[is_peak & ((starts % 4 == 0) | (starts % 4 == 3))]
    order = peaks[np.argsort(-size[peaks], kind="stable")][:most]
    return list(zip(xs[order].tolist(), signed[order].tolist(), strict=True))

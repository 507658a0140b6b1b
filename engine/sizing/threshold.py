"""Finds where a utilisation crosses 1, and always answers on the side that passes.

A library's root finder lands on either side, and notch fits and play give steps and kinks; hence this one.
"""

import math
from collections.abc import Callable

from engine.analysis.limits import PASSING

Use = Callable[[float], float]
Point = tuple[float, float]  # x, and the utilisation there


def threshold(use: Use, start: float, low: float, high: float, power: float = 3.0) -> float | None:
    """The low end of the passing range nearest to `start`, for a utilisation that goes roughly as x to minus `power`.

    Returns `low` if it passes all the way down, and None if nothing passes.
    """
    x = min(max(start, low), high)
    here = (x, use(x))
    if here[1] > PASSING:
        if crossing := _walk(use, here, high, power):
            return refine(use, *crossing)
        crossing = _walk(use, here, low, math.inf)  # a thinner member may shed its load
        if crossing is None:
            return None
        here = crossing[1]
    crossing = _walk(use, here, low, power)
    return low if crossing is None else refine(use, crossing[1], crossing[0])


def _walk(use: Use, here: Point, end: float, power: float) -> tuple[Point, Point] | None:
    """Steps toward `end` until the verdict changes. Returns the points before and after."""
    least, passed = 0.01, here[1] <= PASSING
    while here[0] != end:
        guess = abs(math.log(min(max(here[1], 1e-9), 1e9))) / power + 1e-3
        step = math.exp(min(max(guess, least), math.log(4) if passed else math.log(2)))
        x = min(here[0] * step, end) if end > here[0] else max(here[0] / step, end)
        there = (x, use(x))
        if (there[1] <= PASSING) != passed:
            return here, there
        here, least = there, least * 1.6
    return None


def refine(use: Use, failing: Point, passing: Point) -> float:
    """The Illinois rule on logarithms, which meets a power law in one step; halving where that cannot serve."""

    def error(utilisation: float) -> float:
        return math.log(utilisation) + 1e-11 if utilisation > 0 else -math.inf

    (bad, over), (good, under) = ((x, error(u)) for x, u in (failing, passing))
    slack, last_passed = under, None
    for turn in range(100):
        if slack > -1e-9 or abs(good / bad - 1) < 1e-9:
            break
        share = under / (under - over) if math.isfinite(under - over) and turn % 4 != 3 else 0.5
        x = good * (bad / good) ** share
        utilisation = use(x)
        passed = utilisation <= PASSING
        if passed:
            good, under = x, error(utilisation)
            slack, over = under, over / 2 if last_passed else over
        else:
            bad, over = x, error(utilisation)
            under = under / 2 if last_passed is False else under
        last_passed = passed
    return good


def first_crossing(use: Use, points: list[float]) -> float | None:
    """Along `points`, the passing side of the first change of verdict."""
    here = (points[0], use(points[0]))
    for x in points[1:]:
        there = (x, use(x))
        if (there[1] <= PASSING) != (here[1] <= PASSING):
            return refine(use, *((there, here) if here[1] <= PASSING else (here, there)))
        here = there
    return None

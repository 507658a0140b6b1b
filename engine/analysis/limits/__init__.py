"""Each limit turns a solution into utilisations."""

# The order of these imports is the order in which limits are listed.
# isort: off
from engine.analysis.limits import strength, stiffness, machine  # noqa: F401

# isort: on
from engine.analysis.limits.base import LIMITS, PASSING, Check, Limit, Unchecked
from engine.analysis.solution import Solution

__all__ = ["LIMITS", "PASSING", "Check", "Limit", "Unchecked", "judge", "worst"]


def judge(solution: Solution) -> tuple[list[Check], list[Unchecked]]:
    """Every check of every limit that is set, and those that could not be made."""
    found = [f for limit in LIMITS.values() if limit.is_set(solution.design) for f in limit.findings(solution)]
    unchecked = dict.fromkeys(finding for finding in found if isinstance(finding, Unchecked))
    return [finding for finding in found if isinstance(finding, Check)], list(unchecked)


def worst(checks: list[Check]) -> Check:
    """The first of the worst, so that rounding does not decide between equals."""
    uses = [check.utilisation for check in checks]
    near_top = max(uses) * (1 - 1e-11)
    return checks[[use >= near_top for use in uses].index(True)]

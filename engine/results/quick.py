"""The quick pass: diagrams, checks, notes, and the minimum diameter where it is direct."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.analysis.grid import Array
from engine.analysis.limits import LIMITS, Check, Unchecked, judge, worst
from engine.analysis.shaft_result import ShaftResult
from engine.analysis.solution import PartResult, Solution
from engine.analysis.stress import Cut
from engine.model.design import Design
from engine.model.problems import Problem, refuse
from engine.model.validation import demand_valid, suggestion
from engine.results.notes import notes_on
from engine.sizing.min_diameter import MinDiameter, direct_min_diameters

Verdict = Literal["passes", "fails", "not checked", "no limits set"]


@dataclass(frozen=True)
class Result:
    design: Design
    solution: Solution
    all_checks: list[Check]  # one for each segment or part that a limit concerns
    unchecked: list[Unchecked]
    notes: list[Problem]
    needed_diameters: dict[str, Array]  # by shaft, at the points of its grid: what the limits on each section ask
    min_diameters: dict[str, MinDiameter]

    @property
    def shafts(self) -> dict[str, ShaftResult]:
        return self.solution.shafts

    @property
    def parts(self) -> dict[str, PartResult]:
        return self.solution.parts

    @property
    def passes(self) -> bool:
        return not self.unchecked and all(check.passes for check in self.all_checks)

    @property
    def verdict(self) -> Verdict:
        if not all(check.passes for check in self.all_checks):
            return "fails"
        return "not checked" if self.unchecked else "passes" if self.all_checks else "no limits set"

    @property
    def checks(self) -> list[Check]:
        """The worst place on each shaft for each allowed value; a limit set on parts is listed for each."""
        groups: dict[tuple[object, ...], list[Check]] = {}
        for check in self.all_checks:
            place = check.where if check.limit.set_on in ("part", "pair") else check.shaft
            groups.setdefault((check.limit.key, place, check.allowed), []).append(check)
        return [worst(group) for group in groups.values()]

    @property
    def governing(self) -> Check | None:
        return worst(self.all_checks) if self.all_checks else None

    def needed_at(self, shaft: str, cut: Cut) -> Array:
        """As `needed_diameters`, at other points."""
        needed = _needed_diameters(shaft, cut, self.design, self.all_checks)
        return np.zeros(cut.x.shape) if needed is None else needed


def analyse(design: Design) -> Result:
    """Solves and checks a design. Raises `DesignError` if it is wrong or cannot be solved."""
    demand_valid(design)
    known = [key for key, limit in LIMITS.items() if limit.set_on == "design"]
    for key in design.limits.allowed:
        if key not in known:
            raise refuse(f"Limits: there is no limit “{key}”.{suggestion(key, known)}")
    solution = Solution(design)
    checks, unchecked = judge(solution)
    needed = {
        name: diameters
        for name, shaft in solution.shafts.items()
        if not any(item.shaft == name and item.limit.concerns_sections for item in unchecked)
        and (diameters := _needed_diameters(name, shaft.grid, design, checks)) is not None
    }
    notes = notes_on(solution, checks, unchecked)
    return Result(design, solution, checks, unchecked, notes, needed, direct_min_diameters(solution, checks, unchecked))


def _needed_diameters(shaft: str, cut: Cut, design: Design, checks: list[Check]) -> Array | None:
    limits = dict.fromkeys(c.limit for c in checks if c.shaft == shaft and c.limit.concerns_sections)
    sizes = [limit.needed_size(cut, design) for limit in limits]
    sections = cut.sections
    if not sizes or not sections.is_round.any():
        return None
    return np.max(sizes, axis=0) * (sections.diameter + 2 * sections.groove) * sections.is_round

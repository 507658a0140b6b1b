"""A shaft's minimum diameter as a plain bar: at once where a power law gives it, or else by search."""

from dataclasses import dataclass

from engine.analysis.limits import Check, Limit, Unchecked, judge
from engine.analysis.limits.strength import ShearStress
from engine.analysis.shaft_result import ShaftResult
from engine.analysis.solution import Solution
from engine.analysis.stress import Rule
from engine.model.design import Design, Shaft
from engine.model.edits import with_segments
from engine.model.problems import DesignError
from engine.model.segment import Segment
from engine.model.validation import geometry_is_possible
from engine.sizing.size import Sizing, can_vary, search
from engine.sizing.stock import usual_series
from engine.sizing.trials import Trials, Watcher

_LIMITS_THAT_SCALE = {"shear_stress", "allowable_shear", "allowable_tension", "allowable_compression"}


@dataclass(frozen=True)
class MinDiameter:
    """`value` is None where no limit bears on the shaft or no size can pass; `message` then says which."""

    value: float | None
    governing: str | None
    by_limit: dict[str, float | None]
    is_exact: bool = True
    message: str = ""


def min_diameter(design: Design, shaft: str, watcher: Watcher | None = None) -> MinDiameter:
    chosen = [segment for segment in design.shaft(shaft).segments if can_vary(segment)]
    if not chosen:
        return MinDiameter(None, None, {}, message="No segment is round and unlocked.")
    sizing = search(Trials(design, watcher, only_shaft=shaft), chosen, "uniform")
    return MinDiameter(sizing.diameter, sizing.governing, sizing.by_limit, message=sizing.message)


def is_stepped(shaft: Shaft) -> bool:
    return len({segment.diameter for segment in shaft.segments if can_vary(segment)}) > 1


def smallest_on_stock(design: Design, shaft: str, watcher: Watcher | None = None) -> Sizing:
    """One shaft at its least stock size. Steps are scaled, not flattened."""
    chosen = [segment for segment in design.shaft(shaft).segments if can_vary(segment)]
    vary = "scale" if is_stepped(design.shaft(shaft)) else "uniform"
    return search(Trials(design, watcher, only_shaft=shaft), chosen, vary, usual_series(design.units))


def direct_min_diameters(solution: Solution, checks: list[Check], unchecked: list[Unchecked]) -> dict[str, MinDiameter]:
    """From one solution with every shaft made plain. Shafts for which that says nothing are left out."""
    design, plain = solution.design, dict[str, Segment]()
    if not checks:
        return {}
    for shaft in design.shafts:
        chosen = [segment for segment in shaft.segments if can_vary(segment)]
        common = max((segment.diameters[0] for segment in chosen), default=0.0)
        plain |= {segment.name: segment.with_diameter(common) for segment in chosen if segment.diameter != common}
    if plain:
        design = with_segments(design, plain)
        if not geometry_is_possible(design):
            return {}
        try:
            solution = Solution(design, memo=solution.memo)
        except DesignError:
            return {}
        checks, unchecked = judge(solution)
    found = {}
    for name, solved in solution.shafts.items():
        own = [check for check in checks if check.shaft == name]
        if not any(item.shaft in (name, "") for item in unchecked) and (estimate := _estimate(solved, own, design)):
            found[name] = estimate
    return found


def _estimate(shaft: ShaftResult, checks: list[Check], design: Design) -> MinDiameter | None:
    common = max((segment.diameters[0] for segment in shaft.shaft.segments if can_vary(segment)), default=0.0)
    by_limit: dict[str, float] = {}
    for check in checks:
        if (power := check.limit.size_power or (3 if check.peak else None)) and common and check.utilisation:
            key = check.limit.key
            by_limit[key] = max(by_limit.get(key, 0.0), common * check.utilisation ** (1 / power))
    if not by_limit:
        return None
    governing = max(by_limit, key=by_limit.__getitem__)
    limits = {check.limit for check in checks if check.utilisation and not check.limit.size_power}
    is_exact = _scales_exactly(shaft, design) and all(
        limit.key in _LIMITS_THAT_SCALE and _holds_at(shaft, design, limit, by_limit[limit.key] / common)
        for limit in limits
    )
    return MinDiameter(by_limit[governing], governing, dict(by_limit), is_exact)


def _scales_exactly(shaft: ShaftResult, design: Design) -> bool:
    """Whether the loads stay as they are, and every section in proportion, when the diameter changes."""
    fixed_in_size = any(
        part.kind in ("groove", "hole") or getattr(part, "stiffness", None) or getattr(part, "play", None)
        for part in shaft.shaft.parts
    )
    plain = all(can_vary(s) and not (s.is_tapered or s.jacket or s.min_diameter) for s in shaft.shaft.segments)
    alone = not (shaft.torsion.train.joints or design.gravity or design.shear_deformation or shaft.bending.loads.axial)
    return plain and alone and not fixed_in_size


def _holds_at(shaft: ShaftResult, design: Design, limit: Limit, factor: float) -> bool:
    """Transverse shear goes as d⁻², so the cube law holds only where it governs neither before nor after."""
    stress, rule = shaft.grid.stresses[0], Rule.of(design.limits)
    if stress.is_pure_torsion or not isinstance(limit, ShearStress):
        return True
    one_material = len(shaft.layout.material_names) == 1 or limit.set_on == "design"
    return one_material and all(
        s.neutral_axis_shear(rule).max() < 0.99 * s.surface_shear(rule).max() for s in (stress, stress.scaled(factor))
    )

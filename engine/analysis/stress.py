"""Loads and stresses at chosen points of a shaft."""

from functools import cached_property

import numpy as np
from msgspec import Struct, field

from engine.analysis.grid import Array
from engine.analysis.notches import FACTORS
from engine.analysis.sections import Sections
from engine.model.design import Limits

CURVES = 11  # torque, rotation, axial force; then shear, moment, slope and deflection in two planes each


class Rule(Struct, frozen=True):
    """How nominal stresses are raised before they meet an allowable."""

    notches: str | None = "given"  # a key of `FACTORS`
    bending_factor: float = 1.0
    torsion_factor: float = 1.0

    @staticmethod
    def of(limits: Limits, notches: str = "given") -> "Rule":
        return Rule(None if limits.nominal_stress else notches, limits.bending_factor, limits.torsion_factor)


class Stress(Struct, frozen=True):
    """Nominal stresses in one layer. All but `axial` are magnitudes."""

    sections: Sections
    layer: int
    diameter: Array
    torsion: Array
    bending_tension: Array | float = 0.0
    bending_compression: Array | float = 0.0
    axial: Array | float = 0.0
    transverse: Array | float = 0.0
    _normal: dict[Rule, tuple[Array, Array]] = field(default_factory=dict)
    _surface_shear: dict[Rule, Array] = field(default_factory=dict)

    @property
    def is_pure_torsion(self) -> bool:
        return isinstance(self.axial, float)

    def material(self, key: str) -> Array:
        return self.sections.material(key, self.layer)

    def factors(self, which: str | None) -> Array:
        """Bending, axial and torsion; for Kt also the torsion factor on normal stress."""
        return np.ones(4) if which is None else self.sections.layout.factors[FACTORS[which], self.sections.rows]

    def scaled(self, size: Array | float) -> "Stress":
        """The same loads on sections that are `size` times as large."""
        square, cube = size**-2, size**-3
        if self.is_pure_torsion:
            return Stress(self.sections, self.layer, self.diameter * size, self.torsion * cube)
        return Stress(
            self.sections, self.layer, self.diameter * size, self.torsion * cube, self.bending_tension * cube,
            self.bending_compression * cube, self.axial * square, self.transverse * square,
        )  # fmt: skip

    def peak_torsion(self) -> Array:
        return self.factors("given")[2] * self.torsion

    def normal(self, rule: Rule) -> tuple[Array, Array]:
        """σ in the most stretched fibre, and −σ in the most compressed one."""
        if rule not in self._normal:
            bending, axial = self.factors(rule.notches)[:2] * rule.bending_factor
            pull = axial * self.axial
            self._normal[rule] = bending * self.bending_tension + pull, bending * self.bending_compression - pull
        return self._normal[rule]

    def surface_shear(self, rule: Rule) -> Array:
        """√((σ/2)² + τ²)."""
        if rule not in self._surface_shear:
            tau = self.factors(rule.notches)[2] * rule.torsion_factor * self.torsion
            shear = tau if self.is_pure_torsion else np.hypot(np.maximum(*self.normal(rule)) / 2, tau)
            self._surface_shear[rule] = shear
        return self._surface_shear[rule]

    def neutral_axis_shear(self, rule: Rule) -> Array:
        return rule.bending_factor * self.transverse + rule.torsion_factor * self.torsion

    def largest_shear(self, rule: Rule) -> Array:
        surface = self.surface_shear(rule)
        return surface if self.is_pure_torsion else np.maximum(surface, self.neutral_axis_shear(rule))

    def principal(self, rule: Rule, compressive: bool) -> Array:
        half = self.normal(rule)[compressive] / 2
        return half + np.hypot(half, self.factors(rule.notches)[3] * rule.torsion_factor * self.torsion)

    def von_mises(self) -> Array:
        """With Kf and Kfs, at the peak of the cycle."""
        sigma = np.maximum(*self.normal(Rule("fatigue")))
        return np.hypot(sigma, 3**0.5 * self.factors("fatigue")[2] * self.torsion)


class Cut:
    """Everything at the points that `sections` describes. `bent` says whether more than torque acts."""

    def __init__(self, sections: Sections, x: Array, curves: Array, bent: bool) -> None:
        self.sections, self.x, self.bent = sections, x, bent
        self.torque, self.rotation, self.axial = curves[:3]
        self.shear, self.moment, self.slope, self.deflection = curves[3:5], curves[5:7], curves[7:9], curves[9:11]

    @cached_property
    def twist_rate(self) -> Array:
        return np.abs(self.torque) / self.sections.torsional_rigidity

    @cached_property
    def resultant_moment(self) -> Array:
        return np.hypot(*self.moment)

    @cached_property
    def stresses(self) -> list[Stress]:
        """By layer."""
        return [self._stress(layer) for layer in self.sections.layout.layers]

    def _stress(self, layer: int) -> Stress:
        sections = self.sections
        unit = sections.unit_stress(layer)
        torsion = np.abs(self.torque) * unit.torsion
        if not self.bent:
            return Stress(sections, layer, sections.diameter, torsion)
        tension = compression = self.resultant_moment * unit.bending
        if layer == 0 and sections.corners is not None:
            shape, (y, z) = sections.shapes[0], sections.corners
            upward, sideways = -self.moment[0] * y / shape.moment_y, np.abs(self.moment[1]) * z / shape.moment_z
            tension = np.where(sections.is_round, tension, (sideways + upward).max(axis=0))
            compression = np.where(sections.is_round, compression, (sideways - upward).max(axis=0))
        transverse = np.hypot(self.shear[0] * unit.shear_y, self.shear[1] * unit.shear_z)
        return Stress(
            sections, layer, sections.diameter, torsion, tension, compression, self.axial * unit.axial, transverse
        )

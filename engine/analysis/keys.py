"""Shear and crushing of a parallel key."""

import math
from typing import NamedTuple

from engine.analysis.fatigue import why_no_yield
from engine.analysis.shaft_result import ShaftResult
from engine.model.parts import Wheel

SHEAR_YIELD = 0.577  # of Sy, by von Mises
LONGEST = 1.5  # diameters; a longer key does not bear evenly


class KeyDuty(NamedTuple):
    diameter: float
    torque: float
    force: float
    strength: float  # Sy of the weaker of key and shaft
    flank: float  # the height that bears: the smaller of that in the shaft and that in the hub
    shear_length: float  # at a safety factor of 1
    crushing_length: float
    length: float

    @property
    def safety(self) -> float:
        return self.length / self.length_for(1.0) if self.force else math.inf

    def length_for(self, safety: float) -> float:
        return safety * max(self.shear_length, self.crushing_length)


def key_duty(shaft: ShaftResult, wheel: Wheel) -> KeyDuty | str:
    """What the key carries, or why it cannot be checked."""
    key, materials = wheel.key, shaft.layout.materials
    assert key is not None
    segment, fraction = min(shaft.shaft.segments_at(wheel.at), key=lambda seat: seat[0].depth_at(seat[1]))
    if not segment.is_round:
        return f"“{wheel.name}” is not on a round segment"
    if key.material is None:
        return f"the key of “{wheel.name}” has no material"
    names = (key.material, segment.materials[-1])
    if reason := why_no_yield(names[0], materials[names[0]]) or why_no_yield(names[1], materials[names[1]]):
        return reason
    strength = min(materials[name].yield_strength or 0.0 for name in names)
    diameter, torque = segment.depth_at(fraction), abs(shaft.torsion.total(wheel.name))
    force, flank = 2 * torque / diameter, min(key.depth, key.height - key.depth)
    shear, crushing = force / (SHEAR_YIELD * strength * key.width), force / (flank * strength)
    return KeyDuty(diameter, torque, force, strength, flank, shear, crushing, key.length)

"""The factors of each shoulder, keyway, groove, hole and notch on a given segment."""

import math
from functools import lru_cache

from msgspec import Struct

from engine.analysis import notch_fits as fits
from engine.analysis.notch_fits import ByLoad
from engine.model.design import Ref
from engine.model.material import Material
from engine.model.parts import Groove, Hole, Keyway, Notch, Part
from engine.model.segment import Segment

NOTCH_PARTS = (Keyway, Groove, Hole, Notch)
ONES = ByLoad(1.0, 1.0, 1.0)


class Raiser(Struct, frozen=True):
    """A stress raiser. Kf = 1 + q (mises_kt − 1), unless the user gave Kf."""

    label: str
    ref: Ref
    kt: ByLoad  # its torsion figure gives peak shear
    kf: ByLoad
    principal_kt: float  # in torsion, for the peak normal stress
    mises_kt: ByLoad
    q: ByLoad | None
    radius: float | None = None
    large: float | None = None  # D, where the fit depends on it
    depth: float = 0.0  # by which it cuts into the section
    within_fit: bool = True
    fitted: bool = True  # False for the user's own factors
    assumed: bool = False  # a shoulder with no fillet: sharp for yield and fatigue, nominal against allowables

    @property
    def row(self) -> tuple[float, ...]:
        """The factors in the order that `FACTORS` names."""
        full = (*self.kt, self.principal_kt)
        return *((1.0,) * 4 if self.assumed else full), *full, *self.kf


FACTORS = {"given": slice(0, 4), "sharp": slice(4, 8), "fatigue": slice(8, 11)}
NO_FACTORS = (1.0,) * 11


def _fatigue(kt: ByLoad, radius: float, segment: Segment, material: Material) -> tuple[ByLoad, ByLoad]:
    if material.family != "steel" or material.tensile_strength is None or segment.jacket:
        return kt, ONES
    q = fits.steel_sensitivity(material.tensile_strength, radius)
    return ByLoad(*[1 + share * (factor - 1) for share, factor in zip(q, kt, strict=True)]), q


@lru_cache(maxsize=512)  # a drag or a search changes few shoulders at a time
def shoulder_raiser(left: Segment, right: Segment, materials: tuple[Material, Material]) -> tuple[int, Raiser] | None:
    """The smaller side of a joint (−1 for left, +1 for right) and its raiser; None where there is no round step."""
    before, after = left.depth_at(1.0), right.depth_at(0.0)
    if not (left.is_round and right.is_round) or math.isclose(before, after, rel_tol=1e-9):
        return None
    small, large = sorted((before, after))
    side, segment = (-1, left) if before < after else (1, right)
    radius = right.fillet or fits.SHARP_RADIUS * small
    kt, within = fits.shoulder(large, small, radius)
    kf, q = _fatigue(kt, radius, segment, materials[side > 0])
    label, ref = f"shoulder {left.name}/{right.name}", Ref("segment", right.name)
    return side, Raiser(label, ref, kt, kf, kt.torsion, kt, q, radius, large, 0.0, within, True, right.fillet is None)


def part_raiser(part: Part, segment: Segment, diameter: float, material: Material) -> Raiser:
    ref = Ref("part", part.name)
    if isinstance(part, Notch):
        bending, torsion = part.kt or part.kf or 1.0, part.kts or part.kfs or 1.0
        kt = ByLoad(bending, bending, torsion)
        kf = ByLoad(part.kf or bending, part.kf or bending, part.kfs or torsion)
        return Raiser(part.name, ref, kt, kf, torsion, kt, None, fitted=False)
    depth, within = 0.0, True
    if isinstance(part, Groove):
        depth, radius = part.depth, part.radius
        kt, within = fits.groove(diameter, diameter - 2 * depth, radius)
    elif isinstance(part, Hole):
        radius = part.diameter / 2
        kt, within = fits.cross_hole(part.diameter / diameter)
    else:
        assert isinstance(part, Keyway)
        kt, radius = fits.KEYWAY[part.style], fits.SHARP_RADIUS * diameter
    principal, mises = kt.torsion, kt
    if isinstance(part, Hole):  # the edge of a hole is in plain tension
        kt, mises = kt._replace(torsion=principal / 2), kt._replace(torsion=principal / math.sqrt(3))
    kf, q = _fatigue(mises, radius, segment, material)
    return Raiser(part.name, ref, kt, kf, principal, mises, q, radius, diameter, depth, within)

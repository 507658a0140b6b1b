"""Stress-life fatigue of a rotating shaft, as in Shigley's Mechanical Engineering Design, 11th edition."""

from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from engine.analysis.grid import Array
from engine.analysis.stress import Stress
from engine.model.design import Fatigue
from engine.model.material import Material

# ka = a · Sut^b, with Sut in MPa.
SURFACE = {
    "ground": (1.38, -0.067),
    "machined": (3.04, -0.217),
    "cold-drawn": (3.04, -0.217),
    "hot-rolled": (38.6, -0.650),
    "as-forged": (54.9, -0.758),
}
LARGEST_SIZE = 0.254  # m, where the fit for kb ends
ALTERNATING_AND_MEAN = {"steady": (0.0, 1.0), "pulsating": (0.5, 0.5), "reversed": (1.0, 0.0)}  # shares of the torque
MEAN_STRENGTH = {
    "goodman": "tensile_strength",
    "gerber": "tensile_strength",
    "asme-elliptic": "yield_strength",
    "soderberg": "yield_strength",
}
CRITERION_NAMES = {"goodman": "Goodman", "gerber": "Gerber", "asme-elliptic": "ASME elliptic", "soderberg": "Soderberg"}


class Endurance(NamedTuple):
    limit: Array  # Se: the user's own, or else the product of the rest
    specimen: Array  # Se′
    surface: Array
    size: Array
    reliability: float


def why_no_yield(name: str, material: Material) -> str:
    if material.family == "brittle":
        return f"“{name}” is brittle, so von Mises does not apply"
    return f"“{name}” has no yield strength" if material.yield_strength is None else ""


def why_no_fatigue(name: str, material: Material, settings: Fatigue) -> str:
    if material.family == "brittle":
        return why_no_yield(name, material)
    needs = [MEAN_STRENGTH[settings.criterion]]
    if material.endurance_limit is None:
        needs.append("tensile_strength" if material.family == "steel" else "endurance_limit")
    missing = [key.replace("_", " ") for key in dict.fromkeys(needs) if getattr(material, key) is None]
    return f"“{name}” has no {' and no '.join(missing)}" if missing else ""


def endurance(stress: Stress, settings: Fatigue) -> Endurance:
    tensile, given = stress.material("tensile_strength"), stress.material("endurance_limit")
    a, b = SURFACE[settings.finish]
    surface = np.minimum(a * (tensile / 1e6) ** b, 1.0)
    d = stress.diameter * 1e3
    size = np.where(d < 7.62, 1.0, np.where(d <= 51, 1.24 * d**-0.107, 1.51 * d**-0.157))
    reliability = 1 - 0.08 * NormalDist().inv_cdf(settings.reliability)
    specimen = np.minimum(0.5 * tensile, 700e6)
    limit = np.where(given > 0, given, surface * size * reliability * specimen)
    return Endurance(limit, specimen, surface, size, reliability)


def cycle(stress: Stress, settings: Fatigue) -> tuple[Array, Array]:
    """The von Mises alternating and mean stresses. Bending is fully reversed, and axial stress is steady."""
    kf, kf_axial, kfs = stress.factors("fatigue")
    alternating, mean = ALTERNATING_AND_MEAN[settings.torque]
    shear = 3**0.5 * kfs * stress.torsion
    bending = kf * np.maximum(stress.bending_tension, stress.bending_compression)
    return np.hypot(bending, alternating * shear), np.hypot(kf_axial * stress.axial, mean * shear)


def criterion(name: str, alternating: Array, mean: Array) -> Array:
    """1/n, from the alternating stress over Se and the mean stress over its strength."""
    if name == "gerber":
        return (alternating + np.hypot(alternating, 2 * mean)) / 2
    return np.hypot(alternating, mean) if name == "asme-elliptic" else alternating + mean


def fatigue_use(stress: Stress, settings: Fatigue) -> Array:
    """1/n by the chosen criterion."""
    alternating, mean = cycle(stress, settings)
    strength = stress.material(MEAN_STRENGTH[settings.criterion])
    return criterion(settings.criterion, alternating / endurance(stress, settings).limit, mean / strength)


def yield_use(stress: Stress) -> Array:
    """1/n against yield in the first cycle."""
    return stress.von_mises() / stress.material("yield_strength")

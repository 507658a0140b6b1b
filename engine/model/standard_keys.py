"""Gives a wheel its standard parallel key and keyway."""

import math

from engine.model.design import Design, Ref
from engine.model.edits import add_part, keyways_under, with_part
from engine.model.fields import tidy
from engine.model.parts import Key, Keyway, Wheel

INCH = 0.0254
# fmt: off
# DIN 6885-1, in mm, for shafts over 6 mm: largest diameter, width, height, depth in the shaft.
_DIN = (
    (8, 2, 2, 1.2), (10, 3, 3, 1.8), (12, 4, 4, 2.5), (17, 5, 5, 3), (22, 6, 6, 3.5), (30, 8, 7, 4), (38, 10, 8, 5),
    (44, 12, 8, 5), (50, 14, 9, 5.5), (58, 16, 10, 6), (65, 18, 11, 7), (75, 20, 12, 7.5), (85, 22, 14, 9),
    (95, 25, 14, 9), (110, 28, 16, 10), (130, 32, 18, 11), (150, 36, 20, 12), (170, 40, 22, 13), (200, 45, 25, 15),
    (230, 50, 28, 17),
)
# ANSI B17.1 square keys, in inches, for shafts over 5/16 in: largest diameter, width. The seat is half as deep.
_ANSI = (
    (7/16, 3/32), (9/16, 1/8), (7/8, 3/16), (1.25, 1/4), (1.375, 5/16), (1.75, 3/8), (2.25, 1/2), (2.75, 5/8),
    (3.25, 3/4), (3.75, 7/8), (4.5, 1), (5.5, 1.25), (6.5, 1.5),
)
# fmt: on
STANDARDS = {"SI": "DIN 6885", "US": "ANSI B17.1"}


def standard_section(diameter: float, units: str) -> tuple[float, float, float] | None:
    """Width, height and depth by the standard of that system of units; None outside its table."""
    unit, smallest = (INCH, 5 / 16) if units == "US" else (0.001, 6)
    rows = [(d, b, b, b / 2) for d, b in _ANSI] if units == "US" else _DIN
    size = diameter / unit * (1 - 1e-9)
    for largest, width, height, depth in rows:
        if smallest < size <= largest:
            return tidy(width * unit), tidy(height * unit), tidy(depth * unit)
    return None


def with_standard_key(design: Design, name: str) -> Design:
    """A key that is there keeps its length and material. A new one is of the shaft's material, as long as the hub.

    The design is returned unchanged where the seat is not a plain round one within the table.
    """
    wheel, shaft = design.part(name), design.shaft_of(Ref("part", name))
    assert isinstance(wheel, Wheel) and shaft is not None
    seats, diameter = [segment for segment, _ in shaft.segments_at(wheel.at)], shaft.depth_at(wheel.at)
    section = standard_section(diameter, design.units)
    if section is None or any(not seat.is_round or seat.jacket or seat.slit for seat in seats):
        return design
    step = INCH / 8 if design.units == "US" else 0.001
    length = wheel.key.length if wheel.key else wheel.width or tidy(math.ceil(1.25 * diameter / step - 1e-9) * step)
    material = wheel.key.material if wheel.key else seats[0].material
    wheel = wheel.but(key=Key(width=section[0], height=section[1], depth=section[2], length=length, material=material))
    design = with_part(design, wheel)
    if keyways_under(shaft, wheel):
        return design
    return add_part(design, shaft.name, Keyway(name=f"{name} keyway", at=wheel.at, length=length))[0]


def with_key_length(design: Design, name: str, length: float) -> Design:
    """The wheel's keyway follows."""
    wheel, shaft = design.part(name), design.shaft_of(Ref("part", name))
    assert isinstance(wheel, Wheel) and wheel.key and shaft is not None
    for keyway in keyways_under(shaft, wheel):
        design = with_part(design, keyway.but(length=length))
    return with_part(design, wheel.but(key=wheel.key.but(length=length)))

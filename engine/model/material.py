from typing import Annotated, Literal

from engine.model.fields import About, Record

Value = float | None


class Material(Record, frozen=True, kw_only=True):
    """Only what an analysis uses is needed; one that lacks a value is reported as not checked."""

    family: Annotated[
        Literal["steel", "brittle", "other"],
        About("Family", "Only steel gets estimates of endurance limit and notch sensitivity"),
    ] = "other"
    shear_modulus: Annotated[Value, About("Shear modulus G", "Sets the twist", "modulus", "positive")] = None
    elastic_modulus: Annotated[Value, About("Elastic modulus E", "Sets the deflection", "modulus", "positive")] = None
    density: Annotated[Value, About("Density", "For mass, weight and vibration", "density", "not negative")] = None
    yield_strength: Annotated[Value, About("Yield strength", "In tension, Sy", "stress", "positive")] = None
    tensile_strength: Annotated[Value, About("Tensile strength", "Ultimate, Sut", "stress", "positive")] = None
    endurance_limit: Annotated[
        Value, About("Endurance limit", "Fully corrected; replaces the estimate", "stress", "positive")
    ] = None
    allowable_shear: Annotated[
        Value, About("Allowable shear", "A limit on segments of this material", "stress", "positive")
    ] = None
    allowable_tension: Annotated[
        Value, About("Allowable tension", "A limit on the largest principal stress", "stress", "positive")
    ] = None
    allowable_compression: Annotated[
        Value, About("Allowable compression", "A limit on the most compressive stress", "stress", "positive")
    ] = None
    max_diameter: Annotated[
        Value, About("Valid up to Ø", "The largest size for which the strengths hold", "length", "positive")
    ] = None
    note: Annotated[str, About("Note", "Where the values come from, and whether they are minimum or typical")] = ""

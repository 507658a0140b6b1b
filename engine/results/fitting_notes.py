"""Notes on notches and keys."""

import math
from collections.abc import Iterator
from functools import partial

from engine.analysis.keys import LONGEST, key_duty
from engine.analysis.limits import Check
from engine.analysis.limits.strength import SectionLimit
from engine.analysis.shaft_result import ShaftResult
from engine.model.design import Design, Ref
from engine.model.edits import change
from engine.model.fields import tidy
from engine.model.parts import Wheel
from engine.model.problems import Fix, Problem, listed
from engine.model.standard_keys import STANDARDS, standard_section, with_key_length, with_standard_key
from engine.sizing.stock import round_up, usual_series
from engine.units.display import Units, figures


def notch_notes(shaft: ShaftResult, design: Design, checks: list[Check]) -> Iterator[Problem]:
    spans = [span for span in shaft.layout.spans if span.raisers]
    raisers = [raiser for span in spans for raiser in span.raisers]
    if bare := [raiser.ref for raiser in raisers if raiser.assumed]:
        yield _bare_shoulders(shaft, design, checks, bare)
    safety_is_set = {"yield_safety", "fatigue_safety"} & design.limits.allowed.keys()
    if outside := [r for r in raisers if not r.within_fit and (safety_is_set or not r.assumed)]:
        names = listed(raiser.label for raiser in outside)
        text = f"The notch factors of {names} lie outside the published fit, and are extrapolated."
        yield Problem("note", text, outside[0].ref)
    for span in spans:
        if len(span.raisers) > 1:
            names = listed(raiser.label for raiser in span.raisers)
            text = f"Notches overlap at {names}: the larger factor counts, not their product."
            yield Problem("note", text, span.raisers[-1].ref)
    segments = shaft.shaft.segments
    hollow = [
        r.label
        for span in spans
        for r in span.raisers
        if any(segments[span.segment].bores) and r.fitted and (safety_is_set or not r.assumed)
    ]
    if hollow:
        yield Problem("note", f"The notch factors of {listed(hollow)} are those of a solid bar, used on a hollow one.")


def _add_fillets(design: Design, refs: list[Ref]) -> Design:
    step = 0.0254 / 64 if design.units == "US" else 0.0005
    for ref in refs:
        shaft = design.shaft_of(ref)
        assert shaft is not None
        diameter = shaft.depth_at(shaft.edges[shaft.segments.index(design.segment(ref.name))])
        design = change(design, ref, fillet=tidy(max(round(0.05 * diameter / step), 1) * step))
    return design


def _bare_shoulders(shaft: ShaftResult, design: Design, checks: list[Check], refs: list[Ref]) -> Problem:
    own = [check for check in checks if check.shaft == shaft.name]
    limits = {c.limit for c in own if isinstance(c.limit, SectionLimit) and not c.limit.is_least}
    text = f"No fillet is given at the left end of {listed((ref.name for ref in refs), 3)}: "
    fix = Fix("Add fillets of about d/20", partial(_add_fillets, refs=refs))
    if not limits or design.limits.nominal_stress:
        text += "stress is nominal there, and safety factors take the shoulder as sharp."
        return Problem("note", text, refs[0], (fix,))
    sharp = max(float(limit.use(stress, design, "sharp").max()) for limit in limits for stress in shaft.grid.stresses)
    sharp = max(sharp, *(check.utilisation for check in own if check.limit in limits))
    of = f" of “{shaft.name}”" * (len(design.shafts) > 1)
    text += f"stress is nominal there. If sharp, the utilisation{of} would be {figures(100 * sharp, 3)} %."
    return Problem("warning", text, refs[0], (fix,))


def key_notes(shaft: ShaftResult, design: Design) -> Iterator[Problem]:
    units = Units(design.units)
    if "key_safety" in design.limits.allowed:
        keyless = [w.name for w in shaft.shaft.solid_wheels() if not w.key and shaft.torsion.total(w.name)]
        if keyless:
            text = f"Key safety leaves out the joint of {listed(keyless)}: no key is given."
            yield Problem("note", text, Ref("part", keyless[0]))
    for wheel in shaft.shaft.parts:
        if not (isinstance(wheel, Wheel) and (key := wheel.key)):
            continue
        ref, diameter = Ref("part", wheel.name), shaft.shaft.depth_at(wheel.at)
        refit = Fix(f"Fit the {STANDARDS[design.units]} key and keyway", partial(with_standard_key, name=wheel.name))
        keyways = [part.extent for part in shaft.shaft.parts if part.kind in ("keyway", "notch")]
        if not any(start - 1e-9 <= wheel.at <= end + 1e-9 for start, end in keyways):
            yield Problem(
                "warning", f"“{wheel.name}” has a key but no keyway, so that notch is left out.", ref, (refit,)
            )
        standard = [section for system in STANDARDS if (section := standard_section(diameter, system))]
        if standard and not any(math.isclose(key.width, section[0], rel_tol=1e-3) for section in standard):
            text = f"The key of “{wheel.name}” is not the standard one for Ø{units.text(diameter, 'length')}."
            yield Problem("note", text, ref, (refit,))
        if key.length > LONGEST * diameter * (1 + 1e-9):
            yield Problem("note", f"The key of “{wheel.name}” is over 1.5 d long, and will not bear evenly.", ref)
        if wheel.width and key.length > wheel.width * (1 + 1e-9):
            yield Problem(
                "warning", f"The key of “{wheel.name}” is longer than the hub, yet all of it is counted.", ref
            )
        overhangs = min(wheel.at, shaft.layout.length - wheel.at) < key.length / 2 * (1 - 1e-9)
        if overhangs and "key_safety" in design.limits.allowed:
            text = f"The key of “{wheel.name}” runs past the shaft’s end, yet all of it is counted."
            yield Problem("warning", text, ref)
        duty, safety = key_duty(shaft, wheel), design.limits.allowed.get("key_safety", 1.0)
        if not isinstance(duty, str) and duty.safety < safety * (1 - 1e-9):
            length = round_up(duty.length_for(safety), usual_series(design.units))
            fix = Fix(
                f"Make it {units.text(length, 'length')} long", partial(with_key_length, name=wheel.name, length=length)
            )
            text = f"The key of “{wheel.name}” needs a length of {units.text(duty.length_for(safety), 'length')}."
            is_judged = "key_safety" in design.limits.allowed
            yield Problem(
                "note" if is_judged else "warning", text + " As it is, it yields." * (not is_judged), ref, (fix,)
            )

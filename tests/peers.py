"""The same shaft in PyNite, for comparison and for the benchmarks."""

import itertools
import math

from Pynite import FEModel3D

import engine as e


def pynite_model(design):
    """Solved. Returns the model, and a function that gives the node at a position. Segments must not taper."""
    (shaft,) = design.shafts
    places = sorted({round(x, 10) for x in (*shaft.edges, *(x for part in shaft.parts for x in part.extent))})
    names = {x: f"N{number}" for number, x in enumerate(places)}
    model = FEModel3D()

    def node(x):
        return names[round(x, 10)]

    for x, name in names.items():
        model.add_node(name, x, 0, 0)
    for name, material in design.materials.items():
        model.add_material(name, material.elastic_modulus, material.shear_modulus, 0.3, 0.0)
    for s in shaft.segments:
        moment = math.pi * (s.diameter**4 - s.bore**4) / 64
        model.add_section(s.name, math.pi * (s.diameter**2 - s.bore**2) / 4, moment, moment, 2 * moment)
    for left, right in itertools.pairwise(places):
        segment = shaft.segments_at((left + right) / 2)[0][0]
        member = model.add_member(f"M{node(left)}", node(left), node(right), segment.material, segment.name)
        for load in (p for p in shaft.parts if isinstance(p, e.DistributedForce) and p.at < (left + right) / 2 < p.to):
            first, last = load.intensities
            a, b = (first + (last - first) * (x - load.at) / (load.to - load.at) for x in (left, right))
            model.add_member_dist_load(member, "FY", a.real, b.real)
            model.add_member_dist_load(member, "FZ", a.imag, b.imag)
    supports = [part for part in shaft.parts if isinstance(part, e.Bearing | e.Fixed)]
    for part in supports:
        wall, first = isinstance(part, e.Fixed), part is supports[0]
        rigid = wall or not part.stiffness
        model.def_support(node(part.at), first, rigid, rigid, first, wall, wall)
        for direction in () if rigid else ("DY", "DZ"):
            model.def_support_spring(node(part.at), direction, part.stiffness)
    for part in shaft.parts:
        push, torque = part.push(), getattr(part, "torque", None)
        if torque:
            push = part.rim_push(torque, part.pitch_diameter / 2, part.angle)
        if push:
            loads = push.lateral.real, push.lateral.imag, torque, push.couple.real, -push.couple.imag
            for direction, load in zip(("FY", "FZ", "MX", "MZ", "MY"), loads, strict=True):
                if load:
                    model.add_node_load(node(part.at), direction, load)
    model.analyze_linear(check_stability=False, sparse=False)
    return model, node

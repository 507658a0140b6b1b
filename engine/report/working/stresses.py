"""The stresses at one place, from its loads and notches to a limit's value."""

import math
from statistics import NormalDist

from engine.analysis import fatigue, notch_fits
from engine.analysis.grid import one
from engine.analysis.limits import Check
from engine.analysis.notches import Raiser
from engine.analysis.stress import Rule
from engine.model.parts import Groove, Hole
from engine.report.working.sections import torsional_stress
from engine.report.working.steps import Working
from engine.results.fatigue_places import place_at
from engine.results.quick import Result

_CRITERIA = {
    "goodman": "1 / (sigma_a / S_e + sigma_m / S_ut)",
    "gerber": "2 / (sigma_a / S_e + sqrt((sigma_a / S_e)**2 + 4 * (sigma_m / S_ut)**2))",
    "asme-elliptic": "1 / sqrt((sigma_a / S_e)**2 + (sigma_m / S_y)**2)",
    "soderberg": "1 / (sigma_a / S_e + sigma_m / S_y)",
}
_HOLE_FITS = {
    "bending": "3 - 6.25 * eta + 41 * eta**2 - 45 * eta**3",
    "axial": "3 + 0.427 * eta + 11.357 * eta**2",
    "torsion": "(4 - 6.055 * eta + 32.764 * eta**2 - 38.33 * eta**3) / 2",
}
_SUBSCRIPTS = {"bending": "", "axial": "a", "torsion": "s"}


class Place:
    """Writes the nominal stresses at a check's place as it is made."""

    def __init__(self, work: Working, result: Result, check: Check) -> None:
        assert check.peak is not None
        self.work, self.result, self.check, self.peak = work, result, check, check.peak
        self.shaft = result.shafts[check.shaft]
        self.span = self.shaft.layout.spans[check.peak.row]
        self.segment = self.shaft.shaft.segments[self.span.segment]
        self.cut = self.shaft.cut_at(check.peak.row, check.peak.xi)
        self.stress = stress = self.cut.stresses[check.layer]
        self.bends = bool(one(stress.bending_tension) or one(stress.bending_compression))
        self.loads = [
            load
            for load, acts in zip(_SUBSCRIPTS, (self.bends, one(stress.axial), one(stress.torsion)), strict=True)
            if acts
        ]
        self.values = {"tau": one(stress.torsion), "sigma_ax": one(stress.axial)}
        if self.values["tau"]:
            torsional_stress(work, "Nominal stress of torsion there", self.segment, self.cut, check.layer)
        if self.values["sigma_ax"]:
            area = one(self.cut.axial) / self.values["sigma_ax"]
            work.step(
                "Axial stress" + ", on the equivalent area" * bool(self.segment.jacket),
                "sigma_ax = N / A",
                stress.axial,
                N=self.cut.axial,
                A=area,
            )

    def bending(self, side: int | None = None) -> None:
        """In the most stretched fibre (0), the most compressed (1), or the worse of them."""
        work, cut, sections = self.work, self.cut, self.cut.sections
        both = one(self.stress.bending_tension), one(self.stress.bending_compression)
        side = int(both[1] > both[0]) if side is None else side
        self.values["sigma_b"] = sigma = both[side]
        if not self.bends:
            return
        m_y, m_z, moment = one(cut.moment[0]), one(cut.moment[1]), one(cut.resultant_moment)
        shape = sections.shapes[0]
        if not self.segment.is_round:
            assert sections.corners is not None
            sign, i_y, i_z = (-1, 1)[side], one(shape.moment_y), one(shape.moment_z)
            y, z = max(
                sections.corners[..., 0, 0].T.tolist(), key=lambda c: sign * m_y * c[0] / i_y + abs(m_z) * c[1] / i_z
            )
            formula = " + ".join(["M_xy * c_y / I_y"] * bool(m_y) + ["M_xz * c_z / I_z"] * bool(m_z))
            values = {
                "M_xy": abs(m_y),
                "c_y": sign * y * math.copysign(1, m_y),
                "I_y": i_y,
                "M_xz": abs(m_z),
                "c_z": z,
                "I_z": i_z,
            }
            work.step(
                f"Bending, at the most {('stretched', 'compressed')[side]} corner",
                f"sigma_b = {formula}",
                sigma,
                **values,
            )
            return
        if m_y and m_z:
            work.step("Resultant moment", "M = sqrt(M_xy**2 + M_xz**2)", moment, M_xy=m_y, M_xz=m_z)
        radius = one(sections.outer[self.check.layer]) / 2
        if self.segment.jacket:
            values = {"E": one(sections.elastic_moduli[self.check.layer]), "B": one(sections.flexural_rigidity[0])}
            work.step("Bending, with B = Σ EI", "sigma_b = E * M * c / B", sigma, M=moment, c=radius, **values)
        else:
            work.step("Bending", "sigma_b = M * c / I", sigma, M=moment, c=radius, I=shape.moment_y)

    def notches(self, which: str | None) -> None:
        letter = "f" if which == "fatigue" else "t"
        for raiser in self.span.raisers:
            if which == "fatigue" or (which and not raiser.assumed):
                for load in self.loads:
                    self._notch(raiser, load, which == "fatigue")
        for sub, factor in zip(_SUBSCRIPTS.values(), self.stress.factors(which), strict=False):
            self.values[f"K_{letter}{sub}"] = one(factor)

    def _notch(self, raiser: Raiser, load: str, in_fatigue: bool) -> None:
        work, sub, kt = self.work, _SUBSCRIPTS[load], getattr(raiser.kt, load)
        part = self.result.design.find(raiser.ref) if raiser.ref.kind == "part" else None
        label, small = f"{raiser.label}, {load}", one(self.cut.sections.diameter)
        if not raiser.fitted:
            work.step(
                f"{label}: given",
                f"K_{'f' if in_fatigue else 't'}{sub}",
                getattr(raiser.kf if in_fatigue else raiser.kt, load),
            )
            return
        large, radius = raiser.large or small, raiser.radius or 1.0
        if isinstance(part, Hole) and raiser.within_fit:
            work.step(f"{label}; η = hole/D", f"K_t{sub} = {_HOLE_FITS[load]}", kt, eta=part.diameter / large)
        elif part is None or isinstance(part, Groove):
            small = (
                large - 2 * part.depth
                if isinstance(part, Groove)
                else min(s.depth_at(f) for s, f in self.shaft.shaft.segments_at(self.span.start))
            )
            x, y = (large - small) / (2 * radius), 1 - small / large
            sizes = f"D = {work.plain('D', large)}, d = {work.plain('d', small)}, r = {work.plain('r', radius)}"
            if fit := notch_fits.fit_for(part is not None, load, x):
                terms = {f"k_{n}": c for n, c in enumerate(fit.coefficients(x), 1)}
                label += f": {sizes}; η = 1 − d/D, and k from Pilkey’s fit at (D − d)/2r = {work.plain('k', x)}"
                work.step(
                    label, f"K_t{sub} = max(1, k_1 + k_2 * eta + k_3 * eta**2 + k_4 * eta**3)", kt, eta=y, **terms
                )
            else:
                work.step(f"{label}: {sizes}; extrapolated from Pilkey’s fit", f"K_t{sub}", kt)
        else:
            work.step(f"{label}: {'extrapolated' if isinstance(part, Hole) else 'Shigley’s estimate'}", f"K_t{sub}", kt)
        if in_fatigue and raiser.q:
            q, mises = getattr(raiser.q, load), getattr(raiser.mises_kt, load)
            if q < 1:
                label = "Notch sensitivity, with Neuber’s constant in mm from Sut"
                work.step(
                    label, "q = 1 / (1 + sqrt(a / r_mm))", q, a=(1 / q - 1) ** 2 * radius * 1e3, r_mm=radius * 1e3
                )
            factor = f"K_t{sub}" if mises == kt else f"2 * K_t{sub} / sqrt(3)"
            work.step("", f"K_f{sub} = 1 + q * ({factor} - 1)", getattr(raiser.kf, load), q=q, **{f"K_t{sub}": kt})

    def raised(self, name: str, *factors: str) -> str:
        """A stress with those of its factors that are not 1."""
        return " * ".join([*(factor for factor in factors if self.values[factor] != 1), name])

    def normal(self, letter: str, side: int, shock: tuple[str, ...] = ()) -> str:
        bending, axial = self.raised("sigma_b", *shock, f"K_{letter}"), self.raised("sigma_ax", *shock, f"K_{letter}a")
        return (bending if self.bends else "0") + (f" {'+-'[side]} {axial}" if self.values["sigma_ax"] else "")

    def against_allowable(self) -> None:
        work, stress, key = self.work, self.stress, self.check.limit.key
        rule = Rule.of(self.result.design.limits)
        self.values |= {"k_b": rule.bending_factor, "k_t": rule.torsion_factor}
        is_shear = key in ("shear_stress", "allowable_shear")
        if is_shear and one(stress.neutral_axis_shear(rule)) > one(stress.surface_shear(rule)) * (1 + 1e-12):
            force = math.hypot(*map(one, self.cut.shear))
            self.values["tau_V"] = one(stress.transverse)
            work.step(
                "At the neutral axis, VQ/It, with A = It/Q",
                "tau_V = V / A",
                stress.transverse,
                V=force,
                A=force / one(stress.transverse),
            )
            formula = self.raised("tau_V", "k_b") + f" + {self.raised('tau', 'k_t')}" * bool(self.values["tau"])
            work.step("Largest shear stress", f"tau_max = {formula}", self.check.value, **self.values)
            return
        normals = [one(side) for side in stress.normal(rule)]
        side = int(normals[1] > normals[0]) if is_shear else int(key == "allowable_compression")
        self.bending(side)
        self.notches(rule.notches)
        self.values |= {"sigma": normals[side], "K_ts": one(stress.factors(rule.notches)[2 if is_shear else 3])}
        tau = self.raised("tau", "k_t", "K_ts")
        if self.bends or self.values["sigma_ax"]:
            if (formula := self.normal("t", side, ("k_b",))) != "sigma_b":
                work.step("Normal stress", f"sigma = {formula}", normals[side], **self.values)
            sigma = "sigma_b" if formula == "sigma_b" else "sigma"
            radius = f"sqrt(({sigma} / 2)**2 + ({tau})**2)" if self.values["tau"] else f"abs({sigma}) / 2"
            tau = radius if is_shear else f"{sigma} / 2 + {radius}"
        if tau != "tau" or not is_shear:
            label, symbol = (
                ("Largest shear stress", "tau_max") if is_shear else ("Principal stress, as a magnitude", "sigma_p")
            )
            work.step(label, f"{symbol} = {tau}", self.check.value, **self.values)

    def safety(self) -> None:
        work, stress = self.work, self.stress
        normals = [one(side) for side in stress.normal(Rule("fatigue"))]
        side = int(normals[1] > normals[0])
        self.bending(side)
        self.notches("fatigue")
        mises, strength = one(stress.von_mises()), one(stress.material("yield_strength"))
        formula = f"sigma_v = sqrt(({self.normal('f', side)})**2 + 3 * ({self.raised('tau', 'K_fs')})**2)"
        work.step("Von Mises, at the peak of the cycle", formula, mises, **self.values)
        work.step(
            "Safety against yield in the first cycle",
            "n_y = S_y / sigma_v",
            strength / mises,
            S_y=strength,
            sigma_v=mises,
        )
        if self.check.limit.key == "fatigue_safety":
            self._fatigue(strength / mises)

    def _fatigue(self, against_yield: float) -> None:
        work, settings = self.work, self.result.design.fatigue
        place = place_at(self.result, self.shaft, self.peak.row, self.peak.xi, self.check.layer)
        if place.surface and place.size and place.reliability:
            tensile, d = one(self.stress.material("tensile_strength")), place.diameter * 1e3
            a, b = fatigue.SURFACE[settings.finish]
            work.step(
                f"Surface, {settings.finish}, with Sut in MPa",
                f"k_a = min(1, {a} * S_MPa**{b})",
                place.surface,
                S_MPa=tensile / 1e6,
            )
            size = "1" if d < 7.62 else "1.24 * d_mm**-0.107" if d <= 51 else "1.51 * d_mm**-0.157"
            work.step("Size, with d in mm", f"k_b = {size}", place.size, d_mm=d)
            label = f"Reliability of {work.units.text(settings.reliability, 'percent', 6)}"
            work.step(label, "k_e = 1 - 0.08 * z", place.reliability, z=NormalDist().inv_cdf(settings.reliability))
            values = {
                "k_a": place.surface,
                "k_b": place.size,
                "k_e": place.reliability,
                "S_ut": tensile,
                "S_cap": 700e6,
            }
            work.step("Endurance limit", "S_e = k_a * k_b * k_e * min(S_ut / 2, S_cap)", place.endurance, **values)
        else:
            work.step("Endurance limit: given", "S_e", place.endurance)
        values = self.values | {"sigma_b": max(one(self.stress.bending_tension), one(self.stress.bending_compression))}
        normals = (self.raised("sigma_b", "K_f"), self.raised("sigma_ax", "K_fa"))
        rows = zip(
            ("Alternating", "Mean"),
            "am",
            normals,
            fatigue.ALTERNATING_AND_MEAN[settings.torque],
            (place.alternating, place.mean),
            strict=True,
        )
        for name, sub, normal, share, value in rows:
            terms = [f"({normal})**2"] * bool(values[normal.split()[-1]])
            terms += [f"3 * ({self.raised('tau', 'K_fs')}{' / 2' * (share != 1)})**2"] * bool(share and values["tau"])
            work.step(
                f"{name} stress; torque is {settings.torque}",
                f"sigma_{sub} = sqrt({' + '.join(terms)})" if terms else f"sigma_{sub}",
                value,
                **values,
            )
        values = {
            "sigma_a": place.alternating,
            "sigma_m": place.mean,
            "S_e": place.endurance,
            "S_ut": place.mean_strength,
            "S_y": place.mean_strength,
        }
        work.step(
            fatigue.CRITERION_NAMES[settings.criterion],
            f"n_f = {_CRITERIA[settings.criterion]}",
            place.safety,
            **values,
        )
        work.step("The lower counts", "n = min(n_f, n_y)", self.check.value, n_f=place.safety, n_y=against_yield)

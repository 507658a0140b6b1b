"""Finds the sizes at which a design just meets its limits."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace

from engine.analysis.limits import Check, judge
from engine.analysis.solution import Solution
from engine.model.design import Design
from engine.model.edits import with_segments
from engine.model.fields import tidy
from engine.model.problems import refuse
from engine.model.segment import Segment
from engine.model.validation import demand_valid, suggestion
from engine.sizing import stock as stock_sizes
from engine.sizing.lightest import Lightest, least_diameter
from engine.sizing.trials import Found, Line, Segments, Trials, Watcher

WAYS = {
    "uniform": "One diameter for all",
    "scale": "Scale all together",
    "each": "Lightest steps",
    "bore": "Largest bore",
}
RANGE = 1e3  # how far above and below the drawn size a search goes
THINNEST_WALL = 1e-4  # of the diameter


@dataclass(frozen=True)
class Sizing:
    """`design` is the sized design or, where `passes` is false, the unchanged one, and `message` says why."""

    design: Design
    passes: bool
    governing: str | None = None  # a limit's key, or "min_diameter"; None where nothing bears on the segments
    message: str = ""
    segments: tuple[str, ...] = ()  # those that were varied
    diameter: float | None = None  # for `uniform`
    by_limit: dict[str, float | None] = field(default_factory=dict)  # for `uniform`, before rounding to stock
    mass: float | None = None  # of all shafts, without their parts
    mass_ratio: float = 1.0  # to the design as it was; by volume where a density is missing


def size(
    design: Design,
    vary: str = "uniform",
    segments: Collection[str] | None = None,
    stock: str | None = None,
    watcher: Watcher | None = None,
) -> Sizing:
    """Sizes the round, unlocked segments, or those named. `vary` and `stock` are as on the command line."""
    for word, known, what in ((vary, WAYS, "way to size"), (stock, stock_sizes.SERIES, "stock series")):
        if word is not None and word not in known:
            raise refuse(f"There is no {what} “{word}”; choose from {', '.join(known)}.")
    demand_valid(design)
    trials = Trials(design, watcher)
    before = trials.solve({})
    sizing = search(trials, _chosen(design, segments), vary, stock)
    after = Solution(sizing.design)
    masses = [sum(s.mass or 0.0 for s in solution.shafts.values()) for solution in (before, after)]
    if all(shaft.mass for shaft in after.shafts.values()):
        return replace(sizing, mass=masses[1], mass_ratio=masses[1] / masses[0])
    volumes = [sum(s.volume for s in solution.shafts.values()) for solution in (before, after)]
    return replace(sizing, mass_ratio=volumes[1] / volumes[0])


def can_vary(segment: Segment) -> bool:
    return segment.is_round and not segment.locked


def _chosen(design: Design, names: Collection[str] | None) -> list[Segment]:
    known = [segment.name for segment in design.all_segments()]
    for name in names or ():
        if name not in known:
            raise refuse(f"There is no segment “{name}”.{suggestion(name, known)}")
    chosen = [s for s in design.all_segments() if can_vary(s) and (names is None or s.name in names)]
    if not chosen:
        raise refuse("There is nothing to size: only round segments that are not locked can vary.")
    return chosen


def search(trials: Trials, chosen: list[Segment], vary: str, stock: str | None = None) -> Sizing:
    design, names = trials.design, tuple(segment.name for segment in chosen)
    checks, unchecked = judge(present := trials.solve({}))
    if reasons := [item.text for item in unchecked if trials.concerns(item.shaft)]:
        limit = next(item.limit.key for item in unchecked if trials.concerns(item.shaft))
        return Sizing(design, False, limit, f"No size can be found. {reasons[0]}", names)
    by_limit: dict[str, float | None] = {}
    if not checks:
        return Sizing(design, True, None, "No limits are set.", names)
    if vary == "each":
        sizes, check = Lightest(trials, chosen).search()
        bound = any(segment.min_diameter for segment in chosen)
    else:
        sizes_at, start, least, high = {"uniform": _uniform, "scale": _scale, "bore": _bore}[vary](chosen)
        line = Line(trials, sizes_at, start, max(least, start / RANGE), high)
        found = line.lowest()
        check, bound = found.governing, least > 0 and vary != "bore" and found.x == least
        sizes = None if found.x is None else sizes_at(found.x) if check or bound or trials.excess({}) else {}
        if vary == "uniform":
            free = Line(trials, sizes_at, start, start / RANGE, high) if least else line
            by_limit = {key: _asked(free.lowest(key)) for key in line.limits}
    if sizes is None:
        obstacle = check.limit.key if check else None
        return Sizing(design, False, obstacle, _why_impossible(check), names, by_limit=by_limit)
    if not sizes or not (check or bound or trials.excess({})):
        sheds = vary in ("uniform", "scale") and _shares_its_load(present, checks, chosen)
        message = "No least size: it sheds load as it thins." if sheds else "No limit asks for a size here."
        return Sizing(design, True, None, message, names, by_limit=by_limit)
    governing = check.limit.key if check else "min_diameter" if bound else None
    if stock and (sizes := _on_stock(trials, sizes, vary, stock)) is None:
        message = f"No stock size near the exact one passes ({stock_sizes.SERIES[stock].lower()})."
        return Sizing(design, False, governing, message, names, by_limit=by_limit)
    diameter = sizes[names[0]].diameter if vary == "uniform" else None
    return Sizing(with_segments(design, sizes), True, governing, "", names, diameter, by_limit)


def _shares_its_load(solution: Solution, checks: list[Check], chosen: list[Segment]) -> bool:
    """Whether one of the segments is stressed in a shaft that statics alone does not settle."""
    stressed = [(solution.shafts[c.shaft], c.peak) for c in checks if c.limit.concerns_sections and c.utilisation]
    return any(
        peak and shaft.shaft.segments[peak.segment] in chosen and shaft.is_indeterminate for shaft, peak in stressed
    )


def _asked(found: Found) -> float | None:
    return found.x if found.governing else None


def _why_impossible(check: Check | None) -> str:
    if check is None:
        return "No size can pass: the grooves, holes or bores leave no section."
    return f"No size can pass: {check.limit.about.label.lower()} at {check.where} prevents it."


Family = tuple[Callable[[float], Segments], float, float, float]  # sizes at x; the present, least and largest x


def _uniform(chosen: list[Segment]) -> Family:
    start, least = max(s.diameters[0] for s in chosen), max(map(least_diameter, chosen))
    return lambda x: {s.name: s.with_diameter(x) for s in chosen}, start, least, max(start, least) * RANGE


def _scale(chosen: list[Segment]) -> Family:
    least = max(least_diameter(s) / s.diameters[0] for s in chosen)
    return lambda x: {s.name: s.scaled(x) for s in chosen}, 1.0, least, max(1.0, least) * RANGE


def _bore(chosen: list[Segment]) -> Family:
    """x is the thinnest wall, doubled."""
    outside = min(min(s.diameters) for s in chosen)
    start = max(outside - max(max(s.bores) for s in chosen), outside / 10)
    return (
        lambda x: {s.name: s.but(bore=outside - x, end_bore=None) for s in chosen},
        start,
        THINNEST_WALL * outside,
        outside,
    )


def _on_stock(trials: Trials, exact: Segments, vary: str, series: str) -> Segments | None:
    """Rounds to the safe side, then steps on while the rounded design fails."""

    def moved(segment: Segment, up: Callable[[float, str], float], down: Callable[[float, str], float]) -> Segment:
        if vary == "bore":
            return segment.but(bore=down(segment.bore, series))
        new = segment.with_diameter(up(segment.diameters[0], series))
        ends = {key: getattr(new, key) and tidy(getattr(new, key)) for key in ("bore", "end_diameter", "end_bore")}
        return new.but(**ends)

    varied = [name for name, segment in exact.items() if vary != "each" or segment != trials.design.segment(name)]
    sizes = {**exact, **{name: moved(exact[name], stock_sizes.round_up, stock_sizes.round_down) for name in varied}}
    groups = [varied] + ([[name] for name in varied] if vary in ("scale", "each") and len(varied) > 1 else [])
    excess = trials.excess(sizes)
    for _ in range(60):
        if not excess:
            return sizes
        steps = [
            sizes | {name: moved(sizes[name], stock_sizes.next_up, stock_sizes.next_down) for name in group}
            for group in reversed(groups)
        ]
        before, (excess, sizes) = excess, min(((trials.excess(step), step) for step in steps), key=lambda t: t[0])
        if excess > before * (1 - 1e-6):  # no single step helps, so all take one
            excess, sizes = trials.excess(steps[-1]), steps[-1]
    return None

"""The diagrams' values as CSV."""

import csv
import io
import math

import numpy as np

from engine.analysis.grid import Array
from engine.analysis.shaft_result import ShaftResult
from engine.drawing.diagram_kinds import KINDS
from engine.results.quick import Result
from engine.results.tables import never_a_formula
from engine.units.display import Units

STEPS = 10  # in each span


def _columns(result: Result, shaft: ShaftResult, units: Units) -> dict[str, Array]:
    rows = np.arange(len(shaft.layout.spans))
    cut = shaft.cut(rows, np.tile(np.linspace(0, 1, STEPS + 1), (len(rows), 1)))
    columns = {units.heading("x", "length"): cut.x / units.factor("length")}
    for kind in KINDS.values():
        for trace in (t for plane in ("xy", "xz", "resultant") for t in kind.traces(result, shaft, plane)):
            with np.errstate(divide="ignore"):
                values = 1 / trace.of(cut) if trace.inverse else trace.of(cut)
            columns[units.heading(f"{kind.title} {trace.symbol}", kind.measure)] = values / units.factor(kind.measure)
    if shaft.name in result.needed_diameters:
        needed = result.needed_at(shaft.name, cut)
        columns[units.heading("Needed diameter", "length")] = needed / units.factor("length")
    return columns


def csv_bytes(result: Result) -> bytes:
    """UTF-8 with a byte-order mark, by which spreadsheets know it. A jump has a row for each of its sides."""
    units = Units(result.design.units)
    tables = {name: _columns(result, shaft, units) for name, shaft in result.shafts.items()}
    heads = list(dict.fromkeys(head for columns in tables.values() for head in columns))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["Shaft", "Segment", *heads])
    for name, columns in tables.items():
        shaft, last = result.shafts[name], None
        for row, span in enumerate(shaft.layout.spans):
            for step in range(STEPS + 1):
                values = (float(columns[head][row, step]) if head in columns else math.nan for head in heads)
                cells = [never_a_formula(name), never_a_formula(shaft.shaft.segments[span.segment].name)]
                cells += [f"{value + 0.0:.9g}" if math.isfinite(value) else "" for value in values]
                if cells != last:
                    writer.writerow(last := cells)
    return text.getvalue().encode("utf-8-sig", "replace")

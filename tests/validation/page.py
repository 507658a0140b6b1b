"""Writes docs/validation.md from the known answers that the tests run."""

from engine.units.display import figures
from tests.building import ROOT
from tests.validation.known_answers import KNOWN, answers

PAGE = ROOT / "docs" / "validation.md"
HEAD = """\
# Validation

`python run pictures` writes this page from the designs in [tests/validation](../tests/validation), and a test fails
if it is out of date. Figures are in plain SI. The `expected.toml` beside each design gives the reason for any
tolerance other than 0.1 %.

The tests also compare:

| what | with | within |
|---|---|---|
| reactions, moments and deflections of 40 random shafts | PyNite | 10⁻⁵ of a reaction or 0.01 N; 10⁻⁶ of the peak |
| three torsional frequencies of a geared train | openTorsion | 0.05 % |
| three frequencies of a uniform shaft, in torsion and in forward whirl | closed forms | 10⁻⁶ |
| unit factors | pint | 10⁻⁶ |
| each step of the working that has a formula | its own printed numbers | their rounding |
"""


def shown(value):
    return figures(value, 5) if isinstance(value, float) else str(value).lower() if isinstance(value, bool) else value


def page():
    lines, folder = [HEAD.rstrip()], None
    for case in KNOWN:
        if case["path"].parent != folder:
            folder = case["path"].parent
            lines += ["", f"## {folder.name.replace('-', ' ').capitalize()}", ""]
            lines += ["| design | figure | known | ours | apart | tolerance |", "|---|---|--:|--:|--:|--:|"]
        name = f"[{case['path'].stem}](../{case['path'].relative_to(ROOT).as_posix()})"
        name += "" if case["run"] == "check" else f", `{case['run']}`"
        for path, ours in answers(case)[2].items():
            known = case["expect"][path]
            is_number = isinstance(known, float) and known
            gap = (
                f"{abs(ours / known - 1):.2%} | {100 * case['tolerance']:g}%".replace("%", " %") if is_number else " | "
            )
            lines.append(f"| {name} | {path} | {shown(known)} | {shown(ours)} | {gap} |")
            name = ""
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")

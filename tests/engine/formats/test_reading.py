import contextlib
import re
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine as e
from engine.formats.json_output import check_data, json_text
from engine.formats.library import standard_materials
from engine.formats.reader import loads
from tests.building import FILES

CLEAN = """\
format = 1
title = "Förderband"  # a comment

[limits]
shear_stress = "40 MPa"
twist_between = [{ from = "Motor", to = "Drum", max = "1°" }]

[materials.steel]
shear_modulus = "80 GPa"

[[shafts]]
name = "Drive"
speed = "720 rpm"
segments = [{ name = "AB", length = "400 mm", diameter = "35 mm", material = "steel" }]
parts = [
  { kind = "coupling", name = "Motor", at = "0 mm", balances = true },
  { kind = "pulley", name = "Drum", at = "400 mm", diameter = "250 mm", power = "-11 kW" },
]
"""
SHOUTED = re.sub(r"\w+(?= =)|\"pulley\"|(?<=\[)(limits|materials|shafts)", lambda m: m[0].upper(), CLEAN)


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        *(CLEAN.replace("\n", end).encode() for end in ("\r\n", "\r", "\r\r\n")),
        SHOUTED.encode(),
        CLEAN.replace(" = ", "\u00a0=\u00a0").encode(),
    ],
    ids=range(10),
)
def test_files_as_editors_leave_them(data, tmp_path):
    path = tmp_path / "größe und länge.shaft"
    path.write_bytes(data)
    assert e.load(path) == loads(CLEAN)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"35 mm"', "35", "Segment “AB”, diameter: “35” has no unit"),
        ('"35 mm"', '"35 kg"', "Segment “AB”, diameter: .* a mass"),
        ('"35 mm"', '"-35 mm"', "Segment “AB”, diameter: must be more than zero"),
        ('"35 mm"', '"35 mm", bore = "40 mm"', "Segment “AB”, bore: is as wide"),
        ('"35 mm"', '"35 mm", web = "4 mm"', "Segment “AB”, web: does not belong"),
        ("length", "lenght", "Segment “AB”: .*Did you mean “length”"),
        ("shear_stress", "sheer_stress", "Limits: .*Did you mean “shear_stress”"),
        ('"pulley"', '"pully"', "“Drum”, kind: .*Did you mean “pulley”"),
        ('= "steel"', '= "stel"', "Segment “AB”, material: .*Did you mean “steel”"),
        ('to = "Drum"', 'to = "Drun"', "no part “Drun”"),
        ('name = "Drum"', 'name = "Motor"', "Two parts have the name “Motor”"),
        ('at = "400 mm"', 'at = "401 mm"', "Pulley “Drum”, position: 401 mm is off the shaft"),
        ('speed = "720 rpm"', "", "Pulley “Drum”, power: needs a speed"),
        ("balances = true", 'balances = "no"', "Coupling “Motor”, balances: must be true or false"),
        ("balances = true", 'balances = true, torque = "1 N*m"', "only one of"),
        ('"-11 kW" },\n]\n', '"-11', "cut short"),
        ('"720 rpm"', "“720 rpm”", "line 13.*straight quotes"),
        ("format = 1", "format = 2", "newer format"),
        ("format = 1", "", "not a design file"),
    ],
)
def test_refusals_give_place_and_cause(old, new, message):
    with pytest.raises(e.ShaftError, match=message):
        e.analyse(loads(CLEAN.replace(old, new)))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: "#" * 30_000_000, "larger than 2 MB"),
        (lambda: "a = " + "[" * 100_000, "nests deeper"),
        (lambda: "a" + ".a" * 100_000 + " = 1", "nests deeper"),
        (lambda: "format = 1\n" + "[[shafts]]\n" * 101, "the most is 100"),
        (lambda: "format = 1\n[[shafts]]\nsegments = [" + "{}," * 2001 + "]", "the most is 2000"),
        (lambda: "format = 1\n[[shafts]]\nparts = [" + "{}," * 4001 + "]", "the most is 4000"),
    ],
)
def test_past_the_limits_the_refusal_needs_little_memory(make, message, tmp_path):
    (tmp_path / "big.shaft").write_text(make())
    tracemalloc.start()
    with pytest.raises(e.ShaftError, match=message):
        e.load(tmp_path / "big.shaft")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 10e6


def test_missing_names_are_generated():
    design = loads(re.sub(r'name = "\w+",?', "", CLEAN))
    assert [item.name for item in (*design.shafts, *design.all_segments(), *design.all_parts())] == [
        "Shaft",
        "S1",
        "Coupling",
        "Pulley",
    ]


ODD_VALUES = ["0", "-1", "true", "[]", "{}", '""', "nan", "inf", "1e30", "1979-05-27", '["a"]', '"A"', "[[1]]"]


@given(st.data())
def test_any_damage_gives_a_result_or_our_error(data):
    text = FILES[data.draw(st.sampled_from(sorted(FILES)))].read_text("utf-8")
    pattern, options = data.draw(
        st.sampled_from([
            (r'(?<== )("[^"]*"|[\w.]+)', st.sampled_from(ODD_VALUES)),
            (r'(?<=")-?[\d.]+', st.sampled_from(["0", "-1", "1e-9", "1e-20", "1e9", "1e17", "3"])),
            (r'\w+ = "[^"]*",?', st.just("")),
            (r"(?s).", st.text(max_size=2)),
        ])
    )  # fmt: skip
    for _ in range(data.draw(st.integers(1, 2))):
        start, end = data.draw(st.sampled_from([match.span() for match in re.finditer(pattern, text)]))
        text = text[:start] + data.draw(options) + text[end:]
    with contextlib.suppress(e.ShaftError):
        result = e.analyse(loads(text))
        assert all(check.utilisation >= 0 for check in result.all_checks)
        assert '"passes"' in json_text(check_data(result, e.study(result)))


def test_the_library_holds_the_published_values():
    library = standard_materials()
    steel = library["AISI 1045 cold-drawn"]
    assert (steel.shear_modulus, steel.yield_strength, steel.tensile_strength) == (79.3e9, 530e6, 630e6)
    assert all(m.shear_modulus < m.elastic_modulus / 2 and m.note for m in library.values())

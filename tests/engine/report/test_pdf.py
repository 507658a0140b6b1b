import io
import re

import pytest
from pypdf import PdfReader

import engine as e
from engine.model.design import Ref
from engine.model.edits import rename
from engine.report.pdf import report_pdf
from tests.building import bar, case, design, random_machine


def report(drawn, paper=None):
    result = e.analyse(drawn)
    return PdfReader(io.BytesIO(report_pdf(result, e.study(result), paper)))


def texts(pdf):
    return [" ".join(page.extract_text().replace("\u200b", "").split()) for page in pdf.pages]


def test_page_one_stands_alone():
    pages = texts(report(case("distributed-torque").but(project="Mill", author="QA", revision="C", date="2026-01-05")))
    for words in (
        "PASSES",
        "Mill",
        "QA",
        "2026-01-05",
        "CHECKED BY",
        "44.54 MPa",
        "60 MPa",
        "74.2 %",
        "63.38 mm",
        "1.347",
    ):
        assert words in pages[0]
    assert all(f"Page {n} of {len(pages)}" in page and "Shaft Designer 0." in page for n, page in enumerate(pages, 1))
    assert re.search("Inputs.*Diagrams.*Results.*Working.*63.384.*Assumptions", " ".join(pages))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("service-factor", ["FAILS", "service factor of"]),
        ("one-bearing", ["NOT CHECKED", "second bearing"]),
        ("five-pulleys", ["No limits set", "Torsion only", "17.93 MPa"]),
        ("inverted-tee", ["5982 N"]),
    ],
)
def test_page_one_says_how_things_stand(name, words):
    first = texts(report(case(name)))[0]
    assert [word for word in words if word not in first] == []
    assert ("PASSES" in first) == (name == "inverted-tee")


def test_us_units_come_on_letter_paper_with_fonts_embedded():
    pdf = report(case("stepped-us"))
    assert pdf.pages[0].mediabox.width == 612 and "8.149 ksi" in texts(pdf)[0]
    assert round(report(case("stepped-us"), "a4").pages[0].mediabox.width) == 595
    for font in pdf.pages[0]["/Resources"]["/Font"].values():
        assert any(
            key.startswith("/FontFile")
            for key in font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
        )
    assert not any(page.images for page in pdf.pages)


@pytest.mark.parametrize("text", ['#panic("x") $a^2$ <b>', "*α* _Жук_ \\ @ref [ //"])
def test_users_text_stays_text(text):
    pages = texts(report(rename(case("fixed-both-ends").but(title=text), Ref("part", "C"), text)))
    assert pages[0].startswith(text) and f"{text} Torque" in " ".join(pages)


def test_table_heads_repeat_after_a_page_break():
    pages = texts(
        report(design([bar(0.1, name=f"Step{n}") for n in range(70)], [e.Fixed(at=0.0), e.Torque(at=7.0, torque=9.0)]))
    )
    assert sum("Segments of Shaft" in page for page in pages) >= 2


@pytest.mark.parametrize("seed", [0, 1, 3, 4])
def test_every_limit_that_is_set_is_on_page_one(seed):
    result = e.analyse(random_machine(seed))
    first = texts(report(result.design))[0]
    assert [c.limit.about.label for c in result.checks if c.limit.about.label not in first] == []

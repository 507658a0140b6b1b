"""Sets the report with Typst. The content goes in as JSON, so users' text can never become markup."""

import json
import re
from typing import Any, Literal

import typst

from engine.errors import ShaftError
from engine.report.content import report_content
from engine.results.quick import Result
from engine.results.slow import Study
from resources import FOLDER

_BEYOND_BUILT_IN_FONTS = re.compile("[\u0530-\u1cff\u2e80-\U0010ffff]")


def usual_paper(units: str) -> str:
    return "letter" if units == "US" else "a4"


def _compile(content: dict[str, Any], kind: Literal["pdf", "png"], ppi: float | None = None) -> Any:
    data = json.dumps(content, ensure_ascii=False).encode("utf-8", "replace").decode()
    try:
        return typst.compile(
            (FOLDER / "report.typ").read_bytes(),
            format=kind,
            ppi=ppi,
            sys_inputs={"content": data},
            ignore_system_fonts=not _BEYOND_BUILT_IN_FONTS.search(data),
        )
    except typst.TypstError as error:
        raise ShaftError(f"The report could not be set: {error}") from None


def report_pdf(result: Result, study: Study, paper: str | None = None) -> bytes:
    return pdf_of(report_content(result, study, paper or usual_paper(result.design.units)))


def pdf_of(content: dict[str, Any]) -> bytes:
    return _compile(content, "pdf")


def pages_of(content: dict[str, Any], ppi: float) -> list[bytes]:
    """Each page as a PNG."""
    pages = _compile(content, "png", ppi)
    return pages if isinstance(pages, list) else [pages]

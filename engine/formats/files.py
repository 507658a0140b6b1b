"""Reads TOML as editors leave it, and writes files so that a failure leaves the old one whole."""

import codecs
import contextlib
import errno
import os
import re
import secrets
import stat
import tomllib
from pathlib import Path
from typing import Any

from engine.errors import FileError

LARGEST_FILE = 2_000_000  # bytes
DEEPEST_NESTING = 16
PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_TEXT_AND_COMMENTS = re.compile(
    r'''"""(?s:.*?)(?:"""|\Z)|\'\'\'(?s:.*?)(?:\'\'\'|\Z)|"(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?|#.*'''
)


def read_text(path: PathLike) -> str:
    try:
        with open(path, "rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        raise FileError(f"Cannot read “{os.fspath(path)}”: {_cause(error)}.") from None
    if len(data) > LARGEST_FILE:
        raise FileError(f"“{os.fspath(path)}” is larger than {LARGEST_FILE // 10**6} MB, the most that is read.")
    return _with_plain_spaces(decode(data))


def _with_plain_spaces(text: str) -> str:
    """Text pasted from a page or a mail has no-break spaces, which TOML takes only in strings and comments."""
    return re.sub(f"({_TEXT_AND_COMMENTS.pattern})|\u00a0", lambda m: m[1] or " ", text) if "\u00a0" in text else text


def decode(data: bytes) -> str:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8-sig", "cp1252"]:
        with contextlib.suppress(UnicodeDecodeError):
            return re.sub(r"\r+\n|\r", "\n", data.decode(encoding)).lstrip("\ufeff").rstrip("\x1a")
    raise FileError("The file is not text in UTF-8, UTF-16 or Windows-1252, or it is cut short.")


def parse_toml(text: str) -> dict[str, Any]:
    depth = dots = 0
    for match in re.finditer(r"[\[\]{}.=,\n]", _TEXT_AND_COMMENTS.sub("", text)):
        depth += (match[0] in "[{") - (match[0] in "]}")
        dots = dots + 1 if match[0] == "." else 0
        if max(depth, dots) > DEEPEST_NESTING:
            raise FileError(f"The file nests deeper than {DEEPEST_NESTING} levels, the most that is read.")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cut_short = " Is it cut short?" if "end of document" in str(error) else ""
        place = re.search(r"at line (\d+)", str(error))
        line = "".join(filter(str.isprintable, text.split("\n")[int(place[1]) - 1].strip()[:160])) if place else ""
        hint = " Text needs straight quotes." if re.search("= *[“”„‘]", line) else ""
        shown = f"\n    {line}" if line else ""
        raise FileError(f"The file is not valid TOML: {str(error)[:200]}.{cut_short}{hint}{shown}") from None


def write_atomically(path: PathLike, data: bytes) -> None:
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # a pipe or a device cannot be replaced
        else:
            _replace(target, data)
    except (OSError, ValueError) as error:
        raise FileError(f"Cannot write “{os.fspath(path)}”: {_cause(error)}.") from None


def _replace(target: Path, data: bytes) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    temporary = target.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        with open(temporary, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            temporary.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def _cause(error: Exception) -> str:
    text = getattr(error, "strerror", None) or str(error)
    return text[:1].lower() + text[1:]

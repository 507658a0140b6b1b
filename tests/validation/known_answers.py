"""Runs the designs with known answers through the command line."""

import contextlib
import io
import json
import shlex
import tomllib
from pathlib import Path

from engine.cli import run

KNOWN = [
    case
    | {"path": listing.parent / case["file"], "run": case.get("run", "check"), "tolerance": case.get("tolerance", 1e-3)}
    for listing in sorted(Path(__file__).parent.glob("*/expected.toml"))
    for case in tomllib.loads(listing.read_text("utf-8"))["case"]
]


def answers(case):
    """The exit status, the verdict, and our figure for each known one."""
    verb, *flags = shlex.split(case["run"])
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        status = run([verb, str(case["path"]), *flags, "--json"])
    data, found = json.loads(printed.getvalue()), {}
    for path in case["expect"]:
        found[path] = data
        for key in path.split("."):
            found[path] = found[path][int(key) if isinstance(found[path], list) else key]
    return status, data["passes"], found

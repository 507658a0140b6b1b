import json
import os
import subprocess
import sys

import pytest

import engine as e
from engine.cli import run
from tests.building import EXAMPLES, FILES, ROOT


def program(*arguments, cwd=None, **environment):
    kept = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    return subprocess.run(
        [sys.executable, ROOT / "main.py", *arguments], capture_output=True, cwd=cwd, env=kept | environment
    )


def test_the_public_names_stay():
    assert {"load", "save", "analyse", "study", "size", "Design", "Shaft", "Segment", "ShaftError"} <= set(e.__all__)
    assert all(hasattr(e, name) for name in e.__all__)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_passes(name, capsys):
    assert run(["check", str(FILES[name])]) == 0
    assert "PASSES" in capsys.readouterr().out


def test_a_failing_design_exits_with_one(capsys):
    assert run(["check", str(FILES["service-factor"])]) == 1
    assert "FAILS" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "nowhere.shaft"], "Cannot read"),
        (["size", FILES["propeller"], "--segments", "XY"], "no segment “XY”"),
        (["export", FILES["propeller"], "-o", "a.png"], "must end in"),
        (["export", FILES["propeller"], "-o", "no/such/folder.csv"], "Cannot write"),
        (["report", FILES["propeller"], "-o", FILES["propeller"]], "the design itself"),
    ],
)
def test_wrong_input_exits_with_two(arguments, message, capsys):
    assert run(list(map(str, arguments))) == 2
    printed = capsys.readouterr()
    assert message in printed.err and not printed.out


def test_a_sized_design_is_saved_and_passes(tmp_path, capsys):
    assert (
        run(["size", str(FILES["distributed-torque"]), "--stock", "mm", "--json", "-o", str(tmp_path / "a.shaft")]) == 0
    )
    assert json.loads(capsys.readouterr().out)["diameter"] == 0.064
    assert [segment.diameter for segment in e.load(tmp_path / "a.shaft").all_segments()] == [0.064, 0.064]


def test_no_size_exits_with_one_and_writes_nothing(tmp_path, capsys):
    assert run(["size", str(FILES["one-bearing"]), "-o", str(tmp_path / "a.shaft")]) == 1
    assert "not checked" in capsys.readouterr().err and not (tmp_path / "a.shaft").exists()


def test_a_design_that_cannot_be_solved_gets_no_report(tmp_path, capsys):
    (tmp_path / "a.shaft").write_text(FILES["five-pulleys"].read_text("utf-8").replace("880", "800"), "utf-8")
    assert run(["report", str(tmp_path / "a.shaft"), "-o", str(tmp_path / "a.pdf")]) == 2
    assert "left over" in capsys.readouterr().err and not (tmp_path / "a.pdf").exists()


def test_a_console_that_cannot_print_tau(tmp_path):
    done = program("check", FILES["five-pulleys"], cwd=tmp_path, PYTHONIOENCODING="ascii")
    assert done.returncode == 0 and b"tau nominal" in done.stdout and b"17.93" in done.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_results_are_printed():
    done = program()
    assert done.returncode == 0 and b"no display" in done.stderr and b"PASSES" in done.stdout

"""The pipe from Calc to soilxl, when the far end misbehaves."""

import ast
import contextlib
import sys
from pathlib import Path

import pytest

from soilxl.hosts.libreoffice.extension import link
from soilxl.hosts.libreoffice.extension.link import Link, Unreachable


def serving(script, **options):
    return contextlib.closing(Link([sys.executable, "-S", "-c", script], **options))


def test_a_process_that_dies_between_calls_is_replaced():
    with serving("import os; input(); print([[os.getpid()]])") as one_shot:
        assert one_shot.call("F", []) != one_shot.call("F", [])


@pytest.mark.parametrize(
    ("script", "why"),
    [
        ("import soilxl_is_gone", "No module named 'soilxl_is_gone'"),
        ("input(); print('[[0.17', end='')", "its process stopped"),
        ("input(); print('Welcome!'); input()", "Expecting value"),
    ],
)
def test_a_failure_has_a_reason_and_never_a_number(script, why):
    with serving(script) as broken, pytest.raises(Unreachable, match=why):
        broken.call("F", [])


def test_a_process_that_hangs_is_given_up_even_if_it_reads_nothing():
    with (
        serving("import time; time.sleep(600)", patience=0.5) as stuck,
        pytest.raises(Unreachable, match="no answer"),
    ):
        stuck.call("F", ["x" * 1_000_000])


def test_a_failed_start_is_tried_again_only_after_a_pause(tmp_path, monkeypatch):
    clock, starts = [0.0], tmp_path / "starts"
    monkeypatch.setattr(link.time, "monotonic", lambda: clock[0])
    with serving(f"open({str(starts)!a}, 'a').write('x')") as broken:
        for clock[0] in (0, 1, 2, link.PAUSE + 1):
            with pytest.raises(Unreachable):
                broken.call("F", [])
    assert starts.read_text() == "xx"


@pytest.mark.parametrize(
    "path", sorted(Path(link.__file__).parent.glob("*.py")), ids=lambda p: p.name
)
def test_the_extension_needs_only_libreoffices_own_python(path):
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"), feature_version=(3, 8))))
    imported = {each.name for node in nodes if isinstance(node, ast.Import) for each in node.names}
    imported |= {
        node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level
    }
    assert {name.partition(".")[0] for name in imported} <= {"uno", *sys.stdlib_module_names}

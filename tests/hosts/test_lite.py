"""The wheel as an xlwings Lite plugin."""

import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from tests.hosts.calc import make_environment

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))[
    "project"
]
IN_PYODIDE = {"numpy", "scipy", "xlwings"}
SCRIPT = """
import importlib, importlib.util, sys
assert not any(map(importlib.util.find_spec, ["typer", "openpyxl", "matplotlib", "formualizer"]))
import scipy.integrate, scipy.optimize, scipy.special, xlwings
sys.platform = "emscripten"
udfs = importlib.import_module(sys.argv[1])
print(udfs.NEWMARK_CORNER([[1]], [[1]], [[1]]))
print(udfs.CIRCLE_LOAD([[1]], [[1]], [[1]], [[1]]))
print(udfs.INFLUENCE_DEPTH([["shape", "q"], ["point", 100]], [[0]], [[0]], [[1]]))
print(udfs.K0_JAKY([[-1]]), udfs.K0_JAKY([[30, -1]])[0][1])
"""


def test_pyodide_is_asked_only_for_what_it_has():
    requirements = map(Requirement, PROJECT["dependencies"])
    pyodide = {"sys_platform": "emscripten"}
    wanted = {
        each.name for each in requirements if not each.marker or each.marker.evaluate(pyodide)
    }
    assert wanted == IN_PYODIDE


@pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")
def test_the_entry_point_calculates_with_only_numpy_scipy_and_xlwings(tmp_path):
    packages = tmp_path / "packages"
    packages.mkdir()
    for library in map(metadata.distribution, IN_PYODIDE):
        for top in {file.parts[0] for file in library.files} - {".."}:
            (packages / top).symlink_to(library.locate_file(top))
    python = make_environment(tmp_path / "environment", [packages])
    [module] = PROJECT["entry-points"]["xlwings_lite"].values()

    done = subprocess.run([python, "-I", "-c", SCRIPT, module], capture_output=True, text=True)

    assert done.returncode == 0, done.stderr
    corner, circle_edge, depth, *refusals = done.stdout.split()
    assert float(corner) == pytest.approx(0.1752, abs=5e-5)  # Newmark's table
    assert float(circle_edge) == pytest.approx(0.332, abs=5e-4)  # Foster and Ahlvin's
    assert float(depth) == pytest.approx((100 * 0.477465) ** 0.5)  # 3P / 2πz² = 1
    assert refusals == ["#NUM!", "#NUM!"]  # Lite makes a real error only of the bare code

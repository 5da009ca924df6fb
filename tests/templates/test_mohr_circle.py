import math

import numpy as np
import pytest
from pytest import approx

from tests.hosts.calc import real_calc
from tests.templates.books import (
    assert_passes,
    column,
    example,
    fault,
    reference_calls,
    refill,
)

CELLS = {
    "PRINCIPAL_MAJOR": "sigma_1",
    "PRINCIPAL_MINOR": "sigma_3",
    "PRINCIPAL_ANGLE": "major_angle",
    "MOHR_NORMAL": "plane_normal",
    "MOHR_SHEAR": "plane_shear",
}


def mohr(sx, sz, txz, theta=0, rotation=None, *, drawn=False):
    stresses = {"sigma_x": sx, "sigma_z": sz, "tau_xz": txz}
    return refill("mohr-circle", **stresses, plane_angle=theta, rotation=rotation, drawn=drawn)


def by_tensor(sx, sz, txz, rotation, theta):
    """Normal and counter-clockwise shear stress on a plane, in axes to the right and up."""

    def axes(degrees):
        c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return np.array([[c, -s], [s, c]])

    # With tension positive: a positive τxz drags the top face to the right.
    tensor = axes(rotation) @ np.array([[-sx, txz], [txz, -sz]]) @ axes(rotation).T
    along, outward = axes(theta).T
    return -outward @ tensor @ outward, -along @ tensor @ outward


@pytest.mark.parametrize(
    ("function", "arguments", "row"),
    list(reference_calls(*CELLS, sources=("worked_examples", "edge_cases"))),
)
def test_the_reference_examples(function, arguments, row):
    book = mohr(*arguments)
    assert_passes(book)
    assert row.accepts(book.value(CELLS[function]))


@pytest.mark.parametrize("given", [(120, 300, -40, 35), (80, -20, 15, -140), (50, 200, 0, 90)])
def test_a_rotated_element_agrees_with_the_stress_tensor(given):
    book = mohr(*given[:3], theta=70, rotation=given[3])
    assert_passes(book)
    angles, normal, shear = (column(book, f"results_{key}") for key in ("angle", "normal", "shear"))
    expected = np.array([by_tensor(*given, angle) for angle in angles])
    assert np.transpose([normal, shear]) == approx(expected, abs=1e-9)
    assert shear[1:4] == approx([0, 0, book.value("tau_max")], abs=1e-9)
    assert normal[1:3] == approx([book.value("sigma_1"), book.value("sigma_3")])
    assert all(-90 < angle <= 90 for angle in angles)
    run, rise = normal[0] - book.value("pole_normal"), shear[0] - book.value("pole_shear")
    assert rise / run == approx(math.tan(math.radians(70)))


def test_the_circle_is_round_on_its_grid():
    book = mohr(1000, 30000, 400, drawn=True)
    across, up = (column(book, f"circle_{key}")[2:75] for key in ("across", "up"))
    assert np.ptp(across) == approx(np.ptp(up))
    assert np.ptp(up) > 4


@pytest.mark.parametrize("stress", [0, 100])
def test_a_circle_of_no_size(stress):
    book = mohr(stress, stress, 0, 25)
    assert_passes(book)
    assert column(book, "results_normal") == approx([stress] * 6)


def test_a_blank_stress_is_not_taken_for_zero():
    book = mohr(None, 300, 20)
    assert "Normal stress, sides" in fault(book)
    assert book.value("sigma_1") == ""
    assert column(book, "results_normal") == []


def test_typing_in_real_calc(tmp_path):
    path = tmp_path / "mohr.xlsx"
    path.write_bytes(example("mohr-circle").data)
    with real_calc().open(path) as book:
        book["rotation"] = -140
        book["sigma_x"] = -30
        expected = by_tensor(-30, 240, -45, -140, 30)
        assert [book["plane_normal"], book["plane_shear"]] == approx(expected)
        assert book["checks_ok"] == 1

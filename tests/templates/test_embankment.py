import math

import pytest
from pytest import approx
from scipy.integrate import quad

from tests.templates.books import assert_passes, column, fault, reference_calls, refill, table

NAME = "embankment"


def test_worked_example():
    calls = list(reference_calls("EMBANKMENT_LOAD"))
    points = [{"x": arguments[3], "z": arguments[4]} for _, arguments, _ in calls]
    book = refill(NAME, height=7, gamma=17.5, crest=5, slope_left=14, points=points)
    assert_passes(book)
    for (*_, row), stress in zip(calls, column(book, "results_sigma_z"), strict=True):
        assert row.accepts(stress)
    factor = {arguments[:2]: row.exact for _, arguments, row in reference_calls("OSTERBERG_I")}
    under_slope = (5 * factor[0, 5] - 9 * factor[0, 9]) / 14
    assert column(book, "results_left") == approx([factor[2.5, 14], under_slope])
    assert column(book, "results_right") == approx([factor[2.5, 14], factor[14, 14]])


@pytest.mark.parametrize(("crest", "left", "right"), [(6, 4, 9), (6, 0, 3), (0, 5, 0)])
def test_a_full_table_against_summed_line_loads(crest, left, right):
    corners = [-crest / 2 - left, -crest / 2, crest / 2, crest / 2 + right]
    q = 4 * 1900 * 9.81 / 1000

    def pressure(s):
        if s < corners[1]:
            return q * (s - corners[0]) / left
        return q if s <= corners[2] else q * (corners[3] - s) / right

    def summed(x, z, power):
        def flamant(s):
            return pressure(s) * (x - s) ** power * z ** (3 - power) / ((x - s) ** 2 + z**2) ** 2

        return 2 / math.pi * quad(flamant, corners[0], corners[3], points=corners[1:3])[0]

    points = [{"x": x, "z": z} for x in (*corners, -20, -4, 1, 5, 30) for z in (0.5, 6)]
    at_surface = [{"x": x, "z": 0} for x in (*corners, -20, -4, -2, -1, 1, 4, 5, 30)]
    shape = {"crest": crest, "slope_left": left, "slope_right": right}
    book = refill(NAME, height=4, gamma=None, density=1900, points=points + at_surface, **shape)
    assert_passes(book)
    rows = table(book, "results")
    assert len(rows) == 30
    for row in rows[: len(points)]:
        expected = [summed(row["x"], row["z"], power) for power in (0, 2, 1)]
        assert [row["Δσz"], row["Δσx"], row["τxz"]] == approx(expected, abs=1e-6)


def test_a_density_in_us_units_is_the_unit_weight():
    book = refill(NAME, units="US", height=10, gamma=None, density=120)
    assert_passes(book)
    assert book.value("pressure") == 1200


def test_foam_passes_once_it_is_said_to_be_lightweight():
    book = refill(NAME, height=5, gamma=None, density=20, lightweight_fill="yes")
    assert_passes(book)
    assert book.value("pressure") == approx(0.981)


@pytest.mark.parametrize(("slope", "doubted"), [(2, True), (8, False), (0, False)])
def test_a_slope_that_looks_like_a_ratio_gets_a_caution(slope, doubted):
    book = refill(NAME, height=8, slope_right=slope)
    assert_passes(book)
    assert ("not a ratio" in book.value("checks_message")) is doubted


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"density": 1900}, "either the unit weight or the density"),
        ({"gamma": None, "density": 1.9}, "is not soil"),
        ({"gamma": None, "density": 1.9, "lightweight_fill": "yes"}, "is not soil"),
        ({"gamma": 1.9}, "lightweight"),
        ({"height": None}, "Height must be a number above 0"),
        ({"crest": 0, "slope_left": 0}, "no width"),
    ],
)
def test_faults_are_named(inputs, words):
    assert words in fault(refill(NAME, **inputs))

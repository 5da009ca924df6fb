import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import soilxl as sx
from tests.mechanics.quadrature import boussinesq, over_base

side = st.floats(1, 4)
share = st.floats(-0.4, 0.4)


@given(side, side, share, share)
def test_contact_pressure_balances_the_load(B, L, along_B, along_L):
    ex, ey = along_B * B, along_L * L
    x, y, weights = over_base(B, L, 100)
    pressure = sx.contact_pressure(500, B, L, ex, ey, x, y)
    force = pressure * weights
    # The quadrature is only second order across the line of lift-off.
    assert force.sum() == approx(500, rel=2e-4)
    assert [(force * x).sum() / 500, (force * y).sum() / 500] == approx([ex, ey], abs=5e-4)
    assert sx.contact_fraction(500, B, L, ex, ey) == approx(
        weights[pressure > 0].sum() / (B * L), abs=5e-3
    )
    corners = sx.contact_pressure(500, B, L, ex, ey, [[-B / 2], [B / 2]], [-L / 2, L / 2])
    assert sx.contact_max(500, B, L, ex, ey) == approx(corners.max())
    assert sx.contact_min(500, B, L, ex, ey) == approx(corners.min())
    assert pressure.min() >= 0


@given(side, side, share, share, st.floats(-4, 4), st.floats(-4, 4), st.floats(1, 5))
def test_the_stress_below_is_the_integral_of_the_contact_pressure(B, L, a, b, x, y, z):
    u, v, weights = over_base(B, L, 100)
    force = sx.contact_pressure(500, B, L, a * B, b * L, u, v) * weights
    expected = np.sum(force * boussinesq(np.hypot(u - x, v - y), z))
    assert sx.footing_load(500, B, L, a * B, b * L, x, y, z) == approx(expected, rel=5e-4)


@given(share, share, st.floats(-1.4, 1.4), st.floats(-0.9, 0.9))
def test_at_the_base_the_stress_is_the_contact_pressure(a, b, x, y):
    pressure = sx.contact_pressure(900, 3, 2, 3 * a, 2 * b, x, y)
    assert sx.footing_load(900, 3, 2, 3 * a, 2 * b, x, y, 0) == approx(pressure, abs=1e-9)


@given(share, st.floats(-4, 4), st.floats(0.1, 5))
def test_a_long_footing_tends_to_the_strip(a, x, z):
    strip = sx.footing_load(200, 2, "inf", 2 * a, 0, x, 7, z)
    assert sx.footing_load(200e4, 2, 1e4, 2 * a, 0, x, 7, z) == approx(strip, rel=1e-7, abs=1e-9)


@pytest.mark.parametrize("a", [0.25, 1e-2, 1e-6, 2**-36])
def test_a_resultant_near_an_edge_or_corner_has_the_textbook_peak(a):
    ex = 1 - a
    a = 1 - ex
    assert sx.contact_max(1, 2, 3, -ex) == approx(2 / (3 * 3 * a), rel=1e-12)
    assert sx.contact_max(1, 2, 3, ex, 1) == approx(3 / (8 * a * 0.5), rel=1e-12)
    assert sx.contact_fraction(1, 2, 3, ex, 1) == approx(8 * a * 0.5 / 6, rel=1e-12)


def test_a_contact_is_found_for_every_resultant_on_the_base():
    share = np.append(np.linspace(0, 0.49, 25), [1 / 6, 1 / 6 + 1e-12, 0.25, 0.5 - 1e-9])
    share.sort()
    peaks = sx.contact_max(1, 1, 1, share[:, None], share)
    assert peaks == approx(peaks.T, rel=1e-9)
    assert (np.diff(peaks) > 0).all()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((-1, 2, 2, 0, 0, 0, 0), "P must not be negative"),
        ((1, 2, 2, 0, -1, 0, 0), "ey must be within"),
        ((1, 2, "inf", 0, 0.1, 0, 0), "ey must be 0"),
        ((1, 2, 2, 0, 0, 1.01, 0), "x must lie on the base"),
    ],
)
def test_refusals(arguments, reason):
    with pytest.raises(sx.Refusal, match=reason):
        sx.contact_pressure(*arguments)


def test_net_pressure_under_a_strip_is_per_unit_length():
    assert sx.net_pressure(300, 2, "inf", 1, 18, 22) == 154

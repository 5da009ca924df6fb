import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import soilxl as sx

stress = st.floats(-500, 500).map(lambda value: round(value, 3))


@given(stress, stress, stress, st.floats(-400, 400))
def test_the_invariants_hold_on_any_pair_of_planes(sigma_x, sigma_z, tau, theta):
    one, other = sx.mohr_normal(sigma_x, sigma_z, tau, [theta, theta + 90])
    shear = sx.mohr_shear(sigma_x, sigma_z, tau, theta)
    assert one + other == approx(sigma_x + sigma_z, abs=1e-9)
    assert one * other - shear**2 == approx(sigma_x * sigma_z - tau**2, abs=1e-6)


@given(stress, stress, stress)
def test_the_principal_stresses_are_the_eigenvalues(sigma_x, sigma_z, tau):
    state = sigma_x, sigma_z, tau
    minor, major = np.linalg.eigvalsh([[sigma_x, tau], [tau, sigma_z]])
    assert sx.principal_major(*state) == approx(major, abs=1e-9)
    assert sx.principal_minor(*state) == approx(minor, abs=1e-9)
    angle = sx.principal_angle(*state)
    assert -90 < angle <= 90
    assert sx.mohr_normal(*state, angle) == approx(major, abs=1e-9)
    assert sx.mohr_shear(*state, angle) == approx(0, abs=1e-9)


def test_a_negative_zero_does_not_turn_the_plane():
    assert sx.principal_angle(2.0, 1.0, -0.0) == 90
    assert sx.principal_angle(0.0, -0.0, 0.0) == 0

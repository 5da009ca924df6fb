import math

import numpy as np
import pytest
from pytest import approx

from soilxl.errors import CellError
from tests.hosts.calc import real_calc
from tests.templates.books import (
    assert_passes,
    column,
    example,
    fault,
    reference_calls,
    refill,
    typed_in,
)

SAND = [{"thickness": 30, "gamma": 18, "gamma_sat": 20}]
# A 3 by 2 pad, 0.5 thick and 2 down. It weighs 6·(0.5·24 + 1.5·18) = 234 with its backfill.
PAD = {"width": 3, "length": 2, "depth": 2, "thickness": 0.5, "gamma_concrete": 24}
PAD |= {"vertical_load": 966, "horizontal_x": None, "moment_x": None}
PAD |= {"layers": SAND, "water_table": None, "lift_off": "allowed"}
CONTACT = {
    "CONTACT_MAX": "greatest_pressure",
    "CONTACT_MIN": "least_pressure",
    "CONTACT_FRACTION": "contact_share",
}


def footing(**inputs):
    return refill("footing", **(PAD | inputs))


def weightless(P, B, L, ex, ey, **inputs):
    """A base on the surface, loaded as the arguments of the footing functions say."""
    size = {"footing_type": "strip", "length": None} if L == "inf" else {"length": L}
    loads = {"vertical_load": P, "moment_x": P * ex, "moment_y": P * ey}
    return footing(width=B, depth=0, thickness=0, **size, **loads, **inputs)


def values(book, *names):
    return [book.value(name) for name in names]


def summed_point_loads(pressure, B, L, x, y, z, cells=600):
    """Boussinesq's point load, added up over a fine grid on the base."""
    steps = (np.arange(cells) + 0.5) / cells - 0.5
    across, along = np.meshgrid(B * steps, L * steps)
    distance = np.sqrt((across - x) ** 2 + (along - y) ** 2 + z**2)
    return np.mean(pressure(across, along) * 1.5 / np.pi * z**3 / distance**5) * B * L


def test_own_weight_and_the_lever_arm_count_in_the_eccentricity():
    book = footing(horizontal_x=100, moment_x=150, load_height=1.5, moment_y=-120)
    assert_passes(book)
    assert values(book, "effective_load", "e_x", "e_y") == approx([1200, 300 / 1200, -0.1])
    assert values(book, "kern_ratio", "greatest_pressure", "least_pressure") == approx(
        [0.8, 360, 40]
    )
    assert values(book, "kern", "contact_share") == ["inside", 1]
    assert values(book, "base_shear", "base_shear_stress") == approx([100, 100 / 6])
    assert values(book, "mean_net_pressure", "max_net_pressure") == approx([200 - 36, 360 - 36])


def test_loads_act_on_top_of_the_footing_unless_told_and_an_offset_moves_them_alone():
    book = footing(horizontal_x=-60, horizontal_y=80, offset_x=0.2)
    assert values(book, "e_x", "e_y") == approx([(966 * 0.2 - 30) / 1200, 40 / 1200])
    assert book.value("base_shear") == approx(100)


def test_an_inclined_load_is_resolved():
    book = footing(vertical_load=None, inclined_load=1000, inclination=30, load_height=0.6)
    assert_passes(book)
    P = 500 * math.sqrt(3) + 234
    assert values(book, "effective_load", "base_shear", "e_x") == approx([P, 500, 300 / P])


@pytest.mark.parametrize(
    ("inputs", "P", "removed"),
    [
        ({"gamma_backfill": 21}, 966 + 6 * (12 + 1.5 * 21), 36),
        ({"gamma_backfill": 0, "gamma_concrete": 0}, 966, 36),
        ({"gamma_backfill": 2, "lightweight_fill": "yes"}, 966 + 6 * (12 + 1.5 * 2), 36),
        ({"thickness": 2.5}, 966 + 6 * 60, 36),
        # Worked here with buoyant weights, where the sheet takes total weights less uplift.
        ({"water_table": 1}, 966 + 6 * (18 + 0.5 * 10.19 + 0.5 * 14.19), 18 + 10.19),
        ({"water_table": 0}, 966 + 6 * (1.5 * 10.19 + 0.5 * 14.19), 2 * 10.19),
        ({"water_table": -3}, 966 + 6 * (1.5 * 10.19 + 0.5 * 14.19), 2 * 10.19),
        ({"water_table": -3, "gamma_backfill": 21}, 966 + 6 * (1.5 * 11.19 + 0.5 * 14.19), 20.38),
        ({"water_table": -0.5, "thickness": 3}, 966 + 6 * (2.5 * 14.19 + 0.5 * 24), 2 * 10.19),
    ],
)
def test_backfill_and_water(inputs, P, removed):
    book = footing(moment_x=300, **inputs)
    assert_passes(book)
    assert values(book, "effective_load", "e_x") == approx([P, 300 / P])
    assert book.value("mean_net_pressure") == approx(P / 6 - removed)
    assert book.value("results_sigma_v0") == approx(removed)


def test_net_stress_comes_from_the_real_pressure_less_the_soil_removed():
    book = footing(moment_x=1080, z_step=0.5)  # e = 0.9: a triangle 1.8 wide that peaks at 666.7
    assert_passes(book)
    assert values(book, "kern", "contact_share") == ["outside", approx(0.6)]

    def net(x, _):
        return np.maximum(0, 2000 / 3 * (x + 0.3) / 1.8) - 36

    places = {"centre": (0, 0), "plus_x": (1.5, 0), "minus_x": (-1.5, 0), "plus_y": (0, 1)}
    for key, place in places.items():
        expected = [summed_point_loads(net, 3, 2, *place, z) for z in (0.5, 3, 10)]
        found = column(book, f"results_{key}")
        assert [found[1], found[6], found[20]] == approx(expected, abs=0.005)
    assert book.value("results_minus_x") == approx(-18)


def test_the_two_y_edges_are_not_swapped():
    book = footing(moment_y=240, chosen_z=1)
    expected = [summed_point_loads(lambda _, y: 164 + 120 * y, 3, 2, 0, y, 1) for y in (1, -1)]
    assert values(book, "at_chosen_z_plus_y", "at_chosen_z_minus_y") == approx(expected, abs=0.005)


def test_the_three_methods_and_the_depth_of_influence():
    book = footing(moment_x=300, chosen_z=2, share=0.2)
    m, n = 1.5 / 2, 1 / 2
    westergaard = 2 / math.pi * math.atan((0.5 / m**2 + 0.5 / n**2 + 0.25 / (m * n) ** 2) ** -0.5)
    boussinesq = summed_point_loads(lambda *_: 164, 3, 2, 0, 0, 2)
    assert book.value("at_chosen_z_boussinesq") == approx(boussinesq, abs=0.005)
    assert book.value("at_chosen_z_westergaard") == approx(164 * westergaard)
    assert book.value("at_chosen_z_spread") == approx(164 * 6 / (5 * 4))
    z = book.value("influence_z")
    assert summed_point_loads(lambda *_: 1, 3, 2, 0, 0, z) == approx(0.2, abs=1e-5)
    assert z <= column(book, "results_z")[-1] < 1.5 * z


def test_a_strip_is_worked_per_unit_length_whatever_length_is_left_in():
    book = footing(footing_type="strip", vertical_load=483, moment_x=150, chosen_z=1.5)
    assert_passes(book)
    assert values(book, "effective_load", "greatest_pressure", "least_pressure") == approx(
        [600, 300, 100]
    )
    assert book.value("at_chosen_z_boussinesq") == approx(164 * (0.5 + 1 / math.pi))
    assert book.value("at_chosen_z_spread") == approx(164 * 3 / 4.5)
    angle = 2 * math.atan(1.5 / book.value("influence_z"))
    assert (angle + math.sin(angle)) / math.pi == approx(0.1)
    assert values(book, "unit_base_force", "unit_base_moment") == ["kN/m", "kN·m/m"]
    assert {cell.code for cell in column(book, "curve_plus_y_y")} == {"#N/A"}


def _cases(*functions):
    found = reference_calls(*functions, sources=("worked_examples", "edge_cases"))
    cases = {}
    for function, (P, B, L, ex, *rest), row in found:
        ey, *place = rest or [0]
        cases.setdefault((P, B, L, ex, ey), []).append((function, place, row))
    return cases.items()


@pytest.mark.parametrize(("base", "calls"), _cases(*CONTACT, "FOOTING_LOAD"))
def test_the_reference_examples(base, calls):
    depth = next((place[2] for _, place, _ in calls if place), None)
    book = weightless(*base, chosen_z=depth)
    assert_passes(book)
    under = {0: "centre", base[1] / 2: "plus_x", -base[1] / 2: "minus_x"}
    for function, place, row in calls:
        name = f"at_chosen_z_{under[place[0]]}" if place else CONTACT[function]
        assert row.accepts(book.value(name)), row.formula


def test_a_full_table_and_depths_below_its_last_layer():
    layers = [{"thickness": 0.2, "gamma": 17 + n / 10} for n in range(30)]
    book = footing(layers=layers, z_step=1)
    assert_passes(book)
    before = [0.2 * sum(layer["gamma"] for layer in layers[: 5 * z]) for z in range(2, 7)]
    assert column(book, "results_sigma_v0")[:6] == [*map(approx, before), "–"]
    assert len(column(book, "results_centre")) == 21


def test_lift_off_fails_the_checks_unless_allowed_but_is_still_worked_out():
    book = footing(moment_x=1080, lift_off="fails")
    assert "40% of the base lifts off" in fault(book)
    assert book.value("greatest_pressure") == approx(2000 / 3)
    assert_passes(footing(moment_x=600, lift_off="fails"))  # on the edge of the kern


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"moment_x": 1800}, "overturns"),
        ({"moment_y": -1300}, "overturns"),
        ({"vertical_load": -300}, "pulled out"),
        ({"vertical_load": 0, "water_table": 0, "gamma_backfill": 0}, "floats"),
        ({"vertical_load": None}, "either a vertical load"),
        ({"inclined_load": 500, "inclination": 10}, "not both"),
        ({"inclination": 10}, "its angle"),
        ({"length": None}, "length of the pad"),
        ({"width": "wide"}, "Width"),
        ({"thickness": None}, "Thickness"),
        ({"footing_type": "strip", "moment_y": 50}, "A strip takes no"),
        ({"depth": 31}, "below the last layer"),
        ({"layers": []}, "at least one layer"),
    ],
)
def test_inputs_that_have_no_answer_say_why_and_give_no_number(inputs, cause):
    book = footing(**inputs)
    assert cause in fault(book)
    assert values(book, "greatest_pressure", "mean_net_pressure") == ["", ""]
    assert column(book, "results_centre") == []
    shown = (value for sheet in book.sheets if sheet.visible for value in sheet.values.values())
    assert not any(isinstance(value, CellError) for value in shown)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"gamma_concrete": 150}, "kN/m³"),
        ({"gamma_backfill": 120}, "kN/m³"),
        ({"gamma_backfill": 2}, "lightweight"),
        ({"units": "US", "layers": [{"thickness": 30, "gamma": 120}], "gamma_concrete": 25}, "pcf"),
        ({"layers": [SAND[0] | {"thickness": 1}, SAND[0] | {"piezometric": -3}]}, "pore pressure"),
    ],
)
def test_weights_in_the_other_units_and_heave_fail_the_checks(inputs, cause):
    assert cause in fault(footing(**inputs))


def test_typing_in_real_calc(tmp_path):
    path = tmp_path / "footing.xlsx"
    path.write_bytes(typed_in(example("footing").data, **PAD))
    with real_calc().open(path) as book:
        book["moment_x"] = 1080
        assert [book["effective_load"], book["greatest_pressure"]] == approx([1200, 2000 / 3])
        book["water_table"] = 0
        assert book["effective_load"] == approx(966 + 6 * (1.5 * 10.19 + 0.5 * 14.19))
        book["water_table"] = None
        book["footing_type"] = "strip"
        book["length"] = None
        book["moment_x"] = None
        book["vertical_load"] = 483
        book["chosen_z"] = 1.5
        assert book["at_chosen_z_centre"] == approx(164 * (0.5 + 1 / math.pi))
        assert book["checks_ok"] == 1
        book["moment_x"] = 5000
        assert "overturns" in book["checks_message"]

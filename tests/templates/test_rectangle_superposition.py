import math

import pytest
from pytest import approx

from tests.templates.books import assert_passes, column, fault, reference_calls, refill, table

NAME = "rectangle-superposition"
FOOTING = {"q": 200, "B": 2, "L": 3}
UNDER_ITS_MIDDLE = 20.6823229461677  # at z = 5, from the worked examples


def test_worked_examples_under_and_beside_one_rectangle():
    calls = list(reference_calls("RECTANGLE_LOAD"))
    assert {arguments[:3] for _, arguments, _ in calls} == {(200, 2, 3)}
    points = [dict(zip("xyz", arguments[3:], strict=True)) for _, arguments, _ in calls]
    book = refill(NAME, loads=[FOOTING], points=points, focus_point=4)
    assert_passes(book)
    for (*_, row), stress in zip(calls, column(book, "results_sigma_z"), strict=True):
        assert row.accepts(stress)
    assert calls[3][2].accepts(book.value("working_stress"))
    # From (1, 3.5) the load is a rectangle of 2 by 5 less one of 2 by 2.
    [row] = table(book, "corners")
    corners = [(row[f"m{i}"], row[f"n{i}"], row[f"I{i}"]) for i in "1234" if row[f"I{i}"]]
    printed = [(0.4, 0.4, -0.0602), (0.4, 1, 0.1013)]  # in Newmark's table
    assert corners == [approx(corner, abs=5e-5) for corner in printed]


def test_shares_of_a_turned_a_buried_and_a_cut_out_load():
    loads = [
        {"q": 200, "B": 3, "L": 2, "angle": 90, "x": 10},
        {},
        FOOTING | {"q": -100, "x": 10},
        FOOTING | {"x": 11, "y": 1.5, "depth": 5},
        FOOTING | {"x": 10, "depth": 6},
    ]
    book = refill(NAME, loads=loads, points=[{}, {"x": 10, "z": 5}])
    assert_passes(book)
    [shares] = table(book, "shares")
    expected = [UNDER_ITS_MIDDLE, "", -UNDER_ITS_MIDDLE / 2, 200 / 4, 0]
    assert [shares[load] for load in "12345"] == approx(expected)
    assert shares["Δσz"] == approx(UNDER_ITS_MIDDLE / 2 + 50)


def test_full_tables():
    tiles = [
        {"q": 200, "B": 0.4, "L": 0.5, "x": 0.4 * i - 0.8, "y": 0.5 * j - 1.25}
        for i in range(5)
        for j in range(6)
    ]
    book = refill(NAME, loads=tiles, points=[{"z": 5}] * 30, focus_point=30)
    assert_passes(book)
    assert column(book, "results_sigma_z") == approx([UNDER_ITS_MIDDLE] * 30)
    last = table(book, "shares")[-1]
    assert sum(last[str(load + 1)] for load in range(30)) == approx(UNDER_ITS_MIDDLE)


def test_the_plan_and_the_section_follow_loads_far_from_the_origin():
    place = {"x": 512_000, "y": 6_100_000}
    book = refill(
        NAME, drawn=True, loads=[FOOTING | place | {"angle": 30}], points=[place | {"z": 5}]
    )
    assert_passes(book)
    outline = zip(column(book, "plan_across"), column(book, "plan_up"), strict=True)
    a, b, c, *_ = outline
    cell = book.value("plan_cell")
    assert [math.dist(a, b) * cell, math.dist(b, c) * cell] == approx([2, 3])
    assert math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) == approx(30)
    surface, *_ = book.grid(book.area("section"))
    assert (surface[0], surface[len(surface) // 2], surface[-1]) == approx((0, 200, 0))


def test_a_bad_entry_is_named_by_its_cell():
    book = refill(NAME, loads=[FOOTING, {}, FOOTING | {"B": "2 m"}, FOOTING])
    assert f"cell E{book.area('loads_B').top + 2}: B must be a number" in fault(book)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"loads": [{"q": 100, "B": 2}]}, "L must be a number"),
        ({"points": [{"x": 1, "y": 2}]}, "z must be a number"),
        ({"focus_point": 20}, "no point 20"),
        ({"loads": []}, "at least one load"),
    ],
)
def test_faults_are_named(inputs, words):
    assert words in fault(refill(NAME, **inputs))

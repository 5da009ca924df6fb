"""What a cell may hold, and how ranges combine."""

import datetime
from decimal import Decimal

import pytest
from pytest import approx

from soilxl import limits
from soilxl.errors import CellError
from soilxl.functions import sheet
from soilxl.functions.catalogue import CATALOGUE


def call(name, *cells):
    return sheet.call(CATALOGUE[name], cells)


def shown(result):
    if isinstance(result, list):
        return [shown(part) for part in result]
    return result.code if isinstance(result, CellError) else result


def read(cell):
    """The number that a cell is taken for: σ1 of an all-round stress is that stress."""
    return shown(call("PRINCIPAL_MAJOR", cell, cell, 0))


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        (" 2.5 ", 2.5),
        ("2,5", 2.5),
        ("−2.5", -2.5),
        ("\u00a02.5\u00a0", 2.5),
        ("1\u202f200,5", 1200.5),
        ("1'200", 1200),
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        ("1,200,000", 1.2e6),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("2.125", 2.125),
        (",5", 0.5),
        ("+1e3", 1000),
        ("２.５", 2.5),
        (Decimal("2.5"), 2.5),
        ([[7]], 7),
    ],
)
def test_numbers_as_people_type_them(cell, number):
    assert read(cell) == number


@pytest.mark.parametrize(
    "cell",
    [
        "1,200",
        "-12,345",
        "1,2,3",
        "1 2",
        "2²",
        "1_000",
        "nan",
        "inf",
        "5%",
        "4 m",
        "-",
        True,
        [[False]],
        datetime.datetime(2020, 2, 1),
    ],
)
def test_anything_else_is_a_value_error(cell):
    assert read(cell) == "#VALUE!"


@pytest.mark.parametrize("cell", [float("nan"), float("inf"), 1e31, 10**400, "1e999"])
def test_a_number_too_large_to_trust_is_refused(cell):
    assert read(cell) == "#NUM!"


@pytest.mark.parametrize("cell", [None, "", "  ", "\u00a0", [[None]]])
def test_a_blank_is_not_available_if_required_and_the_default_if_not(cell):
    assert read(cell) == "#N/A"
    assert call("EFFECTIVE_STRESS", 3, [[5, 18, 20]], cell, cell, 10) == 64
    assert shown(call("EFFECTIVE_STRESS", 3, cell)) == "#N/A"


@pytest.mark.parametrize("error", [CellError("#REF!"), "#REF!", "#REF! with a reason", -2146826265])
def test_an_error_passes_through_any_argument(error):
    for cells in [
        ("NEWMARK_CORNER", -1, error, 1),
        ("STRIP_LOAD", 1, 1, 1, 1, error),
        ("EFFECTIVE_STRESS", 1, error),
        ("EFFECTIVE_STRESS", 1, [[5, 18, error]]),
        ("EFFECTIVE_STRESS", 1, [[error, 5, 18]]),
        ("EFFECTIVE_STRESS", 1, [["H", "γ", error], [5, 18, 20]]),
        ("EFFECTIVE_STRESS", 1, [["name", "H", "γ"], [error, 5, 18]]),
        ("POLYGON_LOAD", 1, error, 0, 0, 1),
    ]:
        result = call(*cells)
        assert (result.code, result.inherited) == ("#REF!", True), cells


def test_a_column_and_a_row_make_a_grid_with_each_error_in_its_own_cell():
    grid = call("SPREAD_2TO1", 12, [[2, "wide", 4]], "inf", [[0], [None], [-1], [4]])
    assert shown(grid) == [
        [12, "#VALUE!", 12],
        ["#N/A", "#VALUE!", "#N/A"],
        ["#NUM!", "#VALUE!", "#NUM!"],
        [4, "#VALUE!", 6],
    ]


def test_a_shorter_range_runs_out_as_in_excel():
    assert shown(call("PRINCIPAL_MAJOR", [[1], [2], [3]], [[5], [6]], 0)) == [[5], [6], ["#N/A"]]


def test_refusals_from_inside_a_calculation_stay_in_their_own_cells():
    layers = [[2, 20, 20, None], [2, 20, 20, 0.5]]
    assert shown(call("HORIZONTAL_STRESS", [[1, 3, 5, 4]], layers)) == [
        ["#VALUE!", 30, "#NUM!", 40]
    ]
    assert shown(call("CONTACT_MAX", [[60], [120]], 3, 2, [[0, 1.5]])) == [
        [10, "#NUM!"],
        [20, "#NUM!"],
    ]


def test_water_levels_and_options_broadcast_too():
    stresses = call("EFFECTIVE_STRESS", [[1], [3]], [[5, 20]], [[0, None, "None", 2]], 10)
    assert stresses == [[10, 20, 20, 20], [30, 60, 60, 50]]
    components = shown(call("STRIP_LOAD", 1, 2, 0, 0, [[" Z ", "xz", "y", None]]))
    assert components == [[approx(1), 0, "#VALUE!", approx(1)]]


def test_a_function_that_returns_a_table_takes_single_values():
    result = call("SUPERPOSE_PARTS", [[1, 0, 0, 1, 1]], 0, 0, [[1], [2]])
    assert str(result) == "#VALUE! z must be a single value here, not a range"


def test_shares_line_up_beside_a_table_with_a_gap():
    loads = [[10, 0, 0, 2, 2], [None] * 5, [30, 0, 0, 2, 2], [None] * 5]
    assert call("SUPERPOSE_PARTS", loads, 0, 0, 0) == [[approx(10)], [""], [approx(30)]]


def test_a_remembered_table_is_not_mistaken_for_a_similar_one():
    layers = [[1, 18.0]]
    assert call("TOTAL_STRESS", 1, layers) == 18
    layers[0][1] = 19.0
    assert call("TOTAL_STRESS", 1, layers) == 19
    assert shown(call("TOTAL_STRESS", 1, [[True, 19.0]])) == "#VALUE!"


def test_a_whole_column_is_an_ordinary_table():
    assert call("TOTAL_STRESS", 1, [[5, 18], *[[None, None]] * 1_048_575]) == 18


def test_past_each_limit_the_refusal_names_it():
    depths, offsets = [[1.0]] * 100_000, [[1.0] * 10_000]
    assert f"{limits.RESULT_CELLS:,}" in call("STRIP_KS", 1, offsets, depths).reason
    layers = [[1, 18]] * (2 * limits.TABLE_ROWS)
    assert f"{limits.TABLE_ROWS:,}" in call("TOTAL_STRESS", 1, layers).reason
    outline = [[n, n * n] for n in range(limits.VERTICES + 1)]
    assert f"{limits.VERTICES:,}" in call("POLYGON_LOAD", 1, outline, 0, 0, 1).reason
    tops = [[float(n)] for n in range(limits.ONE_BY_ONE + 1)]
    refusal = call("AVERAGE_STRESS", [[1, 0, 0, 1, 1]], 0, 0, tops, 1e6)
    assert f"{limits.ONE_BY_ONE:,}" in refusal.reason


def test_the_latest_refusals_are_listed_newest_first():
    call("K0_JAKY", 30, 0.5)
    call("STRIP_KS", 2, 0, [[1], [-1], [-2]])
    call("K0_ELASTIC", CellError("#NUM!"))
    assert call("SOILXL_ERRORS")[:2] == [
        ["STRIP_KS", "z must not be negative"],
        ["K0_JAKY", "ocr must be at least 1"],
    ]

"""soilxl.udfs through xlwings's own registration and call_udf."""

import pytest
from pyvbaanalysis import DiagnosticSeverity, analyze_module

from soilxl.functions.catalogue import CATALOGUE
from tests.hosts.windows_xlwings import SKIPPED, call_udf, com_error, import_functions

LAYERS = (("thickness", "γ", "γsat"), (2.0, 18.0, 20.0), (3.0, 19.0, 21.0), (None, None, None))
DRY, WET = 2 * 18 + 2 * 19, 2 * 18 + 2 * (21 - 9.81)  # σ′v at 4, with no water and with water at 2


def effective(z, *others):
    return call_udf("EFFECTIVE_STRESS", z, LAYERS, *others, *[SKIPPED] * (5 - len(others)))


def vba_errors(source):
    found = analyze_module(source)
    return [each.message for each in found if each.severity is DiagnosticSeverity.ERROR]


def test_every_function_is_registered_with_its_help_under_soil_stresses():
    _, options = import_functions()
    assert options.keys() == CATALOGUE.keys()
    for name, function in CATALOGUE.items():
        assert options[name]["Category"] == "Soil stresses"
        assert options[name]["Description"] == function.summary
        hints = [argument.help for argument in function.arguments]
        assert options[name]["ArgumentDescriptions"] == (hints or None)


def test_the_imported_vba_has_the_declared_arguments_and_compiles():
    source, _ = import_functions()
    assert "Function RECTANGLE_LOAD(q, B, L, x, y, z, Optional method, Optional nu)" in source
    assert source.count("Application.Volatile") == 1
    assert vba_errors(source) == []


@pytest.mark.parametrize("arguments", ["r, R", "scale", "type"])
def test_the_analysis_catches_names_that_vba_rejects(arguments):
    assert vba_errors(f"Function F({arguments})\r\n    F = 1\r\nEnd Function\r\n")


def test_scalars():
    assert call_udf("NEWMARK_CORNER", 1.0, 1.0, 1.0) == pytest.approx(0.1752, abs=5e-5)
    assert call_udf("K0_JAKY", " 30 ", SKIPPED) == pytest.approx(0.5)
    assert call_udf("K0_JAKY", True, SKIPPED).startswith("#VALUE! phi")


def test_a_column_a_row_and_a_grid_keep_their_shapes():
    assert effective(((1.0,), (4.0,))) == [[18], [DRY]]
    assert effective(((1.0, 4.0),)) == [18, DRY]
    assert effective((1.0, 4.0)) == [18, DRY]  # {1,4} reaches VBA with one dimension
    grid = effective(((1.0,), (4.0,)), ((2.0, None),))
    assert grid == [[18, 18], [pytest.approx(WET), DRY]]


def test_a_table_of_one_row_is_not_taken_for_a_column():
    assert call_udf("TOTAL_STRESS", 2.0, ((5.0, 18.0),), *[SKIPPED] * 5) == 36


@pytest.mark.parametrize("nothing", [None, "", SKIPPED, ((None,),)])
def test_a_blank_or_skipped_option_is_its_default_and_never_zero(nothing):
    assert effective(4.0, nothing, nothing, 10.0) == DRY + 10


def test_a_blank_required_argument_is_not_available():
    assert effective(None).startswith("#N/A z")


@pytest.mark.parametrize(
    ("number", "code"), [(2007, "#DIV/0!"), (2042, "#N/A"), (2023, "#REF!"), (2045, "#SPILL!")]
)
def test_an_error_cell_is_passed_on_and_never_read_as_blank(number, code):
    assert effective(4.0, com_error(number)).startswith(code)
    good, bad = effective(((4.0, com_error(number)),))
    assert good == DRY and bad.startswith(code)
    table = ((5.0, 18.0, com_error(number)),)
    assert call_udf("TOTAL_STRESS", 2.0, table, *[SKIPPED] * 5).startswith(code)


def test_a_refusal_reads_well_and_is_an_error_to_the_next_function():
    refusal = call_udf("NEWMARK_CORNER", 1.0, 1.0, -1.0)
    assert refusal == "#NUM! z must not be negative"
    assert effective(4.0, refusal).startswith("#NUM!")

"""How the extension rewrites formulas."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from soilxl.hosts.libreoffice.extension.formulas import Mender

MENDER = Mender({"K0_JAKY": 1})
EMPTY = {"B1", "$B$1", "level", "$'It''s (new); too'.B1"}


def guard(formula):
    return MENDER.guard(formula, EMPTY.__contains__)


@pytest.mark.parametrize(
    "prefix",
    ["", "[1]!", "_xludf.", "soilxl.xlam!", r"'c:\zoë o''brien (2)\soilxl.xlam'!", "[2]!_xludf."],
)
def test_every_saved_form_of_a_name_is_revived(prefix):
    assert MENDER.revive(f"=1+{prefix}k0_jaky(A1)") == "=1+ORG.SOILXL.FUNCTIONS.K0_JAKY(A1)"


@pytest.mark.parametrize(
    "formula",
    [
        '="say ""k0_jaky(B1)"""',
        "=$'k0_jaky(B1)'.A1",
        "=SUM(Table[k0_jaky(B1)])",
        "=my_k0_jaky(B1)",
        "=other.k0_jaky(B1)",
        "=k0_jaky+B1",
        "=SUM(B1;TRUE())",
    ],
)
def test_what_only_looks_like_a_call_is_left_alone(formula):
    assert MENDER.revive(formula) == guard(formula) == formula


@pytest.mark.parametrize(
    "argument", [*sorted(EMPTY), "IF(A1>0;B1;A2)", "(level)", "VLOOKUP(A1;C1:D9;2;0)"]
)
def test_an_option_that_may_be_blank_is_guarded_once(argument):
    guarded = f'=K0_JAKY(A1;IF(ISBLANK({argument});"";{argument}))'
    assert guard(f"=K0_JAKY(A1; {argument} )") == guard(guarded) == guarded


@pytest.mark.parametrize(
    "arguments",
    [
        "A1;A2",
        "B1:B1;B1:B9",
        "A1;",
        "{1;2|3;4};2",
        "INDEX(C1:C9;2);IF(A1;1;2)",
        'A1;IF(B1="";"";B1)',
    ],
)
def test_safe_arguments_stay_as_typed(arguments):
    assert guard(f"=K0_JAKY({arguments})") == f"=K0_JAKY({arguments})"


def test_nested_calls_and_logicals():
    assert guard("=SUM(B1;K0_JAKY(K0_JAKY(B1);FALSE());B1)") == (
        '=SUM(B1;K0_JAKY(K0_JAKY(IF(ISBLANK(B1);"";B1));"FALSE");B1)'
    )


PIECES = ["K0_JAKY(", "INDEX(", "B1", "A1", "TRUE()", ";", ")", "(", "{", "}", '"', "'", "[", " "]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_mending_any_text_comes_to_an_end(formula):
    mended = guard(MENDER.revive(formula))
    assert guard(MENDER.revive(mended)) == mended

"""The worksheet functions as xlwings imports them. Set its UDF Modules to `soilxl.udfs`.

xlwings cannot return a real error, so a refusal leaves here as text, such as
`#NUM! z must not be negative`. soilxl's add-in turns that into the error, and its functions read
it as one.
"""

import inspect
import sys
from collections.abc import Callable
from typing import Any

import xlwings as xw

from soilxl.errors import CellError
from soilxl.functions import sheet
from soilxl.functions.catalogue import CATALOGUE
from soilxl.functions.declaration import Function

CATEGORY = "Soil stresses"


def _as_text(error: CellError) -> str:
    # xlwings Lite turns a bare code into a real error, but leaves any longer text alone.
    return error.code if sys.platform == "emscripten" else str(error)


def _for_xlwings(result: object) -> object:
    if isinstance(result, list):
        return [[_as_text(c) if type(c) is CellError else c for c in row] for row in result]
    return _as_text(result) if isinstance(result, CellError) else result


def _udf(function: Function) -> Callable[..., Any]:
    signature = inspect.Signature(
        [
            inspect.Parameter(
                argument.name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=None if argument.optional else inspect.Parameter.empty,
            )
            for argument in function.arguments
        ]
    )

    def udf(*cells: object, **named: object) -> object:
        if named:
            bound = signature.bind(*cells, **named)
            bound.apply_defaults()
            cells = bound.args
        result = sheet.call(function, cells)
        return result if type(result) is float else _for_xlwings(result)

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.summary
    udf.__annotations__ = {}  # xlwings would take them for converters
    udf.__signature__ = signature  # type: ignore[attr-defined]
    for argument in function.arguments:
        # Without these options a row looks like a column, and an error cell like a blank.
        xw.arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)(udf)
    # Last, because each decorator above resets the category.
    registered: Callable[..., Any] = xw.func(category=CATEGORY, volatile=function.volatile)(udf)
    return registered


# xlwings looks for functions among a module's attributes.
globals().update({name: _udf(function) for name, function in CATALOGUE.items()})

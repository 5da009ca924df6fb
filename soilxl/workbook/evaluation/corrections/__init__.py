"""Native functions for which formualizer returns a wrong value, or none, in ordinary use.

Each is given its single values already converted, and rows for each range. One that returns
NotImplemented leaves that case to formualizer. The cases are in tests/workbook/native_cases.txt.
"""

from collections.abc import Callable
from typing import Any

from soilxl.workbook.evaluation.corrections import arrays, criteria, lookups, rounding, texts

CORRECTED: dict[str, Callable[..., Any]] = {
    **arrays.FUNCTIONS,
    **criteria.FUNCTIONS,
    **lookups.FUNCTIONS,
    **rounding.FUNCTIONS,
    **texts.FUNCTIONS,
}

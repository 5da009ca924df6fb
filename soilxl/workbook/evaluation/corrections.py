from collections.abc import Callable

from soilxl.workbook.evaluation.values import Value

CORRECTED: dict[str, Callable[..., Value]] = {}

"""How much soilxl takes on, well above real use. Past a limit it refuses at once."""

RESULT_CELLS = 5_000_000  # in one function's result in a sheet
RESULT_ELEMENTS = 100_000_000  # in one function's result in Python
TABLE_ROWS = 10_000  # layers, loads or points in one table, not counting empty rows
VERTICES = 2_000  # of one polygon or cross-section
ONE_BY_ONE = 100_000  # distinct cases in one call that must each be solved on their own

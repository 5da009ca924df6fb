"""The latest refusals in this process, for SOILXL_ERRORS."""

from collections import deque

from soilxl.errors import CellError

_KEPT = 20
_log: deque[tuple[str, str]] = deque(maxlen=_KEPT)


def record(function_name: str, error: CellError) -> None:
    """Note a refusal. An error that merely passed through would bury its own cause."""
    entry = (function_name, error.reason)
    if not error.inherited and not (_log and _log[-1] == entry):
        _log.append(entry)


def latest() -> list[tuple[str, str]]:
    """Each different function and reason, newest first."""
    return list(dict.fromkeys(reversed(_log.copy())))

"""The ways in which soilxl says no."""

from dataclasses import dataclass

NUM = "#NUM!"
VALUE = "#VALUE!"
NA = "#N/A"

# Excel's number for each error, as VBA's CVErr takes it.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    VALUE: 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    NUM: 2036,
    NA: 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}


@dataclass(frozen=True, slots=True)
class CellError:
    """A spreadsheet error as a value, on its way into or out of a function."""

    code: str
    reason: str = ""
    inherited: bool = False  # it arrived in an argument, so its cause lies in another cell

    def __str__(self) -> str:
        return f"{self.code} {self.reason}".rstrip()


class Refusal(ValueError):
    """A calculation was refused. The message is one sentence that names the argument at fault."""

    def __init__(self, reason: str, code: str = NUM, inherited: bool = False) -> None:
        super().__init__(reason)
        self.reason = reason
        self.code = code
        self.inherited = inherited

    @property
    def cell(self) -> CellError:
        """The error that a cell shows for this refusal."""
        return CellError(self.code, self.reason, self.inherited)


class CannotProceed(Exception):
    """A command cannot do its job. The message is one line with the cause and, if any, the fix."""

"""What an add-in was built for. Each add-in carries this, so that `soilxl doctor` can compare."""

import hashlib
import json
import re
import sys
from dataclasses import asdict, dataclass
from importlib import metadata
from pathlib import Path

from soilxl.functions.catalogue import CATALOGUE
from soilxl.version import __version__

_STORED = re.compile(r"soilxl stamp 1: (\{.*\})")


@dataclass(frozen=True)
class Stamp:
    python: str
    soilxl: str
    functions: str  # a digest of their names and arguments
    xlwings: str = ""  # only where the add-in depends on it

    @classmethod
    def current(cls, *, with_xlwings: bool = False) -> "Stamp":
        signatures = "".join(function.signature for function in CATALOGUE.values())
        digest = hashlib.sha256(signatures.encode()).hexdigest()[:12]
        xlwings = metadata.version("xlwings") if with_xlwings else ""
        return cls(sys.executable, __version__, digest, xlwings)

    @classmethod
    def find_in(cls, text: str) -> "Stamp | None":
        stored = _STORED.search(text)
        try:
            return cls(**json.loads(stored[1])) if stored else None
        except (TypeError, ValueError):
            return None

    def __str__(self) -> str:
        """One line of ASCII, whatever the path holds."""
        return f"soilxl stamp 1: {json.dumps(asdict(self))}"

    def mismatch(self, current: "Stamp") -> str | None:
        """Why an add-in with this stamp does not suit the soilxl that is running."""
        if not Path(self.python).exists():
            return f"it points at {self.python}, which has been moved or removed"
        if Path(self.python).parent != Path(current.python).parent:
            return f"it points at another Python, {self.python}"
        if self.xlwings != current.xlwings:
            return f"it was built for xlwings {self.xlwings}, and this is {current.xlwings}"
        if self.soilxl != current.soilxl:
            return f"it was built for soilxl {self.soilxl}, and this is {current.soilxl}"
        if self.functions != current.functions:
            return "it was built for a different list of functions"
        return None

"""`soilxl calc` as a whole process, beside headless LibreOffice."""

import math
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import openpyxl

from benchmarks.measure import Row, side_by_side

CELLS = 10_000
SOILXL = "=NEWMARK_CORNER({B},{L},{z})"
DIAGONAL = "SQRT({B}^2+{L}^2+{z}^2)"
NATIVE = (
    f"=(ATAN2({{z}}*{DIAGONAL},{{B}}*{{L}})"
    f"+{{B}}*{{L}}*{{z}}/{DIAGONAL}*(1/({{B}}^2+{{z}}^2)+1/({{L}}^2+{{z}}^2)))/(2*PI())"
)


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        jobs = [_soilxl(folder, CELLS), _soilxl(folder, 10 * CELLS)]
        if office := shutil.which("soffice"):
            jobs.append(_libreoffice(folder, office))
        small, large, *peer = side_by_side(*jobs, rounds=3)
        work = f"`soilxl calc`, {CELLS:,} corner cells"
        if peer:
            ours, theirs = _results(folder / f"{CELLS}.xlsx"), _results(folder / "native.xlsx")
            if not all(math.isclose(a, b) for a, b in zip(ours, theirs, strict=True)):
                raise AssertionError("soilxl and LibreOffice disagree")
            yield Row(work, small, "LibreOffice, native formulas", peer[0], at_most=1)
        yield Row(
            "`soilxl calc`, ten times the cells", large, f"{CELLS:,} cells", small, at_most=12
        )


def _soilxl(folder: Path, count: int) -> partial[object]:
    source = _write(folder / "in" / f"{count}.xlsx", SOILXL, count)
    return _job(sys.executable, "-m", "soilxl", "calc", source, "-o", folder / source.name)


def _libreoffice(folder: Path, office: str) -> partial[object]:
    source = _write(folder / "in" / "native.xlsx", NATIVE, CELLS)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    job = _job(office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, source)
    job()  # its first start builds the profile
    return job


def _job(*command: object) -> partial[object]:
    return partial(subprocess.run, list(map(str, command)), check=True, capture_output=True)


def _write(path: Path, formula: str, count: int) -> Path:
    """A workbook with no stored results, so that both programs must calculate every cell."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for n in range(1, count + 1):
        sheet.append(
            [1 + n % 7, 2 + n % 11, n / 500, formula.format(B=f"A{n}", L=f"B{n}", z=f"C{n}")]
        )
    path.parent.mkdir(exist_ok=True)
    book.save(path)
    return path


def _results(path: Path) -> list[float]:
    return [cell.value for cell in openpyxl.load_workbook(path, data_only=True).active["D"]]

"""A folder made and handed back under release 0.1. Never remake it: lecturers have ones like it."""

import shutil
from pathlib import Path

import pytest

from tests.homework.classroom import rows_of, soilxl

RELEASED = Path(__file__).parents[1] / "data" / "released" / "homework"

EXPECTED = {
    "s001": ("24", "marked"),  # all right, in formulas with no stored result
    "s002": ("18", "marked"),  # by Calc: 1(a) wrong and carried forward, 2(a) with half the width
    "s003": ("23", "marked"),  # by Calc as .ods: in text with units, and 1(b) overridden to 1 of 2
    "s004": ("24", "altered"),  # all right, and a given changed
    "s005": ("", "missing"),
}


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(RELEASED, tmp_path / "homework")


def marked(folder):
    soilxl("grade", "hw", "returned", "--overrides", "overrides.csv", cwd=folder, check=True)
    grades = rows_of(folder / "marked/grades.csv")
    return {student: (row["score"], row["status"]) for student, row in grades.items()}


def test_it_is_still_marked(folder):
    assert marked(folder) == EXPECTED


def test_it_still_takes_a_late_student(folder):
    with (folder / "roster.csv").open("a", encoding="utf-8") as roster:
        roster.write("s000,Sample Student 00\n")
    soilxl("make", "assignment.toml", "--roster", "roster.csv", cwd=folder, check=True)
    assert marked(folder) == EXPECTED | {"s000": ("", "missing")}

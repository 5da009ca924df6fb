import pytest

from soilxl.errors import CannotProceed
from soilxl.homework.assignment import read_assignment
from soilxl.homework.starter import write_starter
from tests.homework.classroom import write_assignment


def read(tmp_path, settings, problems):
    return read_assignment(write_assignment(tmp_path, settings, problems))


def test_a_problem_has_its_own_points_units_tolerance_and_ranges(tmp_path):
    own = 'points = 20\nunits = "US"\ntolerance = "2%"\nranges = { d = [10, 12] }'
    assignment = read(tmp_path, 'tolerance = "3%"', f'[[problems]]\nname = "lake.toml"\n{own}')
    (problem,) = assignment.problems
    assert [(p.points, p.unit.symbol, p.tolerance) for p in problem.parts] == [
        (8, "psf", 0.02),
        (6, "psf", 0.02),
        (6, "psf", 0.02),
    ]
    assert problem.givens[0].values == (10, 12)


@pytest.mark.parametrize(
    ("shared", "expected"), [("0.5%", [0.005, 0.05, 0.03]), ("8%", [0.08, 0.08, 0.08])]
)
def test_the_assignments_tolerance_never_tightens_a_chart_or_a_stated_one(
    tmp_path, shared, expected
):
    problems = 'problems = ["lake.toml", "rectangle_inside", "water_table_inverse"]'
    assignment = read(tmp_path, f'tolerance = "{shared}"', problems)
    assert [problem.parts[-1].tolerance for problem in assignment.problems] == expected


def test_easy_to_hard(tmp_path):
    assignment = read(
        tmp_path, 'order = "easy to hard"', 'problems = ["l_shaped_raft", "lake.toml"]'
    )
    assert [problem.name for problem in assignment.problems] == ["lake", "l_shaped_raft"]


@pytest.mark.parametrize(
    ("settings", "problems", "cause"),
    [
        ('tolerence = "2%"', 'problems = ["lake.toml"]', "did you mean tolerance"),
        ("tolerance = 2", 'problems = ["lake.toml"]', "tolerance must be a fraction"),
        ("format = 2", "", "later release"),
        ("", "", "sets no problems"),
        ("", 'problems = ["strip_laod"]', "problem 1: .*did you mean strip_load"),
        ("", '[[problems]]\nname = "lake.toml"\nseed = "x"', "seed belongs above"),
        ("", '[[problems]]\nname = "lake.toml"\nranges = { x = 1 }', "problem 1: .*x"),
        ("title = “Soils”", "", "straight quotes"),
    ],
)
def test_a_fault_is_named(tmp_path, settings, problems, cause):
    with pytest.raises(CannotProceed, match=f"assignment.toml: .*{cause}"):
        read(tmp_path, settings, problems)


def test_every_starter_has_its_own_seed_and_overwrites_nothing(tmp_path):
    first, second = (write_starter(tmp_path / name, force=False)[0] for name in "ab")
    assert read_assignment(first).seed != read_assignment(second).seed
    with pytest.raises(CannotProceed, match="already exists"):
        write_starter(tmp_path / "a", force=False)


def test_the_settings_that_the_starter_suggests_work(tmp_path):
    path, _ = write_starter(tmp_path, force=False)
    text = path.read_text(encoding="utf-8")
    for setting in ("units", "tolerance", "ranges"):
        text = text.replace(f"# {setting} =", f"{setting} =")
    path.write_text(text, encoding="utf-8")
    assert read_assignment(path).problems[2].system.name == "US"

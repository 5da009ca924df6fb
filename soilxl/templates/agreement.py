"""The check that a Working sheet and the soilxl functions give the same stresses."""

from soilxl.templates.form import Column, Form

_SHARE = 1e-6  # of the largest stress: far above rounding error, far below any slip


def differences(form: Form, name: str, rows: int, used: str, *pairs: tuple[str, str]) -> str:
    """Tabulate how far apart each pair is in the rows that are used; a formula for the most."""
    columns = [
        Column(f"gap{index}", "Difference", "", f'IF({used}="",0,ABS({by_hand}-({by_function})))')
        for index, (by_hand, by_function) in enumerate(pairs)
    ]
    form.data.table(name, columns, rows)
    return f"MAX({name})"


def check_agreement(form: Form, largest_stress: str, *gaps: str) -> None:
    form.data.define("working_difference", f"MAX({','.join(gaps)})")
    form.data.define("working_tolerance", f"{_SHARE:f}*{largest_stress}")
    form.checks.require(
        "The Working sheet agrees with the functions",
        "working_difference<=working_tolerance",
        "The Working sheet and the functions differ by {ROUND(working_difference,6)} {stress}.",
    )

"""Reading one handed-in workbook: whose it is, whether it is intact, and what it earns."""

import re
from dataclasses import dataclass

from soilxl import limits
from soilxl.errors import CannotProceed
from soilxl.homework import paper as printed
from soilxl.homework.key import Key
from soilxl.homework.marking.marks import Mark, mark_problem
from soilxl.homework.paper import Paper, code_of, essence
from soilxl.homework.roster import clean
from soilxl.homework.submissions.returned import ReturnedSheet
from soilxl.homework.submissions.uploads import Unreadable, Upload

_FILE = "The file"
_CODE = re.compile(r"S[0-9A-F]{4}(-[0-9A-F]{4}){2}")


@dataclass(frozen=True, slots=True)
class Script:
    """What one file says. Only a sheet of this assignment has an owner and marks."""

    upload: Upload
    unreadable: str = ""  # why
    foreign: str = ""  # why it is not a sheet of this assignment
    owner: str | None = None  # the student for whom the sheet was made
    signed: str | None = None  # the student whose id it shows now
    saved: str = ""  # when, as the file has it
    altered: tuple[str, ...] = ()
    functions: tuple[str, ...] = ()  # soilxl's, if the assignment forbids them
    marks: tuple[Mark, ...] = ()  # one for each question
    true_answers: tuple[float, ...] = ()


def cut_off(upload: Upload) -> Script:
    """The script of a file that took more than its share."""
    reason = f"needs too much memory, or more than {limits.SUBMISSION_SECONDS} seconds"
    return Script(upload, unreadable=f"{_FILE} {reason}.")


def examine(key: Key, upload: Upload) -> Script:
    try:
        return _examine(key, upload, ReturnedSheet(upload.read(), _FILE))
    except Unreadable as problem:
        reason = f"{_FILE} {problem}"
    except CannotProceed as problem:
        reason = str(problem)
    except MemoryError:
        return cut_off(upload)
    except OSError as problem:
        reason = f"{_FILE} cannot be opened ({problem.strerror or problem})"
    except Exception as problem:  # no list of the ways in which a file can be broken is complete
        reason = f"{_FILE} could not be read ({type(problem).__name__})"
    return Script(upload, unreadable=f"{reason}.")


def _examine(key: Key, upload: Upload, sheet: ReturnedSheet) -> Script:
    code = essence(sheet.beside(printed.CODE, printed.CODE_LABEL))
    shown_id = sheet.beside(printed.ID, printed.ID_LABEL)
    signed = key.directory.by_id(
        clean(shown_id if isinstance(shown_id, str) else essence(shown_id))
    )
    entry = key.by_code.get(code)
    if (
        entry is None
        and signed
        and _has_numbers_of(Paper(key.assignment, key.entries[signed]), sheet)
    ):
        entry = key.entries[signed]
    if entry is None:
        reason = (
            "is a sheet of another assignment, or was made before the numbers were changed"
            if _CODE.fullmatch(code)
            else "is a workbook, but not a sheet that was handed out"
        )
        return Script(upload, foreign=f"{_FILE} {reason}.", signed=signed)
    paper = Paper(key.assignment, entry)
    answers = sheet.answers(key.assignment.questions)
    if not answers:
        return Script(upload, unreadable=f"{_FILE} has lost its answer cells.", signed=signed)
    altered = _changes(paper, sheet, code)
    altered += [
        f"the cell for {q.tag} is gone" for q in key.assignment.questions if q.cell not in answers
    ]
    marks: list[Mark] = []
    for _, variant, questions in paper.sections():
        cells = {question.part.name: answers.get(question.cell) for question in questions}
        marks += mark_problem(variant, cells, key.assignment.slip_credit)
    return Script(
        upload,
        owner=entry.student.id,
        signed=signed,
        saved=sheet.saved,
        altered=tuple(altered),
        functions=() if key.assignment.allow_soilxl_functions else sheet.soilxl_functions(),
        marks=tuple(marks),
        true_answers=tuple(paper.answers),
    )


def _has_numbers_of(paper: Paper, sheet: ReturnedSheet) -> bool:
    return all(
        essence(sheet.named(name)) == essence(cell)
        for name, cell in paper.printed.items()
        if name == printed.TITLE or not isinstance(cell, str)
    )


def _changes(paper: Paper, sheet: ReturnedSheet, code: str) -> list[str]:
    """What differs from the sheet as it was made. A cell that has lost its name cannot be told."""
    found = {name: sheet.named(name, made) for name, made in paper.printed.items()}
    changes = [] if code in paper.entry.codes else ["the sheet code was changed"]
    if code_of(found) in paper.entry.codes:
        return changes
    return changes + [
        f"{_describe(paper, name)} was changed"
        for name, made in paper.printed.items()
        if essence(found[name]) != essence(made)
    ]


def _describe(paper: Paper, name: str) -> str:
    descriptions = {printed.TITLE: "the title", printed.NAME: "the name", printed.ID: "the id"}
    for number, problem in enumerate(paper.assignment.problems, 1):
        descriptions[printed.wording_cell(problem)] = f"the wording of problem {number}"
        for given in problem.givens:
            descriptions[printed.given_cell(problem, given)] = f"{given.symbol} in problem {number}"
    return descriptions[name]

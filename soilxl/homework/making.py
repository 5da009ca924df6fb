"""`make`: from an assignment and a class to sheets, solutions and the key.

The key is written first and each sheet follows from it alone, so a run that was cut short is
finished by writing whatever is missing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from soilxl.errors import CannotProceed
from soilxl.homework.assignment import Assignment, new_seed
from soilxl.homework.dealing import Deal, deal
from soilxl.homework.directory import file_stem
from soilxl.homework.documents.answer_table import answer_table
from soilxl.homework.documents.common import count
from soilxl.homework.documents.sheet import sketches_of, student_sheet
from soilxl.homework.key import Entry, Key, key_path, read_key, write_key
from soilxl.homework.paper import Paper
from soilxl.homework.problems import Problem
from soilxl.homework.progress import Track, silently
from soilxl.homework.roster import Student, check_class_size
from soilxl.homework.workers import Workers
from soilxl.workbook import atomic

_SHEET, _PDF, _SOLUTION = "students/{}.xlsx", "students/{}.pdf", "instructor/solutions/{}.xlsx"
_ANSWERS = "instructor/answers.xlsx"


@dataclass
class Made:
    key: Key
    new_sheets: int = 0
    notes: list[str] = field(default_factory=list)


def make(
    assignment: Assignment,
    students: Sequence[Student],
    folder: Path,
    *,
    pdf: bool = False,
    force: bool = False,
    track: Track = silently,
) -> Made:
    old = _earlier_key(folder, force)
    assignment = _continued(assignment, old, force)
    entries = _entries(assignment, students, old, force)
    check_class_size(len(entries))
    if old and not force and (change := _change(old, Key(assignment, entries))):
        raise CannotProceed(
            f"{change}, which would alter the sheets already in {folder}; "
            "undo that, choose another folder, or use --force if they are not handed out yet"
        )
    for template in (_SHEET, _SOLUTION):
        (folder / template).parent.mkdir(parents=True, exist_ok=True)
        atomic.sweep((folder / template).parent)
    for path in (key_path(folder), folder / _ANSWERS):
        atomic.check_writable(path, overwrite=True)
    with Workers(assignment, len(entries)) as workers:
        notes = _deal(workers, assignment, entries, track)
        made = Made(Key(assignment, _with_codes(assignment, entries)), notes=notes)
        _remove_outdated(folder, old, made.key, force)
        write_key(made.key, folder)
        _write_sheets(workers, made, folder, pdf, track)
    if left := len(entries) - len(students):
        made.notes.append(f"Kept {count(left, 'student')} who left the roster; --force drops them.")
    return made


def _earlier_key(folder: Path, force: bool) -> Key | None:
    if key_path(folder).exists():
        try:
            return read_key(folder)
        except CannotProceed:
            if not force:
                raise
    elif not force and any(folder.glob(_SHEET.format("*"))):
        raise CannotProceed(
            f"{folder} has sheets but no key; choose another folder, or use --force"
        )
    return None


def _continued(assignment: Assignment, old: Key | None, force: bool) -> Assignment:
    """With the earlier seed, and with built-in problems as they were before any upgrade."""
    seed = assignment.seed or (old.assignment.seed if old else new_seed())
    earlier = old.assignment.choices if old and not force else ()
    sources = {(choice.name, True): choice.source for choice in earlier if choice.built_in}
    choices = tuple(
        replace(choice, source=sources.get((choice.name, choice.built_in), choice.source))
        for choice in assignment.choices
    )
    return replace(assignment, seed=seed, choices=choices)


def _entries(
    assignment: Assignment, students: Sequence[Student], old: Key | None, force: bool
) -> dict[str, Entry]:
    """Everybody, with whichever of their earlier numbers still hold."""
    earlier = {student.casefold(): entry for student, entry in old.entries.items()} if old else {}
    holding = _holding(old.assignment, assignment) if old else set()
    # A sheet that is out already can still be marked if it has the same numbers and parts.
    same = old and _cells(old.assignment) == _cells(assignment)
    entries = []
    for student in students:
        entry = earlier.pop(student.id.casefold(), None) or Entry(
            student, file_stem(student.id), {}
        )
        entries.append(replace(entry, student=student))
    entries += [] if force else earlier.values()
    return {
        entry.student.id: replace(
            entry,
            givens={name: givens for name, givens in entry.givens.items() if name in holding},
            codes=entry.codes if same and holding.issuperset(entry.givens) else (),
        )
        for entry in entries
    }


def _cells(assignment: Assignment) -> list[str]:
    return [question.cell for question in assignment.questions]


def _holding(old: Assignment, new: Assignment) -> set[str]:
    """The problems whose numbers are drawn as they were."""

    def recipe(problem: Problem) -> object:
        givens = [(given.name, given.unit, given.values) for given in problem.givens]
        return problem.name, givens, list(problem.conditions)

    recipes = [recipe(problem) for problem in old.problems] if old.seed == new.seed else []
    return {problem.name for problem in new.problems if recipe(problem) in recipes}


def _change(old: Key, new: Key) -> str | None:
    """Something that would make a sheet differ from the one made earlier."""
    if old.assignment.seed != new.assignment.seed:
        return "the seed has changed"
    names = [problem.name for problem in new.assignment.problems]
    if names != [problem.name for problem in old.assignment.problems]:
        return "the list of problems has changed"
    if redrawn := sorted(set(names) - _holding(old.assignment, new.assignment)):
        return f"the units, ranges or conditions of {redrawn[0]} have changed"
    same_assignment = old.assignment == new.assignment
    for student, was in old.entries.items():
        now = new.entries.get(student)
        if now is None or now.student.name != was.student.name:
            return f"the name or id of {was.student.name} ({student}) has changed"
        if (
            not same_assignment
            and Paper(old.assignment, was).content != Paper(new.assignment, now).content
        ):
            return "the title, wording or points have changed"
    return None


def _deal(
    workers: Workers[Assignment], assignment: Assignment, entries: dict[str, Entry], track: Track
) -> list[str]:
    """Give the entries the numbers that they lack."""
    jobs = []
    for index, problem in enumerate(assignment.problems):
        dealt = [e.givens[problem.name] for e in entries.values() if problem.name in e.givens]
        if ids := [student for student, e in entries.items() if problem.name not in e.givens]:
            jobs.append(Deal(index, dealt, ids))
    twins = {}
    for job, hands in track(workers.map(deal, jobs), len(jobs), "Drawing numbers"):
        for student, givens in hands.givens.items():
            entries[student].givens[assignment.problems[job.problem].name] = givens
        twins[job.problem] = hands.twins
    return [
        f"In problem {index + 1}, {count(number, 'student')} could not be given answers apart from "
        "a classmate's. Wider ranges would help."
        for index, number in sorted(twins.items())
        if number
    ]


def _with_codes(assignment: Assignment, entries: dict[str, Entry]) -> dict[str, Entry]:
    return {
        student: replace(
            entry,
            givens={problem.name: entry.givens[problem.name] for problem in assignment.problems},
            codes=tuple(dict.fromkeys((*entry.codes, Paper(assignment, entry).code))),
        )
        for student, entry in entries.items()
    }


def _remove_outdated(folder: Path, old: Key | None, new: Key, force: bool) -> None:
    """Before the key changes, so that no file is ever out of step with it."""
    if not force and (old is None or old.assignment == new.assignment):
        return
    templates = (_SHEET, _PDF, _SOLUTION) if force else (_SOLUTION,)
    entries = [*new.entries.values(), *(old.entries.values() if old else ())]
    paths = [folder / template.format(entry.file) for entry in entries for template in templates]
    for path in paths:
        atomic.check_writable(path, overwrite=True)
    for path in (*paths, folder / _ANSWERS):
        path.unlink(missing_ok=True)


def _write_sheets(
    workers: Workers[Assignment], made: Made, folder: Path, pdf: bool, track: Track
) -> None:
    templates = (_SHEET, _SOLUTION, _PDF) if pdf else (_SHEET, _SOLUTION)
    jobs = [
        (entry, tuple(t for t in templates if not _is_written(folder / t.format(entry.file))))
        for entry in made.key.entries.values()
    ]
    answers = {}
    for (entry, missing), done in track(workers.map(_render, jobs), len(jobs), "Writing sheets"):
        answers[entry.student.id], contents = done
        for template, content in zip(missing, contents, strict=True):
            path = folder / template.format(entry.file)
            atomic.write_bytes(path, content, overwrite=True, durable=False)
        made.new_sheets += _SHEET in missing
    atomic.write_bytes(folder / _ANSWERS, answer_table(made.key, answers), overwrite=True)


def _is_written(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0  # a power cut can leave an empty one


def _render(
    assignment: Assignment, job: tuple[Entry, tuple[str, ...]]
) -> tuple[list[float], list[bytes]]:
    paper = Paper(assignment, job[0])
    return paper.answers, list(_documents(paper, job[1]))


def _documents(paper: Paper, templates: tuple[str, ...]) -> Iterator[bytes]:
    sketches = sketches_of(paper) if {_SHEET, _SOLUTION} & {*templates} else []
    for template in templates:
        if template == _PDF:
            from soilxl.homework.documents.printable import printable_sheet  # slow to load

            yield printable_sheet(paper)
        else:
            yield student_sheet(paper, sketches, solved=template == _SOLUTION)

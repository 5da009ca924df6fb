"""From all the files of a class to one result for each student."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from soilxl.homework.key import Key
from soilxl.homework.marking.copying import find_copying
from soilxl.homework.marking.marks import Mark, any_answered
from soilxl.homework.paper import Paper
from soilxl.homework.submissions.script import Script
from soilxl.homework.submissions.uploads import upload_order

_FEW = 6
_WORKBOOKS = (".xlsx", ".xlsm", ".ods", ".xls", ".xlsb", ".numbers")


class Status(StrEnum):
    """Where several apply, the first of them is given, and the reason tells them all."""

    ALTERED = "altered"
    FLAGGED = "flagged"
    DUPLICATE = "duplicate"
    MARKED = "marked"
    SOMEBODY_ELSES = "somebody-elses"
    WRONG_ASSIGNMENT = "wrong-assignment"
    UNREADABLE = "unreadable"
    MISSING = "missing"


@dataclass
class Result:
    student: str
    status: Status = Status.MISSING
    reasons: list[str] = field(default_factory=list)  # for the lecturer
    notes: list[str] = field(default_factory=list)  # for the student
    marks: list[Mark] = field(default_factory=list)  # one for each question, or none
    total: float | None = None  # set by the lecturer

    @property
    def score(self) -> float | None:
        if self.total is not None or not self.marks:
            return self.total
        return round(sum(mark.points for mark in self.marks), 2)

    def report(self, status: Status, reason: str, note: str = "") -> None:
        self.status = min(self.status, status, key=list(Status).index)
        self.reasons.append(reason)
        self.notes += [note] if note else []


@dataclass(frozen=True)
class Fate:
    """What became of one file."""

    file: str
    student: str | None
    counted: bool
    status: Status
    reason: str


def settle(key: Key, scripts: Sequence[Script]) -> tuple[dict[str, Result], list[Fate]]:
    """A result for everyone on the roster, and the fate of every file."""
    sent: defaultdict[str | None, list[Script]] = defaultdict(list)
    for sender, script in _senders(key, scripts):
        sent[sender].append(script)
    results = {student: Result(student) for student in key.entries}
    fates = [Fate(str(s.upload), None, False, *_fault(key, s)) for s in sent.pop(None, [])]
    counted: dict[str, Script] = {}
    for student, result in results.items():
        own = [script for script in sent[student] if script.owner == student]
        if own:
            counted[student] = max(own, key=_latest_attempt)
            _count(key, result, counted[student], len(own))
        for script in sent[student]:
            if script is not counted.get(student):
                fates.append(_set_aside(key, results, student, script))
        if not sent[student]:
            result.reasons.insert(0, "No file was found.")
    _flag_copying(key, results, counted)
    for student, script in counted.items():
        result = results[student]
        fates.append(
            Fate(str(script.upload), student, True, result.status, " ".join(result.reasons))
        )
    return results, sorted(fates, key=lambda fate: fate.file)


def _senders(key: Key, scripts: Sequence[Script]) -> Iterator[tuple[str | None, Script]]:
    """Who handed in each file: the site knows best, then the workbook, and last its name."""
    known = [
        (
            key.directory.uploader(str(script.upload)),
            script.signed or script.owner,
            key.directory.named_after(str(script.upload)),
            script,
        )
        for script in scripts
    ]
    settled = {
        script.owner
        for uploader, inside, named, script in known
        if script.owner and script.owner == (uploader or (inside if named == inside else None))
    }
    for uploader, inside, named, script in known:
        # A second copy of one student's sheet, called after another, came from that other.
        yield uploader or (named if named and inside in settled else inside or named), script


def _latest_attempt(script: Script) -> tuple[object, ...]:
    return any_answered(script.marks), *upload_order(script.upload, script.saved)


def _count(key: Key, result: Result, script: Script, attempts: int) -> None:
    result.status, result.marks = Status.MARKED, list(script.marks)
    if attempts > 1:
        which = f"{attempts} sheets were handed in, and the latest with answers counts"
        result.report(
            Status.DUPLICATE, f"{which}: {script.upload}.", f"{which}: {script.upload.name}."
        )
    if script.altered:
        changes = _first_few(script.altered)
        reason = f"The sheet is not as it was made: {changes}. It is marked against the original."
        result.report(Status.ALTERED, reason, reason)
    if script.functions:
        reason = f"The workbook uses {', '.join(script.functions)}, which this assignment forbids."
        result.report(Status.FLAGGED, reason)
    for question, mark in zip(key.assignment.questions, script.marks, strict=True):
        if mark.doubt:
            result.report(Status.FLAGGED, f"{question.tag} is {mark.doubt}.")
    if not any_answered(script.marks):
        reason = "Every answer cell is empty."
        result.report(Status.FLAGGED, reason, reason)
    named = key.directory.named_after(str(script.upload))
    if named not in (None, result.student) and not key.directory.uploader(str(script.upload)):
        result.reasons.append(f"The file is called after {_who(key, named)}: {script.upload}.")


def _set_aside(key: Key, results: dict[str, Result], student: str, script: Script) -> Fate:
    """Account for a file that does not count."""
    result = results[student]
    if script.owner == student:
        return Fate(str(script.upload), student, False, Status.DUPLICATE, "A later sheet counts.")
    status, reason = _fault(key, script)
    told = f"{script.upload}: {reason}"
    if script.owner:
        note = f"{script.upload.name} is not your sheet, so it was not marked."
        result.report(Status.FLAGGED if result.marks else status, told, note)
        results[script.owner].reasons.append(
            f"{_who(key, student)} handed in this student's sheet."
        )
    elif not result.marks:
        result.report(status, told, f"{script.upload.name}: {reason}")
    elif script.upload.name.lower().endswith(_WORKBOOKS):  # a scan of the working is no attempt
        result.report(Status.DUPLICATE, f"Another file does not count. {told}")
    return Fate(str(script.upload), student, False, status, reason)


def _fault(key: Key, script: Script) -> tuple[Status, str]:
    if script.owner:
        return Status.SOMEBODY_ELSES, f"The sheet was made for {_who(key, script.owner)}."
    if script.foreign:
        return Status.WRONG_ASSIGNMENT, script.foreign
    return Status.UNREADABLE, script.unreadable


def _flag_copying(key: Key, results: dict[str, Result], counted: dict[str, Script]) -> None:
    truths = {
        student: counted[student].true_answers
        if student in counted
        else Paper(key.assignment, entry).answers
        for student, entry in key.entries.items()
    }
    marks = {student: script.marks for student, script in counted.items()}
    for match in find_copying(key.assignment.questions, truths, marks):
        answers = f"{len(match.tags)} answers, to {_first_few(match.tags)},"
        reason = f"{answers} match the sheet of {_who(key, match.source)}."
        results[match.student].report(Status.FLAGGED, reason)


def _first_few(items: Sequence[str]) -> str:
    return ", ".join(items[:_FEW]) + (" and more" if items[_FEW:] else "")


def _who(key: Key, student: str) -> str:
    return f"{key.entries[student].student.name} ({student})"

"""Telling which student is meant by a row of a gradebook, or by the name of a handed-in file."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import PurePosixPath

from soilxl.homework.roster import Student, fold

_MOODLE_FILE = re.compile(r"(?:^|/)(?P<name>[^/]*?)_(?P<id>\d+)_assignsubmission_")
_CANVAS_FILE = re.compile(r"(?:^|/)(?P<name>\w+?)(?:_LATE)?_(?P<id>\d+)_(?P<upload>\d{1,20})_[^/]")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[\d¹²³])(\.|$)", re.IGNORECASE)
_LONGEST_STEM = 50
_SHORTEST_TELLING_ID = 4  # a shorter one inside a file's name could be anything, as in "week 12"


def file_stem(student_id: str) -> str:
    """A file name that every system accepts, and that no other id shares.

    >>> file_stem("s.lee@uni.example"), file_stem("../2026/17"), file_stem("CON")
    ('s.lee@uni.example', '2026_17-b7b7fdfd', 'CON-a3dbc4b6')
    """
    stem = re.sub(r"[^\w@.-]+", "_", student_id)[:_LONGEST_STEM].strip("._-")
    if stem == student_id and not _WINDOWS_DEVICE.match(stem):
        return stem
    digest = hashlib.sha256(student_id.encode()).hexdigest()[:8]
    return f"{stem.replace('.', '_') or 'student'}-{digest}"


def upload_number(label: str) -> int:
    """Canvas numbers uploads in the order in which they arrive. 0 for any other file."""
    match = _CANVAS_FILE.search(label)
    return int(match["upload"]) if match else 0


class Directory:
    """Each look-up gives a student's id, or None unless exactly one student fits."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._students = {student.id.casefold(): student for student in students}
        self._index: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        for student in self._students.values():
            for alias in student.aliases:
                self._index["alias", alias].add(student.id)
            for spelling in _spellings(student.name):
                self._index["name", spelling].add(student.id)
            self._index["stem", file_stem(student.id).casefold()].add(student.id)
            self._index["digits", student.id.lstrip("0")].add(student.id)

    def by_id(self, text: str) -> str | None:
        """Also when a spreadsheet has dropped the leading zeros."""
        student = self._students.get(text.casefold())
        return student.id if student else self._only("digits", text.lstrip("0") or "0")

    def same_as(self, other: Student) -> str | None:
        """Who a student from another list is. Its ids may be of another kind than ours."""
        site_id = next((alias for alias in other.aliases if _is_site_id(alias)), "")
        if site_id and (found := self._only("alias", site_id)):
            return found
        for alias in other.aliases:
            if found := self._only("alias", alias) or self.by_id(alias):
                return found
        named = self._only("name", fold(other.name))
        numbered = self.by_id(other.id) or self._only("alias", other.id.casefold())
        if not site_id:
            return numbered
        # A site's own number can equal somebody's student number by chance, so the name decides.
        found = named or (numbered if numbered and self._shares_a_name(numbered, other) else None)
        if found and site_id.startswith("canvas:") and self._has_canvas_id(found):
            return None  # a namesake
        return found

    def uploader(self, label: str) -> str | None:
        """Who sent a file, by the name that Canvas or Moodle gave it."""
        for site, pattern in (("moodle", _MOODLE_FILE), ("canvas", _CANVAS_FILE)):
            if match := pattern.search(label):
                return self.same_as(Student(match["id"], match["name"], (f"{site}:{match['id']}",)))
        return None

    def named_after(self, label: str) -> str | None:
        """Whose id or name a file, or its folder, is called by. This is only a hint."""
        path = PurePosixPath(label.casefold())
        as_made = re.sub(r"\s*\(\d+\)$", "", path.stem)
        words = [word for word in re.split(r"[\W_]+", as_made) if len(word) >= _SHORTEST_TELLING_ID]
        for guess in (as_made, re.sub(r"[\s_-][^\s_-]*$", "", as_made), *words, path.parent.name):
            if found := self._only("stem", guess) or self._only("name", fold(guess)):
                return found
        return None

    def _only(self, kind: str, text: str) -> str | None:
        found = self._index.get((kind, text), set()) if text else set()
        return next(iter(found)) if len(found) == 1 else None

    def _shares_a_name(self, student_id: str, other: Student) -> bool:
        words = _words(self._students[student_id.casefold()].name)
        return any(word in fold(other.name) for word in words if len(word) > 1)

    def _has_canvas_id(self, student_id: str) -> bool:
        aliases = self._students[student_id.casefold()].aliases
        return any(alias.startswith("canvas:") for alias in aliases)


def _is_site_id(alias: str) -> bool:
    return alias.startswith(("canvas:", "moodle:"))


def _words(name: str) -> list[str]:
    return [folded for word in re.split(r"[\s,]+", name) if (folded := fold(word))]


def _spellings(name: str) -> set[str]:
    """A name with the family name first or last, however many words that has."""
    words = _words(name)
    return {"".join(words[start:] + words[:start]) for start in range(len(words))}

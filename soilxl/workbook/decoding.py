"""Finding the encoding of a text file."""

import codecs
import locale
import re
import sys

from soilxl.errors import CannotProceed

_MARKS = {  # the longer before the shorter that it starts with
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# What Excel saves as "CSV" on Windows, as "CSV (Macintosh)" and as "CSV (MS-DOS)".
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_LETTER = r"[^\W\d_²³¹¼½¾ºª]"
_FOREIGN = rf"(?![a-zA-Z]){_LETTER}"
_SYMBOL = "[\x80-\x9f¡-¦¨©¬®¯¶¸¹¼-¿÷‚„†‡ˆ‰‹›˜™ƒ˘˙˛˝ˇ─-▓∂-≥]"
_GARBLED = re.compile(
    rf"{_SYMBOL}{_LETTER}|{_LETTER}{_SYMBOL}|[²³]{_LETTER}|{_LETTER}{{3}}[²³]|(?:{_FOREIGN}){{4}}"
    rf"|[a-z][À-ÖØ-ÞŠŒŽŸ]|(?<!{_LETTER})(?:{_FOREIGN}){{2,}}(?!{_LETTER})|/[cdm]?m(?![²³])[^\x00-\x7f]"
)


def decode(data: bytes, name: str) -> tuple[str, str, bytes]:
    """A file's text, its encoding, and the byte-order mark that it starts with, if any."""
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    encoding = _MARKS.get(mark) or _unmarked(data)
    try:
        text = data[len(mark) :].decode(encoding)
    except UnicodeDecodeError as problem:
        line = data.count(b"\n", 0, problem.start) + 1
        raise CannotProceed(
            f"{name}, row {line}: the text is cut short or in mixed encodings; save it as CSV UTF-8"
        ) from None
    text = text.rstrip("\x00\x1a")
    if _CONTROL.search(text):
        raise CannotProceed(f"{name} is neither a text table nor a workbook")
    return text, encoding, mark


def _unmarked(data: bytes) -> str:
    start = data[:4096].rstrip(b"\0")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(data)
    return "utf-8"


def _code_page(data: bytes) -> str:
    """The likeliest legacy encoding. Digits and separators are the same in all of them."""
    local = [locale.getencoding()] if sys.platform == "win32" else []
    faults = {}
    for page in (*local, *_LATIN_PAGES):
        try:
            faults[page] = len(_GARBLED.findall(data.decode(page)))
        except UnicodeDecodeError:
            continue
    best = min(faults, key=faults.__getitem__)
    if local and local[0] in faults and local[0] not in _LATIN_PAGES:
        return local[0]
    if re.search(rb"[\x80-\xff]{4}", data) or faults[best]:
        from charset_normalizer import from_bytes

        if match := from_bytes(data, cp_isolation=list(_OTHER_PAGES)).best():
            return match.encoding
    return best

"""Turns a file's bytes into text, and walks the data lines of the benchmark text formats."""

import codecs
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from shiftwizard.common.errors import InputError, require

MAX_FILE_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a place, such as a file or a line, in front of any message raised inside."""
    try:
        yield
    except InputError as error:
        joiner = ", " if re.match(r"(line|row|sheet) ", str(error)) else ": "
        error.args = (f"{place}{joiner}{error}",)
        raise


def read_bytes(path: Path) -> bytes:
    try:
        require(not path.is_dir(), "This is a folder, not a file.")
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file.") from None
    except OSError as error:
        raise InputError(f"The file cannot be read ({error.strerror}).") from None
    require(
        len(content) <= MAX_FILE_BYTES, f"The file is larger than {MAX_FILE_BYTES // 10**6} MB."
    )
    return content


def unicode_encoding(content: bytes) -> str | None:
    """The Unicode encoding of the bytes, or None if they are in some Windows code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def decode(content: bytes, code_page: str = "cp1252") -> str:
    """Text with plain line feeds."""
    encoding = unicode_encoding(content)
    try:
        text = content.decode(encoding) if encoding else content.decode(code_page, "replace")
    except UnicodeDecodeError:
        raise InputError("The file is damaged or is not text.") from None
    text = text.replace("\ufeff", "").rstrip("\x1a")
    require("\0" not in text, "The file is not text.")
    require(text.strip(), "The file is empty.")
    return re.sub(r"\r*\n|\r", "\n", text)


def whole_number(word: str, what: str) -> int:
    require(
        re.fullmatch(r"[+-]?[0-9]{1,15}", word),
        f"{what} must be a whole number, not “{word[:40]}”.",
    )
    return int(word)


def decimal_number(word: str, what: str) -> float:
    try:
        number = float(word.replace(",", "."))
    except ValueError:
        number = math.nan
    require(math.isfinite(number), f"{what} must be a number, not “{word[:40]}”.")
    return number


class DataLines:
    """The lines that are neither blank nor comments, taken one by one."""

    def __init__(self, text: str) -> None:
        numbered = enumerate(text.split("\n"), 1)
        self._lines = [
            (number, words)
            for number, line in numbered
            if (words := re.split(r"(?:^|\s)#", line, maxsplit=1)[0].split())
        ]
        self._next = 0

    def peek(self, ahead: int = 0) -> list[str]:
        position = self._next + ahead
        return self._lines[position][1] if position < len(self._lines) else []

    @contextmanager
    def take(self, what: str, count: int | None = None) -> Iterator[list[str]]:
        """The next line's words. A message raised inside gets the line's number."""
        if self._next == len(self._lines):
            last = self._lines[-1][0] if self._lines else 1
            raise InputError(f"line {last}: The file ends here, before {what}.")
        number, words = self._lines[self._next]
        self._next += 1
        with located(f"line {number}"):
            require(
                count in (None, len(words)),
                f"Expected {count} for {what}, but the line has {len(words)} values.",
            )
            yield words

    def integer(self, what: str, low: int, high: int) -> int:
        with self.take(what, 1) as (word,):
            value = whole_number(word, what.capitalize())
            require(
                low <= value <= high,
                f"{what.capitalize()} must be from {low:,} to {high:,}, not {value:,}.",
            )
            return value

    def finish(self) -> None:
        if self.peek():
            with self.take("the end") as words:
                raise InputError(f"“{' '.join(words)[:40]}” stands after the end of the data.")

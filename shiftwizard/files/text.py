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
_DATA_LINE = re.compile(r"^[^\S\n]*+([^#\s].*)", re.MULTILINE)
_MOST_WORDS = 100_000
_STRAY_BYTES = "shiftwizard-stray-bytes"


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_STRAY_BYTES, _as_western)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a place, such as a file or a line, in front of any message raised inside."""
    try:
        yield
    except InputError as error:
        joiner = ", " if re.match(r"(line|row|sheet) ", str(error)) else ": "
        message = re.sub(r"(\S{60})\S{20,}", r"\1…", str(error))  # it may quote anything
        error.args = (f"{place}{joiner}{message}",)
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
    # A few letters typed into a UTF-8 file with an older editor leave it a UTF-8 file.
    text = content.decode("utf-8", "ignore")
    stray = len(content) - len(text.encode())
    return "utf-8" if 2 * stray <= len(text) - len(text.encode("ascii", "ignore")) else None


def decode(content: bytes, code_page: str = "cp1252") -> str:
    """Text with plain line feeds."""
    encoding = unicode_encoding(content)
    try:
        if encoding is None:
            text = content.decode(code_page, "replace")
        else:
            text = content.decode(encoding, _STRAY_BYTES if "8" in encoding else "strict")
    except UnicodeDecodeError:
        raise InputError("The file is damaged or is not text.") from None
    text = text.replace("\ufeff", "").rstrip("\x1a")
    require("\0" not in text, "The file is not text.")
    require(text.strip(), "The file is empty.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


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


def data_lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the words of each line that is neither blank nor a comment."""
    number, counted_to = 1, 0
    for line in _DATA_LINE.finditer(text):
        number += text.count("\n", counted_to, line.start())
        counted_to = line.start()
        yield number, re.split(r"\s#", line[1], maxsplit=1)[0].split(maxsplit=_MOST_WORDS)


class DataLines:
    """The data lines, taken one by one."""

    def __init__(self, text: str) -> None:
        self._lines = data_lines(text)
        self._number = 1

    @contextmanager
    def take(self, what: str, count: int | None = None) -> Iterator[list[str]]:
        """The next line's words. A message raised inside gets the line's number."""
        self._number, words = next(self._lines, (self._number, []))
        with located(f"line {self._number}"):
            require(words, f"The file ends here, before {what}.")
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
        for number, words in self._lines:
            extra = " ".join(words)[:40]
            raise InputError(f"line {number}: “{extra}” stands after the end of the data.")

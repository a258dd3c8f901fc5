"""Reads the assignments of a MiniZinc data file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.text import decimal_number, located, whole_number

MAX_DZN_LENGTH = 1_000_000

_STRING = r'"(?:[^"\\\n]|\\.){0,200}+"'
_COMMENT = re.compile(rf"({_STRING})|%[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_STATEMENT = re.compile(rf'(?:{_STRING}|[^;"]++|")++')
_ITEM = re.compile(rf"{_STRING}|\{{[^{{}}]*\}}|[^\s,|]+")
_ARRAY_CALL = re.compile(r"array[12]d\s*\([^\[]*(\[.*\])\s*\)", re.DOTALL)
_LONGEST_RANGE = 1000


def _without_comments(text: str) -> str:
    return _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)


def looks_like_dzn(text: str) -> bool:
    start = _without_comments(text[:MAX_DZN_LENGTH])
    return re.match(r"\s*+[A-Za-z]\w*+\s*+=\s*+[\w\[{\"-]", start) is not None


class DznData:
    """Values by name. Every message names the line of the assignment."""

    def __init__(self, text: str) -> None:
        require(len(text) <= MAX_DZN_LENGTH, "The MiniZinc file is larger than 1 MB.")
        self._values: dict[str, tuple[int, str]] = {}
        line = 1
        for match in _STATEMENT.finditer(_without_comments(text)):
            statement = match[0]
            first_line = line + statement[: -len(statement.lstrip())].count("\n")
            line += statement.count("\n")
            if not statement.strip():
                continue
            name, equals, value = (part.strip() for part in statement.partition("="))
            with located(f"line {first_line}"):
                require(equals and name.isidentifier(), "Expected “name = value;”.")
                require("=" not in re.sub(_STRING, "", value), f"A “;” is missing after {name}.")
                require(name not in self._values, f"{name} is given twice.")
            self._values[name] = (first_line, value)

    def __contains__(self, name: str) -> bool:
        return name in self._values

    @contextmanager
    def at(self, name: str) -> Iterator[str]:
        """The value as written. A message raised inside gets its line."""
        if name not in self._values:
            raise InputError(f"The file gives no value for {name}.")
        line, value = self._values[name]
        try:
            yield value
        except InputError as error:
            if not str(error).startswith("line "):
                error.args = (f"line {line}: {error}",)
            raise

    def integer(self, name: str, low: int = 0, high: int = 10**9) -> int:
        with self.at(name) as value:
            number = whole_number(value, name)
            require(low <= number <= high, f"{name} must be from {low:,} to {high:,}, not {value}.")
            return number

    def number(self, name: str) -> float:
        with self.at(name) as value:
            return decimal_number(value, name)

    def items(self, name: str, count: int | None = None) -> list[str]:
        """The entries of an array, row after row."""
        with self.at(name) as value:
            if call := _ARRAY_CALL.fullmatch(value):
                value = call[1]
            require(value[:1] + value[-1:] == "[]", f"{name} must be a list in [ and ].")
            items: list[str] = _ITEM.findall(value[1:-1])
            require(
                count in (None, len(items)), f"{name} needs {count} values, but has {len(items)}."
            )
            return items

    def integers(self, name: str, count: int | None = None) -> list[int]:
        with self.at(name):
            return [whole_number(item, f"Each of {name}") for item in self.items(name, count)]

    def strings(self, name: str, count: int) -> list[str]:
        return [item.strip('"') for item in self.items(name, count)]

    def booleans(self, name: str, count: int) -> list[bool]:
        with self.at(name):
            items = self.items(name, count)
            require(set(items) <= {"true", "false"}, f"Each of {name} must be true or false.")
            return [item == "true" for item in items]

    def sets(self, name: str, count: int) -> list[list[int]]:
        with self.at(name):
            return [_set_members(item, f"Each of {name}") for item in self.items(name, count)]


def _set_members(item: str, what: str) -> list[int]:
    members: list[int] = []
    for part in item.strip("{}").replace(",", " ").split():
        first, _, last = part.partition("..")
        span = range(whole_number(first, what), whole_number(last or first, what) + 1)
        require(len(span) <= _LONGEST_RANGE, f"The range {part} is too long.")
        members += span
        require(len(members) <= _LONGEST_RANGE, f"{what} has too many members.")
    return members

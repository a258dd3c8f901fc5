"""Questions about a file that can be read in more than one way, and their answers."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

from shiftwizard.common.errors import InputError
from shiftwizard.common.words import listed

Answers = Mapping[str, str]
"""The value chosen for each question's key."""

NO_ANSWERS: Answers = MappingProxyType({})

Row = tuple[int, Sequence[str]]
"""A row's number in its file, and its cells."""

_OPTIONS_NAMED = 8


class Ambiguous(InputError):
    """Read again with one of `options` as the answer for `key`. The message suits a command."""

    def __init__(
        self, key: str, question: str, options: Mapping[str, str], preview: Sequence[Row] = ()
    ) -> None:
        forms = [
            f"--answer {_quoted(f'{key}={value}')}" + (f" ({label})" if label != value else "")
            for value, label in options.items()
        ]
        if len(forms) > _OPTIONS_NAMED:
            forms[_OPTIONS_NAMED - 1 : -1] = ["…"]
        super().__init__(f"{question} Add {listed(forms, 'or')}.")
        self.key = key
        self.question = question
        self.options = dict(options)
        """For each value, its words for a planner."""
        self.preview = tuple(preview)
        """The header row, then the rows that the question is about."""
        self.row: int | None = None
        """The number of the row that raised it, if one did."""


def ask(
    answers: Answers,
    key: str,
    question: str,
    options: Mapping[str, str],
    preview: Sequence[Row] = (),
) -> str:
    """The option that was chosen. Raises `Ambiguous` until one is."""
    given = answers.get(key)
    if given is not None:
        if given in options:
            return given
        for value in options:
            if value.casefold() == given.casefold():
                return value
        question += f" “{given[:40]}” is not one of the answers."
    raise Ambiguous(key, question, options, preview)


def _quoted(word: str) -> str:
    return word if word.replace("=", "").replace("-", "").isalnum() else f'"{word}"'

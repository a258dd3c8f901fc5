"""Questions about a file that can be read in more than one way, and their answers."""

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from shiftwizard.common.errors import InputError
from shiftwizard.common.words import listed

T = TypeVar("T")

Answers = Mapping[str, str]
"""The value chosen for each question's key."""

NO_ANSWERS: Answers = MappingProxyType({})

_OPTIONS_NAMED = 8


class Question(NamedTuple):
    key: str
    text: str
    options: Mapping[str, str]
    """For each value, its words for a planner."""
    example: str = ""
    """Of an answer that is typed. Without one, only the options will do."""
    value: str = ""
    """The answer that holds."""


class Interview(dict[str, str]):
    """Answers that keep each question put to them, so that the planner can go back on it."""

    def __init__(self, answers: Answers = NO_ANSWERS) -> None:
        super().__init__(answers)
        self.asked: dict[str, Question] = {}


class Ambiguous(InputError):
    """Read again with an answer for `key`. The message suits a command."""

    def __init__(
        self, key: str, question: str, options: Mapping[str, str], example: str = ""
    ) -> None:
        choices = {example: "for example"} if example else {}
        forms = [
            f"--answer {_quoted(f'{key}={value}')}" + (f" ({label})" if label != value else "")
            for value, label in {**choices, **options}.items()
        ]
        if len(forms) > _OPTIONS_NAMED:
            forms[_OPTIONS_NAMED - 1 : -1] = ["…"]
        super().__init__(f"{question} Add {listed(forms, 'or')}.")
        self.key = key
        self.question = question
        self.options = dict(options)
        self.example = example
        self.row: int | None = None
        """The number of the row that raised it, if one did."""


def ask(
    answers: Answers, key: str, question: str, options: Mapping[str, str], default: str = ""
) -> str:
    """The option that was chosen. Without a `default`, raises `Ambiguous` until one is."""
    given = answers.get(key, default or None)
    if given is not None:
        alike = (value for value in options if value.casefold() == given.casefold())
        chosen = given if given in options else next(alike, None)
        if chosen is not None:
            _keep(answers, Question(key, question, options, value=chosen))
            return chosen
        question += f" “{given[:40]}” is not one of the answers."
    raise Ambiguous(key, question, options)


def ask_typed(
    answers: Answers,
    key: str,
    question: str,
    example: str,
    parse: Callable[[str], T],
    options: Mapping[str, str] = NO_ANSWERS,
    default: str = "",
) -> T:
    """What `parse` makes of the answer. If it raises `InputError`, the question is put again."""
    given = answers.get(key, default)
    if not given:
        raise Ambiguous(key, question, options, example)
    try:
        value = parse(given)
    except InputError as error:
        raise Ambiguous(key, f"{question} {error}", options, example) from None
    _keep(answers, Question(key, question, options, example, given))
    return value


def _keep(answers: Answers, question: Question) -> None:
    if isinstance(answers, Interview):
        answers.asked.setdefault(question.key, question)


def _quoted(word: str) -> str:
    return word if word.translate(dict.fromkeys(b"=-:")).isalnum() else f'"{word}"'

"""The option by which a command is told what an ambiguous file means."""

import argparse

from shiftwizard.files.questions import Answers


def add_answer_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        type=_pair,
        metavar="KEY=VALUE",
        help="settle what is ambiguous in FILE; the message about it lists the choices",
    )


def answers_of(options: argparse.Namespace) -> Answers:
    return dict(options.answer)


def _pair(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (key and equals):
        raise argparse.ArgumentTypeError(f"“{text}” is not of the form KEY=VALUE")
    return key.strip().lower(), value.strip()

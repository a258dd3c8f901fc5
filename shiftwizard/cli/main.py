"""The entry point: a command, or else the window."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from shiftwizard import __version__
from shiftwizard.common.errors import InputError
from shiftwizard.common.lazy import LazyModule

if TYPE_CHECKING:
    from shiftwizard.cli import (
        activities,
        check,
        classes,
        convert,
        design,
        plan,
        rota,
        self_test,
        staffing,
    )
    from shiftwizard.gui.app import application, display
    from shiftwizard.gui.tasks import interpreter
else:
    activities = LazyModule("shiftwizard.cli.activities")
    check = LazyModule("shiftwizard.cli.check")
    classes = LazyModule("shiftwizard.cli.classes")
    convert = LazyModule("shiftwizard.cli.convert")
    design = LazyModule("shiftwizard.cli.design")
    plan = LazyModule("shiftwizard.cli.plan")
    rota = LazyModule("shiftwizard.cli.rota")
    self_test = LazyModule("shiftwizard.cli.self_test")
    staffing = LazyModule("shiftwizard.cli.staffing")
    application = LazyModule("shiftwizard.gui.app.application")
    display = LazyModule("shiftwizard.gui.app.display")
    interpreter = LazyModule("shiftwizard.gui.tasks.interpreter")


class Command(Protocol):
    """A module, which is loaded only when its command is named."""

    def configure(self, parser: argparse.ArgumentParser) -> None: ...
    def run(self, options: argparse.Namespace) -> int: ...


COMMANDS: dict[str, tuple[Command, str]] = {
    "rota": (rota, "find the rota with the most free weekends"),
    "check": (check, "judge a rota, a calendar or a saved plan by the law"),
    "classes": (classes, "list the work-block classes that lead to a rota"),
    "design": (design, "design shifts for a demand"),
    "activities": (activities, "assign activities within shifts"),
    "plan": (plan, "go from a demand table or a saved plan to people's calendars"),
    "convert": (convert, "write a planner's file as the program's own CSV tables"),
    "staffing": (staffing, "turn call volumes into a demand, by Erlang C"),
    "self-test": (self_test, "check that this installation works"),
}
_BAD_INPUT, _INTERRUPTED = 2, 3


def main(arguments: Sequence[str] | None = None) -> int:
    _make_output_safe()
    words = list(sys.argv[1:] if arguments is None else arguments)
    try:
        if words and words[0] in COMMANDS:
            return _run_command(words[0], words[1:])
        return _open_window(words)
    except InputError as error:
        print(f"shiftwizard: {error}", file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        sys.stdout = io.StringIO()  # or Python complains again as it exits
        return _INTERRUPTED


def _run_command(name: str, words: list[str]) -> int:
    command, summary = COMMANDS[name]
    parser = argparse.ArgumentParser(prog=f"shiftwizard {name}", description=summary)
    command.configure(parser)
    return command.run(parser.parse_args(words))


def _open_window(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="shiftwizard",
        usage="shiftwizard [FILE]\n       shiftwizard COMMAND FILE [options]",
        description="Design shifts, build rotating rotas and assign activities.",
        epilog="commands (each has --help):\n"
        + "\n".join(f"  {name:<12}{summary}" for name, (_, summary) in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="open it in the window")
    parser.add_argument("--version", action="version", version=f"shiftwizard {__version__}")
    options = parser.parse_args(words)
    display.require_display()  # before Qt is imported, which fails without its system libraries
    interpreter.speed_up_imports()
    return application.run_window(options.file)


def _make_output_safe() -> None:
    """A windowed Windows program has no streams, and a code page lacks most letters."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="replace")

"""The entry point: a command, or else the window."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from shiftwizard import __version__
from shiftwizard.common.errors import InputError

# Each has a module with `configure(parser)` and `run(options)`, loaded only when it is named.
COMMANDS = {
    "rota": "find the rota with the most free weekends",
    "classes": "list the work-block classes that lead to a rota",
    "design": "design shifts for a demand",
    "activities": "assign activities within shifts",
    "plan": "go from a demand table or a saved plan to people's calendars",
    "self-test": "check that this installation works",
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
    module = importlib.import_module(f"shiftwizard.cli.{name.replace('-', '_')}")
    parser = argparse.ArgumentParser(prog=f"shiftwizard {name}", description=COMMANDS[name])
    module.configure(parser)
    exit_code: int = module.run(parser.parse_args(words))
    return exit_code


def _open_window(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="shiftwizard",
        usage="shiftwizard [FILE]\n       shiftwizard COMMAND FILE [options]",
        description="Design shifts, build rotating rotas and assign activities.",
        epilog="commands (each has --help):\n"
        + "\n".join(f"  {name:<12}{summary}" for name, summary in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="open it in the window")
    parser.add_argument("--version", action="version", version=f"shiftwizard {__version__}")
    options = parser.parse_args(words)

    from shiftwizard.gui.app.display import require_display

    require_display()

    from shiftwizard.gui.app.application import run_window

    return run_window(options.file)


def _make_output_safe() -> None:
    """A windowed Windows program has no streams, and a console may lack our dashes."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")

"""What the benchmarks share. Run each as `python -m benchmarks.NAME DATA`."""

import argparse
import os
import sys
from pathlib import Path
from typing import Any


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="folder with the public benchmark files")
    return parser


def peak_memory() -> str:
    if sys.platform == "win32":
        return "not measured on Windows"
    import resource

    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB"


def checkouts_with(release: Path | None) -> dict[str, Path]:
    return {"This checkout": Path.cwd()} | ({"The release": release.resolve()} if release else {})


def script_in(checkout: Path, script: str, *values: object) -> dict[str, Any]:
    """What `subprocess` needs to run a file of this folder on the code of some checkout."""
    # -P keeps this folder off the path, where calendar.py would hide the standard one.
    command = [sys.executable, "-P", Path(__file__).with_name(script).resolve(), *values]
    variables = os.environ | {"PYTHONPATH": str(checkout)}
    return {"args": list(map(str, command)), "cwd": checkout, "env": variables}

"""What the benchmarks share. Run each as `python -m benchmarks.NAME DATA`."""

import argparse
import sys
from pathlib import Path


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="folder with the public benchmark files")
    return parser


def peak_memory() -> str:
    if sys.platform == "win32":
        return "not measured on Windows"
    import resource

    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB"

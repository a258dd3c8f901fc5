"""Rows as a CSV file."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from shiftwizard.files.saving import write_atomically
from shiftwizard.files.tables.sheets import as_text


def write_csv(path: Path, rows: Iterable[Sequence[object]], delimiter: str = ",") -> None:
    """UTF-8 with the byte-order mark that Excel needs. No name can turn into a formula."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(
        [as_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    write_atomically(path, text.getvalue().encode("utf-8-sig", "replace"))

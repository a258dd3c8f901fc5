"""Writes a file whole or not at all."""

import errno
import os
import secrets
import shutil
import stat
import sys
from contextlib import suppress
from pathlib import Path

from shiftwizard.common.errors import InputError

_FULL = "The disk is full. Free some space, or save to another disk."
_READ_ONLY_FOLDER = "The folder is read-only, or you may not write to it. Save to another folder."
_READ_ONLY_FILE = "The file is read-only. Save under another name."
_HELD = "Another program, such as Excel, has the file open. Close it there, or use another name."
_HELD_OR_FORBIDDEN = (
    "Another program, such as Excel, has the file open, or you may not change it. "
    "Close it there, or use another name."
)
_CAUSES = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EROFS: _READ_ONLY_FOLDER,
    errno.ENOENT: "The folder does not exist.",
    errno.ENOTDIR: "The folder does not exist.",
    errno.ENAMETOOLONG: "The name is too long.",
    errno.EBUSY: _HELD,
}


def write_atomically(path: Path, content: bytes) -> None:
    """On any failure the old file stays as it was, and an `InputError` says why."""
    try:
        if path.is_dir():
            raise _refusal(path, "This is a folder, not a file.")
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # a device or a pipe must not be replaced
        else:
            _require_writable(path)
            _write_beside_and_swap(path, content)
    except BrokenPipeError:
        raise
    except PermissionError:
        raise _refusal(path, _READ_ONLY_FOLDER) from None
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0, f"{error.strerror or error}.")
        raise _refusal(path, cause) from None


def _require_writable(path: Path) -> None:
    """Only trying tells: `os.access` knows neither Windows's permissions nor its locks."""
    try:
        path.open("r+b").close()
    except FileNotFoundError:
        return
    except PermissionError:
        # Windows refuses a file that is open elsewhere in the same words as a forbidden one.
        may_be_held = sys.platform == "win32" and path.stat().st_mode & stat.S_IWRITE
        raise _refusal(path, _HELD_OR_FORBIDDEN if may_be_held else _READ_ONLY_FILE) from None


def _write_beside_and_swap(path: Path, content: bytes) -> None:
    target = Path(os.path.realpath(path))  # a link stays a link
    draft = target.with_name(f".{secrets.token_hex(6)}.saving")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # a new file, or a disk without permissions
            shutil.copymode(target, draft)
        try:
            draft.replace(target)
        except PermissionError:
            # The folder took the draft, so it is the file that Windows will not give up.
            raise _refusal(path, _HELD) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _refusal(path: Path, cause: str) -> InputError:
    return InputError(f"{path} was not saved. {cause}")

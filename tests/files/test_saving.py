import errno
import os
from pathlib import Path

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.files.saving import write_atomically


def failing(code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    return fail


def refusing(refused_mode, usual=Path.open):
    return lambda path, mode: (failing(errno.EACCES) if mode == refused_mode else usual)(path, mode)


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "rota.csv"
    path.write_bytes(b"old")
    return path


def test_the_new_file_takes_the_old_ones_place(path):
    write_atomically(path, b"new")
    assert [each.read_bytes() for each in path.parent.iterdir()] == [b"new"]


@pytest.mark.parametrize(
    ("owner", "name", "stand_in", "message"),
    [
        (os, "fsync", failing(errno.ENOSPC), "The disk is full"),
        (Path, "open", refusing("xb"), "The folder is read-only"),
        (Path, "open", failing(errno.EROFS), "The folder is read-only"),
        (Path, "replace", failing(errno.EACCES), "such as Excel, has the file open"),
        (Path, "open", refusing("r+b"), "(The file is read-only|you may not change it)"),
        (os, "fsync", failing(errno.EIO), os.strerror(errno.EIO)),
    ],
)
def test_a_failure_is_explained_and_leaves_the_old_file(path, owner, name, stand_in, message):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, name, stand_in)
        with pytest.raises(InputError, match=rf"rota\.csv was not saved\. .*{message}"):
            write_atomically(path, b"new")
    assert [each.read_bytes() for each in path.parent.iterdir()] == [b"old"]


@pytest.mark.skipif(os.name != "nt", reason="only Windows locks a file that is open")
def test_a_file_that_is_open_elsewhere_is_kept(path):
    with path.open("rb"), pytest.raises(InputError, match="has the file open"):
        write_atomically(path, b"new")
    assert [each.read_bytes() for each in path.parent.iterdir()] == [b"old"]


def test_paths_that_cannot_be_files(tmp_path):
    with pytest.raises(InputError, match="The folder does not exist"):
        write_atomically(tmp_path / "gone" / "rota.csv", b"")
    with pytest.raises(InputError, match="This is a folder"):
        write_atomically(tmp_path, b"")


@pytest.mark.skipif(os.name == "nt", reason="links and modes are those of POSIX")
def test_links_and_permissions_stay(path):
    path.chmod(0o640)
    (link := path.with_name("link.csv")).symlink_to(path)
    write_atomically(link, b"new")
    assert (link.is_symlink(), path.read_bytes(), path.stat().st_mode & 0o777) == (
        True,
        b"new",
        0o640,
    )

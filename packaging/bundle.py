"""Builds the programs that need no Python, tests them, and packs them for this system."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from PIL import Image

from shiftwizard import __version__
from shiftwizard.common.errors import InputError
from shiftwizard.gui.app import display

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
FOLDER = DIST / "shiftwizard"
_PROGRAMS = ("shiftwizard", "shiftwizard-window")


def main() -> None:
    argparse.ArgumentParser("python packaging/run.py bundle", description=__doc__).parse_args()
    # The bundle can carry only the libraries that this computer has.
    display.require_libraries(display.OFFSCREEN_LIBRARIES + display.X11_LIBRARIES)
    places = ["--workpath", BUILD, "--distpath", DIST]
    options = ["--noconfirm", "--log-level=WARN", *places]
    _run(sys.executable, "-m", "PyInstaller", *options, HERE / "shiftwizard.spec")
    self_test()
    packages = windows_packages() if sys.platform == "win32" else linux_packages()
    for path in (FOLDER, *packages):
        print(f"{_size(path) / 1e6:6.0f} MB  {path.relative_to(ROOT)}")


def self_test() -> None:
    """From an empty folder, with no Python to be found."""
    with tempfile.TemporaryDirectory() as empty:
        variables = {k: v for k, v in os.environ.items() if not k.startswith("PYTHON")}
        variables["PATH"] = empty
        subprocess.run([FOLDER / "shiftwizard", "self-test"], cwd=empty, env=variables, check=True)


def linux_packages() -> list[Path]:
    share = FOLDER / "share"
    for source, place in {
        HERE / "linux" / "shiftwizard.desktop": "applications/shiftwizard.desktop",
        HERE / "linux" / "shiftwizard.xml": "mime/packages/shiftwizard.xml",
        ROOT / "resources" / "icon.png": "icons/hicolor/256x256/apps/shiftwizard.png",
        ROOT / "resources" / "icon.svg": "icons/hicolor/scalable/apps/shiftwizard.svg",
    }.items():
        (share / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, share / place)
    deb = _deb(share)
    shutil.copy(HERE / "linux" / "add-to-menu", FOLDER)
    archive = DIST / f"shiftwizard-{__version__}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(archive, "w:gz", compresslevel=6) as packed:
        packed.add(FOLDER, FOLDER.name, filter=_without_owner)
    return [archive, deb]


def _deb(share: Path) -> Path:
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    deb = DIST / f"shiftwizard_{__version__}_{architecture}.deb"
    with tempfile.TemporaryDirectory(dir=BUILD) as scratch:
        tree = Path(scratch, "tree")
        shutil.copytree(FOLDER, tree / "opt/shiftwizard", symlinks=True, copy_function=os.link)
        (tree / "usr/bin").mkdir(parents=True)
        (tree / "opt/shiftwizard" / share.name).rename(tree / "usr/share")
        for name in _PROGRAMS:
            (tree / "usr/bin" / name).symlink_to(f"/opt/shiftwizard/{name}")
        template = (HERE / "linux" / "control").read_text(encoding="utf-8")
        control = template.format(
            version=__version__,
            architecture=architecture,
            kilobytes=_size(FOLDER) // 1024,
            glibc=platform.libc_ver()[1],
        )
        (tree / "DEBIAN").mkdir()
        (tree / "DEBIAN/control").write_text(control, encoding="utf-8")
        _run("chmod", "-R", "u=rwX,go=rX", tree)
        _run("dpkg-deb", "--root-owner-group", "-Zzstd", "-z9", "--build", tree, deb)
    return deb


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def windows_packages() -> list[Path]:
    name = f"shiftwizard-{__version__}-windows"
    archive = Path(shutil.make_archive(str(DIST / name), "zip", DIST, FOLDER.name))
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "Inno Setup 6")
    compiler = shutil.which("ISCC") or shutil.which("ISCC", path=usual)
    if compiler is None:
        print("Inno Setup 6 was not found, so no installer was made.")
        return [archive]
    Image.open(ROOT / "resources" / "icon.png").save(BUILD / "icon.ico")
    _run(compiler, "/Q", f"/DVersion={__version__}", HERE / "windows" / "shiftwizard.iss")
    return [archive, DIST / f"{name}-setup.exe"]


def _run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def _size(path: Path) -> int:
    return sum(file.lstat().st_size for file in (path, *path.rglob("*")) if not file.is_dir())


if __name__ == "__main__":
    try:
        main()
    except (InputError, subprocess.CalledProcessError) as error:
        sys.exit(f"The bundle was not finished. {error}")

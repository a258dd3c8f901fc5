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

from installer import NAME, build_installer, find_compiler
from PIL import Image

from shiftwizard import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
_PROGRAMS = ("shiftwizard", "shiftwizard-window")


def main() -> None:
    parser = argparse.ArgumentParser("python packaging/run.py bundle", description=__doc__)
    parser.add_argument(
        "--into",
        type=lambda text: Path(text).resolve(),
        default=ROOT,
        help="the place for build/ and dist/",
    )
    parser.add_argument("--no-packages", action="store_true", help="build and test the folder only")
    options = parser.parse_args()
    build, folder = options.into / "build", options.into / "dist" / "shiftwizard"
    places = ["--workpath", build, "--distpath", folder.parent]
    quietly = ["--noconfirm", "--log-level=WARN"]
    _run(sys.executable, "-m", "PyInstaller", *quietly, *places, HERE / "shiftwizard.spec")
    Image.open(ROOT / "resources" / "icon.png").save(build / "icon.ico")
    self_test(folder)
    pack = windows_packages if sys.platform == "win32" else linux_packages
    for path in (folder, *([] if options.no_packages else pack(folder, build))):
        print(f"{_size(path) / 1e6:6.0f} MB  {path.relative_to(options.into)}")


def self_test(folder: Path) -> None:
    """From an empty folder, with no Python to be found."""
    with tempfile.TemporaryDirectory() as empty:
        variables = {k: v for k, v in os.environ.items() if not k.startswith("PYTHON")}
        variables["PATH"] = empty
        subprocess.run([folder / "shiftwizard", "self-test"], cwd=empty, env=variables, check=True)


def linux_packages(folder: Path, build: Path) -> list[Path]:
    share = folder / "share"
    for source, place in {
        HERE / "linux" / "shiftwizard.desktop": "applications/shiftwizard.desktop",
        HERE / "linux" / "shiftwizard.xml": "mime/packages/shiftwizard.xml",
        ROOT / "resources" / "icon.png": "icons/hicolor/256x256/apps/shiftwizard.png",
        ROOT / "resources" / "icon.svg": "icons/hicolor/scalable/apps/shiftwizard.svg",
    }.items():
        (share / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, share / place)
    deb = _deb(share, build)
    shutil.copy(HERE / "linux" / "add-to-menu", folder)
    archive = folder.parent / f"shiftwizard-{__version__}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(archive, "w:gz", compresslevel=6) as packed:
        packed.add(folder, folder.name, filter=_without_owner)
    return [archive, deb]


def _deb(share: Path, build: Path) -> Path:
    folder = share.parent
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    deb = folder.parent / f"shiftwizard_{__version__}_{architecture}.deb"
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        tree = Path(scratch, "tree")
        shutil.copytree(folder, tree / "opt/shiftwizard", symlinks=True, copy_function=os.link)
        (tree / "usr/bin").mkdir(parents=True)
        (tree / "opt/shiftwizard" / share.name).rename(tree / "usr/share")
        for name in _PROGRAMS:
            (tree / "usr/bin" / name).symlink_to(f"/opt/shiftwizard/{name}")
        template = (HERE / "linux" / "control").read_text(encoding="utf-8")
        control = template.format(
            version=__version__,
            architecture=architecture,
            kilobytes=_size(folder) // 1024,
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


def windows_packages(folder: Path, build: Path) -> list[Path]:
    archive = shutil.make_archive(str(folder.with_name(NAME)), "zip", folder.parent, folder.name)
    if find_compiler() is None:
        print("NSIS was not found, so no installer was made.")
        return [Path(archive)]
    return [Path(archive), build_installer(folder, build)]


def _run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def _size(path: Path) -> int:
    return sum(file.lstat().st_size for file in (path, *path.rglob("*")) if not file.is_dir())


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"The bundle was not finished. {error}")

"""Gathers the licence notices of everything in a bundle."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions
from pathlib import Path
from typing import NamedTuple

_HERE = Path(__file__).resolve().parent
_NOTICE = re.compile(r"(?i)licen[cs]e|copying|notice|authors|sboms/")


class Component(NamedTuple):
    name: str
    version: str
    notices: dict[str, Path]
    """Each file, by its name in the component's folder."""


def write_notices(bundled: Iterable[Path], folder: Path) -> None:
    sources = set(map(_plain, bundled))
    components = [_python()]
    for distribution in distributions():
        own = {_plain(file.locate()) for file in distribution.files or ()}
        # PyInstaller's part is the start of each program.
        if distribution.name != "shiftwizard" and (
            own & sources or distribution.name == "pyinstaller"
        ):
            components.append(_from_wheel(distribution))
        sources -= own
    outside = [path for path in sources if path.name.startswith("lib") and ".so" in path.name]
    components += _from_system(outside)
    shutil.copytree(_HERE / "licences", folder, dirs_exist_ok=True)
    with (folder / "about.txt").open("a", encoding="utf-8") as index:
        for name, version, notices in sorted(components, key=lambda one: one.name.lower()):
            index.write(f"{name} {version}\n")
            for place, source in notices.items():
                (folder / name / place).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, folder / name / place)


def _plain(path: os.PathLike[str]) -> Path:
    return Path(os.path.normpath(path))


def _python() -> Component:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    notice = next(file for place in places if (file := place / "LICENSE.txt").is_file())
    return Component("Python", sys.version.split()[0], {notice.name: notice})


def _from_wheel(distribution: Distribution) -> Component:
    notices = {}
    for file in distribution.files or ():
        is_notice = _NOTICE.search(str(file)) and file.suffix not in (".py", ".pyc", ".pyi")
        # The metadata names the licence even where a wheel has no text of it.
        if (is_notice or file.name == "METADATA") and ".." not in file.parts:
            notices["/".join(file.parts[1:]) or file.name] = Path(file.locate())
    return Component(distribution.name, distribution.version, notices)


def _from_system(libraries: list[Path]) -> list[Component]:
    if not libraries:
        return []
    if not shutil.which("dpkg-query"):
        raise SystemExit("Build on Debian or Ubuntu, whose libraries' notices can be found.")
    owners = _query("--search", *(f"*/{library.name}" for library in libraries))
    packages = {line.split(":")[0] for line in owners.splitlines() if "libpython" not in line}
    return [
        Component(
            package,
            _query("--show", "--showformat=${Version} ", package).split()[0],
            {"copyright": Path("/usr/share/doc", package, "copyright")},
        )
        for package in packages
    ]


def _query(*arguments: str) -> str:
    return subprocess.run(["dpkg-query", *arguments], capture_output=True, encoding="utf-8").stdout

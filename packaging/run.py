"""Runs Shift Wizard from a checkout, with nothing but Python 3.11 or later.

python packaging/run.py [ARGS]         the window, or a command
python packaging/run.py test [ARGS]    the tests; ARGS go to pytest
python packaging/run.py lowest [ARGS]  the same, at the lowest versions that pyproject.toml allows
python packaging/run.py lint           ruff, mypy and the import contracts
python packaging/run.py bundle         the programs that need no Python, in dist/
python packaging/run.py system         on Linux: the system packages that all checks need
python packaging/run.py wine [ARGS]    on Linux: the self-test and the tests on Windows Python
python packaging/run.py wine bundle    on Linux: a trial of the Windows bundle and its installer

The first use downloads the libraries into a private environment. System packages that are
missing are installed only as root, or after a yes at the terminal.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("Shift Wizard needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")

import hashlib
import importlib.util
import os
import re
import shlex
import shutil
import signal
import subprocess
import tomllib
import venv
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from shiftwizard.cli.main import COMMANDS  # noqa: E402
from shiftwizard.common.errors import InputError, require  # noqa: E402
from shiftwizard.gui.app import display  # noqa: E402

_CANNOT_START = 2
_TASKS = ("test", "lowest", "lint", "bundle", "system", "wine")
_FONT = {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf": "fonts-dejavu-core"}
_FOR_CHECKS = {
    "xvfb-run": "xvfb",
    "xauth": "xauth",
    "xdotool": "xdotool",
    **_FONT,
}
_FOR_WINE = {
    "wine": "wine wine64",
    "makensis": "nsis",
    "x86_64-w64-mingw32-ld": "binutils-mingw-w64-x86-64",
    **_FONT,
}
"""Programs and files, and Debian's packages for them."""
_LINTERS = (
    ["ruff", "check", "."],
    ["ruff", "format", "--check", "."],
    ["mypy"],
    ["lint-imports"],
)


class Environment:
    """A virtual environment with the project's libraries. The project stays in the checkout."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._record = folder / "installed.txt"

    def program(self, name: str) -> str:
        where = f"Scripts/{name}.exe" if sys.platform == "win32" else f"bin/{name}"
        return str(self.folder / where)

    def provide(self, requirements: list[str]) -> None:
        # An environment is tied to its place and to the Python that made it.
        identity = f"{self.folder} {sys.base_prefix} {sys.version_info[:2]}"
        recorded = []
        if self._record.is_file() and Path(self.program("python")).exists():
            recorded = self._record.read_text(encoding="utf-8").splitlines()
        if identity not in recorded:
            self._create()
            recorded = [identity]
            self._remember(recorded)
        if missing := [one for one in requirements if one not in recorded]:
            self._install(requirements)
            self._remember(recorded + missing)

    def _remember(self, lines: list[str]) -> None:
        self._record.write_text("\n".join(lines), encoding="utf-8")

    def _create(self) -> None:
        _say(f"Setting up a private environment in {self.folder}")
        # Debian and Ubuntu ship Python without this part.
        if importlib.util.find_spec("ensurepip") is None:
            package = f"python3.{sys.version_info.minor}-venv"
            if not install_packages(["apt-get", "install", "-y", package]):
                raise InputError(
                    f"This Python cannot make environments. Install that part with:\n"
                    f"  sudo apt-get install {package}"
                )
        try:
            venv.create(self.folder, clear=True, with_pip=True, symlinks=sys.platform != "win32")
        except (OSError, subprocess.CalledProcessError) as error:
            raise InputError(f"The environment could not be made: {error}") from None

    def _install(self, requirements: list[str]) -> None:
        _say("Installing libraries. This happens once, and takes a minute or two.")
        pip = [self.program("python"), "-I", "-m", "pip", "install", "--quiet", "--prefer-binary"]
        # Standard output belongs to the command, which may be asked for JSON.
        done = subprocess.run(
            [*pip, "--disable-pip-version-check", *requirements],
            stdin=subprocess.DEVNULL,
            stdout=sys.stderr,
        )
        if done.returncode:
            raise InputError(
                "The libraries could not be installed, for the reason above. "
                "Check the internet connection, then run the same command again."
            )


def requirements(*extras: str) -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    optional = project["optional-dependencies"]
    return [*project["dependencies"], *(one for extra in extras for one in optional[extra])]


def requirements_for(task: str | None) -> list[str]:
    if task == "lowest":
        # A floor for one system comes after the general one, and replaces it there.
        own = (one for one in requirements("test") if ";" not in one or sys.platform in one)
        return list({re.split("[>;]", one)[0]: one.replace(">=", "==") for one in own}.values())
    if task == "wine":
        return []  # it needs only pip
    return requirements(task) if task else requirements()


def install_packages(command: list[str]) -> bool:
    """The one place that changes the system. Returns whether the package manager did its work."""
    if not (command and shutil.which(command[0])):
        return False
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    spelt = shlex.join([*as_root, *command])
    if as_root and not (
        shutil.which("sudo") and _agreed(f"System packages are missing. Run “{spelt}”?")
    ):
        return False
    _say(f"Installing system packages: {spelt}")
    quietly = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
    if command[0] == "apt-get":
        subprocess.run([*as_root, "apt-get", "update"], **quietly)
        command = ["env", "DEBIAN_FRONTEND=noninteractive", *command]
    return subprocess.run([*as_root, *command], **quietly).returncode == 0


def _agreed(question: str) -> bool:
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return False
    print(f"{question} [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def provide_libraries(libraries: Sequence[display.Library]) -> None:
    try:
        display.require_libraries(libraries)
    except display.MissingLibraries as missing:
        if not install_packages(missing.command):
            raise
        display.require_libraries(libraries)


def provide_tools(tools: dict[str, str]) -> None:
    lacking = (
        own for tool, own in tools.items() if not (shutil.which(tool) or Path(tool).is_file())
    )
    missing = " ".join(lacking).split()
    command = ["apt-get", "install", "-y", "--no-install-recommends", *missing]
    if missing and not install_packages(command):
        raise InputError(f"Some tools are missing. On Debian, run:\n  sudo {shlex.join(command)}")


def prepare_system(arguments: list[str]) -> None:
    """Provides what these arguments need of it. Most commands need nothing."""
    first = arguments[0] if arguments else ""
    if first in ("system", "wine"):
        require(sys.platform == "linux", f"“{first}” is only for Linux.")
        provide_tools(_FOR_WINE if first == "wine" else _FOR_CHECKS)
    if first in ("test", "lowest", "self-test"):
        provide_libraries(display.OFFSCREEN_LIBRARIES)
    elif first in ("system", "bundle"):  # a bundle can carry only what this computer has
        provide_libraries(display.OFFSCREEN_LIBRARIES + display.X11_LIBRARIES)
    elif first not in (*_TASKS, *COMMANDS) and not first.startswith("-"):
        provide_libraries(display.window_libraries())


def environment_folder() -> Path:
    """In the checkout if that can be written to, which on Windows only trying tells."""
    with suppress(OSError):
        (folder := ROOT / ".run-env").mkdir(exist_ok=True)
        (trial := folder / f"trial-{os.getpid()}").touch()
        trial.unlink()
        return folder
    cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    checkout = hashlib.sha256(os.fsencode(ROOT)).hexdigest()[:8]
    return Path(cache or Path.home() / ".cache") / "shiftwizard" / checkout


def main(arguments: list[str]) -> int:
    task = arguments[0] if arguments and arguments[0] in _TASKS else None
    prepare_system(arguments)
    if task == "system":
        return 0
    environment = Environment(ROOT / "build/lowest" if task == "lowest" else environment_folder())
    environment.provide(requirements_for(task))
    os.environ["PYTHONPATH"] = str(ROOT)
    python = [environment.program("python"), "-P"]
    if task is None:
        return _hand_over([*python, "-m", "shiftwizard", *arguments])
    os.chdir(ROOT)
    if task == "lint":
        runs = [subprocess.run([environment.program(name), *rest]) for name, *rest in _LINTERS]
        return max(abs(run.returncode) for run in runs)
    if task in ("test", "lowest"):
        in_parallel = ["-n", "auto", "--maxprocesses", "4"]
        return _hand_over([*python, "-m", "pytest", *in_parallel, *arguments[1:]])
    return _hand_over([python[0], str(ROOT / "packaging" / f"{task}.py"), *arguments[1:]])


def _hand_over(command: list[str]) -> int:
    """Ctrl-C and the exit code are the command's own."""
    if sys.platform != "win32":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.run(command).returncode


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except InputError as error:
        _say(f"shiftwizard: {error}")
    except KeyboardInterrupt:
        _say("Interrupted. Run the same command again to go on.")
    sys.exit(_CANNOT_START)

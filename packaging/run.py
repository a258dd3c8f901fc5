"""Runs Shift Wizard from a checkout, with nothing but Python 3.11 or later.

python packaging/run.py [ARGS]         the window, or a command
python packaging/run.py test [ARGS]    the tests; ARGS go to pytest
python packaging/run.py lint           ruff, mypy and the import contracts
python packaging/run.py bundle         the programs that need no Python, in dist/

The first use downloads the libraries into a private environment.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("Shift Wizard needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")

import hashlib
import importlib.util
import os
import signal
import subprocess
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from shiftwizard.common.errors import InputError  # noqa: E402
from shiftwizard.gui.app import display  # noqa: E402

_CANNOT_START = 2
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
            if not display.install_without_prompt(["apt-get", "install", "-y", package]):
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


def environment_folder() -> Path:
    if os.access(ROOT, os.W_OK):
        return ROOT / ".run-env"
    cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    checkout = hashlib.sha256(os.fsencode(ROOT)).hexdigest()[:8]
    return Path(cache or Path.home() / ".cache") / "shiftwizard" / checkout


def main(arguments: list[str]) -> int:
    task = arguments[0] if arguments and arguments[0] in ("test", "lint", "bundle") else None
    environment = Environment(environment_folder())
    environment.provide(requirements(task) if task else requirements())
    os.environ["PYTHONPATH"] = str(ROOT)
    python = [environment.program("python"), "-P"]
    if task is None:
        return _hand_over([*python, "-m", "shiftwizard", *arguments])
    os.chdir(ROOT)
    if task == "lint":
        runs = [subprocess.run([environment.program(name), *rest]) for name, *rest in _LINTERS]
        return max(abs(run.returncode) for run in runs)
    if task == "test":
        display.require_libraries(display.OFFSCREEN_LIBRARIES)
        in_parallel = ["-n", "auto", "--maxprocesses", "4"]
        return _hand_over([*python, "-m", "pytest", *in_parallel, *arguments[1:]])
    return _hand_over([python[0], str(ROOT / "packaging" / "bundle.py"), *arguments[1:]])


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

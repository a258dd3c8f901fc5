import importlib.util
import io
import subprocess
import sys
from pathlib import Path

import pytest

from shiftwizard.common.errors import InputError

SCRIPT = Path(__file__).resolve().parents[2] / "packaging" / "run.py"


@pytest.fixture
def launcher(monkeypatch):
    """With stand-ins for venv and pip, whose work is noted in `done`."""
    monkeypatch.setattr(sys, "path", sys.path.copy())
    spec = importlib.util.spec_from_file_location("run", SCRIPT)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.done, module.online = [], True

    def create(environment):
        python = Path(environment.program("python"))
        python.parent.mkdir(parents=True, exist_ok=True)
        python.touch()
        module.done.append("create")

    def pip(command, **_):
        module.done.append(f"install {command[-1]}")
        return subprocess.CompletedProcess(command, 0 if module.online else 1)

    monkeypatch.setattr(module.Environment, "_create", create)
    monkeypatch.setattr(subprocess, "run", pip)
    return module


def test_only_new_requirements_cause_an_installation(launcher, tmp_path):
    for wanted in (["a"], ["a"], ["a", "b"], ["a"], ["a", "b"]):
        launcher.Environment(tmp_path).provide(wanted)
    assert launcher.done == ["create", "install a", "install b"]


def test_a_failed_installation_is_tried_again(launcher, tmp_path):
    launcher.online = False
    with pytest.raises(InputError, match="internet connection"):
        launcher.Environment(tmp_path).provide(["a"])
    launcher.online = True
    launcher.Environment(tmp_path).provide(["a"])
    assert launcher.done == ["create", "install a", "install a"]


def test_a_moved_checkout_gets_a_new_environment(launcher, tmp_path):
    launcher.Environment(tmp_path / "here").provide(["a"])
    launcher.Environment((tmp_path / "here").rename(tmp_path / "there")).provide(["a"])
    assert launcher.done == ["create", "install a"] * 2


def test_planners_get_no_test_tools(launcher):
    assert "pytest" in set(launcher.requirements("test")) - set(launcher.requirements())


def test_the_lowest_versions_are_pinned_once_each(launcher):
    pins = launcher.requirements_for("lowest")
    assert "openpyxl==3.1.5" in pins
    assert not any(">" in pin for pin in pins)
    assert sum(pin.startswith("PySide6") for pin in pins) == 1


def test_it_needs_only_the_standard_library():
    script = f"import runpy; print(runpy.run_path({str(SCRIPT)!r})['requirements']())"
    assert b"ortools" in subprocess.check_output([sys.executable, "-I", "-S", "-c", script])


def test_a_checkout_that_refuses_the_write_uses_the_cache(launcher, monkeypatch, tmp_path):
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "cache"))
    launcher.ROOT = tmp_path
    assert launcher.environment_folder() == tmp_path / ".run-env"
    launcher.ROOT = tmp_path / "cannot be written to"
    assert launcher.environment_folder().is_relative_to(tmp_path / "cache")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def bare_system(launcher, monkeypatch):
    """Debian without libEGL. Returns the commands that were run on it."""
    if sys.platform != "linux":
        pytest.skip("only Linux lacks these libraries")
    commands = []

    def run(command, **_):
        commands.append(" ".join(command).replace("env DEBIAN_FRONTEND=noninteractive ", ""))
        return subprocess.CompletedProcess(command, 0)

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(launcher.display, "_loads", lambda file: "EGL" not in file or commands)
    monkeypatch.setattr(launcher.shutil, "which", lambda name: name in ("apt-get", "sudo"))
    monkeypatch.setattr(launcher.os, "geteuid", lambda: 0)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    return commands


@pytest.mark.parametrize("arguments", [[], ["my.shiftplan"], ["test"], ["self-test"], ["bundle"]])
def test_root_gets_missing_libraries_and_is_told(launcher, bare_system, arguments, capsys):
    launcher.prepare_system(arguments)
    assert bare_system == ["apt-get update", "apt-get install -y libegl1"]
    assert "apt-get install -y libegl1" in capsys.readouterr().err


@pytest.mark.parametrize("arguments", [["rota", "file"], ["lint"], ["--help"]])
def test_what_needs_no_window_installs_nothing(launcher, bare_system, arguments):
    launcher.prepare_system(arguments)
    assert not bare_system


@pytest.mark.parametrize(
    ("keyboard", "answer", "agreed"),
    [
        (Terminal, "y\n", True),
        (Terminal, "\n", False),
        (Terminal, "", False),
        (io.StringIO, "y\n", False),
    ],
)
def test_others_get_them_only_after_a_yes_at_a_terminal(
    launcher, bare_system, monkeypatch, keyboard, answer, agreed
):
    monkeypatch.setattr(launcher.os, "geteuid", lambda: 1000)
    monkeypatch.setattr(sys, "stdin", keyboard(answer))
    monkeypatch.setattr(sys, "stderr", Terminal())
    if agreed:
        launcher.prepare_system([])
        assert "Run “sudo apt-get install -y libegl1”?" in sys.stderr.getvalue()
    else:
        with pytest.raises(InputError, match="sudo apt-get install -y libegl1"):
            launcher.prepare_system([])
    assert bare_system == ["sudo apt-get update", "sudo apt-get install -y libegl1"] * agreed

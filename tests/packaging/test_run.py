import importlib.util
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


def test_it_needs_only_the_standard_library():
    script = f"import runpy; print(runpy.run_path({str(SCRIPT)!r})['requirements']())"
    assert b"ortools" in subprocess.check_output([sys.executable, "-I", "-S", "-c", script])

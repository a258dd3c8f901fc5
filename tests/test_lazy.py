import ast
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import shiftwizard
from shiftwizard.common.lazy import LazyModule, load

PACKAGE = Path(shiftwizard.__file__).parent
FIRST_WINDOW = """
import pathlib, sys
from shiftwizard.cli.main import application, display

display.require_display()
from PySide6.QtCore import QSettings

QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
program = application.create_application()
window = application.MainWindow(pathlib.Path(sys.argv[1]))
window.show()
program.processEvents()
print(*sys.modules)
"""


@pytest.fixture
def slow(tmp_path, monkeypatch):
    source = "import time\ntime.sleep(0.05)\nanswer = object()\n"
    (tmp_path / "slow_module.py").write_text(source, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    yield LazyModule("slow_module")
    sys.modules.pop("slow_module")


def test_a_module_is_imported_only_when_asked_for(slow):
    assert "slow_module" not in sys.modules
    load(slow)
    assert sys.modules["slow_module"].answer is slow.answer


def test_threads_that_ask_at_once_get_one_whole_module(slow):
    together = threading.Barrier(4)

    def ask(_):
        together.wait()
        return slow.answer

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(ask, range(4)))) == 1


def test_mypy_and_the_program_are_given_the_same_modules():
    typed, loaded = set(), set()
    for path in PACKAGE.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        for branch in ast.parse(source).body if "LazyModule(" in source else ():
            if isinstance(branch, ast.If) and branch.orelse:
                for line in branch.body:
                    package = f"{line.module}." if isinstance(line, ast.ImportFrom) else ""
                    typed |= {(path, n.asname or n.name, package + n.name) for n in line.names}
                loaded |= {(path, a.targets[0].id, a.value.args[0].value) for a in branch.orelse}
    assert loaded and loaded == typed


def test_the_first_window_shows_without_the_slow_libraries(tmp_path, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    command = [sys.executable, "-c", FIRST_WINDOW, tmp_path]
    loaded = set(subprocess.check_output(command, cwd=PACKAGE.parent, text=True).split())
    assert "shiftwizard.gui.app.main_window" in loaded
    assert not loaded & {"ortools", "matplotlib", "openpyxl", "reportlab", "numpy"}


def test_cp_sat_loads_without_pandas_and_can_still_use_it():
    script = """
import sys
from shiftwizard.common.cpsat import cp_model
assert "pandas" not in sys.modules
import pandas
assert len(cp_model.CpModel().new_bool_var_series("x", pandas.Index([1, 2]))) == 2
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0

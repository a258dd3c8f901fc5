"""Offscreen tests cannot show that Qt's X11 libraries load, or that the program ends cleanly."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.rota.cases import PLANT_TEXT

PROGRAM = """
import sys
from shiftwizard.gui.app.display import require_display

require_display()  # as the program does, before Qt needs its libraries

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from shiftwizard.cli.main import main
from shiftwizard.gui.app.main_window import MainWindow

def look():
    window = next(w for w in application.topLevelWidgets() if isinstance(w, MainWindow))
    if window.windowHandle().isExposed() and (rota := window.document.plan.rota):
        print(application.platformName(), rota.problem.groups)
        timer.stop()
        window.close()

application = QApplication([])
timer = QTimer(interval=50, timeout=look)
timer.start()
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.skipif(not shutil.which("xvfb-run"), reason="there is no Xvfb here")
def test_the_real_window_opens_a_file_and_closes(tmp_path):
    (tmp_path / "plant.txt").write_text(PLANT_TEXT, encoding="utf-8")
    homes = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(tmp_path))
    ended = subprocess.run(
        ["xvfb-run", "-a", sys.executable, "-c", PROGRAM, tmp_path / "plant.txt"],
        env=os.environ | homes | {"QT_QPA_PLATFORM": "xcb"},
        cwd=Path(__file__).parents[3],
        capture_output=True,
        text=True,
        timeout=300,
    )
    if "MissingLibraries" in ended.stderr:
        pytest.skip(f"Qt's X11 libraries are missing: {ended.stderr[-300:]}")
    assert (ended.returncode, ended.stdout.splitlines()[-1:]) == (0, ["xcb 4"]), ended.stderr

import os
import subprocess
import sys

from shiftwizard.cli import self_test
from shiftwizard.cli.main import main


def test_it_passes_without_a_display_and_leaves_no_settings(tmp_path, pytestconfig):
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    environment |= dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(tmp_path))
    done = subprocess.run(
        [sys.executable, "-m", "shiftwizard", "self-test"],
        cwd=pytestconfig.rootpath,
        env=environment,
        capture_output=True,
    )
    assert done.returncode == 0, done
    assert b"ok      screens" in done.stdout
    assert not list(tmp_path.glob("shiftwizard*"))


def test_a_failure_names_its_step(monkeypatch, capsys):
    def lacking(*_):
        raise ImportError("no solver library")

    monkeypatch.setattr(self_test, "with_calendar", lacking)
    assert main(["self-test"]) == 1
    assert "FAILED  rota and calendar: no solver library" in capsys.readouterr().out

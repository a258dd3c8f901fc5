import gc
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from PySide6.QtCore import QObject

from shiftwizard.gui.tasks import interpreter


@pytest.fixture
def shared_interpreter(application):
    usual, window = sys.getswitchinterval(), QObject()
    interpreter.share_the_interpreter(window)
    yield window
    sys.setswitchinterval(usual)
    gc.enable()


def test_threads_take_turns_within_a_millisecond(shared_interpreter):
    assert sys.getswitchinterval() < 0.001


def test_a_workers_garbage_is_freed_on_the_windows_thread(shared_interpreter, qtbot):
    freed_on = []

    def work():
        def circle():
            pass

        circle.itself = circle
        weakref.finalize(circle, lambda: freed_on.append(threading.current_thread()))
        del circle
        return [[] for _ in range(10 * gc.get_threshold()[0])]

    with ThreadPoolExecutor() as pool:
        pool.submit(work).result()
    qtbot.waitUntil(lambda: bool(freed_on), timeout=60_000)
    assert freed_on == [threading.main_thread()]


def test_the_collector_comes_back_on():
    with interpreter.collector_off():
        assert not gc.isenabled()
    assert gc.isenabled()


def test_loaded_libraries_are_left_out_of_collections():
    with interpreter.loading_libraries():
        assert any(each is vars(pytest) for each in gc.get_objects())
    looked_at = any(each is vars(pytest) for each in gc.get_objects())
    gc.unfreeze()
    assert not looked_at


@pytest.mark.parametrize(
    ("lateness", "in_worker", "stopped", "waits"),
    [
        ([0.1, 0.1, 0.001], True, False, 2),
        ([0.1, 9], True, False, 1),
        ([0.1], False, False, 0),
        ([0.1], True, True, 0),
    ],
)
def test_only_a_running_worker_waits_and_only_while_the_window_works(
    monkeypatch, lateness, in_worker, stopped, waits
):
    left, control = list(lateness), interpreter.YieldingControl()
    monkeypatch.setattr(interpreter, "_since_pulse", lambda: left[0])
    monkeypatch.setattr(interpreter.time, "sleep", lambda _: left.pop(0))
    if stopped:
        control.stop()
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(lambda: control.stopped).result() if in_worker else control.stopped
    assert (answer, len(lateness) - len(left)) == (stopped, waits)


def test_the_program_can_end_while_a_thread_is_stuck():
    program = (
        "import threading; from shiftwizard.gui.tasks.interpreter import exit_at_once; "
        "threading.Thread(target=threading.Event().wait).start(); exit_at_once(7)"
    )
    root = Path(__file__).parents[3]
    assert subprocess.run([sys.executable, "-c", program], cwd=root, timeout=60).returncode == 7

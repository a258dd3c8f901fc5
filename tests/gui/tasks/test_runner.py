import itertools
import threading
import time

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.gui.tasks.runner import Ending, TaskRunner


@pytest.fixture
def runner(window):
    return TaskRunner(window)


def endless(control):
    for number in itertools.count():
        control.check()
        time.sleep(0.001)
        yield number


def test_work_runs_in_a_worker_and_its_result_arrives_in_the_window(runner, user):
    threads = []
    runner.start(
        lambda _: threading.get_ident(), lambda t: threads.extend([t, threading.get_ident()])
    )
    user.settle()
    assert threads[0] != threads[1] == threading.get_ident()


def test_a_superseded_task_never_delivers(runner, user):
    results = []
    runner.start(lambda _: "old", results.append)
    runner.start(lambda _: "new", results.append)
    user.settle()
    assert results == ["new"]


def test_stop_keeps_what_was_found(runner, user):
    items, endings = [], []
    runner.stream(endless, items.extend, endings.append)
    user.until(lambda: items)
    runner.stop()
    user.settle()
    assert (items, endings) == (list(range(len(items))), [Ending.STOPPED])


@pytest.mark.parametrize(
    ("limit", "ending"), [({"most": 3}, Ending.PAUSED), ({"time_limit": 0}, Ending.OUT_OF_TIME)]
)
def test_endings_are_told_apart(runner, user, limit, ending):
    endings = []
    runner.stream(endless, list, endings.append, **limit)
    user.settle()
    assert endings == [ending]


def test_bad_input_is_a_refusal(runner, qtbot):
    def refuse(_):
        raise InputError("Too many.")

    with qtbot.waitSignal(runner.refused) as refusal:
        runner.start(refuse, print)
    assert str(refusal.args[0]) == "Too many."

import itertools
import signal
import threading

from ortools.sat.python import cp_model

from shiftwizard.cli.interrupt import on_interrupt
from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import run_cpsat


def golomb_ruler(marks=16):
    """Any ruler is found at once, and the shortest is not proven in hours."""
    model = cp_model.CpModel()
    at = [model.new_int_var(0, 2**marks, "") for _ in range(marks)]
    for index, mark in enumerate(at):
        model.add_hint(mark, 2**index - 1)
    for low, high in itertools.pairwise(at):
        model.add(low < high)
    model.add_all_different(high - low for low, high in itertools.combinations(at, 2))
    model.minimize(at[-1])
    return model


def test_ctrl_c_reaches_a_native_solver_that_holds_the_main_thread():
    model, control, usual = golomb_ruler(), Control(30), signal.getsignal(signal.SIGINT)
    with on_interrupt(control.stop):
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        run_cpsat(model, control)
    assert control.stop_requested
    assert control.remaining > 0
    assert signal.getsignal(signal.SIGINT) is usual
    assert signal.set_wakeup_fd(-1) == -1


def test_a_command_may_run_on_any_thread():
    done = []

    def command():
        with on_interrupt(done.clear):
            done.append(True)

    (thread := threading.Thread(target=command)).start()
    thread.join()
    assert done

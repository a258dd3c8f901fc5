"""Ctrl+C during a search."""

import signal
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def on_interrupt(stop: Callable[[], None]) -> Iterator[None]:
    """Inside, Ctrl+C calls `stop`, from any thread, and raises nothing.

    Python runs a handler only once a native solver has returned. But it writes to its wakeup
    socket at once, so another thread listens there.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    reader, writer = socket.socketpair()

    def listen() -> None:
        while signals := reader.recv(16):
            if signal.SIGINT in signals:
                stop()

    listener = threading.Thread(target=listen, name="interrupt-listener", daemon=True)
    listener.start()
    writer.setblocking(False)
    usual_handler = signal.signal(signal.SIGINT, lambda *_: stop())
    usual_socket = signal.set_wakeup_fd(writer.fileno())
    try:
        yield
    finally:
        signal.set_wakeup_fd(usual_socket)
        writer.close()
        listener.join()
        reader.close()
        signal.signal(signal.SIGINT, usual_handler)

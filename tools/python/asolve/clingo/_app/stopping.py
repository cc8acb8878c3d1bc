"""Watches for the time limit and for signals, also while native code keeps Python from running its handlers."""

import os
import select
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

SIGNALS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU
DONE = b"\0"


def leave_to_watcher(number: int, frame: object) -> None:
    """The watcher has seen the signal on its pipe."""


def watch(pipe: int, seconds: int, stop: Callable[[str], None]) -> None:
    deadline = time.monotonic() + seconds if seconds else None
    while True:
        if not select.select([pipe], [], [], deadline and max(deadline - time.monotonic(), 0))[0]:
            deadline = None
            stop("TIME LIMIT")
        elif (received := os.read(pipe, 1)) == DONE:
            return
        # The application may have installed a handler of its own.
        elif signal.getsignal(received[0]) is leave_to_watcher:
            stop("INTERRUPTED")


@contextmanager
def stopped_by(stop: Callable[[str], None], seconds: int) -> Iterator[None]:
    """Calls `stop` with the cause, from another thread. 0 seconds are no limit."""
    with ExitStack() as cleanup:
        reading, writing = os.pipe()
        cleanup.callback(os.close, reading)
        cleanup.callback(os.close, writing)
        os.set_blocking(writing, False)
        watcher = threading.Thread(target=watch, args=(reading, seconds, stop), name="asolve signals", daemon=True)
        watcher.start()
        cleanup.callback(watcher.join)
        cleanup.callback(os.write, writing, DONE)
        if threading.current_thread() is threading.main_thread():
            cleanup.callback(signal.set_wakeup_fd, signal.set_wakeup_fd(writing))
            for number in SIGNALS:
                if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
                    cleanup.callback(signal.signal, number, signal.signal(number, leave_to_watcher))
        yield

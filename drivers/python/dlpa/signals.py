"""Ends an application at a signal or at its time limit, whatever its main thread is busy with."""

from __future__ import annotations

import os
import signal
import threading
from contextlib import ExitStack, contextmanager
from typing import Any, Callable, Iterator

_INTERRUPTS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU, signal.SIGQUIT, signal.SIGUSR1,
               signal.SIGUSR2)


@contextmanager
def ending_with(last_words: Callable[[int], int], time_limit: float) -> Iterator[None]:
    """`last_words` gets the signal, and returns the exit status. A script can set handlers of its own."""
    first = threading.Lock()

    def end(number: int, frame: Any = None) -> None:
        if first.acquire(blocking=False):
            try:
                os._exit(last_words(number))
            finally:
                os._exit(1)
        threading.Event().wait()

    with ExitStack() as undo:
        if time_limit > 0:
            timer = threading.Timer(time_limit, end, (signal.SIGALRM,))
            timer.daemon = True
            timer.start()
            undo.callback(timer.cancel)
        if threading.current_thread() is threading.main_thread():
            _watch(end, undo)
        yield


def _watch(end: Callable[..., None], undo: ExitStack) -> None:
    """Python runs a handler only between two steps of the main thread, but it tells of the signal on a pipe at once."""
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    undo.callback(os.close, writing)
    undo.callback(signal.set_wakeup_fd, signal.set_wakeup_fd(writing))
    for number in _INTERRUPTS:
        if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
            undo.callback(signal.signal, number, signal.signal(number, end))

    def listen() -> None:
        with open(reading, "rb", buffering=0) as pipe:
            while news := pipe.read(1):
                if signal.getsignal(news[0]) is end:
                    end(news[0])

    threading.Thread(target=listen, name="dlpa signals", daemon=True).start()

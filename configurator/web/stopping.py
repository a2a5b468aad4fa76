"""How a serving process stops: soon, quietly, and never later than its parent."""

import logging
import multiprocessing
import signal
import threading
from asyncio import CancelledError
from collections.abc import Callable
from functools import partial
from types import FrameType

_SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, name)
]


def on_stop(notify: Callable[[], None]) -> None:
    """Call this once uvicorn has set its signal handlers. It puts back the earlier ones at its end.

    An application's own shutdown comes too late: uvicorn first waits for the requests.
    """

    def handle(then: Callable[..., object], number: int, frame: FrameType | None) -> None:
        notify()
        then(number, frame)

    logging.getLogger("uvicorn.error").addFilter(_is_no_cancellation)
    if threading.current_thread() is threading.main_thread():
        for number in _SIGNALS:
            if callable(handler := signal.getsignal(number)):
                signal.signal(number, partial(handle, handler))


def stop_with_parent() -> None:
    """A supervisor that is killed cannot tell its workers."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=watch, daemon=True).start()


def _is_no_cancellation(record: logging.LogRecord) -> bool:
    """uvicorn logs a traceback for each request that it cuts short on the way out."""
    return not (record.exc_info and isinstance(record.exc_info[1], CancelledError))

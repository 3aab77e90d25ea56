"""Draws while a model works. The files are thrown away, and the real ones reuse their unchanged parts."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from threading import Event, Thread

from birthmark.design.reuse import Results, reusing

# The worker has one core, on which the request to the model must go out first.
HEAD_START = 0.7  # seconds


@contextmanager
def drawing_ahead(results: Results, steps: Iterator[object]) -> Iterator[None]:
    """Takes `steps` in another thread until the block ends. They must store nothing."""
    stop = Event()

    def draw() -> None:
        if stop.wait(HEAD_START):
            return
        # A fault that is not due to the stand-in text comes again with the real files, and is reported then.
        with suppress(Exception), reusing(results, stop):
            for _ in steps:
                if stop.is_set():
                    return

    thread = Thread(target=copy_context().run, args=(draw,))
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()

"""A progress bar on standard error. Where that is not a terminal, each step is one line."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_BAR_WIDTH = 30
_REDRAW_SECONDS = 0.2


@contextmanager
def step(name: str) -> Iterator[Callable[[float], None]]:
    """Yields a function that takes the share of the step that is done, from 0 to 1."""
    if not sys.stderr.isatty():
        print(name, file=sys.stderr)
        yield lambda _: None
        return
    started = drawn = time.monotonic()

    def draw(share: float) -> None:
        bar = ("#" * round(share * _BAR_WIDTH)).ljust(_BAR_WIDTH, "-")
        seconds = time.monotonic() - started
        print(
            f"\r{name:12} [{bar}] {share:4.0%} {seconds:4.0f} s",
            end="",
            file=sys.stderr,
            flush=True,
        )

    def advance(share: float) -> None:
        nonlocal drawn
        if time.monotonic() - drawn > _REDRAW_SECONDS:
            drawn = time.monotonic()
            draw(share)

    draw(0)
    try:
        yield advance
        draw(1)
    finally:
        print(file=sys.stderr)

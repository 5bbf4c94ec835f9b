"""Long work as generators, so that the web worker can answer keys between two steps.

Such a generator yields the share that is done every few milliseconds, and returns its result.
"""

from collections.abc import Callable, Generator
from contextlib import closing
from typing import TypeAlias, TypeVar

Result = TypeVar("Result")
Steps: TypeAlias = Generator[float, None, Result]


def run(steps: Steps[Result], progress: Callable[[float], object] | None = None) -> Result:
    with closing(steps):
        while True:
            try:
                share = next(steps)
            except StopIteration as end:
                result: Result = end.value
                return result
            if progress:
                progress(share)


def between(start: float, stop: float, steps: Steps[Result]) -> Steps[Result]:
    """Runs the steps as one stage of a longer job, whose share goes from `start` to `stop`."""
    try:
        while True:
            try:
                share = next(steps)
            except StopIteration as end:
                result: Result = end.value
                return result
            yield start + (stop - start) * min(share, 1.0)
    finally:
        steps.close()

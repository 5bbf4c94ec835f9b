"""Long work as generators, which yield the share done every few milliseconds."""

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
    """The steps as one stage of a longer job."""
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

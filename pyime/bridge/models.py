"""Takes in the models that the worker unpacks. The browser inflates faster than Python does.

web/shared/loading/sections.ts writes an unpacked model, and describes its layout.
"""

import json
from array import array
from collections.abc import Iterator
from typing import Any

from pyime.bridge.wire import ForeignBuffer, Slices
from pyime.model import Model, file
from pyime.model.model import model_of
from pyime.steps import Steps

_ALIGNMENT = 4


def check_model(packed: ForeignBuffer) -> Steps[None]:
    """Raises `ModelError` unless the file is whole and within the limit of size."""
    yield from file.read_header(Slices(packed))


class ModelCopier:
    """Builds a model from its unpacked bytes. They come in pieces, cut at any places.

    No piece is kept, so the worker never has to hold the whole model beside Python's copy.
    """

    def __init__(self) -> None:
        self._meta: dict[str, Any] = {}
        self._arrays: file.Arrays = {}
        self._targets = filter(None, _targets(self._meta, self._arrays))
        self._target: memoryview | None = next(self._targets)

    def add(self, piece: ForeignBuffer) -> None:
        source, at = Slices(piece), 0
        while self._target and at < len(source):
            size = min(len(self._target), len(source) - at)
            source.copy_to(self._target[:size], at)
            self._target = self._target[size:] or next(self._targets, None)
            at += size

    def model(self) -> Model:
        if self._target:
            raise file.ModelError("the unpacked model is truncated")
        return model_of(self._meta, self._arrays)


def _targets(meta: dict[str, Any], arrays: file.Arrays) -> Iterator[memoryview]:
    """Yields the memory to fill, in order. Each part is full before the next is asked for.

    As a method this would make a cycle, and the memory of an unfinished copy would not be freed.
    """
    yield (preamble := memoryview(bytearray(4)))
    size = int.from_bytes(preamble, "little")
    yield memoryview(text := bytearray(size))
    header = json.loads(text)
    meta.update(header["meta"])
    for name, typecode, count, *_ in header["sections"]:
        yield memoryview(bytearray(-size % _ALIGNMENT))
        values = arrays[name] = array(typecode, [0]) * count
        yield memoryview(values).cast("B")
        size = count * values.itemsize

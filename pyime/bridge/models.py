"""Takes in the models that the worker unpacks. The browser inflates faster than Python does.

web/shared/loading/sections.ts writes an unpacked model, and describes its layout.
"""

import json
from array import array
from collections import deque
from collections.abc import Sequence

from pyime.bridge.wire import ForeignBuffer, Slices
from pyime.model import Model, file
from pyime.model.model import model_of
from pyime.steps import Steps, run

_COPIED_A_STEP = 1 << 21
_ALIGNMENT = 4


def check_model(packed: ForeignBuffer) -> Steps[None]:
    """Raises `ModelError` unless the file is whole and within the limit of size."""
    yield from file.read_header(Slices(packed))


def starter_model(*parts: ForeignBuffer) -> Model:
    return run(copy_model(parts))


def copy_model(parts: Sequence[ForeignBuffer]) -> Steps[Model]:
    """`parts` are an unpacked model, cut at any places."""
    reader = _Reader(parts)
    size = int.from_bytes(reader.read(4), "little")
    header = json.loads(reader.read(size))
    arrays: file.Arrays = {}
    for name, typecode, count, *_ in header["sections"]:
        reader.read(-size % _ALIGNMENT)
        values = arrays[name] = array(typecode, [0]) * count
        yield from reader.fill(memoryview(values).cast("B"))
        size = count * values.itemsize
    return model_of(header["meta"], arrays)


class _Reader:
    def __init__(self, parts: Sequence[ForeignBuffer]) -> None:
        self._parts = deque(map(Slices, parts))
        self._at = 0

    def read(self, size: int) -> bytearray:
        data = bytearray(size)
        run(self.fill(memoryview(data)))
        return data

    def fill(self, target: memoryview) -> Steps[None]:
        while target:
            part = self._parts[0]
            size = min(len(target), len(part) - self._at, _COPIED_A_STEP)
            part.copy_to(target[:size], self._at)
            target, self._at = target[size:], self._at + size
            if self._at == len(part):
                self._parts.popleft()
                self._at = 0
            yield 0.0

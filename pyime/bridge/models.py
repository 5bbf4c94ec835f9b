"""Takes in the models that the worker unpacks. The browser inflates faster than Python does.

web/shared/loading/sections.ts writes an unpacked model, and describes its layout.
"""

import json
from array import array

from pyime.bridge.wire import ForeignBuffer, Slices
from pyime.model import Model, file
from pyime.model.model import model_of
from pyime.steps import Steps, run

_COPIED_A_STEP = 1 << 21
_ALIGNMENT = 4


def check_model(packed: ForeignBuffer) -> Steps[None]:
    """Raises `ModelError` unless the file is whole and within the limit of size."""
    yield from file.read_header(Slices(packed))


def starter_model(unpacked: ForeignBuffer) -> Model:
    return run(copy_model(unpacked))


def copy_model(unpacked: ForeignBuffer) -> Steps[Model]:
    data = Slices(unpacked)
    at = 4 + int.from_bytes(data[:4], "little")
    header = json.loads(data[4:at])
    arrays: file.Arrays = {}
    for name, typecode, count, *_ in header["sections"]:
        at += -at % _ALIGNMENT
        arrays[name] = array(typecode, [0]) * count
        target = memoryview(arrays[name]).cast("B")
        for start in range(0, len(target), _COPIED_A_STEP):
            yield at / len(data)
            piece = target[start : start + _COPIED_A_STEP]
            data.copy_to(piece, at)
            at += len(piece)
    yield 1.0
    return model_of(header["meta"], arrays)

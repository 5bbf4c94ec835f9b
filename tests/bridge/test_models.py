"""Models that the worker has unpacked, as Python takes them in."""

import json
import random

import pytest

from pyime import bundled
from pyime.bridge import ModelCopier
from pyime.model import file
from pyime.steps import run


class Buffer:
    """Stands in for a `Uint8Array`."""

    def __init__(self, data):
        self._data, self.length = data, len(data)

    def subarray(self, start, stop):
        return Buffer(self._data[start:stop])

    def assign_to(self, target):
        target[:] = self._data


@pytest.fixture(scope="module")
def starter():
    """The starter model's arrays, and the bytes that sections.ts makes of them."""
    meta, arrays = run(file.unpack(bundled.read("models/starter.pyime")))
    sections = [[name, values.typecode, len(values)] for name, values in arrays.items()]
    header = json.dumps({"meta": meta, "sections": sections}).encode()
    parts = [len(header).to_bytes(4, "little"), header, *(a.tobytes() for a in arrays.values())]
    return arrays, memoryview(b"".join(part + bytes(-len(part) % 4) for part in parts))


@pytest.mark.parametrize("longest", [20_000, 10_000_000])
def test_a_model_may_be_cut_at_any_places(starter, longest):
    arrays, unpacked = starter
    copier, chance = ModelCopier(), random.Random(0)
    while unpacked:
        size = chance.choice([0, 1, 3, chance.randrange(longest)])
        copier.add(Buffer(unpacked[:size]))
        unpacked = unpacked[size:]
    model = copier.model()
    assert model.grams.unigram_costs == arrays["unigram_costs"]
    assert model.lexicon.size == len(arrays["unigram_costs"])


@pytest.mark.parametrize("size", [0, 2, 100, -8])
def test_a_truncated_model_is_refused(starter, size):
    copier = ModelCopier()
    copier.add(Buffer(starter[1][:size]))
    with pytest.raises(file.ModelError, match="truncated"):
        copier.model()

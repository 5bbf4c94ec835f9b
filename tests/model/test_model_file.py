import json
import random
import struct
import zlib
from array import array
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keystrokes import type_keys
from pyime import Model, Session
from pyime.model import ModelError, file
from pyime.model.writer import write_model
from pyime.steps import run
from tiny import tiny_data, tiny_file

PREAMBLE = struct.Struct("<8sIIII")


def with_header(change):
    """The tiny model with another header and a checksum that fits."""
    data = tiny_file()
    magic, version, _, size, _ = PREAMBLE.unpack_from(data)
    header = json.loads(data[PREAMBLE.size :][:size])
    change(header)
    encoded = json.dumps(header).encode()
    rest = encoded + data[PREAMBLE.size + size :]
    return (
        PREAMBLE.pack(magic, version, PREAMBLE.size + len(rest), len(encoded), zlib.crc32(rest))
        + rest
    )


@given(st.lists(st.integers(-(2**30), 2**30 - 1), max_size=50), st.booleans())
def test_arrays_survive(values, delta):
    long = array("i", values) + array("i", range(33_000 if len(values) == 3 else 0))
    packed = file.pack({"a": 1}, {"x": file.Section(long, delta)})
    assert run(file.unpack(packed)) == ({"a": 1}, {"x": long})


def test_every_word_is_found_by_reading_and_by_text(tiny):
    readings, lexicon = tiny_data()[0], tiny.lexicon
    for text, shares in readings.items():
        for reading in shares:
            entry = lexicon.find(text, reading)
            assert (lexicon.text(entry), lexicon.reading(entry)) == (text, reading)
    assert {lexicon.reading(entry) for entry in lexicon.find_text("重")} == {("zhong",), ("chong",)}
    assert lexicon.find("间事", ("shi", "jian")) is None  # It lies across 时间 and 事件.


def test_writing_is_reproducible_in_any_order():
    readings, grams = (dict(reversed(part.items())) for part in tiny_data())
    assert write_model(readings, grams, {"name": "tiny"}) == tiny_file()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"<!doctype html><title>404</title>", "not a pyime model"),
        (tiny_file()[:10], "truncated"),
        (tiny_file()[:-1], "truncated"),
        (tiny_file() + b"\n", "1 bytes follow its end"),
        (tiny_file()[:8] + b"\x63" + tiny_file()[9:], "has format 99"),
        (tiny_file()[:-9] + b"\xff" * 9, "checksum"),
        (with_header(lambda h: h["sections"][0].__setitem__(2, 1 << 40)), "more than 512 MB"),
        (with_header(lambda h: h["sections"][0].__setitem__(2, 1 << 26)), "larger than the file"),
        (with_header(lambda h: h["sections"].clear()), "it lacks"),
    ],
    ids=range(10),
)
def test_a_bad_file_gets_its_cause(data, message):
    with pytest.raises(ModelError, match=message):
        Model.from_bytes(data)


def test_damage_anywhere_is_refused():
    rng = random.Random(1)
    for _ in range(300):
        data = bytearray(tiny_file())
        data[rng.randrange(len(data))] ^= rng.randrange(1, 256)
        with pytest.raises(ModelError):
            Model.from_bytes(bytes(data))


def test_a_forged_header_is_refused_or_harmless(tiny):
    rng, refused = random.Random(2), 0

    def forge(header):
        owner = rng.choice([rng.choice(header["sections"])] * 3 + [header["meta"], header])
        place = rng.choice(range(len(owner)) if isinstance(owner, list) else sorted(owner))
        owner[place] = rng.choice([None, -1, 0, 7, 1 << 70, 0.5, "x", "i", [], [1], [[]], {}, True])

    for _ in range(400):
        try:
            model = Model.from_bytes(with_header(forge))
        except ModelError:
            refused += 1
        else:
            assert model.lexicon.size == tiny.lexicon.size
    assert refused > 300


@pytest.mark.parametrize("values", [[2**31 - 1], [-(2**31)], [0, 2**31 - 1], [-(2**31), -1, 0]])
def test_the_extremes_survive_as_differences(values):
    packed = file.pack({}, {"x": file.Section(array("i", values), delta=True)})
    assert run(file.unpack(packed))[1]["x"].tolist() == values


def test_the_first_format_still_opens():
    model = Model.from_bytes((Path(__file__).parent / "fixtures/model-v1.pyime").read_bytes())
    session = Session(model=model, learning=False)
    # A triple decides the first clause, and the word vectors the last.
    typed = type_keys(session, "womenqunalide,shoujishide,diannaoshide.")[0]
    assert typed == "我们去哪里的，手机是的，电脑市的。"

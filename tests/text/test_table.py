from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyime import bundled
from pyime.model.file import pack
from pyime.steps import run
from pyime.text import table

FIXTURE = Path(__file__).with_name("format-1.table")
KEYS = st.text("a 中𠮷", min_size=1, max_size=4)


def unpack(data):
    return run(table.unpack(data))


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.dictionaries(KEYS, st.text("a中\t", max_size=3)), st.text("a 中𠮷\t\n\f", min_size=1))
def test_finds_what_a_dict_finds(entries, text):
    found = unpack(table.pack({"t": entries}, {})).tables["t"]
    ends = range(1, len(text) + 1)
    assert list(found.matches(text, 0)) == [
        (end, entries[text[:end]]) for end in ends if text[:end] in entries
    ]
    for key in (*entries, *(text[:end] for end in ends), ""):
        assert found.get(key) == entries.get(key)


def test_reads_format_1():
    tables, meta = unpack(FIXTURE.read_bytes())
    assert list(tables["words"].matches("中国人", 0)) == [(1, "zhong"), (2, "zhong guo")]
    assert meta["licence"] == "MIT"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"<!doctype html><title>Not found</title>", "not a pyime table file"),
        (FIXTURE.read_bytes()[:-1], "truncated"),
        (FIXTURE.read_bytes()[:-1] + b"?", "damaged"),
        (pack({"tables": 2}, {}), "format 1"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(monkeypatch, data, message):
    monkeypatch.setitem(bundled._provided, "bad.table", data)
    with pytest.raises(table.TableError, match=f"bad.table: .*{message}"):
        table.load("bad.table")


def test_missing_data_can_be_provided_and_loaded_again(monkeypatch):
    monkeypatch.setattr(table, "_loaded", {})
    with pytest.raises(bundled.MissingData):
        table.load("late.table")
    monkeypatch.setitem(bundled._provided, "late.table", FIXTURE.read_bytes())
    assert table.load("late.table").tables["words"].get("中") == "zhong"

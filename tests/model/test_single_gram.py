import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyime.model.bigram import BigramStore
from pyime.model.single_gram import U32_MAX, Item, SingleGram, merge_single_gram

counts = st.dictionaries(st.integers(0, 40), st.integers(1, 1000))


def test_layout_is_the_total_then_pairs_by_token():
    row = SingleGram()
    row.total_freq = 16
    for token, freq in ((6, 2), (2, 1), (4, 8)):
        assert row.insert_freq(token, freq)
    assert row.to_bytes() == struct.pack("<7I", 16, 2, 1, 4, 8, 6, 2)
    assert SingleGram().to_bytes() == bytes(4)


def test_operations_say_whether_the_token_was_there_and_leave_the_total():
    row = SingleGram({3: 5})
    assert not row.insert_freq(3, 9)
    assert not row.set_freq(4, 9)
    assert (row.get_freq(3), row.get_freq(4)) == (5, None)
    assert row.set_freq(3, 7)
    assert (row.remove_freq(3), row.remove_freq(3)) == (7, None)
    assert (len(row), row.total_freq) == (0, 5)


def test_search_is_half_open_and_divides_by_the_total():
    row = SingleGram({1: 1, 2: 2, 5: 4, 8: 1})
    assert row.search(2, 8) == [Item(2, 2, 0.25), Item(5, 4, 0.5)]
    assert [item.token for item in row.retrieve_all()] == [1, 2, 5, 8]
    row.total_freq = 0
    assert row.search(5, 6) == [Item(5, 4, 0.0)]


def test_overflow_changes_nothing():
    row = SingleGram({1: U32_MAX - 1})
    before = row.to_bytes()
    assert not row.add_freq(1, 2)
    assert not row.add_freq(2, 2)
    for overflow in (
        lambda: row.set_freq(1, U32_MAX + 1),
        lambda: row.insert_freq(2, -1),
        lambda: row.insert_freq(U32_MAX + 1, 1),
        lambda: setattr(row, "total_freq", U32_MAX + 1),
        lambda: merge_single_gram(row, SingleGram({2: 2})),
    ):
        with pytest.raises(OverflowError):
            overflow()
    assert row.to_bytes() == before


@given(st.lists(st.tuples(st.integers(0, 8), st.integers(-20, 20))))
def test_add_freq_acts_like_a_counter_that_stops_at_zero(changes):
    row, expected = SingleGram(), {}
    for token, change in changes:
        assert row.add_freq(token, change)
        expected[token] = max(0, expected.get(token, 0) + change)
    assert row.to_bytes() == SingleGram({t: n for t, n in expected.items() if n}).to_bytes()


@given(counts, counts)
def test_merging_adds_counts_and_totals(system, user):
    system_row = SingleGram(system)
    system_row.total_freq += 7
    merged = merge_single_gram(system_row, SingleGram(user))
    assert list(merged) == [(t, system.get(t, 0) + user.get(t, 0)) for t in sorted(system | user)]
    assert merged.total_freq == sum(system.values()) + sum(user.values()) + 7


def test_merging_with_nothing_copies():
    row = SingleGram({1: 2})
    for merged in (merge_single_gram(row, None), merge_single_gram(None, row)):
        assert merged is not row
        assert merged.to_bytes() == row.to_bytes()
    assert merge_single_gram(None, None) is None


@given(counts, st.sets(st.integers(0, 40)))
def test_freqs_of(row, tokens):
    assert SingleGram(row).freqs_of(tokens) == {t: n for t, n in row.items() if t in tokens}


@given(st.dictionaries(st.integers(0, U32_MAX), counts, max_size=5))
def test_the_store_keeps_rows(rows):
    store = BigramStore()
    for token, row in rows.items():
        store.store(token, SingleGram(row))
    reopened = BigramStore.from_bytes(store.to_bytes())
    assert {token: dict(iter(reopened.load(token))) for token in reopened} == rows


def test_a_loaded_row_is_a_copy():
    store = BigramStore()
    store.store(1, SingleGram({2: 3}))
    store.load(1).add_freq(2, 1)
    assert store.load(1).get_freq(2) == 3
    assert store.load(2) is None


def test_cut_bytes_are_refused():
    store = BigramStore()
    store.store(1, SingleGram({2: 3}))
    with pytest.raises(ValueError, match="cut short"):
        BigramStore.from_bytes(store.to_bytes()[:-1])
    with pytest.raises(ValueError, match="not 8 bytes"):
        SingleGram.from_bytes(bytes(8))

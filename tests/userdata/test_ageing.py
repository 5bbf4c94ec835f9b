import random
from collections import Counter
from itertools import pairwise

import pytest

from keystrokes import type_keys
from pyime import Session
from pyime.lookup.user import BOUNDARY_WORD, Word
from pyime.userdata import UserData, ageing, pairs
from pyime.userdata.records import Action, Count, Record
from pyime.userdata.words import Origin


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(ageing, "MAX_UNIGRAM_TOTAL", 4000)
    monkeypatch.setattr(ageing, "MAX_PAIRS", 300)
    monkeypatch.setattr(pairs, "_OPEN_ROWS", 16)


def word(number):
    return Word(chr(0x4E00 + number), ("ni",))


def accept(user, numbers):
    words = [word(number) for number in numbers]
    counts = [Count(*pair, 64) for pair in pairwise([BOUNDARY_WORD, *words, BOUNDARY_WORD])]
    counts += [Count(None, one, 32) for one in words]
    user.of().perform(Record(Action.LEARN, dict.fromkeys(words, Origin.USED), counts))


def drift(user, commits):
    """Ever new words, with one pair that stays in use."""
    chance = random.Random(1)
    for n in range(commits):
        accept(user, [0, 1] if n % 4 == 0 else [chance.randrange(20) + 10 + n for _ in range(3)])


def test_the_store_stays_bounded_and_keeps_what_is_in_use():
    user = UserData()
    drift(user, 3000)
    assert 3000 < user.of().unigrams.total_freq <= 4100
    assert 250 < user.of().pairs.size <= 400
    assert len(user.of().words.lines) < 500
    assert user.of().count(word(0), word(1)) > 64
    assert user.of().count(None, word(0)) > 32
    assert not any(user.of().words.token(word(n)) for n in range(10, 2000))


def test_words_that_the_user_chose_never_age_out():
    user = UserData()
    chosen = {word(5): Origin.ADDED, word(6): Origin.IMPORTED, word(7): Origin.PICKED}
    user.of().perform(Record(Action.LEARN, chosen, [Count(None, one, 500) for one in chosen]))
    drift(user, 2000)
    assert {one: user.of().origin(one) for one in chosen} == chosen
    assert [user.of().count(None, one) for one in chosen] == [500, 0, 1]


def test_one_commit_ages_only_a_little_however_far_over_the_limits(monkeypatch):
    user = UserData()
    with monkeypatch.context() as unlimited:
        unlimited.setattr(ageing, "age", lambda store: None)
        drift(user, 2000)
    counts, size = dict(user.of().unigrams), user.of().pairs.size
    accept(user, [0, 1])
    assert 2 < len(counts.items() - set(user.of().unigrams)) < 100
    assert size - user.of().pairs.size < 100


def test_replaying_from_any_snapshot_repeats_the_ageing():
    user = UserData()
    drift(user, 600)
    copy = UserData.from_bytes(user.to_bytes())
    user.take_records()
    drift(user, 600)
    for record in user.take_records():
        copy.apply(record)
    assert copy.to_bytes() == user.to_bytes()


def test_no_count_outlives_its_word_and_no_used_word_its_counts():
    user, chance = UserData(), random.Random(2)
    for _ in range(1500):
        accept(user, [chance.randrange(400) for _ in range(3)])
        if chance.random() < 0.3:
            user.of().perform(Record(Action.FORGET, {word(chance.randrange(400)): Origin.USED}))
    arrivals = Counter(
        token for previous in user.of().pairs for token, _ in user.of().row(previous)
    )
    assert {*arrivals, *user.of().pairs, *dict(user.of().unigrams)} - {0} == set(user.of().words)
    assert arrivals == Counter(dict(enumerate(user.of().pairs.arrivals)))
    assert user.of().pairs.size == arrivals.total()


def test_a_long_running_session_sees_ageing_as_a_new_one_would(tiny, monkeypatch):
    monkeypatch.setattr(ageing, "MAX_UNIGRAM_TOTAL", 600)
    monkeypatch.setattr(ageing, "MAX_PAIRS", 12)
    user, chance = UserData(), random.Random(3)
    old = Session(model=tiny, user_data=user)
    inputs = ["ni", "n", "sj", "shijian", "zhong", "zg", "fangan", "nimaqu", "xianmen"]
    for _ in range(120):
        keys = chance.choice(inputs)
        new = Session(model=tiny, user_data=UserData.from_bytes(user.to_bytes()))
        old.reset()
        assert type_keys(old, keys) == type_keys(new, keys)
        type_keys(old, chance.choice(["1", "2 ", "3 ", " {Backspace}", "{Shift+Delete}"]))


def test_taking_a_commit_back_searches_no_rows(tiny, monkeypatch):
    user = UserData()
    session = Session(model=tiny, user_data=user)
    type_keys(session, "women nihao ")
    before = set(user.of().words), user.of().pairs.to_bytes()
    monkeypatch.setattr(pairs.Pairs, "rows_with", None)
    type_keys(session, "shijian[实践]{Backspace}")
    assert (set(user.of().words), user.of().pairs.to_bytes()) == before

"""How words and clauses without counts enter the model."""

from types import SimpleNamespace

import numpy as np
import pytest

from data.dictionaries import Headword
from data.model import new_words
from data.model.new_words import NewWord
from data.model.word_vectors import Side
from pyime.spelling.syllables import SYLLABLES
from toy_ngrams import model_of, probability

PINYIN = {
    "的": "de",
    "打字": "da zi",
    "搭子": "da zi",
    "躺平": "tang ping",
    "朋友": "peng you",
    "太": "tai",
    "惨": "can",
    "泰餐": "tai can",
}
READINGS = {word: {tuple(pinyin.split()): 0.0} for word, pinyin in PINYIN.items()}


@pytest.fixture
def model():
    common = {"": 0.1, "的": 0.05, "朋友": 1e-3, "太": 1e-3, "惨": 1e-4, "打字": 2e-5}
    rare = dict.fromkeys(["搭子", "躺平", "泰餐"], 1e-9)
    return model_of(common | rare | {"太 惨": 0.02, "朋友 的": 0.3, "的 躺平": 1e-8})


def raised(model, word, like=None):
    return new_words.raise_frequencies(model, [NewWord(word, {}, -5, like)], READINGS)


def test_a_word_gets_its_frequency_also_where_it_was_seen(model):
    assert probability(raised(model, "躺平"), "躺平") == 1e-5
    assert probability(raised(model, "躺平"), "的", "躺平") == 1e-5


def test_a_commoner_word_is_not_lowered(model):
    assert probability(raised(model, "朋友"), "朋友") == 1e-3


@pytest.mark.parametrize("word", ["搭子", "泰餐"])
def test_a_word_stays_well_below_a_commoner_homophone_of_one_word_or_two(model, word):
    assert 1e-6 < probability(raised(model, word), word).expected < 2e-5 / 3


def test_a_word_borrows_its_similar_words_pairs(model):
    assert probability(raised(model, "搭子", like="朋友"), "搭子", "的") == 0.15


def test_only_a_word_with_few_pairs_borrows_a_vector():
    side = Side(np.array([[1.0], [0.0], [0.0]]), np.array([1e4, 0, 1e4]))
    words = [NewWord(text, {}, -5, "老") for text in "新旧"]
    moved = new_words.borrow_vectors(side, words, {"老": 0, "新": 1, "旧": 2}).vectors
    assert moved.ravel() == pytest.approx([1, 0.5, 0], abs=0.01)


def test_a_clause_tells_much_after_a_rare_word_and_little_after_a_common_one(model):
    counted = new_words.add_clauses(model, [["躺平", "的朋友"]])
    assert probability(counted, "躺平", "的").expected > 0.1
    assert 1e-3 < probability(counted, "的", "朋友").expected < 1.01e-3
    assert probability(counted, "躺平", "的", "朋友").expected > 0.1


def test_cedict_gives_mainland_readings_and_no_variant_spellings():
    headwords = [
        Headword("垃圾", "垃圾", ("la1", "ji1"), 1, [("le4", "se4")], [], False, [], False),
        Headword("熟悉", "熟悉", ("shu2", "xi1"), 1, [], [("shou2", "xi1")], False, [], False),
        Headword("哪兒", "哪儿", ("na3", "r5"), 1, [], [], False, [], False),
        Headword("身分", "身分", ("shen1", "fen4"), 1, [], [], True, [], False),
    ]
    assert {word.text: word.readings for word in new_words.from_cedict(headwords)} == {
        "垃圾": {("la", "ji"): 0},
        "熟悉": {("shu", "xi"): 0, ("shou", "xi"): -1},
        "哪儿": {("na", "er"): 0},
    }


def test_a_county_comes_with_and_without_its_suffix():
    rows = {"areas": ["安吉县", "蔚县"], "streets": ["张江镇", "绥棱县国有林场"]}

    def text(_, path):
        return "\n".join(["name", *rows.get(path[5:-4], [])])

    places = [word.text for word in new_words.from_places(SimpleNamespace(text=text))]
    assert places == ["安吉县", "安吉", "蔚县", "张江镇"]


@pytest.mark.parametrize("row", ["躺平\ttang\t3\t放弃", "躺平\ttang ping\t9\t放弃", "躺平"])
def test_a_bad_row_is_named(row, tmp_path):
    (tmp_path / "slang.tsv").write_text(f"\ufeff# A comment.\r\n\r\n{row}\r\n", "utf-8")
    with pytest.raises(ValueError, match=r"slang\.tsv, line 3"):
        list(new_words.from_lists(tmp_path))


def test_the_projects_lists_hold_only_real_syllables():
    readings = [reading for word in new_words.from_lists() for reading in word.readings]
    assert len(readings) > 6000
    assert {syllable for reading in readings for syllable in reading} <= set(SYLLABLES)

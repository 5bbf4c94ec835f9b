"""The words that the bundled models know, and those that they must not."""

from collections import defaultdict

import pytest

from data.model.new_words import from_lists, read_clauses
from keystrokes import pages, texts, type_keys
from pyime import Session, UserDictionary
from pyime.cost import DECADE
from pyime.model.model import bundled_model
from pyime.session.machine import Machine


def first_page(keys, tier="full", **options):
    return texts(type_keys(Session(model=bundled_model(tier), **options), keys)[1])


@pytest.mark.parametrize("tier", ["starter", "full"])
@pytest.mark.parametrize(
    ("keys", "wanted", "worst_rank"),
    [
        ("yuzhicai", "预制菜", 1),
        ("mixuebingcheng", "蜜雪冰城", 1),
        ("quanhongchan", "全红婵", 1),
        ("qingchashoufujian", "请查收附件", 1),
        ("liuhaoran", "刘昊然", 1),
        ("liuhaoran", "刘浩然", 2),
        ("sheniu", "社牛", 3),
        ("xian", "西安", 5),
        ("en", "嗯", 1),
        ("woxianghemixuebingcheng", "我想喝蜜雪冰城", 1),
        ("nizainali", "你在哪里", 1),
        ("wozainalidengni", "我在那里等你", 1),
        ("wozainalikeyimaipiao", "我在哪里可以买票", 1),
        ("wojiuzhanzainali", "我就站在那里", 1),
        ("renzhendekanleyibian", "认真地看了一遍", 1),
    ],
)
def test_todays_words_and_wording(tier, keys, wanted, worst_rank):
    assert wanted in first_page(keys, tier)[:worst_rank]


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [("linpingqu", "临平区"), ("yuehaijiedao", "粤海街道"), ("lidingtiaoyuan", "立定跳远")],
)
def test_the_full_model_has_districts_towns_and_dictionary_words(keys, wanted):
    assert first_page(keys)[0] == wanted


@pytest.mark.parametrize(
    ("keys", "older", "newer"),
    [("dazi", "打字", "搭子"), ("weilai", "未来", "蔚来"), ("huabei", "华北", "花呗")],
)
def test_a_new_word_follows_its_commoner_homophone(keys, older, newer):
    first, *others = first_page(keys)
    assert first == older
    assert newer in others


def test_the_full_model_has_every_listed_word():
    lexicon = bundled_model("full").lexicon
    assert [w.text for w in from_lists() if lexicon.find(w.text, *w.readings) is None] == []


def test_no_listed_word_is_typed_before_a_far_commoner_homophone():
    model = bundled_model("full")
    lexicon, costs = model.lexicon, model.grams.unigram_costs
    # A word that starts a listed clause, as 好嘞 does, is meant to come first.
    openers = {clause[0] for clause in read_clauses()}
    listed = {
        word.text: next(iter(word.readings))
        for word in from_lists()
        if len(word.text) == 2 and word.text not in openers
    }
    homophones = defaultdict(dict)
    for entry in range(lexicon.size):
        if len(text := lexicon.text(entry)) == 2:
            homophones[lexicon.reading(entry)][text] = costs[entry]
    outnumbered = {
        word: "'".join(reading)
        for word, reading in listed.items()
        if homophones[reading][word] > min(homophones[reading].values()) + DECADE // 2
    }
    assert len(outnumbered) > 500
    machine = Machine(model=model)
    firsts = {word: machine.compose(keys).menu.get(0).text for word, keys in outnumbered.items()}
    assert [word for word, first in firsts.items() if first == word] == []


@pytest.mark.parametrize(
    ("keys", "misspelt"),
    [
        ("women", "我门"),
        ("yanjiu", "硏究"),
        ("shenme", "什麽"),
        ("shenme", "甚么"),
        ("tamen", "牠们"),
        ("guanjian", "关健"),
        ("anpai", "按排"),
        ("paodan", "砲弹"),
    ],
)
def test_misspellings_and_variants_are_not_on_the_first_page(keys, misspelt):
    assert misspelt not in first_page(keys)


def test_a_word_that_the_model_lacks_stays_typeable_for_a_user_who_has_it():
    user = UserDictionary()
    type_keys(Session(user_data=user), "tamen[牠][们]")
    assert "牠们" in first_page("tamen", user_data=user)


def test_every_character_of_the_starter_is_offered_for_each_of_its_syllables():
    """The starter has all 8,105 characters of the 通用规范汉字表."""
    model = bundled_model("starter")
    characters = defaultdict(set)
    for entry in range(model.lexicon.size):
        if len(text := model.lexicon.text(entry)) == 1:
            characters[model.lexicon.reading(entry)[0]].add(text)
    assert len(set().union(*characters.values())) >= 8105
    session = Session(model=model, page_size=9)
    for syllable, missing in characters.items():
        session.reset()
        type_keys(session, syllable)
        for state in pages(session):
            missing -= set(texts(state))
            if not missing:
                break
        assert not missing, syllable

"""Fuzzy pairs and typos."""

import pytest

from graphs import graph_of, name, ways
from keystrokes import type_keys
from pyime import Session
from pyime.graph import Kind
from pyime.spelling import penalties
from pyime.spelling.config import SpellingOptions, spell
from pyime.spelling.fuzzy import PAIRS

MERGED = {
    "z-zh": ("zong", "zhong"),
    "c-ch": ("ci", "chi"),
    "s-sh": ("si", "shi"),
    "f-h": ("fu", "hu"),
    "g-k": ("gai", "kai"),
    "l-n": ("liu", "niu"),
    "l-r": ("le", "re"),
    "an-ang": ("ban", "bang"),
    "en-eng": ("fen", "feng"),
    "in-ing": ("yin", "ying"),
    "ian-iang": ("xian", "xiang"),
    "uan-uang": ("guan", "guang"),
    "u-ou": ("du", "dou"),
    "u-v": ("nu", "nv"),
}


@pytest.mark.parametrize("scheme", ["pinyin", "xiaohe", "zhuyin", "luoma"])
@pytest.mark.parametrize("pair", PAIRS)
def test_each_pair_works_both_ways_by_its_own_switch(pair, scheme):
    others = [other for other in PAIRS if other != pair]
    for typed, meant in (MERGED[pair], MERGED[pair][::-1]):
        keys = spell(typed, SpellingOptions(scheme=scheme))
        paths = ways(keys, scheme=scheme, fuzzy=[pair])
        assert (paths[typed], paths[meant]) == (0, penalties.FUZZY)
        assert meant not in ways(keys, scheme=scheme, fuzzy=others)


def test_two_pairs_in_one_syllable_cost_twice():
    assert ways("zen", fuzzy="all")["zheng"] == 2 * penalties.FUZZY


def test_pairs_do_not_chain():
    assert "ru" not in ways("nu", fuzzy="l-n,l-r")


@pytest.mark.parametrize(("keys", "meant"), [("fua", "hua"), ("shong", "song"), ("tin", "ting")])
def test_a_merged_spelling_need_not_be_a_syllable(keys, meant):
    assert ways(keys, fuzzy="all")[meant] == penalties.FUZZY


def test_a_made_up_spelling_does_not_take_a_real_syllables_keys():
    assert "xuan" not in ways("xl", scheme="xiaohe", fuzzy="uan-uang")


def test_pairs_apply_to_abbreviated_and_unfinished_syllables():
    assert "n* h*" in ways("lh", fuzzy="l-n")
    assert "zho*" in ways("zo", fuzzy="z-zh")


def test_cantonese_merges_n_and_l_too():
    assert "nei hou" in ways("leihou", scheme="jyutping", fuzzy="l-n")


@pytest.mark.parametrize(
    ("keys", "meant", "penalty"),
    [
        ("renmni", "ren min", penalties.SWAPPED),
        ("hzongguo", "zhong guo", penalties.SWAPPED),
        ("womneqv", "wo men qu", penalties.SWAPPED + penalties.CORRECTION),
        ("shenem", "shen me", penalties.SWAPPED),
        ("yuoqu", "you qu", penalties.SWAPPED),
        ("shjiian", "shi jian", penalties.SWAPPED),
        ("womrnde", "wo men de", penalties.SLIP),
        ("dianvao", "dian bao", penalties.SLIP),
        ("xi'qnshi", "xi an shi", penalties.SLIP),
        ("niihao", "ni hao", penalties.SLIP),
        ("zhuanggtai", "zhuang tai", penalties.SLIP),
        ("zhngguo", "zhong guo", penalties.SLIP),
        ("niihaoshjiian", "ni hao shi jian", penalties.SLIP + penalties.SWAPPED),
    ],
)
def test_a_typo_is_corrected_unless_typos_are_off(keys, meant, penalty):
    assert ways(keys)[meant] == penalty
    assert meant not in ways(keys, typos=False)


@pytest.mark.parametrize(
    ("script", "text"),
    [
        ("womeznaijia[我们][在家]", "我们在家"),
        ("womeznaijia[我们]{Enter}", "我们zaijia"),
        ("womeznaijia[我们]{Backspace}{Enter}", "womeznaijia"),
        ("womeznaijia[我们]q{Home}{Backspace}{Enter}", "womeznaijiaq"),
    ],
)
def test_a_pick_may_end_between_two_swapped_keys(script, text):
    assert type_keys(Session(), script)[0] == text


def test_only_the_corrected_syllable_is_marked():
    split = graph_of("womrnde").edges()
    assert {edge.kind for edge in split if name(edge) == "men"} == {Kind.TYPO}
    assert {edge.kind for edge in split if name(edge) in ("wo", "de")} == {Kind.WHOLE}


def test_three_typos_are_the_most():
    assert graph_of("niihao" * 5).end == len("niihao" * 3 + "ni")


def test_a_distant_key_is_no_typo():
    assert "wo men de" not in ways("womqnde")


@pytest.mark.parametrize("keys", ["wsm", "zhrmghg", "zhongg", "nihaozho", "nihaovvv"])
def test_abbreviations_and_leftover_keys_are_not_typos(keys):
    assert Kind.TYPO not in {edge.kind for edge in graph_of(keys).edges()}


def test_typos_keep_the_tone():
    assert "ren2 min2" in ways("ren2mni2", tones=True)


def test_typos_in_other_schemes():
    assert "wo men" in ways("wpmf", scheme="xiaohe")
    assert "ni3 hao3" in ways("su3vl3", scheme="zhuyin")


def test_clean_double_pinyin_has_one_way():
    assert ways("nihcwomfuuru", scheme="xiaohe") == {"ni hao wo men shu ru": 0}

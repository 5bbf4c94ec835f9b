"""Each scheme's spellings, keys and preedit, the options, and a user's own table."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from graphs import exact_ways, ways
from pyime.spelling.config import SCHEMES, SpellingOptions, layout, spell
from pyime.spelling.schemes.double_pinyin import DOUBLE_PINYIN_LAYOUTS
from pyime.spelling.schemes.zhuyin import ZHUYIN_LAYOUTS, bopomofo
from pyime.spelling.speller import Speller
from pyime.spelling.syllables import NASALS, SYLLABLES

OWN_TABLE = json.loads((Path(__file__).parent / "fixtures/double-pinyin-v1.json").read_bytes())


@pytest.mark.parametrize(
    ("scheme", "keys", "meant"),
    [
        ("xiaohe", "ulpbxkvs", "shuang pin xing zhong"),
        ("xiaohe", "aaanahereg", "a an ang er eng"),
        ("xiaohe", "jujvlvlt", "ju ju lv lve"),
        ("ziranma", "udpnxyvs", "shuang pin xing zhong"),
        ("ziranma", "ooouajah", "o ou an ang"),
        ("microsoft", "udpnx;vs", "shuang pin xing zhong"),
        ("microsoft", "oaojorlylvjv", "a an er lv lve jue"),
        ("sogou", "udpnx;vs", "shuang pin xing zhong"),
        ("sogou", "oaojorlyltjt", "a an er lv lve jue"),
        ("ziguang", "igpyx;uhoj", "shuang pin xing zhong er"),
        ("abc", "vtpcxyasor", "shuang pin xing zhong er"),
        ("jiajia", "ihplxqvyafeq", "shuang pin xing zhong an er"),
        ("zhuyin", "5j/ eji6su3a87", "zhong1 guo2 ni3 ma5"),
        ("zhuyin", "5j/eji", "zhong guo"),
        ("eten", ",x- vxo2'4", "zhong1 guo2 ci4"),
        ("ibm", "rsb 9sgm", "zhong1 guo2"),
        ("gin-yieh", "6i' ri9q", "zhong1 guo2"),
        ("hsu", "jxl gxhdjjjej", "zhong1 guo2 zhi4 ji4"),
        ("hsu", "nefhw", "ni3 hao"),
        ("eten26", "gxl vxofvef", "zhong1 guo2 qi2"),
        ("luoma", "jhongsyuehtsihchyuan", "zhong xue ci quan"),
        ("secondary-zhuyin", "jungshiuetszhau", "zhong xue ci hao"),
        ("jyutping", "gwongdungwaa", "gwong dung waa"),
        ("jyutping", "ngo5m4heoi", "ngo5 m4 heoi"),
        ("jyutping", "hoeng1jyut6", "hoeng1 jyut6"),
    ],
)
def test_spelling(scheme, keys, meant):
    assert meant in exact_ways(keys, scheme=scheme)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_every_syllable_is_read_back_from_its_keys(scheme):
    options = SpellingOptions(scheme=scheme, tones=True)
    for syllable in options.rules.syllables - NASALS:
        keys = spell(syllable + "2", options)
        assert syllable + "2" in exact_ways(keys, scheme=scheme, tones=True)
        speller = Speller(options)
        assert all(speller.accepts(key, keys[:at]) for at, key in enumerate(keys)), keys


@pytest.mark.parametrize("scheme", SCHEMES)
def test_every_start_of_a_syllable_offers_it(scheme):
    options = SpellingOptions(scheme=scheme)
    speller = Speller(options)
    for syllable in options.rules.syllables - NASALS:
        keys = options.rules.spell(syllable)[0]
        for end in range(1, len(keys)):
            sounds = [
                e.sound for e in speller.graph(keys[:end]).edges() if (e.start, e.end) == (0, end)
            ]
            assert any(
                syllable.startswith(sound.syllable) if sound.partial else syllable == sound.syllable
                for sound in sounds
            ), (syllable, keys[:end])


@pytest.mark.parametrize("scheme", DOUBLE_PINYIN_LAYOUTS)
def test_double_pinyin_is_unambiguous_but_for_lo(scheme):
    options = SpellingOptions(scheme=scheme)
    for syllable in SYLLABLES - NASALS - {"lo", "luo"}:
        assert set(ways(spell(syllable, options), scheme=scheme)) == {syllable}


def test_a_lone_key_of_double_pinyin_stands_for_its_own_initial_only():
    assert set(ways("u", scheme="xiaohe")) == {"sh*"}
    assert set(ways("s", scheme="xiaohe")) == {"sa*", "se*", "si*", "so*", "su*"}
    assert set(ways("o", scheme="microsoft")) == {"a*", "e*", "o*"}
    assert set(ways("n'h", scheme="xiaohe")) == {"n* h*"}


def test_zhuyin_symbols_may_come_in_any_order_before_a_tone():
    assert "zhong1" in ways("/5j ", scheme="zhuyin", typos=False)
    assert "zhong" not in ways("/5j", scheme="zhuyin", typos=False)


def test_abbreviations_in_other_schemes():
    assert "w* sh* m*" in ways("jga", scheme="zhuyin")
    assert "gw* d* w*" in ways("gwdw", scheme="jyutping")
    assert "zh* g*" in ways("jhg", scheme="luoma")


def test_a_cantonese_nasal_may_follow_a_vowel_without_an_apostrophe():
    assert "zi m zi" in ways("zimzi", scheme="jyutping")


def test_bopomofo():
    syllables = "zhi yi you yong yuan wu wei weng jiong ju lve gui lun ye er"
    assert " ".join(map(bopomofo, syllables.split())) == (
        "ㄓ ㄧ ㄧㄡ ㄩㄥ ㄩㄢ ㄨ ㄨㄟ ㄨㄥ ㄐㄩㄥ ㄐㄩ ㄌㄩㄝ ㄍㄨㄟ ㄌㄨㄣ ㄧㄝ ㄦ"
    )


@pytest.mark.parametrize(
    ("options", "before", "taken", "left"),
    [
        ({}, "", "az", "'1; A"),
        ({}, "mai", "a'", "3; ,"),
        ({"tones": True}, "mai", "12345", "06 "),
        ({"tones": True}, "mai3", "a'", "13"),
        ({"tones": True}, "wsm", "a", "13"),
        ({"tones": True}, "mai'", "a", "13"),
        ({"tones": True}, "", "a", "13"),
        ({"scheme": "jyutping"}, "nei", "a", "156"),
        ({"scheme": "jyutping", "tones": True}, "nei", "156", "7"),
        ({"scheme": "microsoft"}, "nix", ";", ","),
        ({"scheme": "microsoft"}, "nihl", "a", ";"),
        ({"scheme": "microsoft"}, "nih", "a", ";"),
        ({"scheme": "microsoft"}, "", "a", ";"),
        ({"scheme": "xiaohe"}, "x", "a", ";"),
        ({"scheme": "zhuyin"}, "", "a1,.;/-", "3467 '<"),
        ({"scheme": "zhuyin"}, "su", "3467 ", "'<"),
        ({"scheme": "zhuyin"}, "su3", "1234567890", " "),
        ({"scheme": "zhuyin"}, "su ", "a", " "),
        ({"scheme": "zhuyin"}, "su3s", "u", " "),
        ({"scheme": "eten"}, "", "'=", "1 "),
        ({"scheme": "hsu"}, "ne", " f", "1"),
        ({"scheme": "hsu"}, "nej", "j", " "),
        ({"scheme": "hsu"}, "nejj", " ", "1"),
    ],
)
def test_which_keys_spell(options, before, taken, left):
    speller = Speller(SpellingOptions(**options))
    keys = [*taken, *left, "Enter", ""]
    assert [key for key in keys if speller.accepts(key, before)] == list(taken)


@pytest.mark.parametrize(
    ("scheme", "keys", "shown"),
    [
        ("pinyin", "zhognguo", "zhogn guo"),
        ("xiaohe", "vsgov", "zhong guo zh"),
        ("xiaohe", "xi'an", "xi 'an"),
        ("microsoft", "x;o", "xing o"),
        ("zhuyin", "5j/ eji6c", "ㄓㄨㄥˉ ㄍㄨㄛˊ ㄏ"),
        ("zhuyin", "su33", "ㄋㄧˇ ˇ"),
        ("hsu", "jeejjxl", "ㄐㄧㄝˋ ㄓㄨㄥ"),
        ("hsu", "nefb", "ㄋㄧˇ ㄅ"),
    ],
)
def test_preedit(scheme, keys, shown):
    speller = Speller(SpellingOptions(scheme=scheme))
    graph = speller.graph(keys)
    parts = [speller.display(keys[edge.start : edge.end], edge) for edge in graph.default_split]
    assert " ".join([*parts, speller.display(keys[graph.end :])]).strip() == shown


def test_unconverted_keys_of_a_compact_layout_are_shown_by_their_place():
    assert Speller(SpellingOptions(scheme="hsu")).display("nefhwffn ") == "ㄋㄧˇㄏㄠˇㄈㄣˉ"


def test_layouts():
    assert layout(SpellingOptions()) == {}
    assert layout(SpellingOptions(scheme="xiaohe"))["v"] == ["zh", "ü", "ui"]
    assert layout(SpellingOptions(scheme="hsu"))["j"] == ["ㄐ", "ㄓ", "ˋ"]
    for scheme in ZHUYIN_LAYOUTS:
        assert sum(map(len, layout(SpellingOptions(scheme=scheme)).values())) == 37 + 5


def test_spell():
    assert spell("lue4", SpellingOptions()) == "lve"
    assert spell("lue4", SpellingOptions(scheme="xiaohe", tones=True)) == "lt4"
    for syllable, scheme in [("ng", "xiaohe"), ("ni", "hsu"), ("ni6", "zhuyin"), ("x", "pinyin")]:
        with pytest.raises(ValueError, match=syllable):
            spell(syllable, SpellingOptions(scheme=scheme))


def test_options_that_mean_the_same_are_equal():
    options = SpellingOptions(fuzzy="ing-in, zh-z", scheme=OWN_TABLE)
    same = SpellingOptions(fuzzy=["z-zh", "in-ing"], scheme=dict(reversed(OWN_TABLE.items())))
    assert {options} == {same} == {replace(options, typos=True)}
    assert len(SpellingOptions(fuzzy="all").fuzzy) == 14


def test_language_and_script_follow_the_scheme():
    options = [SpellingOptions(scheme=scheme) for scheme in ("pinyin", "hsu", "jyutping")]
    assert [(o.language, o.default_script, o.uses_tones) for o in options] == [
        ("cmn", "simplified", False),
        ("cmn", "taiwan", True),
        ("yue", "traditional", True),
    ]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"scheme": "wubi"}, ValueError, "unknown scheme 'wubi'.*xiaohe"),
        ({"scheme": ["xiaohe"]}, TypeError, "a name or a double pinyin table"),
        ({"fuzzy": "z-zh,b-p"}, ValueError, "unknown fuzzy pair 'b-p'.*in-ing"),
        ({"fuzzy": [1]}, ValueError, "unknown fuzzy pair 1"),
        ({"fuzzy": True}, TypeError, "fuzzy must be"),
        ({"tones": 1}, TypeError, "tones must be true or false"),
        ({"typos": "no"}, TypeError, "typos must be true or false"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        SpellingOptions(**options)


def test_an_own_table():
    meant = "shuang pin xing zhong lve an ang"
    assert meant in exact_ways("udpnx;/sltajah", scheme=OWN_TABLE)
    assert "xing" in exact_ways("xy", scheme=OWN_TABLE)
    speller = Speller(SpellingOptions(scheme=OWN_TABLE))
    assert speller.accepts("/", "")


def changed(field, **changes):
    keys = OWN_TABLE[field] | changes
    return OWN_TABLE | {field: {name: key for name, key in keys.items() if key is not None}}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({}, "initials must map"),
        (OWN_TABLE | {"final": {}}, "unknown field 'final'"),
        (OWN_TABLE | {"version": 2}, "version 2 is not known"),
        (OWN_TABLE | {"finals": []}, "finals must map"),
        (OWN_TABLE | {"no_initial": "oo"}, "no_initial must be .* not 'oo'"),
        (OWN_TABLE | {"no_initial": [[]]}, "no_initial must be"),
        (OWN_TABLE | {"no_initial": "b"}, "no_initial .* b"),
        (changed("finals", ang=None, ou=None), "no key is given for ang, ou"),
        (changed("finals", agn="h"), "'agn' is not one of the finals"),
        (changed("finals", ang="H"), "the key of ang must be a small letter"),
        (changed("finals", ang=3), "the key of ang must be"),
        (changed("initials", sh=None), "no key is given for sh"),
        (changed("initials", sh="sh"), "an initial has one key"),
        (changed("initials", sh="s"), "s and sh are both on the key s"),
    ],
)
def test_a_bad_table_is_refused_with_its_fault(table, message):
    with pytest.raises(ValueError, match=message):
        SpellingOptions(scheme=table)

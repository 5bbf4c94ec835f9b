"""How the recipe cleans words and readings."""

from types import SimpleNamespace

import pytest

from data.dictionaries import converter, read_toneless_unihan
from data.model.lexicon import Lexicon
from data.model.orthography import Script
from data.model.readings import CharacterTables, mend_words, weigh_characters

SCRIPT = Script("天安门乾干银行长", {"門": ["门"], "乾": ["干", "乾"]})
TABLES = CharacterTables(
    main={"南": ["nan"], "行": ["xing"], "拂": ["fu"]},
    standard={"南": ["na", "nan"], "行": ["hang", "xing"], "拂": ["fu"]},
    counted={"行": ["xing", "hang"]},
)


def test_tone_marks_go_and_u_umlaut_becomes_v():
    module = "0x7EFF: 'lǜ,lù',\n0x597D: 'hǎo,hào',\n0x55EF: 'ǹg',"
    sources = SimpleNamespace(text=lambda *_: module)
    assert read_toneless_unihan(sources, "any") == {"绿": ["lv", "lu"], "好": ["hao"], "嗯": ["ng"]}


@pytest.mark.parametrize(
    ("text", "simplified"), [("天安门", True), ("天安門", False), ("乾", True), ("A股", False)]
)
def test_only_simplified_chinese_counts_as_a_word(text, simplified):
    assert SCRIPT.is_simplified(text) == simplified


def test_a_phrase_of_the_table_overrides_its_characters():
    assert converter({"乾": "干", "於": "于", "乾隆": "乾隆"})("乾隆於乾杯") == "乾隆于干杯"


def test_archaic_readings_sink_and_unattested_ones_go():
    dictionary = {
        "南": {("nan",): 0.0, ("na",): 0.0, ("nuo",): -1.0},
        "南方": {("nan", "fang"): 0.0},
        "南无": {("na", "mo"): 0.0},
        "行": {("xing",): 0.0, ("hang",): -1.0},
        "行走": {("xing", "zou"): 0.0},
    }
    weighed = weigh_characters(dictionary, TABLES, {"南方": 0.99, "南无": 0.01, "行走": 1})
    assert weighed["南"] == {("nan",): 0, ("na",): pytest.approx(-2, abs=0.01)}
    assert weighed["行"] == dictionary["行"]
    assert list(weighed["拂"]) == [("fu",)]


def test_a_word_with_only_an_odd_reading_gains_the_plain_one():
    readings = {"拂": {("fu",): 0.0}, "拂过": {("bi", "guo"): 0.0}}
    mend_words(readings, TABLES)
    assert set(readings["拂过"]) == {("bi", "guo"), ("fu", "guo")}


def test_a_new_word_without_a_reading_gets_each_plausible_one():
    readings = {"长": {("zhang",): -0.3, ("chang",): -0.4, ("tang",): -3}, "安": {("an",): 0.0}}
    added = Lexicon(readings, SCRIPT).with_words([("长安", {}), ("安門", {})], {}).readings
    assert added["长安"] == {("zhang", "an"): 0, ("chang", "an"): pytest.approx(-0.1)}
    assert "安門" not in added


def test_a_known_word_keeps_its_reading_before_a_new_one():
    readings = {"长": {("zhang",): 0, ("chang",): 0}, "安": {("an",): 0}}
    lexicon = Lexicon(readings | {"长安": {("chang", "an"): 0.0}}, SCRIPT)
    given = {("zhang", "an"): 0.0, ("chang", "an"): -1.0, ("xx", "an"): 0.0}
    shares = lexicon.with_words([("长安", given)], {}).readings["长安"]
    assert shares == {("chang", "an"): 0, ("zhang", "an"): -0.5}


def test_a_phrase_is_read_word_by_word():
    characters = {"银": "yin", "行": "xing", "门": "men"}
    readings = {character: {(syllable,): 0.0} for character, syllable in characters.items()}
    lexicon = Lexicon(readings | {"银行": {("yin", "hang"): 0.0}}, SCRIPT)
    added = lexicon.with_phrases(["银行门", "银行門"], {"银行": -4}).readings
    assert added["银行门"] == {("yin", "hang", "men"): 0}
    assert "银行門" not in added

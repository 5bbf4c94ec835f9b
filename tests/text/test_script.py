import random

import opencc
import pytest

from pyime.text import table
from pyime.text.script import DATA, SCRIPTS, Script

CONFIGS = {"traditional": "t", "taiwan": "tw", "hongkong": "hk"}


@pytest.mark.parametrize(
    ("script", "simplified", "converted"),
    [
        ("traditional", "头发和发展", "頭髮和發展"),
        ("traditional", "皇后在后面", "皇后在後面"),
        ("taiwan", "里面", "裡面"),
        ("taiwan", "看着著名的面条", "看著著名的麵條"),
        ("hongkong", "为什么说里面", "為什麼説裏面"),
        ("taiwan", "a. b\t\n🐼.", "a. b\t\n🐼."),
        ("taiwan", "", ""),
    ],
)
def test_converts_by_phrase_and_back(script, simplified, converted):
    assert Script(script).convert(simplified) == converted
    assert Script(script).to_simplified(converted) == simplified


@pytest.mark.parametrize(
    ("script", "word", "forms"),
    [
        ("traditional", "发", ["發", "髮"]),
        ("taiwan", "里", ["裡", "里", "哩"]),
        ("taiwan", "台湾", ["臺灣", "台灣"]),
        ("hongkong", "台", ["台", "枱", "颱"]),
        ("taiwan", "下面", ["下面", "下麵"]),
        ("taiwan", "人", ["人"]),
    ],
)
def test_offers_every_form_once(script, word, forms):
    assert Script(script).forms(word) == forms


def test_an_unknown_script_is_named():
    with pytest.raises(ValueError, match=r"traditional, taiwan, hongkong, not 'macau'"):
        Script("macau")


def shuffled_keys(*names):
    """Every key of some tables, run together so that phrases also form across the joins."""
    tables = table.load(DATA).tables
    lines = "".join(lines for name in names for lines in tables[name]._lines.values())
    keys = [line.partition("\t")[0] for line in lines.split("\n") if line]
    random.Random(1).shuffle(keys)
    return ["".join(keys[at : at + 10]) + "，\uf900x" for at in range(0, len(keys), 10)]


@pytest.mark.parametrize("name", SCRIPTS)
def test_equals_opencc(name):
    script, peer = Script(name), opencc.OpenCC(f"s2{CONFIGS[name]}")
    texts = shuffled_keys("traditional", "to-taiwan", "to-hongkong")
    assert sum(map(len, texts)) > 150_000
    assert [text for text in texts if script.convert(text) != peer.convert(text)] == []


@pytest.mark.parametrize("name", SCRIPTS)
def test_simplifies_as_opencc(name):
    script = Script(name)
    peer = opencc.OpenCC(f"{CONFIGS[name]}2s", include_tofu_risk_dictionaries=False)
    texts = shuffled_keys("simplified", "from-taiwan", "from-hongkong")
    assert [text for text in texts if script.to_simplified(text) != peer.convert(text)] == []

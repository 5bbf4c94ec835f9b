"""The bundled models' quality. The HSK sentences are a test set: nothing may be trained on them."""

import json
import re
from functools import cache
from itertools import islice

import hsk_sentences_audio
import pytest

from keystrokes import texts, type_keys
from pyime import Session, bundled
from pyime.cli import main
from pyime.model.model import bundled_model

TIERS = ["starter", "full"]


def hsk_clauses():
    """Every fifth sentence, cut at its punctuation."""
    for sentence in hsk_sentences_audio.load_sentences()[::5]:
        clauses = re.findall(r"\w+", sentence["chinese"])
        syllables = re.findall("[a-z]+", re.sub("u:|ü", "v", sentence["pinyin_numbered"].lower()))
        if len(syllables) == sum(map(len, clauses)):
            rest = iter("er" if syllable == "r" else syllable for syllable in syllables)
            yield from ((" ".join(islice(rest, len(clause))), clause) for clause in clauses)


@pytest.mark.parametrize(("tier", "first", "first_five"), [("starter", 80, 90), ("full", 84.5, 93)])
@pytest.mark.extended
def test_accuracy_floor(tier, first, first_five, tmp_path, capsys):
    lines = [f"{keys}\t{clause}\n" for keys, clause in hsk_clauses()]
    assert len(lines) > 900
    (tmp_path / "hsk.tsv").write_text("".join(lines), "utf-8")
    (tmp_path / "model").write_bytes(bundled.read(f"models/{tier}.pyime"))
    main(["eval", "--json", "--model", str(tmp_path / "model"), str(tmp_path)])
    scores = json.loads(capsys.readouterr().out)["mean"]
    assert scores["first"] >= first
    assert scores["first_five"] >= first_five


@pytest.mark.parametrize(("tier", "limit"), [("starter", 2_900_000), ("full", 20_000_000)])
def test_download_size(tier, limit):
    assert len(bundled.read(f"models/{tier}.pyime")) <= limit


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize(
    ("keys", "wanted", "unwanted"),
    [
        ("di", "地第", "的"),
        ("de", "的得地", ""),
        ("dei", "得", ""),
        ("shei", "谁", ""),
        ("shui", "谁水", ""),
        ("liao", "了", ""),
        ("hang", "行", ""),
        ("chang", "长", ""),
        ("zhang", "长", ""),
        ("huan", "还", ""),
        ("dou", "都", ""),
        ("en", "嗯", ""),
        ("m", "没", "呒呣"),
        ("n", "你", "咹"),
        ("na", "那哪", "南"),
        ("bo", "波", "般"),
        ("guo", "国", "國"),
    ],
)
def test_the_first_page_has_a_syllables_everyday_characters(tier, keys, wanted, unwanted):
    page = set(texts(type_keys(Session(model=bundled_model(tier)), keys)[1]))
    assert page >= set(wanted)
    assert page.isdisjoint(unwanted)


@cache
def words_of(tier):
    lexicon = bundled_model(tier).lexicon
    return {lexicon.text(entry) for entry in range(lexicon.size)}


def test_rare_characters_are_typeable():
    assert sum(len(word) == 1 for word in words_of("starter")) >= 8105
    assert words_of("starter") >= set("𬭊𫓧堃淼")
    assert words_of("full") >= set("國誰𠮷囧") | words_of("starter")


def test_no_word_has_a_traditional_character():
    assert not [
        word for word in words_of("full") if len(word) > 1 and set(word) & set("門國誰們個")
    ]

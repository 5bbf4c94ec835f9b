import pytest

from data.tables.glossary import shorten
from pyime.text.glossary import explain


@pytest.mark.parametrize(
    ("words", "glosses"),
    [
        ([("银行", ["yin", "hang"])], [("yín háng", "bank")]),
        ([("行", ["hang"])], [("háng", "row; line; line of business")]),
        (
            [("银行行", ["yin", "hang", "hang"])],
            [("yín háng", "bank"), ("háng", "row; line; line of business")],
        ),
        ([("Python", [])], []),
    ],
)
def test_the_typed_syllables_choose_the_meaning(words, glosses):
    assert explain(words) == glosses


def test_only_a_word_alone_gets_its_second_tone():
    assert [gloss.pinyin for gloss in explain([("好", ["hao"])])] == ["hǎo", "hào"]
    assert [gloss.pinyin for gloss in explain([("很", ["hen"]), ("好", ["hao"])])] == ["hěn", "hǎo"]


@pytest.mark.parametrize(
    ("senses", "meaning"),
    [
        (["surname Li", "plum (the fruit)", "CL:個|个[ge4]"], "plum; surname Li"),
        (["(completed action marker)"], "(completed action marker)"),
        (["variant of 裡|里[li3]"], ""),
        (["word " * 20], "word " * 7 + "word…"),
    ],
)
def test_meanings_are_short(senses, meaning):
    assert shorten(senses) == meaning

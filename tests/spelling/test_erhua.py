"""A bare r after a syllable is the suffix 儿."""

import pytest

from graphs import graph_of
from keystrokes import texts, type_keys
from pyime import Session
from pyime.graph import Kind


def first_page(keys, **options):
    return texts(type_keys(Session(learning=False, **options), keys)[1])


@pytest.mark.parametrize(
    ("keys", "wanted", "worst_rank"),
    [
        ("nar", "哪儿", 2),
        ("zher", "这儿", 1),
        ("haowanr", "好玩儿", 1),
        ("meishir", "没事儿", 1),
        ("yikuair", "一块儿", 1),
        ("yidianr", "一点儿", 1),
        ("xiaomaor", "小猫儿", 1),
        ("yidianrdongxi", "一点儿东西", 1),
        ("nizainarne", "你在哪儿呢", 1),
        ("yihuirjian", "一会儿见", 1),
        ("nar'a", "哪儿啊", 2),
        ("zhongguor", "中国人", 1),
        ("naren", "那人", 2),
    ],
)
def test_erhua(keys, wanted, worst_rank):
    assert wanted in first_page(keys)[:worst_rank]


def test_it_works_in_double_pinyin():
    state = type_keys(Session(scheme="xiaohe"), "yidmr")[1]
    assert (texts(state)[0], state.preedit) == ("一点儿", "yi dian r")


def test_it_is_never_another_er():
    assert not {"第二", "然而"} & {*first_page("dir"), *first_page("ranr")}


def test_a_learned_word_with_another_er_is_not_offered():
    session = Session()
    type_keys(session, "dier ")
    assert "第二" not in texts(type_keys(session, "dir")[1])


@pytest.mark.parametrize(("keys", "scheme"), [("r", "pinyin"), ("zgr", "pinyin"), ("nar", "luoma")])
def test_it_needs_a_whole_syllable_of_pinyin_before_it(keys, scheme):
    assert Kind.ERHUA not in {edge.kind for edge in graph_of(keys, scheme=scheme).edges()}

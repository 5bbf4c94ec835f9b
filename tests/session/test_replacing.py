"""Undoing the last commit, and converting a text again."""

import pytest

from keystrokes import texts, type_keys
from pyime import Session

UNDO = "{Control+Backspace}"


@pytest.fixture
def session(tiny):
    return Session(model=tiny, replace_text=True)


@pytest.mark.parametrize(
    ("script", "left", "keys"),
    [
        ("wo nihao ", "我", "nihao"),
        ("wo ni2", "我", "ni"),
        ("wo nihao,", "我", "nihao"),
        ("womenqu[我们][区]", "", "womenqu"),
        ("xi'an{Enter}", "", "xi'an"),
        ("ji ", "", "ji"),
        ("wo Hello ", "我", "Hello"),
        ("wo.com ", "", "wo.com"),
        ("ni {Control+Backspace}2", "", "ni"),
    ],
)
def test_undo_brings_the_keys_back(session, script, left, keys):
    committed, state = type_keys(session, script + UNDO)
    assert (committed, state.keys, state.consumed) == (left, keys, True)


@pytest.mark.parametrize("script", ["", ",", "ni 1", "ni {ArrowLeft}", "ni {Backspace}", "ni  "])
def test_only_the_commit_of_the_last_key_is_undone(session, script):
    state = type_keys(session, script + UNDO)[1]
    assert (state.consumed, state.replaces, state.preedit) == (False, "", "")


def test_undo_needs_the_text_to_be_there(session):
    type_keys(session, "nihao ")
    session.set_context("你好吗")
    assert not session.press("Control+Backspace").consumed


def test_undo_needs_a_host_that_replaces(tiny):
    assert not type_keys(Session(model=tiny), "nihao " + UNDO)[1].consumed


def test_undo_takes_the_learning_back_and_closes_predictions(session):
    session.configure(prediction=True)
    first = texts(type_keys(session, "shijian")[1])
    assert texts(type_keys(session, "[实践]" + UNDO)[1]) == first


def test_a_long_commit_is_undone_whole(session):
    assert type_keys(session, "wo" * 48 + " " + UNDO)[1].replaces == "我" * 48


@pytest.mark.parametrize(
    ("options", "text", "keys", "other"),
    [
        ({}, "事件", "shijian", "时间"),
        ({}, "西安", "xi'an", "西安"),
        ({}, "银行", "yinhang", "银行"),
        ({}, "绿色", "lvse", "绿色"),
        ({"script": "taiwan"}, "頭髮", "toufa", "頭髮"),
        ({"scheme": "xiaohe"}, "中国", "vsgo", "中国"),
        ({"scheme": "zhuyin"}, "你好", "su3cl3", "你好"),
        ({"scheme": "jyutping"}, "你好", "neihou", "你好"),
    ],
)
def test_reconversion_composes_the_keys_of_a_text(options, text, keys, other):
    state = Session(**options).reconvert(text)
    assert (state.keys, state.commit, state.replaces) == (keys, "", "")
    assert other in texts(state)


@pytest.mark.parametrize("text", ["", "abc", "你好，我", "好" * 33, "装" * 20, "\ud800"])
def test_text_that_cannot_be_composed_is_left_alone(session, text):
    state = session.reconvert(text)
    assert (state.consumed, state.preedit) == (False, "")


def test_reconversion_does_not_drop_a_composition(session):
    type_keys(session, "ni")
    state = session.reconvert("我")
    assert (state.consumed, state.keys) == (False, "ni")


@pytest.mark.parametrize("scheme", ["pinyin", "xiaohe"])
@pytest.mark.parametrize("text", ["我用Python写代码", "T恤", "卡拉OK", "打开app"])
def test_latin_words_are_converted_again_with_their_sentence(scheme, text):
    assert Session(scheme=scheme, replace_text=True).reconvert(text).candidates[0].text == text

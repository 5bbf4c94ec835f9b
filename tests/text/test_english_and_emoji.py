from itertools import product
from string import ascii_lowercase

import pytest

from pyime.text.emoji import emoji_for, symbol_menu
from pyime.text.english import completions, lookup, spelling_cost


@pytest.mark.parametrize(
    ("typed", "word"),
    [
        ("github", "GitHub"),
        ("GITHUB", "GitHub"),
        ("hello", "hello"),
        ("monday", "Monday"),
        ("iphone", "iPhone"),
        ("dont", "don't"),
        ("were", "were"),
        ("we're", "we're"),
        ("colour", "colour"),
    ],
)
def test_a_word_is_found_in_its_usual_case(typed, word):
    assert lookup(typed).text == word


@pytest.mark.parametrize(
    "typed", ["", "a", "'", "nihao", "zhang", "fan'g", "githu", "好的", "the,"]
)
def test_other_strings_are_not_words(typed):
    assert lookup(typed) is None


def test_words_that_are_common_inside_chinese_cost_less():
    assert lookup("app").cost < lookup("offer").cost < lookup("the").cost < lookup("abolish").cost


def test_a_word_has_a_chinese_stand_in():
    assert (lookup("computer").stand_in, lookup("excel").stand_in) == ("电脑", "软件")


def test_letters_that_look_like_a_word_cost_less():
    assert spelling_cost("flowing") < spelling_cost("xiedaim") < spelling_cost("qzxjwvk")


def test_completions_are_longer_and_commonest_first():
    words = completions("comput", 5)
    assert words[0].text == "computer"
    assert [word.cost for word in words] == sorted(word.cost for word in words)
    assert "computer" not in [word.text for word in completions("computer")]
    assert completions("qzx") == completions("c") == []


def test_the_list_is_large_and_decent():
    starts = map("".join, product(ascii_lowercase, repeat=2))
    words = {word.text.lower() for start in starts for word in completions(start, 10_000)}
    assert len(words) > 25_000
    assert not words & {"fucking", "shit", "bitch", "cunt", "nigger", "faggot", "chink", "slut"}
    assert words >= {"kill", "gay", "lesbian", "stroke", "assistant"}


@pytest.mark.parametrize(
    ("word", "best"),
    [
        ("熊猫", "🐼"),
        ("笑", "😄"),
        ("爱心", "❤\ufe0f"),
        ("箭头", "→"),
        ("摄氏度", "℃"),
        ("飞机", "✈\ufe0f"),
    ],
)
def test_a_name_finds_its_emoji(word, best):
    assert emoji_for(word)[0] == best
    assert len(emoji_for(word)) <= 4


@pytest.mark.parametrize(
    "word", ["", "的", "是", "人", "工作", "问题", "所以", "一点", "中国", "地板"]
)
def test_everyday_words_have_no_emoji(word):
    assert emoji_for(word) == []


def test_the_symbol_menu_has_named_categories_without_repeats():
    menu = dict(symbol_menu())
    assert len(menu) == len(symbol_menu())
    assert "→" in menu["箭头"]
    assert "α" in menu["希腊字母"]
    assert all(len(set(symbols)) == len(symbols) > 5 for symbols in menu.values())

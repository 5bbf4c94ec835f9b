"""Cantonese as people spell it: lazy sounds, Yale, and informal spellings."""

import pytest

from keystrokes import texts, type_keys
from pyime import Session

LAZY = (
    "leihou 你好; laamjan 男人; leoijan 女人; odei 我哋; aujuk 牛肉; anhong 銀行; ngukkei 屋企; "
    "zunggok 中國; gongdungwaa 廣東話; hoksaan 學生; panjau 朋友; heoidei 佢哋; mgoisai 唔該晒"
)
YALE = (
    "yatgo 一個; heunggong 香港; chingman 請問; gamyat 今日; jungman 中文; doje 多謝; "
    "keuidei 佢哋; cheutheui 出去; seungtong 上堂; yutyu 粵語; jousan 早晨; deuimjyu 對唔住; "
    "neihhou 你好; hohksaang 學生; sihkfaahn 食飯; ngohdeih 我哋; yahtbun 日本"
)
INFORMAL = (
    "yumcha 飲茶; dimsum 點心; hoisum 開心; sikfan 食飯; neiho 你好; shatin 沙田; "
    "tsimshatsui 尖沙咀; yuenlong 元朗; kowloong 九龍; charsiu 叉燒; gumyat 今日"
)


def typed(script, **options):
    return type_keys(Session(scheme="jyutping", **options), script)


@pytest.mark.parametrize("case", f"{LAZY}; {YALE}; {INFORMAL}".split("; "))
def test_other_spellings_are_accepted(case):
    keys, word = case.split()
    assert word in texts(typed(keys)[1])[:3]


@pytest.mark.parametrize(
    ("keys", "first", "later"), [("lei", "lei", "你"), ("gok", "gok", "國"), ("o", "o", "我")]
)
def test_exact_jyutping_stays_first(keys, first, later):
    state = typed(keys, page_size=9)[1]
    assert state.candidates[0].comment[:-1] == first
    assert later in texts(state)


def test_the_right_jyutping_is_shown_beside_the_candidate():
    first = typed("yumcha")[1].candidates[0]
    assert (first.text, first.comment) == ("飲茶", "jam2 caa4")


def test_a_picked_lazy_sound_comes_first_afterwards():
    assert typed("lei[你],lei ")[0] == "你，你"


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("ngodeiheuiyumcha", "我哋去飲茶"),
        ("leisikzofaanmei", "你食咗飯未"),
        ("mgoisaai", "唔該晒"),
        ("keoihaingogepangjau", "佢係我嘅朋友"),
    ],
)
def test_sentences_and_common_written_forms(keys, text):
    assert texts(typed(keys)[1])[0] == text


def test_an_informal_syllable_takes_a_tone():
    assert texts(typed("yum2cha4", tones=True)[1])[0] == "飲茶"


@pytest.mark.parametrize("keys", ["y", "ch", "heu", "gamy"])
def test_half_an_informal_syllable_has_candidates(keys):
    assert not texts(typed(keys, english_words=False)[1])[0].isascii()


def test_the_surrounding_text_is_context():
    session = Session(scheme="jyutping")
    assert texts(type_keys(session, "makhiulaam")[1])[0] != "麥曉嵐"
    session.reset()
    session.set_context("我識咗個新同事叫麥曉嵐，麥曉嵐係設計師。")
    assert texts(type_keys(session, "makhiulaam")[1])[0] == "麥曉嵐"

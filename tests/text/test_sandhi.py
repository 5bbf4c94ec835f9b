import random

import pytest

from pyime import annotate
from pyime.text import annotation


def tones(text, **options):
    """The tones of the text's 一 and 不, in order."""
    words = annotate(text, sandhi=True, **options)
    syllables = [s for word in words for s in (word["pinyin"] or "").split()]
    return "".join(s[-1] for s in syllables if s[:-1] in ("yi", "bu"))


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ("一个 一定 一样 一万 一次 这一切 每一个人 一個 一個人 一片叶子", "2"),
        ("一天 一年 一起 一百 一两个 一点儿 这一天 张三一起去", "4"),
        ("第一 第一次 十一个 二十一天 一月 一号线 一年级 一九八四 星期一见 三月一日 一。 一", "1"),
        ("统一战线 唯一办法 万一下雨 其中之一是他 統一思想 初一那天", "1"),
        ("看一看 想一想 试一试 好不好 是不是 去不去 喜欢不喜欢 对不起 差不多", "5"),
        ("不是 不要 不去 不对 不客气 不錯", "2"),
        ("不好 不来 不吃 不 不，谢谢 我不。去", "4"),
        ("一件一件", "22"),
        ("一天一天", "44"),
        ("不一定", "42"),
        ("不见不散", "22"),
        ("一动不动", "22"),
        ("一百一十一", "411"),
        ("一一回答", "11"),
    ],
)
def test_spoken_tones(texts, expected):
    assert {text: tones(text) for text in texts.split()} == dict.fromkeys(texts.split(), expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("1个", "2"), ("100天", "4"), ("11个", "1"), ("第1次", "1"), ("1月", "1"), ("1.5米", "1")],
)
def test_figures_that_are_read_aloud(text, expected):
    assert tones(text, read_digits=True) == expected


def test_it_is_off_by_default_and_marks_follow_it():
    assert annotate("一定")[0]["marked"] == ["yī", "dìng"]
    assert annotate("一定", sandhi=True)[0]["marked"] == ["yí", "dìng"]


def test_windows_leave_no_seams(monkeypatch):
    pieces = ["一", "不", "个", "第", "看", "好", "，", "统一", "天", "a"]
    text = "".join(random.Random(1).choices(pieces, k=1500))
    in_windows = annotate(text, sandhi=True)
    assert "".join(word["word"] for word in in_windows) == text
    monkeypatch.setattr(annotation, "_WINDOW", len(text))
    assert in_windows == annotate(text, sandhi=True)


def test_cantonese_is_refused():
    with pytest.raises(ValueError, match="sandhi is for Mandarin"):
        annotate("一", "yue", sandhi=True)

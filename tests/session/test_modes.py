"""The u and v modes, the stroke filter, and the characters that pinyin must reach."""

from functools import cache

import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session, UserDictionary, bundled
from pyime.model.model import bundled_model
from pyime.session.machine import Machine
from pyime.text import strokes, table


def listed(script, **options):
    session = Session(**options)
    assert type_keys(session, script)[0] == ""
    return [text for state in pages(session) for text in texts(state)]


@pytest.mark.parametrize(
    ("options", "script", "expected"),
    [
        ({}, "uniuniuniu ", "犇"),
        ({}, "uniu'niu'niu ", "犇"),
        ({}, "uhspn ", "木"),
        ({}, "uhspn2", "朩"),
        ({}, "uhspd ", "木"),
        ({}, "udanrenpangmu ", "休"),
        ({}, "ubaogaitouzi ", "字"),
        ({}, "uwangyue,", "玥，"),
        ({}, "uhuohuohuoh[燚]", "燚"),
        ({}, "uhspn{Enter}", "uhspn"),
        ({}, "user ", "user"),
        ({"script": "taiwan"}, "ulonglonglong ", "龘"),
        ({"scheme": "xiaohe"}, "Uhspn ", "木"),
        ({"scheme": "xiaohe"}, "Unqnqnq1", "犇"),
        ({"scheme": "zhuyin"}, "Uniuniuniu ", "犇"),
        ({}, "li|hs ", "李"),
        ({}, "li|hs1", "李"),
        ({}, "li|hs.", "李。"),
        ({}, "li|hsz{Backspace}p ", "李"),
        ({}, "yi|nzn[谊]", "谊"),
        ({}, "libai|hspn[李]bai{Backspace}{Backspace}{Backspace} ", "李白"),
        ({}, "ni|h{Escape} ", "你"),
        ({}, "ni|{Backspace}{Enter}", "ni"),
        ({"key_preset": "sogou"}, "li{Tab}hs ", "李"),
        ({"key_preset": "rime"}, "li`hs ", "李"),
        ({"stroke_key": ""}, "ni|", "你|"),
        ({}, "v123 ", "一百二十三"),
        ({}, "v123,", "一百二十三，"),
        ({}, "v123{ArrowDown}2", "壹佰贰拾叁元整"),
        ({}, "v123.45[壹佰贰拾叁元肆角伍分]", "壹佰贰拾叁元肆角伍分"),
        ({}, "v123{Enter}", "v123"),
        ({}, "v(1+2)*3= ", "9"),
        ({}, "v1/0 ", "v1/0"),
        ({}, "V8 ", "V8"),
        ({"numbers": False}, "v123 ", "v123"),
        ({"scheme": "xiaohe"}, "V123 ", "一百二十三"),
        ({"script": "traditional"}, "v20000 ", "二萬"),
    ],
)
def test_typing(options, script, expected):
    committed, state = type_keys(Session(**options), script)
    assert (committed, state.preedit) == (expected, "")


@pytest.mark.parametrize(
    ("figures", "first", "others"),
    [
        ("10", "十", "壹拾元整 一〇"),
        ("100010", "十万零一十", "壹拾万零壹拾元整 100,010"),
        ("15000", "一万五千", "1.5万"),
        ("0.05", "v0.05", "零点零五 伍分"),
        ("10.05", "十点零五", "壹拾元零伍分 壹拾点零伍"),
        ("-12", "负十二", "负壹拾贰元整"),
        ("35%", "百分之三十五", ""),
        ("007", "〇〇七", "七"),
        ("1" * 18, "一" * 18, ""),
        ("2026.12.21", "2026年12月21日", "二〇二六年十二月二十一日 2026-12-21"),
        ("20260102", "2026年1月2日", "二千零二十六万零一百零二"),
        ("2024/2/29", "2024年2月29日", ""),
        ("2026-2-29", "1995", ""),
        ("2026-1-2", "2026年1月2日", "2023"),
        ("2026.5", "二千零二十六点五", "2026年5月"),
        ("2:05", "两点零五分", "2点05分"),
        ("14:00", "十四点", "14点"),
        ("0.1+0.2", "0.3", "0.1+0.2=0.3 零点三"),
    ],
)
def test_figures(figures, first, others):
    found = listed(f"v{figures}")
    assert found[0] == first
    assert {*others.split(), f"v{figures}"} <= set(found)


def test_a_character_found_by_shape_shows_its_pinyin():
    state = type_keys(Session(), "uniuniuniu")[1]
    assert (state.preedit, state.candidates[0].comment) == ("uniuniuniu", "bēn")


def test_the_filter_shows_its_strokes_and_keeps_only_what_fits():
    everything, kept = listed("li"), listed("li|hs")
    assert kept == [text for text in everything if strokes.starts_with(text[0], "hs")]
    assert 10 < len(kept) < len(everything) / 2
    assert type_keys(Session(), "li|hs")[1].preedit == "li [一丨]"


def test_a_filtered_pick_is_learned():
    session = Session()
    assert type_keys(session, "li|hs[栗],li ")[0] == "栗，栗"


def test_typing_goes_on_without_the_table(monkeypatch):
    def load(name, load=table.load):
        if name == strokes.DATA:
            raise bundled.MissingData(name)
        return load(name)

    monkeypatch.setattr(table, "load", load)
    assert type_keys(Session(), "uhspn{Enter}ni|h{Enter}")[0] == "uhspnnih"


def test_every_standard_character_can_be_typed_by_its_pinyin():
    """The table ranks the 8,105 characters of the 通用规范汉字表 before all others."""
    characters = table.load(strokes.DATA).tables["characters"]
    rows = (row for code in range(0x3400, 0x2CEB0) for row in characters.starting_with(chr(code)))
    standard = [character for character, value in rows if int(value.split(";")[0]) < 8105]
    assert len(standard) == 8105
    assert {"一", "犇", "𬭩"} <= set(standard)
    machine = Machine(model=bundled_model("starter"))
    offered = cache(lambda keys: {choice.text for choice in machine.compose(keys).menu})
    for character in standard:
        readings = map(strokes.as_typed, strokes.readings(character).split())
        assert any(character in offered(keys) for keys in readings), character


@pytest.mark.parametrize("keys", [" ", "{ArrowDown}{ArrowUp} "])
def test_a_filtered_list_follows_a_word_that_is_deleted_elsewhere(keys):
    mine = UserDictionary()
    mine.add("栎柏", "li bai")
    session = Session(user_data=mine)
    assert texts(type_keys(session, "libai|hsp")[1])[:2] == ["栎柏", "李白"]
    mine.delete("栎柏")
    assert type_keys(session, keys)[0] == "李白"


def test_a_filtered_list_keeps_its_highlight_when_a_word_is_added_elsewhere():
    mine = UserDictionary()
    session = Session(user_data=mine)
    state = type_keys(session, "libai|hsp{ArrowDown}")[1]
    mine.add("栎柏", "li bai")
    assert type_keys(session, " {Enter}")[0].removesuffix("bai") == texts(state)[1]

"""Imported Traditional words follow the script that the user types."""

from pathlib import Path

import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session, UserDictionary
from pyime.model.model import bundled_model

USERDB = (
    "dian nao \t電腦\tc=40\nwu lu gang \t霧鷺港\tc=9\nhou \t後\tc=90\nguo \t國\tc=90\n"
    "kan zhe \t看著\tc=30\nli qian \t李乾\tc=9\nfa lang jie \t髮廊街\tc=3\nk ge ting \tK歌廳\tc=9\n"
)


@pytest.fixture(params=["imported now", "imported with 0.1"])
def mine(request):
    dictionary = UserDictionary(model=bundled_model("starter"))
    if request.param == "imported now":
        dictionary.import_file(USERDB.encode())
    else:
        backup = Path(__file__).parents[1] / "userdata/files/format-1-traditional.backup"
        dictionary.restore(backup.read_bytes())
    return dictionary


def session_of(mine, **options):
    return Session(model=bundled_model("starter"), user_data=mine, **options)


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("diannao", "电脑"),
        ("wulugang", "雾鹭港"),
        ("woquwulugang", "我去雾鹭港"),
        ("hou", "后"),
        ("guo", "国"),
        ("kanzhe", "看着"),
        ("liqian", "李乾"),
    ],
)
def test_simplified_typing_gives_no_traditional(mine, keys, text):
    session = session_of(mine)
    first_page = texts(type_keys(session, keys)[1])
    assert text in first_page[:2]
    assert first_page.count(text) == 1
    assert not set("電霧後國") & {c for page in pages(session) for t in texts(page) for c in t}


def test_traditional_typing_and_the_export_keep_the_words_as_they_were(mine):
    session = session_of(mine)
    assert type_keys(session, "falangjie ")[0] == "发廊街"
    assert "髮廊街" in mine.export().decode()
    session.configure(script="taiwan")
    assert type_keys(session, "wulugang ")[0] == "霧鷺港"


def test_what_is_learned_from_such_a_word_is_simplified(mine):
    session = session_of(mine)
    type_keys(session, "wulugangkou[雾鹭港][扣]")
    mine.remove_import(mine.imports()[0].name)
    assert [word.text for word in mine.search()] == ["雾鹭港扣"]


def test_a_word_added_by_hand_stays_traditional(mine):
    mine.add("霧鷺港", "wu lu gang")
    assert type_keys(session_of(mine), "wulugang ")[0] == "霧鷺港"


def test_a_word_with_letters_is_simplified_too():
    mine = UserDictionary(model=bundled_model("starter"))
    mine.import_file(USERDB.encode())
    assert type_keys(session_of(mine), "kgeting ")[0] == "K歌厅"

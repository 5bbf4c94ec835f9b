"""Picks of emoji and symbols are learned."""

import pytest

from keystrokes import texts, type_keys
from pyime import Session
from pyime.userdata import UserData

THREE_PICKS = "xiongmao[🐼]," * 3


def listed(session, keys):
    session.reset()
    return texts(type_keys(session, keys)[1])


@pytest.mark.parametrize(
    ("script", "wanted"),
    [
        ("xiongmao[🐼],", ["熊猫", "🐼"]),
        (THREE_PICKS, ["🐼", "熊猫"]),
        (THREE_PICKS + "xiongmao[熊猫],", ["熊猫", "🐼"]),
        (THREE_PICKS + "xiongmao[熊猫]{Backspace}", ["🐼", "熊猫"]),
        ("xiongmao[🐼],xiongmao[🐼],xiongmao[🐼]{Backspace}", ["熊猫", "🐼"]),
    ],
)
def test_an_emoji_rises_with_picks_and_falls_when_it_is_passed_over(script, wanted):
    session = Session()
    type_keys(session, script)
    assert listed(session, "xiongmao")[:2] == wanted


def test_space_takes_an_emoji_that_leads():
    assert type_keys(Session(), THREE_PICKS + "xiongmao ")[0] == "🐼，🐼，🐼，🐼"


def test_an_emoji_stays_out_of_sentences_and_first_letters():
    session = Session()
    type_keys(session, THREE_PICKS * 5)
    assert "🐼" not in "".join(listed(session, "woxihuanxiongmao") + listed(session, "xm"))


def test_an_emoji_is_marked_and_can_be_forgotten():
    session = Session()
    assert type_keys(session, THREE_PICKS + "xiongmao")[1].candidates[0].learned
    assert texts(session.forget(0)) == listed(Session(), "xiongmao")


def test_a_symbol_moves_to_the_front_of_its_group():
    session = Session()
    last = listed(session, "`[箭头]")[-1]
    type_keys(session, f"[{last}]")
    assert listed(session, "`[箭头]")[0] == last


def test_the_private_mode_learns_no_symbol():
    user = UserData()
    type_keys(Session(user_data=user, learning=False), THREE_PICKS + "`[箭头][→]")
    assert len(user.of().words) == 0


def test_symbols_and_latin_words_come_back_from_records_and_from_a_snapshot():
    user, replayed = UserData(), UserData()
    type_keys(Session(user_data=user), THREE_PICKS + "Zorblax ")
    for record in user.take_records():
        replayed.apply(record)
    for opened in (replayed, UserData.from_bytes(user.to_bytes())):
        session = Session(user_data=opened)
        assert (listed(session, "xiongmao")[0], listed(session, "zorb")[0]) == ("🐼", "Zorblax")

"""The habits of zhuyin typists, as keystroke scripts on the standard layout."""

import pytest

from keystrokes import texts, type_keys
from pyime import Session, UserDictionary
from pyime.session.composition import MAX_KEYS

HELLO = "su3cl3"
SENTENCE = "w8 y94ru8 xu3d04gj "
"""他在家裡看書"""
LEFT = "{ArrowLeft}"


def typed(script, **options):
    return type_keys(Session(**{"scheme": "zhuyin", **options}), script)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        (HELLO + "{Shift}ok", "你好ok"),
        (HELLO + "{CapsLock}OK", "你好OK"),
        (SENTENCE + "{Home}{ArrowDown}[她]{Shift}", "她在家裡看書"),
        ("a834{Enter}", "罵"),
        ("a8 4{Enter}", "罵"),
        ("a8463{Enter}", "馬"),
        ("a83su3" + LEFT + "4{Enter}", "罵你"),
        (HELLO + "<" + HELLO + ">", "你好，你好。"),
        (HELLO + "?!:", "你好？！："),
        (HELLO + "'\\\"{[}{]}{{}{}}", "你好、、；「」『』"),
        (HELLO + "{Control+,}{Control+.}{Control+;}{Control+'}", "你好，。；、"),
        ("$", "$"),
    ],
)
def test_commits(script, expected):
    assert typed(script)[0] == expected


def test_a_chosen_shortcut_beats_a_punctuation_key():
    assert typed("{Control+.}<", punctuation_key="Control+.")[0] == "<"


def test_a_tone_key_that_also_spells_starts_the_next_syllable():
    assert typed("myjd", scheme="hsu")[1].keys == "myjd"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        (LEFT + "{ArrowDown}[輸]{Enter}", "他在家裡看輸"),
        (LEFT * 5 + "{ArrowDown}[再]{Enter}", "他再家裡看書"),
        (LEFT * 4 + "{ArrowDown}[加]{Enter}", "他在加裡看書"),
        (LEFT * 3 + "{ArrowDown}[家裏]{Enter}", "他在家裏看書"),
        ("{Home}{ArrowDown}[她]{ArrowDown}[再]{Enter}", "她再家裡看書"),
        ("{Home}{ArrowDown}[她]{Home}{ArrowDown}[它]{Enter}", "它在家裡看書"),
        ("{Home}{ArrowDown}[她]{End}a87{Enter}", "她在家裡看書嗎"),
        (LEFT * 5 + "{ArrowDown}[再]{Home}ji3{Enter}", "我他再家裡看書"),
        (LEFT * 5 + "{ArrowDown}[再]{Home}{Delete}{Enter}", "再家裡看書"),
        (LEFT * 5 + "{Backspace}ji3{Enter}", "我在家裡看書"),
        (LEFT * 5 + "{ArrowDown}{Escape}{Enter}", "他在家裡看書"),
        (LEFT * 5 + "{ArrowDown}>", "他在家裡看書。"),
        (LEFT + "{ArrowDown}[輸]{ArrowDown}[她]{Enter}", "她在家裡看輸"),
    ],
)
def test_down_corrects_the_word_at_the_caret_and_leaves_the_rest(script, expected):
    assert typed(SENTENCE + script)[0] == expected


def test_a_correction_commits_nothing_and_shows_the_sentence():
    session = Session(scheme="zhuyin")
    _, state = type_keys(session, SENTENCE + LEFT * 2 + "{ArrowDown}")
    assert (state.preedit, state.cursor, state.digits_pick) == ("他在家裡看書", 4, True)
    assert texts(state)[0] == "看書"
    committed, state = type_keys(session, "{Enter}")
    assert (committed, state.preedit, state.cursor) == ("", "他在家裡看書", 6)


def test_a_correction_is_learned():
    script = SENTENCE + "{Home}{ArrowDown}[她]{Enter}>" + SENTENCE + "{Enter}"
    assert typed(script)[0] == "她在家裡看書。她在家裡看書"


@pytest.mark.parametrize("way", ["key", "dictionary", "replaced", "erased"])
def test_a_correction_goes_when_its_word_is_forgotten(way):
    mine = UserDictionary()
    mine.add("塌再", "ta zai")
    session = Session(scheme="zhuyin", user_data=mine)
    state = type_keys(session, SENTENCE + "{Home}{ArrowDown}[塌再]")[1]
    assert state.preedit.startswith("塌再")
    if way == "key":
        index = texts(type_keys(session, "{Home}{ArrowDown}")[1]).index("塌再")
        session.forget(index)
    elif way == "erased":
        mine.erase()
    else:
        mine.delete("塌再", "ta zai")
    if way == "replaced":
        mine.add("猫再", "mao zai")  # It takes the free token.
    assert type_keys(session, "{End}{Enter}")[0] == "他在家裡看書"


def test_a_long_input_commits_from_its_start():
    session = Session(scheme="zhuyin", learning=False)
    committed, state = type_keys(session, HELLO + LEFT + "{ArrowDown}[郝]" + SENTENCE * 12)
    assert committed.startswith("你郝")
    assert 0 < len(state.keys) <= MAX_KEYS
    whole = committed + session.press("Enter").commit
    assert len(whole) == 2 + 6 * 12
    assert whole.count("看書") == 12


def test_a_long_input_that_spells_nothing_is_not_lost():
    committed, state = typed("1" * 205)
    assert committed
    assert len(committed) + len(state.keys) == 205

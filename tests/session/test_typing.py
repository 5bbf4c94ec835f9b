import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session
from pyime.session.composition import MAX_KEYS
from pyime.session.explanation import explain

# Keys, what they commit, and the preedit that is left, with | for its caret.
SCENARIOS = {
    "space takes the first": ("womenqunali ", "我们去哪里", ""),
    "a digit picks": ("ni2", "尼", ""),
    "a digit with no candidate does nothing": ("wo90", "", "wo|"),
    "digits count from the page": ("ni=1", "腻", ""),
    "page keys": ("ni{PageDown}{PageUp}=- ", "你", ""),
    "paging stops at both ends": ("ni--====1", "腻", ""),
    "arrows move the highlight": ("ni{ArrowDown}{ArrowDown}{ArrowUp} ", "尼", ""),
    "the highlight crosses pages": ("ni={ArrowUp} ", "逆", ""),
    "enter gives the letters": ("xi'anqu{Enter}", "xi'anqu", ""),
    "enter keeps what was picked": ("womenqu[我们]{Enter}", "我们qu", ""),
    "escape drops everything": ("womenqu[我们]{Escape}", "", ""),
    "the preedit shows syllables": ("womenq", "", "wo men q|"),
    "the preedit follows the highlight": ("fangan{ArrowDown}", "", "fan gan|"),
    "an apostrophe splits": ("xi'an ", "西安", ""),
    "apostrophes do not pile up": ("xi''", "", "xi'|"),
    "a trailing apostrophe is dropped": ("xi' ", "西", ""),
    "the model chooses the split": ("quxian ", "去西安", ""),
    "abbreviations anywhere": ("wmqnali ", "我们去哪里", ""),
    "a half-typed last syllable": ("zhonggu ", "中国", ""),
    "a whole last syllable may go on": ("dianna[电脑]", "电脑", ""),
    "first letters that spell a syllable": ("tam[天安门]", "天安门", ""),
    "a partial pick leaves the rest": ("womenqunali[我们]", "", "我们qu na li|"),
    "the rest converts around the pick": (
        "quxian[区] ,womenquxian[我们][去] ",
        "区先，我们去西安",
        "",
    ),
    "backspace undoes a pick first": ("womenqu[我们]{Backspace}", "", "wo men qu|"),
    "backspace undoes one pick at a time": ("womenqu[我][门]{Backspace}", "", "我men qu|"),
    "backspace deletes what was typed after a pick": ("womenqu[我们]n{Backspace}", "", "我们qu|"),
    "backspace ends the composition": ("n{Backspace}", "", ""),
    "inserting in the middle": ("nhao{Home}{ArrowRight}i", "", "ni| hao"),
    "the whole input converts wherever the caret is": ("nhao{Home}{ArrowRight}i ", "你好", ""),
    "deleting in the middle": ("nixhao{Home}{ArrowRight}{ArrowRight}{Delete}{End}", "", "ni hao|"),
    "backspace at the start does nothing": ("ni{Home}{Backspace}", "", "|ni"),
    "left past the start reopens the pick": ("womenqu[我们]{Home}{ArrowLeft}", "", "wo men| qu"),
    "moving by syllables": (
        "womenqu{Home}{Control+ArrowRight}{Control+ArrowRight}",
        "",
        "wo men| qu",
    ),
    "deleting a syllable": ("womenqu{Control+ArrowLeft}{Control+Backspace}", "", "wo| qu"),
    "letters that are not pinyin stay": ("nihaovvv ", "", "你好vvv|"),
    "space commits letters that have no candidate": ("vvv ", "vvv", ""),
    "shift toggles English": ("{Shift}ni, {Shift}ni,", "ni, 你，", ""),
    "shift commits pending letters": ("ni{Shift}hao", "nihao", ""),
    "caps lock commits pending letters": ("ni{CapsLock}", "ni", ""),
    "punctuation commits the highlighted": ("ni{ArrowDown}?", "尼？", ""),
    "punctuation converts what a pick leaves": (
        "womenqunali[我们]{ArrowDown}!",
        "我们去那里！",
        "",
    ),
    "marks": (",.?!:;\\^_()<>", "，。？！：；、……——（）《》", ""),
    "quotes pair up": ('"\'ni \'""', "“‘你’”“", ""),
    "a long quotation still closes": ('"' + "ni " * 40 + '"', "“" + "你" * 40 + "”", ""),
    "a deleted quote opens again": ('"{Backspace}"', "““", ""),
    "numbers keep their marks": ("3.14 12:30,", "3.14 12:30，", ""),
    "a full stop after a number, by retyping it": ("3.{Backspace}.", "3.。", ""),
    "picking by digit is not a number": ("ni1.", "你。", ""),
    "a character outside the BMP": ("ji ", "𠮷", ""),
}


@pytest.fixture
def session(tiny):
    return Session(model=tiny, learning=False)


@pytest.mark.parametrize("name", SCENARIOS)
def test_scenario(session, name):
    script, expected_commit, expected_preedit = SCENARIOS[name]
    committed, state = type_keys(session, script)
    preedit = state.preedit and f"{state.preedit[: state.cursor]}|{state.preedit[state.cursor :]}"
    assert (committed, preedit) == (expected_commit, expected_preedit)


@pytest.mark.parametrize("key", ["Enter", "Backspace", "Escape", "ArrowLeft", "Tab", "F5", ""])
def test_named_keys_are_left_to_the_host_when_idle(session, key):
    state = session.press(key)
    assert (state.consumed, state.commit) == (False, "")


def test_an_unbound_key_leaves_the_composition_alone(session):
    _, state = type_keys(session, "ni{F5}")
    assert (state.consumed, state.preedit) == (False, "ni")


def test_input_stops_growing(session):
    _, state = type_keys(session, "wo" * MAX_KEYS)
    assert MAX_KEYS >= 64
    assert state.keys == "wo" * (MAX_KEYS // 2)
    assert session.press(" ").commit == "我" * (MAX_KEYS // 2)


def test_the_list_is_sentences_then_longer_then_shorter_words(session):
    type_keys(session, "womenqunali")
    listed = [text for state in pages(session) for text in texts(state)]
    assert listed[:2] == ["我们去哪里", "我们去那里"]
    assert listed[-4:] == ["我们", "我", "握", "窝"]


def test_an_exact_word_follows_a_likelier_invented_sentence(session):
    assert texts(type_keys(session, "buxiang")[1])[:2] == ["不想", "不详"]


def test_words_are_ranked_in_context(session):
    assert texts(type_keys(session, "xian")[1])[0] == "先"
    session.reset()
    session.set_context("明天去")
    assert texts(type_keys(session, "xian")[1])[0] == "西安"


def test_options_change_in_mid_composition(session):
    type_keys(session, "ni")
    assert len(session.configure(page_size=3).candidates) == 3
    session.configure(chinese_punctuation=False)
    assert session.press(",").commit == "你,"


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"page_size": 10}, ValueError, "page_size must be from 1 to 9"),
        ({"page_size": "5"}, TypeError, "page_size must be a whole number"),
        ({"learning": 1}, TypeError, "learning must be true or false"),
        ({"colour": 1}, TypeError, "unknown option 'colour'"),
    ],
)
def test_a_bad_option_is_named_and_changes_nothing(session, options, error, message):
    with pytest.raises(error, match=message):
        session.configure(english=True, **options)
    assert session.press("n").preedit == "n"


def test_the_explanation_adds_up(session):
    type_keys(session, "quxian")
    explanation = explain(session._machine.current())
    assert {edge["text"] for edge in explanation["edges"]} >= {"qu", "xi", "an", "xian"}
    assert {word["text"] for word in explanation["words"]} >= {"去", "西安", "先"}
    best = explanation["paths"][0]
    assert [(w["text"], w["start"], w["end"]) for w in best["words"]] == [
        ("去", 0, 2),
        ("西安", 2, 6),
    ]
    assert best["score"] < sum(word["score"] for word in best["words"]) < 0


@pytest.mark.parametrize(
    ("scheme", "keys", "text"),
    [
        ("pinyin", "lüse ", "绿色"),
        ("pinyin", "nühai ", "女孩"),
        ("pinyin", "hulüe ", "忽略"),
        ("pinyin", "qünali ", "去哪里"),
        ("pinyin", "lüse[绿] ", "绿色"),
        ("pinyin", "müller{Enter}", "müller"),
        ("xiaohe", "lüse ", "绿色"),
        ("microsoft", "lüse ", "绿色"),
    ],
)
def test_the_u_umlaut_key_spells_its_vowel(scheme, keys, text):
    assert type_keys(Session(scheme=scheme), keys)[0] == text

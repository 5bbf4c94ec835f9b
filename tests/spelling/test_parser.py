"""libpinyin's parser: tie-breaks, apostrophes, tones and corrections."""

import pytest

from pyime.spelling.libpinyin_parser import Match, Parser, spelling_table
from pyime.spelling.syllables import CORRECTIONS, LIBPINYIN_SYLLABLES, SYLLABLES

TYPING = Parser(spelling_table(), tones=True)


def split(keys, parser=TYPING):
    parse = parser.parse(keys)
    return parse.length, " ".join(keys[key.start : key.end] for key in parse.keys)


@pytest.mark.parametrize(
    ("keys", "length", "parts"),
    [
        pytest.param("", 0, "", id="nothing"),
        pytest.param("xian", 4, "xian", id="fewest syllables"),
        pytest.param(
            "xianu", 5, "xia nu", id="most letters come before the longest first syllable"
        ),
        pytest.param("fangan", 6, "fan gan", id="on a full tie the last syllable is the longer"),
        pytest.param("dongan", 6, "dong an", id="least distance comes before that"),
        pytest.param("zhogn", 5, "zhogn", id="fewest syllables come before least distance"),
        pytest.param("wsm", 3, "w s m", id="incomplete syllables"),
        pytest.param("zhchsh", 6, "zh ch sh", id="two-letter initials"),
        pytest.param("nihaoivwo", 5, "ni hao", id="nothing after a gap counts"),
        pytest.param("ini", 0, "", id="a gap at the start"),
        pytest.param("ni好", 2, "ni", id="not a letter"),
        pytest.param("xi'an", 5, "xi an", id="an apostrophe parts syllables"),
        pytest.param("fang'an", 7, "fang an", id="an apostrophe overrides the tie-break"),
        pytest.param("'ni''hao'", 9, "ni hao", id="apostrophes count towards the length"),
        pytest.param("zh'i", 3, "zh", id="no syllable spans an apostrophe"),
        pytest.param("xi1an1", 6, "xi1 an1", id="a tone parts syllables"),
        pytest.param("zhuang4le", 9, "zhuang4 le", id="the longest key, and tones are optional"),
        pytest.param("zh3", 3, "zh3", id="an incomplete syllable takes a tone"),
        pytest.param("ma33", 3, "ma3", id="one tone only"),
        pytest.param("ma6", 2, "ma", id="no sixth tone"),
        pytest.param("ma0", 2, "ma", id="no tone zero"),
        pytest.param("ma'3", 3, "ma", id="no tone after an apostrophe"),
    ],
)
def test_split(keys, length, parts):
    assert split(keys) == (length, parts)


def test_keys_carry_their_syllable_and_tone():
    keys = TYPING.parse("jv2zi5sh").keys
    assert [(key.match, key.tone) for key in keys] == [
        (Match("ju", distance=1), 2),
        (Match("zi"), 5),
        (Match("sh", incomplete=True), 0),
    ]


def test_digits_are_no_tones_unless_asked_for():
    assert split("ni3hao3", Parser(spelling_table())) == (2, "ni")


def test_forced_tones_end_the_parse_at_the_first_syllable_without_one():
    parser = Parser(spelling_table(), force_tones=True)
    assert split("ni3hao3", parser) == (7, "ni3 hao3")
    assert split("ni3haoma5", parser) == (3, "ni3")
    assert split("xian1", parser) == (5, "xian1")


def test_incomplete_syllables_can_be_turned_off():
    assert split("zhongg", Parser(spelling_table(incomplete=False))) == (5, "zhong")


CORRECTED = {
    "gn": ("xiagn", "xiang"),
    "mg": ("mimg", "ming"),
    "iou": ("liou", "liu"),
    "uei": ("shuei", "shui"),
    "uen": ("kuen", "kun"),
    "ue": ("nue", "nve"),
    "v": ("xvan", "xuan"),
    "on": ("xion", "xiong"),
}


@pytest.mark.parametrize("name", CORRECTIONS)
def test_each_correction_has_its_own_switch_and_distance_one(name):
    typed, meant = CORRECTED[name]
    (key,) = Parser(spelling_table(corrections=[name])).parse(typed).keys
    assert (key.end, key.match) == (len(typed), Match(meant, distance=1))
    assert typed not in spelling_table(corrections=CORRECTIONS.keys() - {name})


def test_no_correction_hides_a_real_syllable():
    table = spelling_table(SYLLABLES, incomplete=False)
    assert all(table[syllable] == Match(syllable) for syllable in SYLLABLES)


def test_typing_knows_syllables_that_libpinyin_lacks():
    assert {"den", "kei", "tei", "eng", "rua", "hng"} <= SYLLABLES - LIBPINYIN_SYLLABLES

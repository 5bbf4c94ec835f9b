import pytest

from pyime import Session
from pyime.model.model import bundled_model
from pyime.spelling.schemes.jyutping import Jyutping


def first_candidate(keys, **options):
    session = Session(scheme="jyutping", learning=False, **options)
    return [session.press(key) for key in keys][-1].candidates[0]


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("neihou", "你好"),
        ("gwongdungwaa", "廣東話"),
        ("keoimhaihoenggongjan", "佢唔係香港人"),
        ("ngodeiheoisikfaan", "我哋去食飯"),
        ("dimgaaineimlai", "點解你唔嚟"),
        ("sikfaanla", "食飯啦"),
        ("nidou", "呢度"),
        ("janwai", "因為"),
        ("neihoumaa", "你好嗎"),
        ("zeze", "謝謝"),
        ("haibindou", "喺邊度"),
        ("zunggwokjanmannganhong", "中國人民銀行"),
    ],
)
def test_types_speech_and_writing_in_everyday_forms(keys, text):
    assert first_candidate(keys).text == text


def test_tones_filter_and_are_shown():
    candidate = first_candidate("maai6", tones=True)
    assert (candidate.text, candidate.comment) == ("賣", "maai6")


def test_the_model_has_just_the_syllables_that_can_be_typed():
    assert set(bundled_model("jyutping").lexicon.syllables) == Jyutping().syllables

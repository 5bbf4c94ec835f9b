import pytest

from pyime.text.tones import Tones


def fits(language, text, typed):
    syllables = [syllable.rstrip("123456") for syllable in typed.split()]
    tones = [int(s[-1]) if s[-1].isdigit() else 0 for s in typed.split()]
    return Tones(language).fits(text, syllables, tones)


@pytest.mark.parametrize(
    ("language", "text", "accepted", "refused"),
    [
        ("cmn", "买", "mai3,mai", "mai4,mai5"),
        ("cmn", "卖", "mai4", "mai3"),
        ("cmn", "好", "hao3,hao4", "hao2"),
        ("cmn", "爱好", "ai4 hao4,ai hao4,ai4 hao", "ai4 hao3,ai1 hao"),
        ("cmn", "愛好", "ai4 hao4", "ai4 hao3"),
        ("cmn", "女孩", "nv3 hai2", "nv4 hai2"),
        ("cmn", "朋友", "peng2 you5,peng2 you3", "peng2 you4"),
        ("cmn", "谢谢", "xie4 xie5,xie4 xie4", "xie5 xie4"),
        ("cmn", "哪儿", "na3 er5,na3 er2", "na4 er2"),
        ("cmn", "一个", "yi1 ge4,yi2 ge5", "yi3 ge4"),
        ("cmn", "一起", "yi1 qi3,yi4 qi3", "yi4 qi4"),
        ("cmn", "不要", "bu4 yao4,bu2 yao4", "bu3 yao4"),
        ("cmn", "星期", "xing1 qi1,xing1 qi2", "xing1 qi3"),
        ("cmn", "头发", "tou2 fa5,tou2 fa4,tou2 fa3", "tou1 fa5"),
        ("cmn", "垃圾", "la1 ji1,le4 se4", "la4 ji1"),
        ("cmn", "猫买", "mao1 mai3", "mao1 mai4"),
        ("cmn", "猫🐼", "mao1 xiong4", "mao4 xiong2"),
        ("yue", "愛好", "oi3 hou3,oi hou", "oi3 hou2,oi1 hou3"),
        ("yue", "廣東話", "gwong2 dung1 waa2,gwong2 dung1 waa6", "gwong2 dung1 waa1"),
        ("yue", "詩", "si1", "si2,si6"),
    ],
)
def test_accepts_what_typists_type_and_no_more(language, text, accepted, refused):
    assert [typed for typed in accepted.split(",") if not fits(language, text, typed)] == []
    assert [typed for typed in refused.split(",") if fits(language, text, typed)] == []


def test_a_word_whose_tones_are_unknown_is_not_excluded():
    assert fits("cmn", "买", "zhuang1")
    assert fits("cmn", "GitHub", "ji2 te4")


@pytest.mark.parametrize(
    ("text", "syllables", "toned"),
    [
        ("我哋去銀行", "ngo dei heoi ngan hong", "ngo5 dei6 heoi3 ngan4 hong4"),
        ("好啦", "hou la", "hou2 laa1"),
        ("行", "haang", "haang4"),
        ("為咗", "wai zo", "wai6 zo2"),
        ("你🐼", "nei maau", "nei5 maau"),
    ],
)
def test_spells_a_candidate_with_its_tones(text, syllables, toned):
    assert Tones("yue").spell(text, syllables.split()) == toned

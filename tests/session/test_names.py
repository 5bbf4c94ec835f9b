"""Personal names that the lexicon lacks, with the bundled model and table."""

import pytest

from keystrokes import texts, type_keys
from pyime import Session, UserDictionary, bundled
from pyime.model.names import DATA
from pyime.spelling.config import SpellingOptions, spell
from pyime.spelling.schemes import SCHEMES
from pyime.text import table


def first_page(keys, context="", **options):
    session = Session(**options)
    session.set_context(context)
    return texts(type_keys(session, keys)[1])


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ("haojianguo", "郝建国"),
        ("zoumengying", "邹梦莹"),
        ("zhuzihan", "朱梓涵"),
        ("ouyangwenbo", "欧阳文博"),
        ("shangguanwanqing", "上官婉清"),
        ("shanxiaohong", "单晓红"),
        ("qiuzhigang", "仇志刚"),
        ("zengdefu", "曾德福"),
        ("shanlaoshi", "单老师"),
    ],
)
def test_a_name_is_on_the_first_page(keys, name):
    assert name in first_page(keys)


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("wojiaotangguohui", "我叫唐国辉"),
        ("wojiaoshihuifen", "我叫石慧芬"),
        ("zhengshuhaoxiansheng", "郑书豪先生"),
        ("shihuifenlaoshi", "石慧芬老师"),
        ("mingtianheqianweiminyiqiquchuchai", "明天和钱伟民一起去出差"),
        ("qingbawenjianfageimaolijuannvshi", "请把文件发给毛丽娟女士"),
    ],
)
def test_a_name_comes_first_beside_words_that_call_for_one(keys, text):
    assert first_page(keys)[0] == text


def test_the_text_before_the_caret_calls_for_a_name():
    assert first_page("shihuifen")[0] == "石灰粉"
    assert first_page("shihuifen", "大家好，我叫")[0] == "石慧芬"


@pytest.mark.parametrize(
    ("keys", "text"),
    [("zhangdan", "账单"), ("fujingli", "副经理"), ("lijie", "理解"), ("gaokeji", "高科技")],
)
def test_a_word_stays_before_the_names_that_sound_like_it(keys, text):
    assert first_page(keys)[0] == text


@pytest.mark.parametrize("scheme", [scheme for scheme in SCHEMES if scheme != "jyutping"])
def test_every_mandarin_scheme_types_names(scheme):
    spelling = SpellingOptions(scheme=scheme)
    syllables = ["wo3", "jiao4", "zou1", "meng4", "ying2"]
    keys = "".join(spell(syllable, spelling) for syllable in syllables)
    assert first_page(keys, scheme=scheme, script="simplified")[0] == "我叫邹梦莹"


def test_tones_choose_among_names():
    assert first_page("wo3jiao4wang1li4ping2", tones=True)[0].startswith("我叫汪")
    assert first_page("wo3jiao4wang2li4ping2", tones=True)[0].startswith("我叫王")


@pytest.mark.parametrize("script", ["traditional", "taiwan", "hongkong"])
@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("wojiaofanjunjie", "我叫范俊傑"),
        ("wojiaozhongxiuyun", "我叫鍾秀雲"),
        ("fanweidong", "范偉東"),
        ("yulaoshi", "于老師"),
        ("fanwei", "範圍"),
    ],
)
def test_a_name_has_its_own_traditional_forms(script, keys, text):
    assert text in first_page(keys, script=script)


def test_given_names_follow_a_picked_surname():
    assert first_page("zouzihan[邹]")[:3] == ["子涵", "梓涵", "紫涵"]
    assert "梓涵" not in first_page("zihan", "这是我的")


def test_other_spellings_of_a_name_are_offered_at_the_start_of_a_sentence():
    session = Session()
    assert type_keys(session, "zouzihanlaoshijintianqingjia[邹子翰] ")[0] == "邹子翰老师今天请假"


@pytest.mark.parametrize("script", ["zhuzihan[朱梓涵]", "zhuzihan[朱][梓涵]"])
def test_a_picked_name_is_learned_as_a_word(script):
    user = UserDictionary()
    assert type_keys(Session(user_data=user), script)[0] == "朱梓涵"
    assert first_page("zhuzihan", user_data=user)[0] == "朱梓涵"
    assert first_page("wojiaozhuzihan", user_data=user)[0] == "我叫朱梓涵"
    assert "朱梓涵" in first_page("zzh", user_data=user)


def test_a_learned_name_keeps_its_traditional_form():
    user = UserDictionary()
    type_keys(Session(user_data=user, script="taiwan"), "fanweidong[范偉東]")
    assert "范偉東" in first_page("fwd", user_data=user, script="taiwan")


def test_typing_starts_without_the_table_and_takes_it_up_later(monkeypatch):
    read = bundled.read

    def read_all_but_names(name):
        if name == DATA:
            raise bundled.MissingData(name)
        return read(name)

    with monkeypatch.context() as patch:
        patch.setattr(bundled, "read", read_all_but_names)
        patch.delitem(table._loaded, DATA, raising=False)
        session = Session(learning=False)
        assert "邹梦莹" not in texts(type_keys(session, "zoumengying")[1])
    session.reset()
    assert "邹梦莹" in texts(type_keys(session, "zoumengying")[1])

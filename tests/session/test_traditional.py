"""Typing in the Traditional scripts: Taiwan's readings and words, forms, and the learned form."""

import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session, UserDictionary
from pyime.model.model import bundled_model
from pyime.spelling.config import SpellingOptions, spell
from pyime.text.script import SCRIPTS


def zhuyin(reading):
    return "".join(spell(s, SpellingOptions(scheme="zhuyin")) for s in reading.split())


def candidates(keys, count, **options):
    session = Session(page_size=9, **options)
    type_keys(session, keys)
    found = []
    for state in pages(session):
        found += texts(state)
        if len(found) >= count:
            break
    return found[:count]


TAIWAN_READINGS = (
    "垃圾 le4 se4; 我和你 wo3 han4 ni3; 蝸牛 gua1 niu2; 包括 bao1 gua1; 攜帶 xi1 dai4; "
    "唾液 tuo4 yi4; 暫時 zhan4 shi2; 什麼 she2 me5; 星期 xing1 qi2; 企業 qi4 ye4; 研究 yan2 jiu4; "
    "頭髮 tou2 fa3; 法國 fa4 guo2; 血液 xie3 yi4; 說服 shui4 fu2; 角色 jiao3 se4; 曝光 pu4 guang1; "
    "步驟 bu4 zou4; 發酵 fa1 xiao4; 乳酪 ru3 luo4; 混淆 hun4 yao2; 蠕動 ruan3 dong4; "
    "深圳 shen1 zun4; 垃圾場 le4 se4 chang3; 蚵仔煎 e2 a1 jian1; 為什麼 wei4 she2 me5"
)


@pytest.mark.parametrize("case", TAIWAN_READINGS.split("; "))
def test_taiwan_readings_are_accepted_with_their_tones(case):
    word, reading = case.split(" ", 1)
    assert candidates(zhuyin(reading), 1, scheme="zhuyin") == [word]
    assert candidates(reading.replace(" ", ""), 1, script="taiwan", tones=True) == [word]
    assert word in candidates("'".join(s[:-1] for s in reading.split()), 3, script="taiwan")


@pytest.mark.parametrize(
    ("reading", "word"),
    [
        ("la1 ji1", "垃圾"),
        ("shen2 me5", "什麼"),
        ("xuan2 yai2", "懸崖"),
        ("ma1", "媽"),
        ("ni3 chi1 fan4 le5 ma1", "你吃飯了嗎"),
        ("gan1", "乾"),
        ("gan4", "幹"),
        ("yi4 zhi1 mao1", "一隻貓"),
    ],
)
def test_tones_choose_among_readings_and_forms(reading, word):
    assert candidates(zhuyin(reading), 1, scheme="zhuyin") == [word]


def test_a_taiwan_reading_needs_its_own_tones():
    assert "垃圾" not in candidates(zhuyin("le2 se1"), 9, scheme="zhuyin")


@pytest.mark.parametrize("script", ["simplified", "traditional", "hongkong"])
def test_other_scripts_have_no_taiwan_readings(script):
    assert "垃圾" not in candidates("lese", 9, script=script)


@pytest.mark.parametrize("model", ["starter", "full"])
@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("lese", "垃圾"),
        ("ezaijian", "蚵仔煎"),
        ("leseche", "垃圾車"),
        ("yansuji", "鹽酥雞"),
        ("youyouka", "悠遊卡"),
        ("huashu", "滑鼠"),
        ("jihua", "計畫"),
        ("xiongdijiemei", "兄弟姊妹"),
    ],
)
def test_taiwan_words_serve_any_model(model, keys, text):
    assert candidates(keys, 1, script="taiwan", model=bundled_model(model)) == [text]


@pytest.mark.parametrize("script", SCRIPTS)
@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("haokunnan", "好困難"),
        ("yigezhongguoren", "一個中國人"),
        ("woxiangchimian", "我想吃麵"),
        ("toufahenchang", "頭髮很長"),
        ("wojiayousanzhimao", "我家有三隻貓"),
        ("zhezhishi", "這只是"),
        ("shenyang", "瀋陽"),
        ("weishenme", "為什麼"),
        ("niangjia", "娘家"),
        ("renqun", "人群"),
        ("shuohua", "說話"),
        ("tou fa", "髮"),
        ("chongkafei", "沖咖啡"),
    ],
)
def test_conversion_follows_the_words_and_gives_everyday_forms(script, keys, text):
    assert candidates(keys, 1, script=script) == [text]


@pytest.mark.parametrize(
    ("script", "text"),
    [("taiwan", "看著裡面"), ("hongkong", "看着裏面"), ("traditional", "看着裏面")],
)
def test_each_region_has_its_usual_form_first(script, text):
    assert candidates("kanzhelimian", 1, script=script) == [text]


@pytest.mark.parametrize("script", SCRIPTS)
@pytest.mark.parametrize(
    ("keys", "count", "forms"),
    [
        ("qun", 10, "群 羣"),
        ("feng", 10, "峰"),
        ("feng", 20, "峯"),
        ("chuang", 10, "床 牀"),
        ("wei", 10, "為 爲"),
        ("limian", 10, "裡面 裏面"),
        ("taiwan", 2, "台灣 臺灣"),
        ("luxian", 10, "路線 路綫"),
        ("ta", 20, "牠"),
        ("chi", 10, "吃 喫"),
    ],
)
def test_every_form_can_be_reached(script, keys, count, forms):
    assert set(forms.split()) <= set(candidates(keys, count, script=script))


def test_rare_taiwan_readings_come_after_the_common_characters():
    listed = candidates("ji", 500, script="taiwan")
    assert max(map(listed.index, "機急雞繼計基")) < 25 < listed.index("吃")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("taiwan[台灣],taiwan[台灣],taiwanren ", "台灣，台灣，台灣人"),
        ("taiwan[臺灣],taiwan[臺灣],taiwanren ", "臺灣，臺灣，臺灣人"),
        ("taiwan[臺灣],taiwan ,wozaitaibei ", "臺灣，臺灣，我在臺北"),
        ("taiwan[臺灣],taibei ", "臺灣，台北"),
        ("taiwan[臺灣],taiwan ,taibei ,taiwan[台灣],taibei ", "臺灣，臺灣，臺北，台灣，台北"),
        ("limian[裏面],limian ,zheli ", "裏面，裏面，這裏"),
        ("jihua[計劃],womendejihua ", "計劃，我們的計劃"),
        ("fa[髮],fa ,tafale ", "髮，髮，他發了"),
        ("fanjunfeng[范][峻][豐],fanjunfeng ", "范峻豐，范峻豐"),
        ("taiwan[臺灣],taiwan{Shift+Delete} ", "臺灣，台灣"),
        ("taiwan[臺灣]{Backspace},taiwan ", "臺灣，台灣"),
    ],
)
def test_the_chosen_form_is_learned_and_carries_over(script, expected):
    assert type_keys(Session(script="taiwan"), script)[0] == expected


def test_no_form_is_learned_while_learning_is_off():
    session = Session(script="taiwan", learning=False)
    assert type_keys(session, "taiwan[臺灣],taiwan ")[0] == "臺灣，台灣"


def test_chosen_forms_are_kept_in_a_backup_and_are_not_words():
    first, second = UserDictionary(), UserDictionary()
    type_keys(Session(script="taiwan", user_data=first), "taiwan[臺灣]")
    second.restore(first.backup())
    assert candidates("taiwanren", 1, script="taiwan", user_data=second) == ["臺灣人"]
    assert "臺灣" not in candidates("taiwan", 9, user_data=second)
    second.erase()
    assert candidates("taiwan", 1, script="taiwan", user_data=second) == ["台灣"]


def test_a_word_with_a_taiwan_reading_is_learned():
    session = Session(script="taiwan")
    assert type_keys(session, "zhanshi[暫時],zhanshi ")[0] == "暫時，暫時"


def test_latin_words_keep_their_spaces():
    assert candidates("woyongpythonkaifa", 1, script="taiwan", latin_spacing=True) == [
        "我用 Python 開發"
    ]

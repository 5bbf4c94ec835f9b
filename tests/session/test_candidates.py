"""What a typist sees with the bundled models."""

import time

import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session, UserDictionary
from pyime.model.lexicon import ROOT
from pyime.model.model import bundled_model
from pyime.text.tones import Tones

FUZZY_Z, TAIWAN, JYUTPING = {"fuzzy": "z-zh"}, {"script": "taiwan"}, {"scheme": "jyutping"}

# Keys, the wanted text, its worst rank, and options.
RANKS = [
    ("womenqunali", "我们去哪里", 1, {}),
    ("qinaide", "亲爱的", 1, {}),
    ("tiananmen", "天安门", 1, {}),
    ("fangan", "方案", 2, {}),
    ("fangan", "反感", 2, {}),
    ("fang'an", "方案", 1, {}),
    ("fan'gan", "反感", 1, {}),
    ("xian", "西安", 10, {}),
    ("xi'an", "西安", 1, {}),
    ("xianeryijian", "显而易见", 1, {}),
    ("shenglue", "省略", 1, {}),
    ("shenglve", "省略", 1, {}),
    ("celue", "策略", 1, {}),
    ("nuedai", "虐待", 1, {}),
    ("ng", "嗯", 5, {}),
    ("bairiyishanjin", "白日依山尽", 1, {}),
    ("zhrmghg", "中华人民共和国", 1, {}),
    ("wsm", "为什么", 1, {}),
    ("zhongg", "中国", 1, {}),
    ("zhognguo", "中国", 1, {}),
    ("zongguo", "中国", 2, FUZZY_Z),
    ("ziyuan", "资源", 1, {"fuzzy": "all"}),
    ("zhongguorenmni", "中国人民", 1, {}),
    ("mai3", "买", 1, {"tones": True}),
    ("mai4", "卖", 2, {"tones": True}),
    ("nihc", "你好", 1, {"scheme": "xiaohe"}),
    ("ah", "昂", 5, {"scheme": "xiaohe"}),
    ("nihk", "你好", 1, {"scheme": "ziranma"}),
    ("aa", "啊", 1, {"scheme": "ziranma"}),
    ("oj", "安", 5, {"scheme": "microsoft"}),
    ("su3cl3", "你好", 1, {"scheme": "zhuyin"}),
    ("toufa", "頭髮", 1, {"script": "traditional"}),
    ("limian", "裡面", 1, TAIWAN),
    ("kanzhe", "看著", 1, TAIWAN),
    ("taiwan", "台灣", 3, TAIWAN),
    ("li", "里", 20, TAIWAN),
    ("github", "github", 3, {}),
    ("xiongmao", "🐼", 10, {}),
    ("neihou", "你好", 1, JYUTPING),
    ("gwongdungwaa", "廣東話", 1, JYUTPING),
    ("sanbaiwushiyuan", "350元", 5, {}),
    ("sanbaiwushiyuan", "叁佰伍拾元整", 10, {}),
    ("erlingerliunianshieryueershiri", "2026年12月20日", 5, {}),
    ("erlingerliunianshieryueershiri", "二零二六年十二月二十日", 1, {}),
    ("baifenzhisanshiwu", "35%", 5, {}),
    ("yiwanwu", "15000", 5, {}),
    ("disanshierzhang", "第32章", 5, {}),
    ("shifenganxie", "十分感谢", 1, {}),
    ("xiawusandianban", "下午3:30", 5, {}),
    ("women", "我们", 1, {}),
    ("change", "嫦娥", 2, {}),
    ("user", "user", 1, {}),
    ("hello", "hello", 1, {}),
    ("univer", "university", 5, {}),
]


def listed(session, count=None):
    found = []
    for state in pages(session):
        found += texts(state)
        if count and len(found) >= count:
            break
    return found[:count]


def typed(keys, count=None, **options):
    session = Session(**options)
    assert type_keys(session, keys)[0] == ""
    return listed(session, count)


@pytest.mark.parametrize(("keys", "wanted", "rank", "options"), RANKS)
def test_rank(keys, wanted, rank, options):
    assert wanted in typed(keys, rank, **options)


@pytest.mark.parametrize("tier", ["starter", "full"])
@pytest.mark.parametrize(("keys", "syllables"), [("yi", ["yi"]), ("xianzai", ["xian", "xi"])])
def test_every_character_of_a_syllable_is_listed_once(tier, keys, syllables):
    model = bundled_model(tier)
    lexicon, found = model.lexicon, typed(keys, model=model)
    singles = range(1, next(e for e in range(lexicon.size) if len(lexicon.text(e)) > 1))
    wanted = {lexicon.text(e) for e in singles if lexicon.reading(e)[0] in syllables}
    assert len(wanted) > 100
    assert wanted <= set(found)
    assert len(found) == len(set(found))


@pytest.mark.parametrize("script", ["toufa[头] ", "tou[头]fa ", "jingyu[鲸] ", "fangan[反] "])
def test_a_word_begun_with_one_character_goes_on(script):
    assert type_keys(Session(), script)[0] in ("头发", "鲸鱼", "反感")


@pytest.mark.parametrize(("keys", "begun"), [("e", "而"), ("shijia", "时间")])
def test_a_word_spelled_whole_leads_one_only_begun(keys, begun):
    assert typed(keys, 200).index(begun) > 0


def test_prediction_finishes_a_longer_word():
    assert "快乐" in texts(type_keys(Session(prediction=True), "shengri ")[1])


def test_space_is_still_a_tone_when_zhuyin_has_no_room_for_it():
    committed, state = type_keys(Session(scheme="zhuyin"), "su" * 48 + " ")
    assert state.preedit.endswith("ㄋㄧˉ")
    assert len(committed + state.candidates[0].text) == 48


def test_the_caret_passes_a_corrected_zhuyin_syllable_whole():
    state = type_keys(Session(scheme="ibm"), "qqdc.{ArrowLeft}")[1]
    assert (state.preedit, state.cursor) == ("郡", 0)


def test_tones_filter():
    third, fourth = (typed(keys, tones=True) for keys in ("mai3", "mai4"))
    assert ("卖" in third, "买" in fourth) == (False, False)


@pytest.mark.parametrize("tone", [2, 5])
def test_a_tone_keeps_every_character_that_has_it_and_no_other(tone):
    fits = Tones("cmn").fits
    lexicon = bundled_model("full").lexicon
    entries = lexicon.entries(lexicon.follow(ROOT, "yi"))
    wanted = {text for text in map(lexicon.text, entries) if fits(text, ["yi"], [tone])}
    found = typed(f"yi{tone}", tones=True, emoji=False, numbers=False, english_words=False)
    assert {text for text in found if len(text) == 1} == wanted != set()


def test_a_tone_on_a_first_letter_tests_few_of_its_thousands_of_characters(monkeypatch):
    tested, fits = set(), Tones.fits
    monkeypatch.setattr(Tones, "fits", lambda s, *word: tested.add(word[0]) or fits(s, *word))
    assert texts(type_keys(Session(scheme="zhuyin"), "r4")[1])[0] in "就見進近據記叫"
    assert 0 < len(tested) < 200


def test_a_character_offers_all_its_forms_and_commits_the_one_shown():
    found = typed("fa", script="traditional")
    assert {"發", "髮"} <= set(found[:5])
    assert "发" not in found
    assert len(found) == len(set(found))
    assert type_keys(Session(script="traditional"), "fa[髮]")[0] == "髮"


def test_traditional_text_before_the_caret_is_context(tiny):
    session = Session(model=tiny, script="taiwan")
    session.set_context("中國")
    type_keys(session, "ni[泥]")
    for context, first in (("在中國", "泥"), ("電腦", "你")):
        session.reset()
        session.set_context(context)
        assert texts(type_keys(session, "ni")[1])[0] == first


def test_a_corrected_typo_is_marked_and_enter_gives_the_letters():
    session = Session()
    state = type_keys(session, "zhongguorenmni")[1]
    assert [state.preedit[start:end] for start, end in state.marks] == ["mni"]
    assert session.press("Enter").commit == "zhongguorenmni"


@pytest.mark.parametrize(
    ("options", "script", "expected", "preedit"),
    [
        ({}, "woyongPython,", "我用Python，", ""),
        ({}, "iPhone15 ", "iPhone15", ""),
        ({}, "Univer[University]", "University", ""),
        ({}, "{CapsLock}OK{CapsLock}hao ", "OK好", ""),
        ({}, "www.example.com/a-b?c=1,2 hao ", "www.example.com/a-b?c=1,2好", ""),
        ({}, "https://example.org:80/#x_1{Enter}", "https://example.org:80/#x_1", ""),
        ({}, "github.com/x ", "github.com/x", ""),
        ({}, "lihua@example.com ", "lihua@example.com", ""),
        ({}, "12345@example.com ", "12345@example.com", ""),
        ({}, "lihua@{Backspace}", "", "li hua"),
        ({}, "user.name@example.com ", "user.name@example.com", ""),
        ({}, "first_last@example.com ", "first_last@example.com", ""),
        ({}, "women.", "我们。", ""),
        ({}, "wsm.", "为什么。", ""),
        ({}, "zhongguo]", "国", ""),
        ({}, "mading `lude", "马丁·", "lu de"),
        ({}, "`[箭头][→]", "→", ""),
        ({}, "`{Escape}", "", ""),
        ({"full_width": True}, "1 ni{Enter}{Shift}a,", "１\u3000ｎｉａ，", ""),
        ({"english_words": False, "emoji": False}, "`", "·", ""),
        ({"scheme": "xiaohe"}, "vsgo", "", "zhong guo"),
        ({"scheme": "microsoft"}, "x;q;", "", "xing qing"),
        ({"scheme": "zhuyin"}, "su3cl3", "", "ㄋㄧˇ ㄏㄠˇ"),
        ({"scheme": "zhuyin"}, "ji3ap7<su3cl3{Enter}", "我們，你好", ""),
        ({"scheme": "zhuyin"}, "su3cl3{ArrowDown}1", "你好", ""),
        ({"scheme": "jyutping", "script": "simplified"}, "gwongdungwaa ", "广东话", ""),
    ],
)
def test_typing(options, script, expected, preedit):
    committed, state = type_keys(Session(**options), script)
    assert (committed, state.preedit) == (expected, preedit)


def test_the_first_character_of_a_word():
    session = Session()
    type_keys(session, "zhongguo")
    assert session.press("[").commit == "中"


def test_a_long_address_loses_nothing():
    address = "https://example.org/" + "a1," * 100
    assert type_keys(Session(english_words=False), address + " ")[0] == address


def test_today_and_now(monkeypatch):
    monkeypatch.setattr(
        time, "localtime", lambda: time.struct_time((2031, 3, 9, 7, 5, 0, 6, 68, 0))
    )
    assert {"2031年3月9日", "2031-03-09"} <= set(typed("riqi", 5))
    assert "7:05" in typed("shijian", 5)


def test_extras_have_switches():
    off = {"english_words": False, "emoji": False, "numbers": False}
    for keys in ("github", "xiongmao", "yiwanwu", "riqi"):
        assert all("\u3400" <= c <= "\u9fff" for c in "".join(typed(keys, 10, **off)))


def test_a_custom_phrase_takes_its_position():
    dictionary = UserDictionary()
    dictionary.add_phrase("dz", "<b>幸福路 1 号</b>", 2)
    session = Session(user_data=dictionary)
    assert type_keys(session, "dz2")[0] == "<b>幸福路 1 号</b>"


def test_jyutping_is_shown_and_learned_apart_from_mandarin():
    session = Session(**JYUTPING)
    assert type_keys(session, "neihou")[1].candidates[0].comment == "nei5 hou2"
    wanted = texts(type_keys(session, "{Escape}man")[1])[3]
    assert texts(type_keys(session, "4,man")[1])[0] == wanted
    session.reset()
    session.configure(scheme="pinyin")
    type_keys(session, "man")
    assert listed(session, 30) == typed("man", 30)


def test_what_the_starter_learned_holds_with_the_full_model():
    session = Session(model=bundled_model("starter"))
    type_keys(session, "shijian[实践],zhanglihao[章][力][浩],ni")
    session._machine.use_model(bundled_model("full"))
    assert type_keys(session, "hao ,shijian ,zhanglihao ")[0] == "你好，实践，章力浩"

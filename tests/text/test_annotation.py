import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from data.tables.context_rules import read_rules
from measure.readings import by_character
from pyime import annotate, bundled
from pyime.text import annotation, table
from pyime.text import readings as dictionary

LANGUAGES = ("cmn", "yue")


def words(text, lang):
    return "|".join(word["word"] for word in annotate(text, lang))


def reading(text, lang, **options):
    field = annotation.FIELDS[lang][0]
    return " ".join(word[field] or "-" for word in annotate(text, lang, **options))


def test_the_shape_of_cantonese():
    assert annotate("今日我要上堂？", lang="yue") == [
        {"word": "今日", "jyutping": "gam1 jat6", "yale": ["gām", "yaht"]},
        {"word": "我", "jyutping": "ngo5", "yale": ["ngóh"]},
        {"word": "要", "jyutping": "jiu3", "yale": ["yiu"]},
        {"word": "上堂", "jyutping": "soeng5 tong4", "yale": ["séuhng", "tòhng"]},
        {"word": "？", "jyutping": None, "yale": None},
    ]


def test_the_shape_of_mandarin():
    assert annotate("女孩们!") == [
        {"word": "女孩", "pinyin": "nv3 hai2", "marked": ["nǚ", "hái"]},
        {"word": "们", "pinyin": "men5", "marked": ["men"]},
        {"word": "!", "pinyin": None, "marked": None},
    ]


@pytest.mark.parametrize(
    ("split", "expected"),
    [
        ("好|學生", "hou2 hok6 saang1"),
        ("AB膠", "ei1 bi1 gaau1"),
        ("做part-time", "zou6 paat1 taai1"),
        ("佢|有|chem|堂|?", "keoi5 jau5 kem1 tong4 -"),
        ("ge", "ge3"),
        ("forget|到", "- dou3"),
        ("3|%", "- pat6 sen1"),
        ("rust_canto| |i'm| |-|x-ray|-", "- - - - - - -"),
        ("cafe\u0301s|\t|\n|\f", "- - - -"),
        ("因為", "jan1 wai6"),
        ("头发", "tau4 faat3"),
        ("", ""),
    ],
)
def test_cantonese_words(split, expected):
    text = split.replace("|", "")
    assert (words(text, "yue"), reading(text, "yue")) == (split, expected)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ("银行行长步行 銀行行長步行", "yin2 hang2 hang2 zhang3 bu4 xing2"),
        ("头发长得很长 頭髮長得很長", "tou2 fa5 zhang3 de5 hen3 chang2"),
        ("我还得还钱 我還得還錢", "wo3 hai2 dei3 huan2 qian2"),
        ("看着干净的书 看著乾淨的書", "kan4 zhe5 gan1 jing4 de5 shu1"),
        ("其中的目的 其中的目的", "qi2 zhong1 de5 mu4 di4"),
        ("髮隻幹", "fa4 zhi1 gan4"),
    ],
)
def test_mandarin_polyphones_in_either_script(texts, expected):
    assert {reading(text, "cmn") for text in texts.split()} == {expected}


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_rule_reads_its_example(lang):
    wrong = []
    for rule in read_rules(lang):
        start, text = rule.example.index("["), rule.example.replace("[", "").replace("]", "")
        found = by_character(text, lang)[start : start + len(rule.word)]
        # Inside a longer word, the reading would be the dictionary's and not the rule's.
        if found != rule.reading.split() or rule.word not in words(text, lang).split("|"):
            wrong.append(rule.example)
    assert wrong == []


@pytest.mark.parametrize(
    ("text", "lang", "expected"),
    [
        ("2026年", "cmn", "er4 ling2 er4 liu4 nian2"),
        ("2026个", "cmn", "er4 qian1 ling2 er4 shi2 liu4 ge4"),
        ("35%", "cmn", "bai3 fen1 zhi1 san1 shi2 wu3"),
        ("3行", "cmn", "san1 hang2"),
        ("2026年", "yue", "ji6 ling4 ji6 luk6 nin4"),
        ("67個", "yue", "luk6 sap6 cat1 go3"),
    ],
)
def test_reads_digits_aloud(text, lang, expected):
    assert reading(text, lang, read_digits=True) == expected


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    st.lists(
        st.text("行长得学生AB膠ge-'% 3.:年第\n") | st.text(st.characters(exclude_categories=()))
    ),
    st.sampled_from(LANGUAGES),
    st.booleans(),
    st.sampled_from([1, 1, 30]),
)
def test_the_words_join_back(pieces, lang, read_digits, repeats):
    text = "".join(pieces) * repeats
    found = [word["word"] for word in annotate(text, lang, read_digits=read_digits)]
    assert "".join(found) == text
    assert all(found)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_windows_leave_no_seams(monkeypatch, lang):
    pieces = [
        "我还得还钱",
        "好學生",
        "做part-time",
        "共 30 行",
        "第2名",
        "3.14",
        "2026年",
        "，",
        "为",
        "所",
    ]
    text = "".join(random.Random(1).choices(pieces, k=1500))
    in_windows = annotate(text, lang, read_digits=True)
    monkeypatch.setattr(annotation, "_WINDOW", len(text))
    assert in_windows == annotate(text, lang, read_digits=True)


@pytest.mark.parametrize("unit", ["哈", "今日我要上堂", "a-中", " ", "1,"])
def test_a_step_is_short_even_without_punctuation(unit):
    steps = list(annotation.annotate_in_steps(unit * 2000, "yue"))
    assert max(sum(len(word["word"]) for word in step) for step in steps) <= 240


def test_a_run_longer_than_a_window_is_one_word():
    assert words(f"中{'ab-1' * 500}中", "cmn") == f"中|{'ab-1' * 500}|中"


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"text": "中", "lang": "en"}, ValueError, "cmn .* or yue .*, not 'en'"),
        ({"text": b"a"}, TypeError, "text must be a string, not bytes"),
        ({"text": "1", "read_digits": "no"}, TypeError, "read_digits must be true or false"),
    ],
)
def test_bad_arguments_are_named(arguments, error, message):
    with pytest.raises(error, match=message):
        annotate(**arguments)


def test_missing_data_is_named_before_any_word(monkeypatch, tmp_path):
    monkeypatch.setattr(dictionary, "_opened", {})
    monkeypatch.setattr(table, "_loaded", {})
    monkeypatch.setattr(bundled, "_PACKAGE", str(tmp_path / "pyime"))
    with pytest.raises(bundled.MissingData, match=r"tables/cantonese\.table"):
        next(annotation.annotate_in_steps("中", "yue"))


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        ("[单]老师来了", "shan4"),
        ("[單]老師來了", "shan4"),
        ("请问[仇]先生在吗", "qiu2"),
        ("[解]经理说", "xie4"),
        ("我叫[区]志强", "ou1"),
        ("记者[曾]晓燕报道", "zeng1"),
        ("[查]丽华女士", "zha1"),
        ("[尉]迟文博", "yu4"),
        ("[任]总明天到", "ren2"),
        ("王[长]江同学", "chang2"),
        ("他[曾]参加比赛", "ceng2"),
        ("[单]从价格看", "dan1"),
        ("[区]老师来了", "ou1"),
        ("全[区]老师开会", "qu1"),
        ("他曾[任]总经理", "ren4"),
        ("他的第二[任]太太", "ren4"),
        ("选手林丹[曾]在北京夺冠", "ceng2"),
        ("有[仇]必报", "chou2"),
        ("他是银行[长]", "zhang3"),
        ("他们一[行]人到了", "xing2"),
        ("再写一[行]字", "hang2"),
    ],
)
def test_names_and_neighbours_choose_a_reading(example, expected):
    text = example.replace("[", "").replace("]", "")
    assert by_character(text, "cmn")[example.index("[")] == expected


def test_choices_list_each_characters_readings_with_the_chosen_one_first():
    bank, number = annotate("银行3", read_digits=True, choices=True)
    assert bank["choices"][0] == {"yin2": "yín"}
    assert list(bank["choices"][1].items())[:2] == [("hang2", "háng"), ("xing2", "xíng")]
    assert number["choices"] is None
    assert "yi4" in annotate("一", sandhi=True, choices=True)[0]["choices"][0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("垃圾", "le4 se4"),
        ("我和你", "wo3 han4 ni3"),
        ("和平", "he2 ping2"),
        ("頭髮", "tou2 fa3"),
        ("發現", "fa1 xian4"),
        ("星期", "xing1 qi2"),
        ("朋友", "peng2 you3"),
        ("什么", "she2 me5"),
    ],
)
def test_taiwan_readings(text, expected):
    assert " ".join(word["pinyin"] for word in annotate(text, taiwan=True)) == expected


def test_zhuyin_takes_the_place_of_marked_pinyin():
    words = annotate("媽媽的女兒", zhuyin=True)
    assert " ".join(s for word in words for s in word["marked"]) == "ㄇㄚ ˙ㄇㄚ ˙ㄉㄜ ㄋㄩˇ ㄦˊ"
    (word,) = annotate("期", taiwan=True, zhuyin=True, choices=True)
    assert next(iter(word["choices"][0].items())) == ("qi2", "ㄑㄧˊ")
    assert word["choices"][0]["qi1"] == "ㄑㄧ"


@pytest.mark.parametrize("option", ["taiwan", "zhuyin"])
def test_cantonese_refuses_the_options_of_mandarin(option):
    with pytest.raises(ValueError, match=f"{option} is for Mandarin"):
        annotate("好", "yue", **{option: True})


def test_the_rarest_characters_have_readings():
    readings = [word["pinyin"] for word in annotate("圙，鳤，㑊，𠳐，𬭊，𫚉")[::2]]
    assert readings == ["lve4", "guan3", "yi4", "bang1", "du4", "hong2"]


def test_loose_readings_of_other_dictionaries_are_not_taken():
    words = annotate("碰头会，养殖场，关系网")
    assert [word["pinyin"] for word in words if word["pinyin"]][-1] == "guan1 xi4 wang3"
    assert not {"kuai4", "chang2"} & set(" ".join(w["pinyin"] or "" for w in words).split())

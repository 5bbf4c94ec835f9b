import random

import pytest

from pyime.text.numbers import alternatives, figures, read_aloud
from pyime.text.numbers.grammars import parser
from pyime.text.numbers.spelling import cheque, spell
from pyime.text.rules import Node


def rows(table):
    return [line.split() for line in table.strip().splitlines()]


OFFERS = """
三百五十元 350元 叁佰伍拾元整 ¥350
二零二六年十二月二十日 2026年12月20日 2026-12-20 二〇二六年十二月二十日
百分之三十五 35%
一万五 15000 1.5万
第三十二章 第32章
下午三点半 下午3:30 下午3点半 15:30
三百五 350
两千零二十六 2026 贰仟零贰拾陆
一亿两千万 120000000 1.2亿
三点一四 3.14
三点五万 3.5万
负三 -3
三分之一 1/3
百分之三点五 3.5%
百分之百 100%
千分之五 5‰
三比二 3:2
八五折 85折 8.5折
七折 7折
三块五 3.5元 叁元伍角整
三块五毛二 3.52元 叁元伍角贰分
一百元零五分 100.05元 壹佰元零伍分
三块五一斤 3.5元一斤
五美元 5美元 $5
一米七五 1.75米 175cm
二十五千克 25千克 25kg
零下五度 零下5度 -5℃
三十六点五度 36.5度 36.5℃
三个 3个
十分钟 10分钟
十分之一 1/10
三到五天 3到5天
二十到三十万 20到30万
二十一世纪 21世纪
九八年 98年
九零后 90后
十二月二十号 12月20号
三点一刻 3:15
三点零五 3.05 3:05
九点五十 9:50
十点二十分三十秒 10:20:30
晚上八点 晚上8点
幺三八零零幺三八零零零 13800138000
三个人花了三百五十元 3个人花了350元 3个人花了叁佰伍拾元整
一个人花了三十元 一个人花了30元
下午三点一起吃饭 下午3点一起吃饭
星期三十点半 星期三10:30
周三十点半 周三10:30
周三八点半 周三8:30
每周三十元 每周30元
他今年三十五岁 他今年35岁
今年三十岁 今年30岁
统一五十元 统一50元
损失四百五十万美元 损失450万美元
"""
PLAIN = """
十分感谢 千万不要 万一 一起 一点 一个人 三心二意
一五一十 一 三 一个 一块去 一点一点 快一点
第一 第一次 一一对应 五一 三四个 七八十 十几个
几十万 三五年 星期三 三十而立 十万火急 二百五 乱七八糟
十全十美 九牛一毛 千千万万 一模一样 三三两两 七七八八 四周
大年三十 年三十晚上 三个人 我们有两个问题 以下三点很重要 三点一起吃饭 今天天气很好
"""


@pytest.mark.parametrize("row", rows(OFFERS), ids=lambda row: row[0])
def test_numbers_are_offered_in_figures(row):
    text, *wanted = row
    assert alternatives(text)[: len(wanted)] == wanted


@pytest.mark.parametrize("text", ["", *PLAIN.split()])
def test_ordinary_words_are_left_alone(text):
    assert alternatives(text) == []


def test_most_text_is_rejected_without_the_rules(monkeypatch):
    monkeypatch.setattr(figures, "parser", None)
    assert alternatives("我们一起去看一个电影") == []
    assert alternatives("这是一个问题", ["zhe", "shi", "yi", "ge", "wen", "ti"]) == []


@pytest.mark.parametrize(
    ("text", "syllables", "first", "last"),
    [
        (
            "而灵儿六年十二月二十日",
            "er ling er liu nian shi er yue er shi ri",
            "2026年12月20日",
            None,
        ),
        ("三百武士元", "san bai wu shi yuan", "350元", "三百五十元"),
        ("一晚无", "yi wan wu", "15000", "一万五"),
        ("第三是二章", "di san shi er zhang", "第32章", "第三十二章"),
    ],
)
def test_a_number_is_heard_through_wrong_homophones(text, syllables, first, last):
    offered = alternatives(text, syllables.split())
    assert offered[0] == first
    assert offered[-1] == (last or "二零二六年十二月二十日")


def test_everyday_phrases_are_not_heard_as_numbers():
    assert alternatives("其实吧", ["qi", "shi", "ba"]) == []
    assert alternatives("就是一个", ["jiu", "shi", "yi", "ge"]) == []
    assert alternatives("是一种", ["shi", "yi", "zhong"]) == []


def sampled_integers():
    generator = random.Random(6)
    yield from range(11, 300)
    yield from (10**power + step for power in range(2, 13) for step in (-1, 0))
    for _ in range(400):
        yield generator.randrange(11, 10**12)
        # Runs of zeros are where the spelling has its special cases.
        yield 11 + int("".join(generator.choices("0000123456789", k=generator.randint(2, 12))))


def test_every_integer_survives_the_round_trip_through_its_spelling():
    for number in sampled_integers():
        assert alternatives(spell(number))[0] == str(number)
    for number in range(11):
        assert alternatives(f"百分之{spell(number)}") == [f"{number}%"]


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (0, "零"),
        (10, "十"),
        (110, "一百一十"),
        (1001, "一千零一"),
        (100010, "十万零一十"),
        (100001000, "一亿零一千"),
        (10**12, "一万亿"),
    ],
)
def test_spelling(number, words):
    assert spell(number) == words


@pytest.mark.parametrize(
    ("yuan", "words"),
    [
        (10, "壹拾元整"),
        (0, "零元整"),
        ("0.05", "伍分"),
        ("1007.5", "壹仟零柒元伍角整"),
        ("1.234", ""),
    ],
)
def test_cheques(yuan, words):
    assert cheque(yuan) == words


ALOUD = """
2026年 二零二六年
2026个 二千零二十六个
２０２６年 二零二六年
100年 一百年
5000年前 五千年前
2010-2020年 二零一零至二零二零年
2026-12-20 二零二六年十二月二十日
03月05日 三月五日
90后 九零后
2个，12个，第2个，2月2日，2年级 两个，十二个，第二个，二月二日，二年级
3.14 三点一四
1,234,567元 一百二十三万四千五百六十七元
1,2 一,二
涨了35% 涨了百分之三十五
10-20% 百分之十到二十
-5℃ 零下五摄氏度
1/3 三分之一
3-5天 三到五天
¥5和$2.5万 五元和二点五万美元
2:05 两点零五分
下午3:30，12:45开会 下午三点三十分，十二点四十五分开会
25:23 二十五比二十三
2026.12.20 二零二六年十二月二十日
9:00-17:30 九点到十七点三十分
3:2 三比二
13800138000 幺三八零零幺三八零零零
电话：110 电话：幺幺零
301室 三零幺室
007 零零七
192.168.1.1 一九二点一六八点一点一
COVID-19 COVID-十九
没有数字 没有数字
"""


def spoken(text, **options):
    for start, end, words in reversed(read_aloud(text, **options)):
        text = text[:start] + words + text[end:]
    return text


@pytest.mark.parametrize(("text", "words"), rows(ALOUD))
def test_figures_are_read_aloud(text, words):
    assert spoken(text) == words


def test_every_time_of_day_is_read_as_a_time_and_not_a_score():
    times = [f"{hour}:{minute:02}" for hour in range(24) for minute in range(60)]
    assert [time for time in times if "点" not in spoken(time)] == []


def test_a_span_leaves_out_its_context():
    assert read_aloud("在2026年的第2天") == [(1, 5, "二零二六"), (8, 9, "二")]


def test_cantonese_is_read_in_traditional_characters():
    assert spoken("2個人，3.5萬，電話110", cantonese=True) == "兩個人，三點五萬，電話一一零"


def test_every_digit_of_any_text_is_read_once():
    generator = random.Random(6)
    pieces = [
        *"0012259.,:-/%~$°年月第个万后aC ",
        "2026",
        "00",
        "9" * 20,
        "电话",
        "很长的一段文字啊",
    ]
    for _ in range(3000):
        text = "".join(generator.choices(pieces, k=generator.randint(1, 12)))
        spans = read_aloud(text)
        edges = [edge for span in spans for edge in span[:2]]
        assert edges == sorted(edges), text
        assert not any(map(str.isdigit, spoken(text))), text


def test_a_very_long_number_is_read_digit_by_digit():
    assert spoken("7" * 5000 + "." + "7" * 5000).count("七") == 10_000


def test_any_run_of_numerals_is_answered():
    generator = random.Random(6)
    pieces = [*"零一二两三五九十百千万亿点分之年月日号元块毛第半刻米折到比个", "下午", "百分之"]
    for _ in range(2000):
        text = "".join(generator.choices(pieces, k=generator.randint(1, 10)))
        offered = alternatives(text)
        assert len({text, *offered}) == len(offered) + 1, text
        assert not any(word in form for form in offered for word in ("None", "False", "(")), text


def test_parsing_a_sentence_in_runs_gives_the_chunks_of_the_whole():
    rng, grammar = random.Random(7), parser(figures.TYPING_DATA)
    signs = [*"一二三五十百万点元年月分之第块半" * 2, *"我猫买了", *sorted(grammar.tags)[-60:]]
    for _ in range(300):
        text = "".join(rng.choices(signs, k=rng.randint(1, 14)))
        assert figures._chunks(text) == list(grammar.parse(map(Node.of, text))), text

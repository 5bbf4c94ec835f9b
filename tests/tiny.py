"""A model small enough to reason about, so that behaviour is tested apart from ranking quality."""

from functools import cache

from pyime.model import Model
from pyime.model.writer import write_model

# Text, reading, log10 probability. A second line for a text is a further reading.
WORDS = """
的 de -1.4|的 di -3|得 de -2.6|地 di -2.5|地 de -2.9
锝 de -7|我 wo -1.8|握 wo -4|窝 wo -4.2|我们 wo men -2.2
们 men -3.4|门 men -3.3|去 qu -2.6|区 qu -3|哪里 na li -3.5
那里 na li -3.4|那 na -2.8|拿 na -3.4|里 li -2.9|李 li -3.3
力 li -3.5|你 ni -2|尼 ni -3.9|泥 ni -4.1|拟 ni -4.3
逆 ni -4.5|腻 ni -4.7|妮 ni -4.9|好 hao -2.4|号 hao -3.2
浩 hao -4.4|你好 ni hao -3.2|吗 ma -2.9|马 ma -3.6|先 xian -3
现 xian -3.4|西 xi -3.5|系 xi -3.6|安 an -3.8|按 an -3.7
西安 xi an -4|方 fang -3.4|放 fang -3.3|反 fan -3.6|感 gan -3.7
干 gan -3.5|方案 fang an -3.7|反感 fan gan -4.4|中 zhong -2.5|种 zhong -3
重 zhong -3.4|重 chong -3.9|国 guo -3.1|过 guo -2.8|中国 zhong guo -2.7
这个 zhe ge -2.9|这 zhe -2.3|个 ge -2.4|资格 zi ge -4|是 shi -1.7
事 shi -3|市 shi -3.1|时间 shi jian -3|事件 shi jian -3.6|实践 shi jian -3.9
世界 shi jie -3.2|手机 shou ji -3.1|见 jian -3.3|张 zhang -3.3|章 zhang -3.9
为什么 wei shen me -3.4|为 wei -2.6|他 ta -2.1|她 ta -2.4|他们 ta men -2.7
天安门 tian an men -4.8|不 bu -2|想 xiang -2.8|不详 bu xiang -5.6|电脑 dian nao -3.6
点 dian -3|电 dian -3.6|头发 tou fa -4|发 fa -3.2|买 mai -3.2
卖 mai -3.4|𠮷 ji -7.5
"""
GRAMS = {
    ("", "我"): (-1.2, -0.2),
    ("", "我们"): (-1.5, -0.1),
    ("", "你"): (-1.5, 0),
    ("我", "的"): (-1.0, 0),
    ("我", "是"): (-1.1, -0.3),
    ("我们", "去"): (-1.6, -0.4),
    ("去", "哪里"): (-1.7, 0),
    ("去", "那里"): (-1.5, 0),
    ("去", "西安"): (-1.4, 0),
    ("哪里", ""): (-0.6, 0),
    ("你好", ""): (-0.5, 0),
    ("你好", "吗"): (-1.0, 0),
    ("吗", ""): (-0.1, 0),
    ("不", "想"): (-1.3, 0),
    ("重", "的"): (-0.9, 0),
    ("我们", "去", "哪里"): (-0.7, 0),
    ("", "我", "是"): (-0.8, 0),
    ("我", "是", "中国"): (-1.0, 0),
    ("他", "重", "的"): (-0.3, 0),
}


def tiny_data():
    readings, grams = {}, {("",): (-1.2, -0.1), **GRAMS}
    for line in WORDS.replace("\n", "|").strip("|").split("|"):
        text, *reading, score = line.split()
        main, _ = grams.setdefault((text,), (float(score), -0.15))
        readings.setdefault(text, {})[tuple(reading)] = float(score) - main
    return readings, grams


@cache
def tiny_file():
    return write_model(*tiny_data(), {"name": "tiny"})


@cache
def tiny_model():
    return Model.from_bytes(tiny_file())

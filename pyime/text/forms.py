"""The Traditional forms of the model's words, with the one that a region usually writes first.

`Script` gives OpenCC's results. Those follow each region's standard, and they match phrases across
words. Users want what people write, so this module converts word by word and prefers everyday
forms. The lists here are model-written.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Protocol

from pyime.text.script import Script

_OLD = "爲僞衆啓羣牀峯麪喫纔脣竈癡鍼覈溼皁糉鉢臺孃箇麽衕"
_EVERYDAY = "為偽眾啟群床峰麵吃才唇灶痴針核濕皂粽缽台娘個麼同"
_PREFERRED = {
    "traditional": str.maketrans(_OLD + "祕", _EVERYDAY + "秘"),
    "taiwan": str.maketrans(_OLD + "賬", _EVERYDAY + "帳"),
    # Hong Kong's standard has these shapes for print. People there type the characters of Big5.
    "hongkong": str.maketrans(
        _OLD + "説户温税悦脱閲鋭兑卧敍揾", _EVERYDAY + "說戶溫稅悅脫閱銳兌臥敘搵"
    ),
}

IN_TAIWAN = {
    "計劃": "計畫",
    "規劃": "規畫",
    "企劃": "企畫",
    "身份": "身分",
    "想象": "想像",
    "幾率": "機率",
    "姐妹": "姊妹",
}
"""Taiwan writes these words with other characters. The model knows the mainland's far better."""

_VARIANT_GROUPS = (
    "台台臺 为為爲 伪偽僞 众眾衆 启啟啓 群群羣 床床牀 峰峰峯 面麵麪 里裡裏 着著着 秘秘祕 "
    "唇唇脣 痴痴癡 湿濕溼 线線綫 卫衛衞 污污汙 泄泄洩 烟煙菸 钩鉤鈎 说說説 户戶户 温溫温 "
    "税稅税 悦悅悦 脱脫脱 阅閱閲 锐銳鋭 兑兌兑 卧臥卧 叙敘敍 葱蔥葱 鸡雞鷄 艳豔艷 叹嘆歎 "
    "迹跡蹟 檐簷檐 粽粽糉 钵缽鉢 岩岩巖 厘釐厘 占佔占 闲閒閑 雇僱雇 鉴鑑鑒 够夠够 强強强 "
    "锈鏽銹 绣繡綉 妆妝粧 坂坂阪 碱鹼碱 册冊册 账賬帳 吃吃喫"
)
VARIANTS = {group[0]: group[1:] for group in _VARIANT_GROUPS.split()}
"""The ways to write a Simplified character that mean the same, so that the choice is a habit."""

_BY_SOUND = {
    "干gan1": "乾",
    "发fa3": "髮",
    "发fa4": "髮",
    "斗dou3": "斗",
    "脏zang4": "臟",
    "尽jin3": "儘",
    "划hua2": "划",
    "卷juan3": "捲",
    "舍she3": "捨",
    "系ji": "繫",
    "了liao4": "瞭",
    "吁xu": "吁",
    "纤qian": "縴",
    "朴piao": "朴",
    "沈shen": "沈",
    "占zhan1": "占",
    "恶e3": "噁",
    "咽yan4": "嚥",
    "别bie4": "彆",
    "卜bo": "蔔",
    "仆pu1": "仆",
}
"""A lone character's form, where its syllable or its tone shows which is meant."""
_USUAL = {
    "点赞": "點讚",
    "赞": "讚",
    "尝": "嚐",
    "签": "簽",
    "钟": "鐘",
    "松": "鬆",
    "范": "范",
    "岳": "岳",
    "不准": "不准",
    "了解": "了解",
}
"""These words usually have another form than the one that OpenCC gives first."""
_BEFORE = {
    "冲": ("沖", ("咖啡", "奶", "茶", "牛奶", "马桶", "厕所", "干净", "一杯", "杯", "掉", "个澡")),
    "准": ("准", ("你", "他", "她", "我", "许", "假")),
    "干": ("乾", ("毛巾", "衣服", "抹布", "辣椒")),
}
"""A lone character has this form before a word that starts with one of these."""
_BEFORE_MEASURE_WORD = re.compile(
    "(?:^|[^统唯万第之])[一二两三四五六七八九十百千几半每]$|^[这那哪某]$"
)
_COUNTED_IN_DIGITS = re.compile("(?<=[0-9])只(?![是有要能會好不])")
_NOT_COUNTED = tuple("是有要能会好不见得需想为可在说顾")
"""After 只, these show that it means "only"."""

_LONGEST_PHRASE = 3
"""At most this many neighbouring words are tried as one phrase."""
_CACHED_WORDS = 8192


class Listed(Protocol):
    def get(self, key: str, /) -> str | None:
        """Returns a word's forms, separated by spaces, if a dictionary lists them."""


class Forms:
    """Holds the forms of one script. The constructor may raise `bundled.MissingData`."""

    def __init__(self, name: str, listed: Listed) -> None:
        self._script = Script(name)
        self._listed = listed
        self._preferred = _PREFERRED[name]
        self._respelled = IN_TAIWAN if name == "taiwan" else {}
        self.of_word = lru_cache(_CACHED_WORDS)(self._of_word)

    def is_listed(self, text: str) -> bool:
        """Whether a dictionary gives the form of this text as a whole."""
        return bool(self._listed.get(text)) or self._script.has_phrase(text)

    def everyday(self, text: str) -> str:
        return text.translate(self._preferred)

    def convert(self, text: str) -> str:
        """Converts a text whose words are not known."""
        return _COUNTED_IN_DIGITS.sub("隻", self.everyday(self._script.convert(text)))

    def _of_word(self, word: str) -> list[str]:
        """Lists the forms that differ in meaning or are about as common, such as 發 and 髮."""
        listed = (self._listed.get(word) or _USUAL.get(word, "")).split()
        forms = [*listed, *map(self.everyday, self._script.forms(word))]
        for standard, regional in self._respelled.items():
            forms.insert(len(listed), forms[len(listed)].replace(standard, regional))
        if "它" in word:
            forms = [form.replace("牠", "它") for form in forms] + ["牠"] * (word == "它")
        # Official writing has 臺, so it must be as easy to reach as 台.
        forms.insert(1, forms[0].replace("台", "臺"))
        return list(dict.fromkeys(forms))

    def rare(self, word: str, usual: str) -> list[str]:
        """Lists the other forms that some people write. Each differs in one variant character."""
        forms = [
            usual.replace(shown, variant)
            for simplified, shown in zip(word, usual, strict=True)
            if shown in (variants := VARIANTS.get(simplified, ""))
            for variant in variants
        ]
        if len(word) == 1:
            forms += [*VARIANTS.get(word, ""), *self._script.forms(word)]
        return [form for form in dict.fromkeys(forms) if form not in self.of_word(word)]

    def in_context(self, words: Sequence[str], at: int, sound: str, before: str) -> str | None:
        """Returns the form of a lone character, if its sound or its neighbours decide it.

        `sound` is its syllable, then its typed tone or 0. The words of `before` are not known,
        so any end of it may be the word before the first.
        """
        character = words[at]
        following = "".join(words[at + 1 : at + 2])
        if character[0] == "只":  # The lexicon joins this measure word to some nouns: 只猫.
            is_counted = _BEFORE_MEASURE_WORD.search(words[at - 1] if at else before[-2:])
            is_only = sound == "zhi3" or (character[1:] or following).startswith(_NOT_COUNTED)
            if sound == "zhi1" or (is_counted and not is_only):
                return "隻" + self.of_word(character)[0][1:]
            return None
        if len(character) > 1 or len(self.of_word(character)) == 1:
            return None
        if form := _BY_SOUND.get(character + sound) or _BY_SOUND.get(character + sound[:-1]):
            return form
        form, objects = _BEFORE.get(character, ("", ()))
        if following.startswith(objects):
            return form
        starts = [before[n:] for n in range(len(before))] if not at else []
        starts += ["".join(words[n:at]) for n in range(max(0, at + 1 - _LONGEST_PHRASE), at + 1)]
        for start in starts:
            for end in (following, ""):
                phrase = start + character + end
                if (start or end) and self.is_listed(phrase):
                    return self.of_word(phrase)[0][len(start)]
        return None

"""The extra candidates that write a sentence's numbers in figures."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, pairwise

from pyime.text.numbers.grammars import parser
from pyime.text.rules import Node

TYPING_DATA = "rules/numbers.rules"

_MOST_FORMS = 4
"""The most forms of a number that stands alone. They must leave room on the page for words."""
_MOST_IN_A_SENTENCE = 2
_LONGEST_SHORT_TEXT = 5
"""A text of this length may be one number, so it is parsed even if it has only one numeral."""
_NUMERALS = "零〇幺一二两三四五六七八九十百千万亿"
_VAGUE = "几数"
_GRAMMAR_WORDS = frozenset("是以就而其")

_SPELLED = {
    "ling": "零",
    "yao": "幺",
    "yi": "一",
    "er": "二",
    "liang": "两",
    "san": "三",
    "si": "四",
    "wu": "五午",
    "liu": "六",
    "qi": "七",
    "ba": "八",
    "jiu": "九",
    "shi": "十",
    "bai": "百",
    "qian": "千钱",
    "wan": "万晚",
}
_AROUND_NUMBERS = {
    "nian": "年",
    "yue": "月",
    "ri": "日",
    "hao": "号",
    "dian": "点",
    "ban": "半",
    "fen": "分",
    "miao": "秒",
    "ke": "刻",
    "shang": "上",
    "xia": "下",
    "yuan": "元",
    "kuai": "块",
    "mao": "毛",
    "jiao": "角",
    "zhi": "之",
    "di": "第",
    "du": "度",
    "mi": "米",
    "ge": "个",
}
_HOMOPHONES = _SPELLED | _AROUND_NUMBERS

# A quick test that spares most sentences the parser. Every rule that makes a `Sure` node needs two
# numerals, or one beside a character such as 元 or 第.
_PROMISING = re.compile(
    f"[{_NUMERALS}](?:[{_NUMERALS}元点折]|.{{1,2}}[{_NUMERALS}]|[美欧英日港公毫厘摄]|块钱)"
    f"|[第之下][{_NUMERALS}]"
)
_ANY_NUMERAL = re.compile("[二两三四五六七八九十]|一[月号元]|一块钱|[午晨上]一点")


def alternatives(text: str, syllables: Sequence[str] = ()) -> list[str]:
    """Other ways to write a Simplified sentence, best first. Most sentences have none.

    With the syllables of its characters, a text that only sounds like one number, sum, date or time
    gets them too, followed by that number in the right characters.
    """
    if len(text) == len(syllables) > 2 and _sounds_like_a_number(text, syllables):
        heard = _by_sound(text, tuple(syllables))
        if heard:
            return list(heard)
    short = 1 < len(text) <= _LONGEST_SHORT_TEXT
    if _PROMISING.search(text) or (short and _ANY_NUMERAL.search(text)):
        return list(_by_characters(text))
    return []


def may_start_with(syllable: str) -> bool:
    """Tells quickly whether the syllables of a text are worth giving to `alternatives`."""
    return syllable in _HOMOPHONES


def _sounds_like_a_number(text: str, syllables: Sequence[str]) -> bool:
    """Whether the syllables occur in numbers. The last two may be any unit, so are not tested."""
    if not all(map(_HOMOPHONES.__contains__, syllables[:-2])):
        return False
    # Short inputs give little to go on: 就是一个 is not 九十一个, nor 其实吧 七十八.
    if len(text) < 5 and not _GRAMMAR_WORDS.isdisjoint(text):
        return False
    if len(text) == 3:
        return syllables[1] in ("bai", "qian", "wan")
    return sum(map(_SPELLED.__contains__, syllables)) > 1


@lru_cache(256)
def _by_sound(text: str, syllables: tuple[str, ...]) -> Sequence[str]:
    grammar = parser(TYPING_DATA)
    if len(list(grammar.parse(map(Node.of, text)))) == 1:
        return ()
    places = (
        [Node.of(choice) for choice in dict.fromkeys(character + _HOMOPHONES.get(syllable, ""))]
        for character, syllable in zip(text, syllables, strict=True)
    )
    first, *rest = grammar.parse_choices(places)
    return () if rest or first.tag != "Sure" else [*_forms(first), first.text]


@lru_cache(256)
def _by_characters(text: str) -> Sequence[str]:
    nodes = _chunks(text)
    if len(nodes) == 1:
        return _forms(nodes[0])
    # Numbers that touch each other are a rough figure (三四十), or not numbers at all (一五一十).
    vague = set()
    for place, (left, right) in enumerate(pairwise(nodes)):
        joint = left.text[-1] + right.text[0]
        settled = left.tag == "Idiom" or (left.tag, right.tag) == ("Sure", "Idiom")
        if not settled and not joint.strip(_NUMERALS + _VAGUE):
            vague |= {place, place + 1}
    if not any(node.tag == "Sure" and place not in vague for place, node in enumerate(nodes)):
        return ()
    # Prose has 450万美元, not 4500000美元.
    forms = [
        sorted(_forms(node) if place not in vague else (), key=lambda form: "0000" in form)
        or [node.text]
        for place, node in enumerate(nodes)
    ]
    versions = (
        "".join(some[rank] if rank < len(some) else some[0] for some in forms)
        for rank in range(_MOST_IN_A_SENTENCE)
    )
    return list(dict.fromkeys(versions))


def _chunks(text: str) -> list[Node]:
    """Parses a sentence in runs, because all but its last run are known from the key before."""
    runs = groupby(text, parser(TYPING_DATA).tags.__contains__)
    return [node for _, run in runs for node in _parsed("".join(run))]


@lru_cache(256)
def _parsed(run: str) -> Sequence[Node]:
    return tuple(parser(TYPING_DATA).parse(map(Node.of, run)))


def _forms(node: Node) -> list[str]:
    if node.tag not in ("Sure", "Maybe"):
        return []
    forms = [node.value] if isinstance(node.value, str) else node.value
    return [form for form in dict.fromkeys(forms) if form and form != node.text][:_MOST_FORMS]

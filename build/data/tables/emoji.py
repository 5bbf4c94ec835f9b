"""Emoji and symbols by their Chinese names, from CLDR's annotations.

CLDR's keywords are meant for searching a picker (工作 finds a necktie). Here an emoji takes a place
among the candidates unasked, so a keyword counts only if it is close to being the emoji's name.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from data.dictionaries import read_rows, read_wordfreq
from data.sources import Sources
from pyime.text import emoji, table

_OWN_WORDS = Path(__file__).with_name("emoji_words.txt")
_MOST_EMOJI = 3
_NEWEST_VERSION = 13.0  # Later emoji are empty boxes on many systems still in use.
_EVERYDAY_FREQUENCY = 4e-5
_WORD = re.compile("[\u4e00-\u9fff]{1,7}")
_TEST_LINE = re.compile(r"; fully-qualified +# (\S+) E([\d.]+) ")
_EMOJI_STYLE, _JOINER = "\ufe0f", "\u200d"
# Clocks are named as times, and Japanese buttons by words that they mean only in Japan.
_UNWANTED = re.compile("[\U0001f550-\U0001f567\U0001f201-\U0001f251♀♂\U0001f3fb-\U0001f3ff]")
_GROUP_NAMES = {
    "Smileys & Emotion": "笑脸",
    "People & Body": "人物",
    "Animals & Nature": "动植物",
    "Food & Drink": "饮食",
    "Travel & Places": "旅行",
    "Activities": "活动",
    "Objects": "物品",
    "Symbols": "标志",
}


class Emoji(NamedTuple):
    text: str
    version: float


class Annotation(NamedTuple):
    symbol: str
    name: str
    keywords: list[str]


def build(sources: Sources) -> dict[str, bytes]:
    listing = sources.text("unicode", "emoji-test.txt")
    known = _read_emoji(listing)
    annotations = list(_read_annotations(sources.text("cldr", "annotations/zh.xml"), known))
    words = choose(annotations, read_wordfreq(sources, "zh"))
    for names, *symbols in read_rows(_OWN_WORDS.read_text("utf-8")):
        words |= dict.fromkeys(names.split(","), symbols)
    rows = {word: " ".join(symbols) for word, symbols in words.items() if symbols}
    meta = {"licence": "Unicode-3.0 AND CC-BY-SA-4.0", "groups": [*_read_groups(listing).items()]}
    return {emoji.DATA: table.pack({"emoji": rows}, meta)}


def choose(annotations: list[Annotation], frequencies: Mapping[str, float]) -> dict[str, list[str]]:
    """Each word's emoji, best first."""
    found = defaultdict(list)
    for order, annotation in enumerate(annotations):
        for word in filter(_WORD.fullmatch, {annotation.name, *annotation.keywords}):
            distance = _distance(word, annotation, frequencies.get(word, 0))
            if distance is not None:
                found[word].append((distance, len(annotation.name), order, annotation.symbol))
    return {
        word: [m[-1] for m in sorted(matches) if m[0] == min(matches)[0]][:_MOST_EMOJI]
        for word, matches in found.items()
    }


def _distance(word: str, annotation: Annotation, frequency: float) -> int | None:
    """How far a keyword is from naming the emoji; None if too far."""
    name = annotation.name
    if word in (name, name.removesuffix("脸"), name.removesuffix("符号")):
        return 0
    if len(word) == 1 or not 0 < frequency < _EVERYDAY_FREQUENCY:
        return None
    if name.endswith(word):  # The head of a Chinese noun phrase is its end.
        return 1
    shared = set(word) & set(name) - set("人子大小色不")
    return 2 if shared and "的" not in name and len(name) <= len(word) else None


def _read_emoji(listing: str) -> dict[str, Emoji]:
    """Unicode's emoji, by the form that CLDR writes them in."""
    found = _TEST_LINE.findall(listing)
    return {text.replace(_EMOJI_STYLE, ""): Emoji(text, float(version)) for text, version in found}


def _read_groups(listing: str) -> dict[str, str]:
    """The emoji of the panel, in Unicode's order. Joined ones are mostly variants of others."""
    groups = {}
    for section in listing.split("# group: ")[1:]:
        if name := _GROUP_NAMES.get(section.partition("\n")[0]):
            groups[name] = " ".join(
                text
                for text, version in _read_emoji(section).values()
                if version <= _NEWEST_VERSION and _JOINER not in text and not _UNWANTED.search(text)
            )
    return groups


def _read_annotations(document: str, known: Mapping[str, Emoji]) -> Iterator[Annotation]:
    names, keywords = {}, {}
    for element in ElementTree.fromstring(document).iter("annotation"):
        if element.get("type") == "tts":
            names[element.attrib["cp"]] = element.text or ""
        else:
            keywords[element.attrib["cp"]] = (element.text or "").split(" | ")
    for symbol, name in names.items():
        if _UNWANTED.search(symbol):
            continue
        if found := known.get(symbol):
            if found.version <= _NEWEST_VERSION:
                words = [] if _JOINER in symbol else keywords.get(symbol, [])
                yield Annotation(found.text, name, words)
        elif len(symbol) == 1 and symbol <= "\uffff":
            yield Annotation(symbol, name, [])

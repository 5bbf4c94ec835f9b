"""The Mandarin dictionary: CC-CEDICT's words, Unihan's characters, and counts of words."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from math import log10, sqrt

from data.dictionaries import (
    Reading,
    is_han,
    read_cedict,
    read_forms,
    read_jieba,
    read_rime_dictionary,
    read_unihan,
    replacements,
    toneless,
)
from data.formats.libime import read_dictionary
from data.sources import Sources
from pyime.cost import probability_of
from pyime.model.model import bundled_model
from pyime.steps import run
from pyime.text.annotation import Reader
from pyime.text.readings import COSTS_PER_DECADE, DATA, NEUTRAL, Dictionary
from pyime.text.table import unpack

from .context_rules import apply_rules, read_rules
from .reading_table import Entry, write_dictionary

_UNCOUNTED = 2
"""The count of a word that jieba lacks."""
_MODEL_WEIGHT = 0.5
"""The language model's share of a word's count. The value is not tuned."""
_PARTICLES = frozenset("的了着地得都为中不会说上是还要")
"""With one of these, a rare word such as 中的 (zhòng dì) is more often just two common ones."""
_BY_GRAMMAR = "一不的了"
_CLOSED_READINGS = (
    "场chang2 血xie3 术zhu2 伯bai3 会kuai4 缩su4 佛fu2 和hu2 和huo4 塞se4 大dai4 龟jun1 得dei3 "
    "谁shui2 哈ha3 车ju1 见xian4 臭xiu4 堡pu4 巷hang4 弄long4 岗gang1 折she2 落lao4 落la4 拓ta4"
)
"""These readings have only a few words, which CC-CEDICT lists. Other dictionaries give them loosely
or by mistake, as in 碰头会 (kuài) and 伯牙 (bǎi)."""


class _Recipe:
    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self.headwords = list(read_cedict(sources))
        self.standard = read_unihan(sources, "ktghz2013")
        self.jieba = read_jieba(sources)
        self.total = sum(count for count, _ in self.jieba.values())
        self.by_model: dict[str, float] = defaultdict(float)
        model = bundled_model("full")
        for entry, cost in enumerate(model.grams.unigram_costs):
            self.by_model[model.lexicon.text(entry)] += probability_of(cost)
        self.terra = list(
            read_rime_dictionary(sources.text("terra-pinyin", "terra_pinyin.dict.yaml"))
        )
        self.typed: dict[str, dict[Reading, float]] = defaultdict(dict)
        for word, reading, share in read_dictionary(sources.read("libime-dictionary", "sc.dict")):
            self.typed[word][reading] = share
        self.folds = self._folds()
        self._folding = str.maketrans(self.folds)
        self.entries: dict[str, Entry] = {}

    def fold(self, text: str) -> str:
        return text.translate(self._folding)

    def _folds(self) -> dict[str, str]:
        headwords = {word.simplified for word in self.headwords} | set(self.standard)
        names = ("CJK_Compatibility_Ideographs", "HKVariantsRev", "TWVariantsRev", "TSCharacters")
        steps = {
            old: new
            for n in names
            for old, new in replacements(read_forms(self.sources, n)).items()
        }
        folds = {old: steps.get(new, new) for old, new in steps.items() if old not in self.standard}
        return {old: new for old, new in folds.items() if old != new and new in headwords}

    def count(self, word: str) -> float:
        """Mixes jieba's count with the language model's, which knows today's words and splits."""
        by_jieba = self.jieba.get(word, (_UNCOUNTED,))[0]
        if len(word) > 1 and not _PARTICLES.isdisjoint(word):
            return by_jieba  # The model's 都会 is dōu huì, and the dictionary's is dūhuì.
        return (1 - _MODEL_WEIGHT) * by_jieba + _MODEL_WEIGHT * self.total * self.by_model[word]

    def cost(self, count: float) -> int:
        return round(-COSTS_PER_DECADE * log10(count / self.total))

    def entry(self, word: str) -> Entry:
        if word not in self.entries:
            _, tag = self.jieba.get(word, (_UNCOUNTED, "n"))
            cost = self.cost(self.count(word))
            if len(word) > 1 and _PARTICLES.isdisjoint(word):
                # However rare, a word is likelier than its characters meeting by chance.
                cost = min(cost, self._cost_apart(word) - 1)
            self.entries[word] = Entry([], cost, tag)
        return self.entries[word]

    def _cost_apart(self, word: str) -> int:
        return sum(self.cost(self.count(c)) for c in word)

    def _cost_whole(self, word: str) -> int:
        return self.entries[word].cost if word in self.entries else self._cost_apart(word)

    def add_characters(self) -> None:
        """Ranks a character's readings by the votes of the authorities and of its words."""
        votes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        in_words: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for word in self.headwords:
            weight = sqrt(self.jieba.get(word.simplified, (_UNCOUNTED,))[0])
            for spelling in dict.fromkeys((word.simplified, word.traditional)):
                for character, syllable in zip(spelling, word.reading, strict=True):
                    in_words[character][syllable] += weight
                if len(spelling) == 1:
                    votes[spelling][word.reading[0]] += 0.02 * min(word.weight, 5)
                    for (syllable,) in word.also:
                        votes[spelling][syllable] += 0
        for field, weight in (("kmandarin_8105", 0.5), ("ktghz2013", 0.6), ("khanyupinlu", 0.1)):
            for character, syllables in read_unihan(self.sources, field).items():
                for syllable in syllables:
                    votes[character][syllable] += weight
        for character, weights in in_words.items():
            listed = set(votes[character]) or set(weights)
            for syllable, weight in weights.items():
                if syllable in listed:
                    votes[character][syllable] += weight / sum(weights.values())
        rare = [(c, r[0]) for c, r, _ in self.terra if len(c) == 1 and is_han(c)]
        rare += [
            (c, s) for c, found in read_unihan(self.sources, "khanyupinyin").items() for s in found
        ]
        attested = {character for character, weights in votes.items() if weights}
        for character, syllable in rare:
            if character not in attested:
                votes[character][syllable] += 1

        # A Traditional character needs an entry only where it shares its Simplified form.
        shared = {c for c, forms in read_forms(self.sources, "STCharacters").items() if forms[1:]}
        for character, weights in votes.items():
            if character not in self.folds or (
                self.folds[character] in shared and character in attested
            ):
                for syllable in sorted(weights, key=weights.__getitem__, reverse=True):
                    self.entry(character).add((syllable,))

    def add_words(self) -> None:
        weights: dict[str, dict[Reading, float]] = defaultdict(lambda: defaultdict(float))
        words = [word for word in self.headwords if len(word.simplified) > 1]
        for word in words:
            typed = self.typed.get(word.simplified, {}).get(toneless(word.reading), -1.0)
            weights[self.fold(word.simplified)][word.reading] += word.weight * 10**typed
            for reading in word.in_taiwan + word.also:
                weights[self.fold(word.simplified)][reading] += 0
        for key, found in weights.items():
            self.entry(key).readings = sorted(found, key=found.__getitem__, reverse=True)
        # Folding leaves the 著 of 看著 and the 乾 of 乾淨, since Simplified has them too.
        for word in words:
            self.entries.setdefault(
                self.fold(word.traditional), self.entries[self.fold(word.simplified)]
            )

    def add_ruled_words(self) -> None:
        """Gives a cost to the words that only the rule file has, lower than that of their parts."""
        for rule in read_rules("cmn"):
            if len(word := self.fold(rule.word)) > 1:
                entry = self.entry(word)
                cuts = range(1, len(word))
                halves = (self._cost_whole(word[:n]) + self._cost_whole(word[n:]) for n in cuts)
                entry.cost = min(entry.cost, min(halves) - 1)

    def restore_tones(self) -> None:
        """Gives a long word the full tones of the words in it: 关系网 is read as 关系 is."""
        usual = {
            rule.word: rule.reading.split() for rule in read_rules("cmn") if not rule.conditions
        }
        for word, entry in self.entries.items():
            for at in range(len(word) - 1) if len(word) > 2 and entry.readings else ():
                first, part = entry.readings[0], usual.get(word[at : at + 2])
                if part and first[at : at + 2] == (part[0], part[1][:-1] + NEUTRAL):
                    entry.readings[0] = (*first[:at], *part, *first[at + 2 :])

    def add_corrections(self, reader: Reader) -> None:
        """Adds the words of other dictionaries in which a lone polyphone would be misread."""
        for word, choices in self._other_words():
            parts = [reading for words in reader.read(word) for _, reading in words]
            guess = [(syllable, len(part) == 1) for part in parts for syllable in part]
            if not len(word) == len(guess) == len(choices):
                continue
            corrected = []
            for character, (syllable, alone), allowed in zip(word, guess, choices, strict=True):
                standard = [s for s in allowed if self._is_open(character, s)]
                wrong = alone and self._is_polyphone(character) and syllable not in allowed
                fixable = standard and NEUTRAL not in syllable + standard[0]
                corrected.append(standard[0] if wrong and fixable else syllable)
            if corrected != [syllable for syllable, _ in guess]:
                self.entry(word).add(tuple(corrected))

    def _is_open(self, character: str, syllable: str) -> bool:
        """Tells whether a reading is a standard one that new words may have."""
        is_standard = syllable in self.standard.get(character, ())
        return is_standard and character + syllable not in _CLOSED_READINGS

    def _is_polyphone(self, character: str) -> bool:
        return len(self.standard.get(character, ())) > 1 and character not in _BY_GRAMMAR

    def _other_words(self) -> Iterator[tuple[str, list[list[str]]]]:
        """Words with one reading, and the toned syllables that it allows for each character."""

        def is_new(word: str) -> bool:
            return len(word) > 1 and word not in self.entries and any(map(self._is_polyphone, word))

        terra_counts = Counter(self.fold(word) for word, _, _ in self.terra)
        for word, reading, _ in self.terra:
            key = self.fold(word)
            pairs = zip(key, reading, strict=False)
            if is_new(key) and terra_counts[key] == 1 and key in self.jieba:
                yield (
                    key,
                    [[] if self.taiwan_tones.get(c + s[:-1]) == s[-1] else [s] for c, s in pairs],
                )
        for word, shares in self.typed.items():
            if is_new(word) and len(shares) == 1 and all(c in self.entries for c in word):
                pairs = zip(word, next(iter(shares)), strict=False)
                yield (
                    word,
                    [[s for (s,) in self.entries[c].readings if s[:-1] == t] for c, t in pairs],
                )

    @cached_property
    def taiwan_tones(self) -> dict[str, str]:
        """The tone that a character and syllable, such as `期qi`, has only in Taiwan."""
        return {
            word.simplified + syllable[:-1]: syllable[-1]
            for word in self.headwords
            if len(word.simplified) == 1
            for (syllable,) in word.in_taiwan
        }


def build(sources: Sources) -> dict[str, bytes]:
    recipe = _Recipe(sources)
    recipe.add_characters()
    recipe.add_words()
    recipe.add_ruled_words()
    recipe.restore_tones()
    meta = {
        "licence": "GPL-3.0-only",
        "word_cost": 0,
        # The rarest character must cost less than an unknown one, or it would lose its reading.
        "unknown_cost": max(e.cost for key, e in recipe.entries.items() if len(key) == 1) + 1,
        "rules": apply_rules("cmn", recipe.entries, recipe.fold),
        "taiwan": recipe.taiwan_tones,
    }
    draft = write_dictionary(recipe.entries, recipe.folds, meta)
    recipe.add_corrections(Reader(Dictionary(run(unpack(draft))), "cmn"))
    return {DATA["cmn"]: write_dictionary(recipe.entries, recipe.folds, meta)}

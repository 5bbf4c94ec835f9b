"""Reads a model in the ARPA format, as KenLM and SRILM write it, pruning as it goes."""

import re
from collections.abc import Iterable, Iterator
from heapq import nlargest
from math import isnan

from pyime.model.lexicon import MAX_WORD_LENGTH
from pyime.training.clauses import is_chinese
from pyime.training.estimation import Trained, log_probability

_START, _END = "<s>", "</s>"
_HIGHEST_ORDER = 3
_LOWEST_SCORE, _HIGHEST_BACKOFF = -99.0, 8.0
"""Scores are clamped to these log10 values, because some tools write infinities."""
_CLAUSE_END = -1.0
"""The score of a clause's end in a model that has none. It stands for clauses of ten words."""
_UNSEEN = -2.0
"""The words that the file lacks share one per cent of the probability. The value is not tuned."""
_COUNT = re.compile(r"ngram\s+([0-9]{1,2})\s*=\s*([0-9]{1,15})")

_Gram = tuple[tuple[str, ...], tuple[float, float]]


class ArpaError(ValueError):
    """The text is not a whole ARPA file."""


def read_arpa(lines: Iterable[str], max_ngrams: int) -> Trained:
    """Keeps the Chinese words, and the `max_ngrams` most useful of their pairs and triples."""
    reader = _Reader(lines)
    sizes = reader.header()
    grams = _unigrams(reader.section(1, sizes[0]))
    room = max_ngrams
    for order, size in enumerate(sizes[1:], 2):
        section = reader.section(order, size)
        if order > _HIGHEST_ORDER:
            sum(1 for _ in section)  # The section is still read, to notice a damaged file.
            continue

        def gain(gram: _Gram) -> float:
            words, (score, _) = gram
            context = sum(grams[words[:length]][0] for length in range(1, len(words)))
            backed_off = grams[words[:-1]][1] + (log_probability(grams, words[1:]) or 0.0)
            return float(10 ** (context + score) * abs(score - backed_off))

        usable = (
            (words, scores)
            for words, scores in map(_with_boundaries, section)
            if words[:-1] in grams and words[-1:] in grams and any(words) and all(words[1:-1])
        )
        share = room * size // max(1, sum(sizes[order - 1 : _HIGHEST_ORDER]))
        kept = nlargest(share, usable, key=gain)
        grams.update(kept)
        room -= len(kept)
    reader.expect("\\end\\")
    return Trained(grams, _UNSEEN)


def _unigrams(section: Iterable[_Gram]) -> dict[tuple[str, ...], tuple[float, float]]:
    grams: dict[tuple[str, ...], tuple[float, float]] = {}
    end, after_start = _CLAUSE_END, 0.0
    for (word,), (score, backoff) in section:
        if word == _START:
            after_start = backoff
        elif word == _END:
            end = score
        elif is_chinese(word) and len(word) <= MAX_WORD_LENGTH:
            grams[word,] = score, backoff
    if not grams:
        raise ArpaError("the model has no Chinese words")
    return {("",): (end, after_start), **grams}


def _with_boundaries(gram: _Gram) -> _Gram:
    words, scores = gram
    first, *middle, last = words
    return ("" if first == _START else first, *middle, "" if last == _END else last), scores


class _Reader:
    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = ((n, text) for n, line in enumerate(lines, 1) if (text := line.strip(" \t")))
        self._number, self._line = 0, ""
        self._advance()

    def header(self) -> list[int]:
        while self._line != "\\data\\":
            if not self._line:
                raise ArpaError("this is not an ARPA file: it has no \\data\\ line")
            self._advance()
        self._advance()
        sizes: list[int] = []
        while (found := _COUNT.fullmatch(self._line)) and int(found[1]) == len(sizes) + 1:
            sizes.append(int(found[2]))
            self._advance()
        if not sizes:
            raise self._error("`ngram 1=COUNT`")
        return sizes

    def section(self, order: int, size: int) -> Iterator[_Gram]:
        self.expect(f"\\{order}-grams:")
        for _ in range(size):
            # str.split would also split at an ideographic space, which can be a word.
            first, *fields = re.split("[ \t]+", self._line)
            try:
                score, backoff = map(float, [first, *(fields[order:] or ["0"])])
                if len(fields) < order or isnan(score + backoff) or score > 0:
                    raise ValueError
            except ValueError:
                raise self._error(f"one of {size} {order}-grams with its log probability") from None
            backoff = min(max(backoff, _LOWEST_SCORE), _HIGHEST_BACKOFF)
            yield tuple(fields[:order]), (max(score, _LOWEST_SCORE), backoff)
            self._advance()

    def expect(self, line: str) -> None:
        if self._line != line:
            raise self._error(line)
        self._advance()

    def _advance(self) -> None:
        self._number, self._line = next(self._lines, (self._number, ""))

    def _error(self, wanted: str) -> ArpaError:
        if not self._line:
            return ArpaError(f"the file is cut short after line {self._number}: expected {wanted}")
        return ArpaError(f"line {self._number}: expected {wanted}, not {self._line[:60]!r}")

"""How far a word is behind the candidate that beats it, and what would put it ahead."""

from collections.abc import Sequence

from pyime.cost import DECADE, probability_of
from pyime.graph import Edge, Sound, SyllableGraph
from pyime.lookup import nbest, rescoring
from pyime.lookup.lattice import Lattice
from pyime.lookup.scorer import Context, Scorer, stop_cost
from pyime.lookup.user import Word

MARGIN = DECADE // 3
"""A picked word is put ahead by this cost, which makes it twice as likely. It was not tuned."""


def best_rival(scorer: Scorer, context: Context, word: Word, by_first_letters: bool) -> list[Word]:
    """Returns the best other sentence for the word's keys."""
    sounds = [Sound(s[0], partial=True) if by_first_letters else Sound(s) for s in word.reading]
    split = [Edge(n, n + 1, sound) for n, sound in enumerate(sounds)]
    lattice = Lattice(scorer, context)
    lattice.update(SyllableGraph({edge.end: (edge,) for edge in split}, (), len(split), split))
    for path in nbest.sentences(lattice):
        if path.text != word.text:
            return [scorer.vocabulary.word(step.entry) for step in path.steps]
    return []


def gap(
    scorer: Scorer,
    context: Context,
    words: Sequence[Word],
    rival: Sequence[Word],
    handicap: int = 0,
) -> int:
    """Returns by how much the words' cost must fall for them to lead by the margin."""
    if not rival:
        return 0
    stop = stop_cost(sum(len(word.reading) for word in words))
    ours, theirs = (scorer.sentence_cost(context, entries(scorer, w), stop) for w in (words, rival))
    our_text, their_text = ("".join([word.text for word in w]) for w in (words, rival))
    if rescoring.are_variants(our_text, their_text):
        ours += max(0, rescoring.bonus(their_text) - rescoring.bonus(our_text))
    return max(0, ours + handicap - theirs + MARGIN)


def lack(scorer: Scorer, context: Context, word: Word, saving: float) -> float:
    """Returns the probability that the word must gain to lower its cost by `saving`."""
    (entry,) = entries(scorer, [word])
    cost = scorer.cost(context, entry) - context.discount
    return probability_of(cost - saving) - probability_of(cost)


def entries(scorer: Scorer, words: Sequence[Word]) -> list[int]:
    return [entry for entry in map(scorer.vocabulary.entry, words) if entry is not None]

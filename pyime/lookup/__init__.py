"""Finds the words and sentences that a syllable graph spells, and ranks them.

In come a graph, a model, the user's counts and the surrounding text. Out come paths of words,
lowest cost first. This package knows graphs and costs, never keys or pinyin rules.

Start with `lattice.py`, the beam search. It asks `vocabulary.py` which words some syllables spell,
and `scorer.py` what each word costs. `column.py` has the lattice's parts, and `shifting.py` reuses
them after an edit. `nbest.py` reads the results out of the lattice.
`prediction.py` suggests the next word when no key is typed. `user.py` is the interface to the
user's data, and `surrounding.py` is the interface to the text around the user. `names.py`
scores personal names, and `name_spans.py` finds where in the graph they may stand. `latin.py`
scores Latin words.
"""

"""Spelling turns typed keys into a graph of the syllables that they may mean.

A string of keys and the `SpellingOptions` come in. A `pyime.graph.SyllableGraph` goes out: for
"xian" it has the paths xian and xi|an, and each edge has a penalty. Start reading at `speller.py`.

    speller.py           The entry point, which runs the two passes
    config.py            The options: scheme, fuzzy pairs, tones and typos
    schemes/             Which keys spell each syllable: pinyin, double pinyin, zhuyin, Jyutping
    syllables.py         The syllables of Mandarin
    syllable_index.py    The syllables that a run of keys may mean
    fuzzy.py, typos.py   The sounds that accents merge, and slips of the fingers
    latin_edges.py       Latin words among the syllables
    forward_pass.py      Finds the edges that end at each key
    backward_pass.py     Removes dead ends, and decides which typos enter the graph
    penalties.py         The cost of each inexact spelling
    libpinyin_parser.py  The one default split of full pinyin
"""

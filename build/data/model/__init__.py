"""The recipe of the two pinyin models. docs/internals/model.md lists its sources.

In come public language models, dictionaries and word lists. Out go `starter.pyime` and
`full.pyime`. Start with `recipe.py`, which calls the steps in order, and then read `tiers.py`.

    source_models.py  Reads each source, and folds its punctuation into one clause boundary
    lexicon.py        Drops words with Traditional characters, and ranks rare characters lower
    readings.py       Caps an uncommon reading at its share of the character's use in words.
                      `readings.tsv` has the exceptions, which are model-labelled
    interpolation.py  Mixes the sources linearly. Each scores a word by its own segmentation
    misspellings.py   Drops words such as 我门, and raises 哪, 它 and 地, which the web misspells
    new_words.py      Gives dictionary words, places and the lists in `words/` a least frequency
    word_vectors.py   Learns vectors from the merged pairs, for the pairs that no source has
    word_classes.py   Cuts the vectors to small integers, and lets similar words share one
    pruning.py        Keeps the n-grams that best tell a word from its homophones
    tiers.py          Sets each tier's size, and writes it
"""

import os

# The matrices are small, so more threads only wait for each other. numpy reads this on import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

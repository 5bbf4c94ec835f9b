"""The language model: which words exist, how they are read, and how likely each one is.

In come the bytes of a model file. Out comes a `Model`, which is a lexicon and its n-grams.

Start with `model.py`, which loads one. `lexicon.py` finds words by reading, `grams.py` gives their
costs, and `affinity.py` corrects the costs of pairs that were never seen. `file.py` is the file
format, and `writer.py` builds a model. `single_gram.py` and `bigram.py` are libpinyin's tables of
counts, which the user's data and the training use. `names.py` scores personal names.
"""

from pyime.model.file import ModelError
from pyime.model.model import Model

__all__ = ["Model", "ModelError"]

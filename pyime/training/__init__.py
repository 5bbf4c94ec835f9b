"""Builds a language model from a user's text, for `pyime train`.

In come plain text or an ARPA file, and a base model. Out come the bytes of a model file.

Read the files in the order of the steps. `clauses.py` finds the runs of Chinese, `base_words.py`
cuts them into words, and `counts.py` counts the pairs. `estimation.py` turns counts into
probabilities; `arpa.py` reads them ready-made instead. `interpolation.py` mixes the result into the
base model. What typing teaches is not here, but in `pyime.learning`.
"""

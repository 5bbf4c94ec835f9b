"""The recipe of the two pinyin models. docs/model.md explains it.

In come public language models, dictionaries and word lists. Out go `starter.pyime` and
`full.pyime`. Start with `recipe.py`, which calls the steps in order, and then read `tiers.py`.
"""

import os

# The matrices are small, so more threads only wait for each other. numpy reads this on import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

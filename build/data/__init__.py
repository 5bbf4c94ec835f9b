"""The recipes that make the models and tables in the top-level folder data/.

In come the packages pinned in data/sources.toml, and the project's own lists. Out go the files that
`pyime.bundled` reads. Start with `model/recipe.py` for the pinyin models, and with
`tables/__main__.py` for all other files. Both stand on these modules:

    sources.py       fetches a pinned package, and reads a file from it
    dictionaries.py  reads the dictionaries and word lists that come as text
    formats/         reads the binary files of other input methods
    ngrams.py        holds an n-gram model in arrays
"""

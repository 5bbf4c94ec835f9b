"""Makes the candidate list.

A `Query` comes in, with the keys and their lattice. A `Menu` of `Choice`s goes out.

Start with `sources.py`, which lists the sources and merges what they find. To add a kind of
candidate, write a file like `dates.py` that defines a `SOURCE`, and add it to that list.
`query.py` has the interface of a source.

- `sentences.py` converts the whole input, and `words.py` converts its start.
- `latin.py`, `numbers.py`, `dates.py` and `emoji.py` add extras between the conversions.
- `literal.py` gives the keys as typed, for addresses and for keys that convert to nothing.
- `strokes.py` finds characters by shape after `u`, and `figures.py` writes numbers after `v`.
- `names.py` adds personal names, and corrects their Traditional forms.
- `phrases.py` adds the user's custom phrases.
- `predictions.py` and `symbols.py` make the two menus that are shown without any keys.
"""

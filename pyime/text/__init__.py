"""What is known about Chinese text, apart from typing it.

In comes text. Out come its readings, its other script, or other ways to write it. This package
knows no keys and no user data.

- Readings: start with `annotation.py`. It cuts a text with `segmenter.py`, looks the words up in
  `readings.py`, and chooses among readings with `polyphones.py`.
  `name_finder.py` finds personal names, and `sandhi.py` changes the tones of 一 and 不.
  `romanisation.py` adds tone marks, and `ruby.py` writes the result as HTML or text.
- `tones.py` checks the tones that a user types for a word.
- `script.py` converts between Simplified and Traditional.
- `numbers/` writes numbers in figures or in words, with the parser in `rules/`.
- `english.py` and `emoji.py` look up those words. `table.py` is the format of all the tables.
"""

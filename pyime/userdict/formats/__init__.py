"""Other programs' word lists. In come the bytes of a file, and out go texts with their codes.

Each program or format has one file here. To add a format, write a file like `gboard.py`, list its
`Format` in `registry.py`, and give it a name in `web/page/views/dictionary/names.ts`. `base.py` has
the types. Readers share `archive`, `binary`, `cells`, `columns`, `lines` and `xml_events`.
A reader only says what a file holds. `pyime.userdict.entries` decides what becomes a word.
"""

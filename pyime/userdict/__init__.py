"""The user dictionary: listing, editing, import, export and backup.

In come a user's requests and other programs' files. Out go changes to the user data, and files.
Start with `operations.py` and `importing.py`. `user_dictionary.py` offers them to Python programs,
and `jobs.py` to the web worker. To add an import format, see `formats/`.
"""

"""Makes the words of the text around the user likelier. It holds that text in memory only.

In come the draft, which is the text before the caret, and the reference text, which is only read.
Out come word, pair and term weights for `pyime.lookup`. Nothing here imports code that stores.

Start with `surrounding_text.py`. It weighs each clause by its distance, and works out which clauses
have changed. `clauses.py` splits one clause into words and terms, and `index.py` adds those up.
`pronouns.py` makes 他, 她 and 它 follow the draft. `script.py` reads text of the other script.
"""

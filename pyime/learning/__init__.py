"""What typing teaches.

In come the words of a commit, and which of them the user picked. Out goes one record that changes
the user's counts. `learner.py` has the rules: start there to change what a pick teaches.
`margin.py` measures how far a word is behind its rival. `symbols.py` counts picks of emoji and
symbols. `records.py` and `snapshot.py` only keep two released import paths working.
"""

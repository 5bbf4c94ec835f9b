"""Turns key presses into the text to commit, the preedit and one page of candidates.

Key names and clicks come in. One complete `State` goes out for each of them.

Start with `machine.py`, which takes the calls. `session.py` is its public face.

- `presses/` says what a key does in each state. `editor.py` has the transitions that they share.
- `keymap.py` binds keys to commands. `options.py` and `key_options.py` list the options.
- `routing.py` decides whether a key in a composition is more input or a command.
- `states.py` names the machine's states. `composition.py` holds the keys that are being converted.
- `candidates/` makes the candidate list, with one file for each kind of candidate.
- `literal.py` says when keys are an address or a Latin word, which is not converted.
  `raw_input.py` remembers the keys of the last commits for it.
- `latin_lexicon.py` finds Latin words for the speller. `capitals.py` says when keys that start
  with a capital are a sentence, and `spacing.py` puts spaces around Latin words.
- `reconversion.py` finds the keys for a text that is to be converted again.
- `output.py` and `punctuation.py` make the committed text. `reply.py` makes the `State`.
- `last_commit.py` passes a commit to `pyime.learning`, and can take that back.
- `recovery.py` and `explanation.py` describe a session for a new worker and for the "why" view.
"""

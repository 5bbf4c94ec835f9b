"""Keystroke scripts: a character is that key, {Name} a named key, and [text] picks a candidate."""

import re

_TOKEN = re.compile(r"\{([^{}]+|[{}])\}|\[([^\[\]]+)\]|(.)")


def texts(state):
    return [candidate.text for candidate in state.candidates]


def pages(session):
    state = session.configure()
    yield state
    while state.has_next_page:
        state = session.press("PageDown")
        yield state


def pick(session, text):
    for state in pages(session):
        if text in texts(state):
            return session.select(texts(state).index(text))
    raise AssertionError(f"{text} is not a candidate")


def type_keys(session, script):
    """Returns all that was committed and not replaced again, and the last state."""
    committed, state = "", session.configure()
    for name, text, key in _TOKEN.findall(script):
        state = pick(session, text) if text else session.press(name or key)
        assert committed.endswith(state.replaces)
        committed = committed.removesuffix(state.replaces) + state.commit
    return committed, state

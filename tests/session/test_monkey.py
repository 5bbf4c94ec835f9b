"""Random keys, clicks and option changes. PYIME_MONKEY_KEYS sets how many for each scheme."""

import os
import random
import string

import pytest

from pyime import Session
from pyime.model.model import bundled_model
from pyime.session import keymap
from pyime.session.options import SCRIPTS
from pyime.spelling.config import SCHEMES, SpellingOptions, spell

KEYS_PER_SCHEME = int(os.environ.get("PYIME_MONKEY_KEYS", "400"))
NAMED = sorted(key for key in {*keymap.COMPOSING, *keymap.IDLE, "F1"} if len(key) > 1)
SWITCHES = ("tones", "typos", "learning", "prediction", "english_words", "emoji", "numbers")


def random_options(rng, scheme):
    return rng.choice(
        [
            {rng.choice(SWITCHES): rng.random() < 0.6},
            {"fuzzy": rng.choice(["all", ()])},
            {"script": rng.choice([None, *SCRIPTS])},
            {"page_size": rng.randint(1, 9)},
            {"scheme": rng.choice([scheme, scheme, scheme, "pinyin"])},
            {"english": False},
        ]
    )


def random_keys(rng, scheme):
    options = SpellingOptions(scheme=scheme)
    syllables = sorted(s for s in options.rules.syllables if options.rules.spell(s))
    while True:
        yield from rng.choice(
            [
                *[spell(rng.choice(syllables) + rng.choice("1234"), options)] * 4,
                rng.choices(string.ascii_lowercase, k=3),
                rng.choice(string.printable[:95] + "é好😀"),
                rng.choice("   123"),
                [rng.choice(NAMED)],
            ]
        )


def picked(state):
    """The preedit up to its first key."""
    spelled = (
        n
        for n, c in enumerate(state.preedit)
        if c.isascii() or "ˇ" <= c <= "˙" or "ㄅ" <= c <= "ㄩ"
    )
    return state.preedit[: next(spelled, None)] if state.keys else ""


def check_pick(before, index, after):
    """What is committed, or now leads the preedit, is what was shown."""
    if before.keys and index < len(before.candidates):
        text = before.candidates[index].text
        result = after.commit + after.preedit
        assert result.startswith(picked(before))
        assert text in result
        assert after.keys == before.keys or after.commit.endswith(text)


def check_key(before, key, after):
    if key == "Enter" and before.keys and before.preedit.replace(" ", "") == before.keys:
        assert after.commit == before.keys or not before.digits_pick
    elif key in ("Escape", "Backspace", "Delete", "Home", "End") and before.keys:
        assert after.commit == ""
    elif key in string.ascii_lowercase and before.keys and not after.commit:
        if before.cursor == len(before.preedit) and after.keys != before.keys:
            assert sorted(after.keys) == sorted(before.keys + key)
            assert after.cursor < len(after.preedit) or after.keys.endswith(key)
        else:
            assert len(after.keys) >= len(before.keys)
    if len(key) == 1 and not before.preedit and not before.candidates:
        assert after.commit or after.preedit


@pytest.mark.parametrize("scheme", SCHEMES)
def test_nothing_breaks_and_nothing_is_lost(scheme):
    rng = random.Random(scheme)
    session = Session(model=bundled_model("starter"), scheme=scheme)
    state = session.reset()
    for _, key in zip(range(KEYS_PER_SCHEME), random_keys(rng, scheme), strict=False):
        before, state = state, session.press(key)
        check_key(before, key, state)
        if key == " " and len(state.keys) <= len(before.keys):  # Else it was a tone.
            check_pick(before, before.highlighted, state)
        before, chance = state, rng.random()
        if chance < 0.05:
            index = rng.randrange(6)
            state = session.select(index)
            check_pick(before, index, state)
        elif chance < 0.06:
            state = session.forget(0)
        elif chance < 0.09:
            state = session.configure(**random_options(rng, scheme))
            assert state.keys == before.keys or state.commit
        texts = [candidate.text for candidate in state.candidates]
        assert all(texts)
        assert len(set(texts)) == len(texts)
        assert state.highlighted < max(1, len(texts))
        assert 0 <= state.cursor <= len(state.preedit)
        assert state.preedit or not state.keys

"""Random keys, clicks, and changes of the options, the dictionary and the page.

PYIME_MONKEY_KEYS sets how many keys each scheme gets.
"""

import os
import random
import re
import string
from contextlib import suppress

import pytest

from pyime import Session, UserDictionary
from pyime.model.model import bundled_model
from pyime.session import keymap
from pyime.session.key_options import PRESETS
from pyime.session.options import SCRIPTS
from pyime.spelling.config import SCHEMES, SpellingOptions, spell

KEYS_PER_SCHEME = int(os.environ.get("PYIME_MONKEY_KEYS", "400"))
NAMED = sorted(key for key in {*keymap.COMPOSING, *keymap.IDLE, "F1"} if len(key) > 1)
NAMED += ["Control+.", "Control+Shift+F", "Control+Shift+4", "Control+,"]
REVIEWS = [["Home", "ArrowDown"], ["ArrowLeft"] * 2 + ["ArrowDown"], ["ArrowDown", "Enter", "End"]]
"""These open and use the list of words at the caret in zhuyin."""
SWITCHES = ("tones", "typos", "learning", "prediction", "english_words", "emoji", "numbers")
SWITCHES += ("replace_text", "latin_spacing")
MIXED = "python app Zorblax txu kalaok pyth don't nar yidianr xiongmao iPhone woyongpython3"
SNIPPETS = "qq. .com @a.cn a_b 1,0 ./ x-y v12.5 v(1+2)* uhsp Umumu |h |ps a=b www. :// V3"
SNIPPETS += " 5gwang A4zhi c++hao 3x4 $A"
PAGES = ("", "本期嘉宾是陶艺家邬澹宁，他用 KubeFlow 和 offer。", "這是臺灣的軟體，佢哋唔識。")


def random_options(rng, scheme):
    return rng.choice(
        [
            {rng.choice(SWITCHES): rng.random() < 0.6},
            {"fuzzy": rng.choice(["all", ()])},
            {"script": rng.choice([None, *SCRIPTS])},
            {"page_size": rng.randint(1, 9)},
            {"scheme": rng.choice([scheme, scheme, scheme, "pinyin"])},
            {"english": False},
            {"key_preset": rng.choice(list(PRESETS))},
            {"pick_keys": rng.choice([";'", ""])},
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
                rng.choice(MIXED.split()),
                rng.choice(string.printable[:95] + "é好😀"),
                rng.choice("   123"),
                [rng.choice(NAMED)],
                rng.choice(SNIPPETS.split()),
                *[rng.choice(REVIEWS)] * options.is_zhuyin,
            ]
        )


def change_dictionary(rng, mine, state, lang):
    """Does what another tab may do, often to a word that is on the page of candidates."""
    shown = [each.text for each in state.candidates if re.fullmatch("[一-鿿]{1,8}", each.text)]
    if rng.random() < 0.01:
        mine.erase()
    elif shown and rng.random() < 0.6:
        mine.delete(rng.choice(shown), lang=lang)
    else:
        with suppress(ValueError):  # A rare character may have no reading.
            mine.add("".join(rng.choices("".join(shown) + "的是", k=2)), lang=lang)


def picked(state):
    """The preedit up to its first key. A zhuyin sentence under review is all open to change."""
    without_strokes = re.sub(r" \[.*\]$", "", state.preedit)
    if not re.search("[ -~]", without_strokes):  # Only such a sentence has no spaces or letters.
        return ""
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
        result = after.replaces + after.commit + after.preedit
        if re.search("[!-@[-`{-~]", text):  # Literal text takes the place of what led the preedit.
            assert text.endswith(after.commit[-len(text) :]) or text in result
            return
        # The option `latin_spacing` may put a space before the picks.
        assert result.removeprefix(" ").startswith(picked(before)) or text == before.keys
        assert text in result
        assert after.keys == before.keys or after.commit.endswith(text) or text in after.preedit


def letters(text):
    return [character for character in text if character in string.ascii_letters]


def check_key(before, key, after):
    if key == "Enter" and before.keys and before.preedit.replace(" ", "") == before.keys:
        typed = "".join(letters(before.keys))
        assert "".join(letters(after.commit)).endswith(typed) or not before.digits_pick
    elif key in ("Escape", "Backspace", "Delete", "Home", "End") and before.keys:
        # Held keys are the second candidate, which a page of one does not show.
        offers_keys = before.candidates[-1].text == before.keys or len(before.candidates) == 1
        is_held = before.preedit == before.keys and offers_keys and not before.digits_pick
        assert after.commit == "" or (is_held and key not in ("Escape", "Backspace"))
    elif key in string.ascii_lowercase and before.keys and not after.commit:
        replaces_tone = after.keys == before.keys[:-1] + key and not after.preedit.isascii()
        if before.cursor == len(before.preedit) and after.keys != before.keys and not replaces_tone:
            assert sorted(letters(after.keys)) == sorted(letters(before.keys + key))
            assert after.cursor < len(after.preedit) or after.keys.endswith(key)
        else:
            assert len(after.keys) >= len(before.keys)
    if len(key) == 1 and not before.preedit and not before.candidates:
        assert after.commit or after.preedit


class FieldSession:
    """Applies every state to a text, and checks that only text which is there is replaced."""

    def __init__(self, **options):
        self._session = Session(**options)
        self.text, self.replaces_text = "", False

    def __getattr__(self, method):
        def call(*arguments, **options):
            state = getattr(self._session, method)(*arguments, **options)
            if state is None:
                return None
            self.replaces_text = options.get("replace_text", self.replaces_text)
            assert self.replaces_text or not state.replaces
            assert self.text.endswith(state.replaces)
            self.text = self.text.removesuffix(state.replaces) + state.commit
            if arguments == ("Backspace",) and not state.consumed:
                self.text = self.text[:-1]
            return state

        return call


@pytest.mark.parametrize("scheme", SCHEMES)
def test_nothing_breaks_and_nothing_is_lost(scheme):
    rng = random.Random(scheme)
    model = bundled_model("starter")
    mine = UserDictionary(model=model)
    session = FieldSession(model=model, user_data=mine, scheme=scheme)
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
        elif chance < 0.065:
            state = session.reconvert(session.text[-2:])
        elif chance < 0.09:
            state = session.configure(**random_options(rng, scheme))
            assert state.keys == before.keys or state.commit
        elif chance < 0.1:
            change_dictionary(rng, mine, state, "yue" if scheme == "jyutping" else "cmn")
            state = session.configure()
            assert state.keys == before.keys or state.commit
        elif chance < 0.105:
            session.set_reference(rng.choice(PAGES) + session.text[-rng.randint(1, 200) :])
        texts = [candidate.text for candidate in state.candidates]
        assert all(texts)
        assert len(set(texts)) == len(texts)
        assert state.highlighted < max(1, len(texts))
        assert 0 <= state.cursor <= len(state.preedit)
        assert state.preedit or not state.keys
        assert state.candidates or not state.keys


@pytest.mark.parametrize("scheme", ["zhuyin", "hsu"])
def test_a_long_zhuyin_text_with_corrections_keeps_a_character_for_each_syllable(scheme):
    rng, options = random.Random(scheme), SpellingOptions(scheme=scheme)
    session = FieldSession(model=bundled_model("starter"), scheme=scheme, english_words=False)
    syllables = ["ta1", "zai4", "jia1", "li3", "kan4", "shu1", "shi4", "ren2", "gong1", "zuo4"]
    count = KEYS_PER_SCHEME // 8
    for _ in range(count):
        for key in spell(rng.choice(syllables), options):
            session.press(key)
        if rng.random() < 0.3:
            for key in [*["ArrowLeft"] * rng.randint(1, 6), "ArrowDown"]:
                before = session.press(key)
            index = rng.randrange(len(before.candidates))
            after = session.select(index)
            assert (after.commit, len(after.preedit)) == ("", len(before.preedit))
            assert before.candidates[index].text in after.preedit
            session.press("End")
    session.press("Enter")
    assert re.fullmatch(f"[一-鿿]{{{count}}}", session.text)

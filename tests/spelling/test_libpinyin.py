"""Every syllable of every scheme against Debian's libpinyin.

libpinyin 2.8.1 has no `sogou` or `jyutping`. In the other schemes, pyime differs on purpose:

- It has real but rare syllables that libpinyin's tables lack, such as biang, kei and eng.
- In double pinyin, `lo` is both lo and luo, as one key has both finals and 咯 must be typeable.
- `xiaohe` and `ziranma` also take a first letter with a final's key, such as `aj`. That spells
  nothing else.
- In `jiajia`, only a syllable's own first letter stands in for its initial, which is that scheme's
  rule. libpinyin also takes `a`, as in `ar` for en.
- In zhuyin, the lexicon decides which tones a syllable has. libpinyin's parser refuses the others.
  Outside Taiwan's readings, 崖 is ya and not yai.
- In `hsu` and `eten26`, a key with two meanings keeps both, because the model can choose.
- In the older romanisations, `jhih` and `jr` are zhi, and so for chi, shi, ri, zi, ci and si.
  libpinyin files them under the bare initial.
- In `secondary-zhuyin`, cun is `tsuen`, like every other -un. libpinyin has `tsun`.
- The fuzzy pair `an-ang` leaves ian and uan alone. They have their own pairs, as in libime.
"""

import random
from itertools import product

import pytest

import libpinyin
from libpinyin import CORRECT_PINYIN, CORRECT_ZHUYIN, FORCE_TONE, INCOMPLETE, SCHEMES, USE_TONE
from pyime.graph import Kind
from pyime.spelling.config import SpellingOptions, spell
from pyime.spelling.libpinyin_parser import Parser, spelling_table
from pyime.spelling.speller import Speller
from pyime.spelling.syllables import LIBPINYIN_SYLLABLES, NASALS, SYLLABLES

FAMILY = {name: family for family, names in SCHEMES.items() for name in names}

_NOT_IN_PINYIN = dict.fromkeys(SYLLABLES - LIBPINYIN_SYLLABLES)
_NOT_IN_ZHUYIN = dict.fromkeys(["biang", "dia", "fiao", "kei", "rua", "tei"])
_ROMANISED = (
    _NOT_IN_ZHUYIN
    | dict.fromkeys(["chua", "den", "feng", "nia", *NASALS])
    | {initial + "i": initial for initial in ["zh", "ch", "sh", "r", "z", "c", "s"]}
)
_DOUBLE = {s: None for s in _NOT_IN_PINYIN if s not in NASALS} | {"lo": "luo"}
DIFFERENCES = {
    "pinyin": _NOT_IN_PINYIN,
    "luoma": _ROMANISED,
    "secondary-zhuyin": _ROMANISED | {"cun": None},
    **dict.fromkeys(["xiaohe", "ziranma", "jiajia"], _DOUBLE),
    **dict.fromkeys(["microsoft", "ziguang", "abc"], _DOUBLE | {"eng": "ng"}),
    **dict.fromkeys(["zhuyin", "eten", "ibm", "gin-yieh"], _NOT_IN_ZHUYIN),
    "hsu": _NOT_IN_ZHUYIN | {"ei": "ci", "eng": "er"},
    "eten26": _NOT_IN_ZHUYIN | {"ei": "zi"},
}
"""What libpinyin makes of our keys for a syllable, where that is not the syllable."""


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return libpinyin.Libpinyin(tmp_path_factory.mktemp("libpinyin"))


def use(library, scheme):
    """Returns the tone keys that may end a syllable."""
    zhuyin = FAMILY[scheme] == "zhuyin"
    library.use(scheme, USE_TONE | (CORRECT_ZHUYIN if zhuyin else CORRECT_PINYIN))
    return list(SpellingOptions(scheme=scheme).rules.tone_keys) if zhuyin else [""]


def our_readings(speller, keys):
    return {
        edge.sound.syllable + str(edge.sound.tone or "")
        for edge in speller.graph(keys).edges()
        if (edge.start, edge.end) == (0, len(keys)) and edge.kind in (Kind.WHOLE, Kind.CORRECTED)
    }


@pytest.mark.parametrize("scheme", FAMILY)
def test_libpinyin_reads_our_keys_for_every_syllable(library, scheme):
    tone_keys = use(library, scheme)
    rules = SpellingOptions(scheme=scheme).rules
    differences = {}
    for syllable in SYLLABLES:
        for keys in rules.spell(syllable)[:1]:
            # libpinyin accepts only the tones that its dictionary has for a syllable.
            theirs = {
                read[:-1] if t else read for t in tone_keys if (read := library.syllable(keys + t))
            }
            if theirs != {syllable}:
                differences[syllable] = min(theirs, default=None)
    assert differences == DIFFERENCES[scheme]


@pytest.mark.parametrize("scheme", [name for name in FAMILY if FAMILY[name] != "full_pinyin"])
def test_we_read_every_two_keys_that_libpinyin_reads(library, scheme):
    tone_keys = use(library, scheme)
    options = SpellingOptions(scheme=scheme, typos=False)
    speller = Speller(options)
    keys = sorted(options.rules.keys | {";"})
    theirs = {
        typed: read
        for parts in product(keys, ["", *keys], tone_keys)
        if (read := library.syllable(typed := "".join(parts)))
    }
    missing = {
        typed: read for typed, read in theirs.items() if read not in our_readings(speller, typed)
    }
    assert len(theirs) > 400
    if scheme == "jiajia":
        missing = {typed: read for typed, read in missing.items() if typed[0] != "a"}
    assert {read.rstrip("12345") for read in missing.values()} <= {"ng", "yai"}


@pytest.mark.parametrize("scheme", SCHEMES["zhuyin"])
def test_the_tone_keys_are_the_same(library, scheme):
    use(library, scheme)
    toned = [f"ma{tone}" for tone in range(1, 6)]
    assert [library.syllable(spell(s, SpellingOptions(scheme=scheme))) for s in toned] == toned


@pytest.mark.parametrize(
    ("flags", "parser"),
    [
        (INCOMPLETE | USE_TONE | CORRECT_PINYIN, Parser(spelling_table(), tones=True)),
        (
            INCOMPLETE | USE_TONE | FORCE_TONE | CORRECT_PINYIN,
            Parser(spelling_table(), force_tones=True),
        ),
        (0, Parser(spelling_table(incomplete=False, corrections=()))),
    ],
    ids=["typing", "forced tones", "strict"],
)
def test_the_parser_splits_random_keys_as_libpinyin_does(library, flags, parser):
    library.use("pinyin", flags)
    rng = random.Random(flags)
    parts = [*sorted(spelling_table(SYLLABLES)), *"aeiouvngr" * 15]
    endings = ["", "", "", "", "'", "1", "3", "5", "6"]
    for _ in range(1500):
        pieces = (rng.choice(parts) + rng.choice(endings) for _ in range(rng.randint(1, 6)))
        keys = "".join(pieces).rstrip("'")
        parse = parser.parse(keys)
        ours = parse.length, [keys[key.start : key.end] for key in parse.keys]
        assert ours == library.split(keys), keys

"""The syllable graph: which splits it holds, and what holds for any keys in any scheme."""

import random
from itertools import accumulate, pairwise

import pytest

from graphs import exact_ways, graph_of, name, ways
from pyime.graph import Kind
from pyime.session.latin_lexicon import LatinLexicon
from pyime.spelling import penalties
from pyime.spelling.config import SCHEMES, SpellingOptions, spell
from pyime.spelling.libpinyin_parser import Parser, spelling_table
from pyime.spelling.speller import Speller
from pyime.spelling.syllables import NASALS, SYLLABLES
from pyime.userdata import Store

WHOLE = sorted(SYLLABLES - NASALS)
MOST_EDGES = 40


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ("xian", "xi an"),
        ("wsm", "w* s* m*"),
        ("zhongg", "zhong g*"),
        ("zhg", "zh* g*"),
        ("zhg", "z* h* g*"),
        ("tam", "t* a* m*"),
        ("hxha", "h* x* h* a*"),
        ("ken", "ke n*"),
        ("qunl", "qu n* l*"),
        ("nizho", "ni zho*"),
        ("dianna", "dian na*"),
        ("zhognguo", "zhong guo"),
    ],
)
def test_a_liberty_is_in_the_graph_at_a_price(keys, path):
    assert ways(keys)[path] > 0


@pytest.mark.parametrize(
    ("keys", "paths"),
    [
        ("fangan", {"fan gan", "fang an"}),
        ("dongou", {"dong ou"}),
        ("yinga", {"yin ga", "ying a"}),
        ("fang'an", {"fang an"}),
        ("'xi''an'", {"xi an"}),
        ("celue", {"ce lve"}),
        ("keirua", {"kei rua"}),
        ("hng", {"hng"}),
    ],
)
def test_exact_splits_are_free(keys, paths):
    assert exact_ways(keys) == paths


def test_amid_first_letters_two_keys_are_rather_two_syllables():
    alone, amid = ways("sh"), ways("bsh")
    assert alone["sh*"] < alone["s* h*"]
    assert amid["b* s* h*"] < amid["b* sh*"]


def test_a_syllable_is_unfinished_only_at_the_end():
    assert "zho*" in ways("zho")
    assert not any("zho*" in path for path in ways("zho'"))
    assert not any("zho*" in path for path in ways("zhode"))


@pytest.mark.parametrize(("keys", "end"), [("", 0), ("iii", 0), ("nihaovvv", 5), ("ni3hao", 2)])
def test_convertible_length(keys, end):
    assert graph_of(keys).end == end


def test_tones_are_optional_and_part_syllables():
    assert exact_ways("xi1anmai3", tones=True) == {"xi1 an mai3"}
    assert set(ways("ma5", tones=True)) >= {"ma5"}
    assert set(ways("zh4", tones=True)) >= {"zh*4"}
    assert set(ways("a1", tones=True)) == {"a1"}


def random_keys(rng, options):
    """Syllables, their starts, and stray keys."""
    rules = options.rules
    strays = sorted({*rules.keys, *rules.tone_keys, "'", ";"})
    syllables = sorted(rules.syllables - NASALS)
    parts = []
    for _ in range(rng.randint(1, 7)):
        keys = spell(
            rng.choice(syllables) + rng.choice("1234" if rules.needs_tone else ["", "", "3"]),
            options,
        )
        parts.append(rng.choice([keys, keys, keys, keys[:1], keys[:-1], rng.choice(strays)]))
    return "".join(parts)


def check_shape(graph, keys):
    edges = graph.edges()
    assert graph.end <= len(keys)
    assert list(graph.arrivals) == sorted(graph.arrivals)
    for end, arrivals in graph.arrivals.items():
        assert 0 < len(set(arrivals)) == len(arrivals) <= MOST_EDGES
        assert all(edge.start < edge.end == end and edge.penalty >= 0 for edge in arrivals)
    assert all(edge.end == graph.end for edge in graph.unfinished)
    # No dead ends: the edges leave from just the vertices that they reach.
    assert {e.start for e in edges} | {graph.end} == {e.end for e in edges} | {0}
    assert not any(edge.start < cut < edge.end for cut in graph.cuts for edge in edges)
    split = graph.default_split
    assert set(split) <= set(edges)
    assert [0, *(edge.end for edge in split)] == [*(edge.start for edge in split), graph.end]


EVERY_SETTING = [
    *(SpellingOptions(scheme=scheme) for scheme in SCHEMES),
    *(SpellingOptions(scheme=scheme, fuzzy="all", tones=True) for scheme in SCHEMES),
    SpellingOptions(typos=False),
]


@pytest.mark.parametrize("options", EVERY_SETTING, ids=lambda o: f"{o.scheme}-{o.tones}-{o.typos}")
def test_any_edits_give_a_sound_graph_that_equals_a_fresh_one(options):
    rng = random.Random(1)
    speller, keys = Speller(options), ""
    for _ in range(150):
        start = rng.choice([0, len(keys), rng.randint(0, len(keys))])
        added = random_keys(rng, options)[: rng.choice([0, 1, 2, 30])]
        keys = (keys[:start] + added + keys[start + rng.choice([0, 1, 99]) :])[:40]
        speller.accepts(rng.choice(" 3;"), keys[:start])
        graph = speller.graph(keys)
        assert graph == Speller(options).graph(keys), keys
        check_shape(graph, keys)
        assert all(speller.display(keys[edge.start : edge.end], edge) for edge in graph.edges())


@pytest.mark.parametrize(
    "keys", ["woyongkubernetesbushu", "tazaiyongphotoshopxiutu", "zhongguo" * 4]
)
def test_no_edge_passes_a_cut_while_keys_are_typed(keys):
    speller = Speller(latin=LatinLexicon(SpellingOptions(), Store()))
    for end in range(1, len(keys) + 1):
        graph = speller.graph(keys[:end])
        check_shape(graph, keys[:end])
    assert graph.cuts


@pytest.mark.parametrize(
    ("keys", "count"),
    [("woz", 1), ("wozh", 2), ("wozho", 3), ("wozhong", 0), ("haom", 0), ("z", 0), ("wsm", 0)],
)
def test_a_half_typed_syllable_follows_a_whole_one(keys, count):
    assert Speller().graph(keys).half_typed == count


@pytest.mark.parametrize("options", [SpellingOptions(), SpellingOptions(fuzzy="all")])
def test_hostile_keys_keep_the_graph_narrow(options):
    rng = random.Random(2)
    noise = ["".join(rng.choices(letters, k=64)) for letters in ("bcdghlmnrsz", "aeinoguh")]
    for keys in [*noise, "a" * 64, "n" * 64, "lan" * 21, "'" * 64]:
        graph = Speller(options).graph(keys)
        check_shape(graph, keys)
        assert len(graph.edges()) <= 8 * len(keys)


@pytest.mark.parametrize("tones", [False, True])
def test_the_default_split_is_the_parse(tones):
    options = SpellingOptions(tones=tones, typos=False)
    rng, parser = random.Random(3), Parser(spelling_table(SYLLABLES), tones=tones)
    for _ in range(400):
        keys = random_keys(rng, options) + "'"  # so that no syllable is unfinished
        ends = [edge.end for edge in Speller(options).graph(keys).default_split]
        assert ends == [key.end for key in parser.parse(keys).keys], keys


def test_every_split_into_whole_syllables_is_a_path():
    rng = random.Random(4)
    ambiguous = [s for s in WHOLE if s[0] in "aeognr" or s[-1] in "ngiu"]
    syllables = WHOLE + ambiguous + [s for s in WHOLE if s[0] in "aeo"] * 20
    speller = Speller()
    for _ in range(1500):
        split = rng.choices(syllables, k=rng.randint(1, 5))
        # A lone vowel needs an apostrophe where it makes one syllable with what follows.
        if any(len(a) == 1 and a + b in SYLLABLES for a, b in pairwise(split)):
            continue
        edges = {(e.start, e.end, name(e)) for e in speller.graph("".join(split)).edges()}
        spans = pairwise([0, *accumulate(map(len, split))])
        assert {(*span, s) for span, s in zip(spans, split, strict=True)} <= edges, split


def test_clean_input_meets_no_typo_but_a_swap_in_a_half_typed_last_syllable():
    rng = random.Random(5)
    speller = Speller()
    with_initial = [syllable for syllable in WHOLE if syllable[0] not in "aeo"]
    for _ in range(300):
        keys = "".join(rng.choices(with_initial, k=5))
        for end in range(len(keys) + 1):
            typos = [e for e in speller.graph(keys[:end]).edges() if e.kind is Kind.TYPO]
            assert {(e.end, e.penalty) for e in typos} <= {(end, penalties.SWAPPED)}, keys[:end]
        assert not typos, keys

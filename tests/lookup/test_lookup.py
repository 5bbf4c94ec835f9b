import random
import string
from itertools import islice, product
from math import inf

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from keystrokes import type_keys
from pyime import Session
from pyime.cost import DECADE, cost_of, probability_of
from pyime.graph import Sound
from pyime.lookup import nbest
from pyime.lookup.lattice import Lattice, Limits
from pyime.lookup.scorer import UNIGRAM_TOTAL, Scorer, stop_cost
from pyime.lookup.user import Word
from pyime.lookup.vocabulary import Vocabulary
from pyime.model.single_gram import SingleGram, merge_single_gram
from pyime.session.machine import Machine
from pyime.spelling.speller import Speller
from pyime.userdata import Store, UserData
from tiny import tiny_data, tiny_model

UNPRUNED = Limits(beam=10**6, width=inf, words=10**6, arcs=10**6, gain=inf, spans=10**6)
PIECES = [
    "wo",
    "men",
    "qu",
    "na",
    "li",
    "shi",
    "jian",
    "xian",
    "fang",
    "an",
    "gan",
    "zhong",
    "guo",
    "de",
    "ta",
    "w",
    "m",
    "zh",
    "z",
    "g",
    "sh",
    "zho",
    "'",
]
inputs = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map("".join)


def taught_user():
    user = UserData()
    session = Session(model=tiny_model(), user_data=user)
    type_keys(session, "shijian[实践]womenqu de[得],zhongguo[种][过].wode ")
    return user.of()


USERS = {"new user": Store(), "taught user": taught_user()}


def scorer_for(user):
    return Scorer(Vocabulary(tiny_model(), user))


def all_words(scorer):
    vocabulary = scorer.vocabulary
    entries = {*range(1, tiny_model().lexicon.size)}
    entries.update(map(vocabulary.entry_of_token, vocabulary.user.words))
    return [(entry, vocabulary.word(entry)) for entry in entries]


def fits(sound, syllable):
    return syllable.startswith(sound.syllable) if sound.partial else syllable == sound.syllable


def splits(graph, start=0):
    if start == graph.end:
        yield []
    for edge in graph.edges():
        if edge.start == start:
            yield from ([edge, *rest] for rest in splits(graph, edge.end))


def word_sequences(words, edges):
    if not edges:
        yield []
    elif edges[0].starts_word:
        for entry, (_, reading) in words:
            sounds = [edge.sound for edge in edges[: len(reading)]]
            if len(sounds) == len(reading) and all(map(fits, sounds, reading)):
                yield from ([entry, *rest] for rest in word_sequences(words, edges[len(reading) :]))


def brute_force(scorer, graph, before):
    words, best = all_words(scorer), {}
    stop = stop_cost(len(graph.default_split))
    for edges in splits(graph):
        for entries in word_sequences(words, edges):
            text = "".join(map(scorer.vocabulary.text, entries))
            cost = scorer.sentence_cost(scorer.start(before), entries, stop) + sum(
                e.penalty for e in edges
            )
            best[text] = min(cost, best.get(text, inf))
    return best


@pytest.mark.parametrize("user", USERS)
@given(
    keys=inputs.filter(lambda keys: 0 < len(keys.strip("'")) <= 9),
    before=st.sampled_from(["", "", "我", "西", "中"]),
)
def test_an_unpruned_search_equals_brute_force(user, keys, before):
    scorer, graph = scorer_for(USERS[user]), Speller().graph(keys)
    assume(sum(edge.sound.partial for edge in graph.edges()) <= 3)  # Or brute force takes long.
    lattice = Lattice(scorer, scorer.start(before), UNPRUNED)
    lattice.update(graph)
    found = list(islice(nbest.sentences(lattice), 60))
    expected = brute_force(scorer, graph, before)
    assert [path.cost for path in found] == sorted(expected.values())[:60]
    assert all(path.cost == expected[path.text] for path in found)
    assert len({path.text for path in found}) == len(found)


@pytest.mark.parametrize("user", USERS)
@given(edits=st.lists(st.tuples(st.integers(0, 4), st.integers(0, 3), inputs), max_size=6))
def test_incremental_equals_fresh(user, edits):
    scorer = scorer_for(USERS[user])
    speller, lattice, keys = Speller(), Lattice(scorer, scorer.start()), ""
    for kept, deleted, typed in edits:
        head, tail = keys[: max(0, len(keys) - kept - deleted)], keys[len(keys) - kept :]
        for length in range(len(typed) + 1):
            keys = head + typed[:length] + tail
            lattice.update(speller.graph(keys))
            fresh = Lattice(scorer, scorer.start())
            fresh.update(Speller().graph(keys))
            assert list(nbest.sentences(lattice, tries=9)) == list(nbest.sentences(fresh, tries=9))


def test_a_key_extends_the_lattice_and_backspace_reuses_it():
    scorer, speller = scorer_for(Store()), Speller()
    lattice = Lattice(scorer, scorer.start())

    def columns(keys):
        lattice.update(speller.graph(keys))
        return {id(column): column for column in lattice.columns}

    shorter, longer = columns("womenq"), columns("womenqu")
    assert {longer[new].edges[0].end for new in longer.keys() - shorter.keys()} == {len("womenqu")}
    assert columns("womenq").keys() == shorter.keys()


@pytest.mark.parametrize(
    ("keys", "minor"), [("wozho", [3, 4, 5]), ("wozhon", [3, 4, 5]), ("wsm", [])]
)
def test_the_columns_inside_a_syllable_are_minor(keys, minor):
    scorer = scorer_for(Store())
    lattice = Lattice(scorer, scorer.start())
    lattice.update(Speller().graph(keys))
    assert [column.end for column in lattice.columns if column.is_minor] == minor


@pytest.mark.parametrize(
    "keys", ["zheliangzhongdongxidouhenhao", "woyongpythonxieledianchengxu", "nixqunalichifan"]
)
def test_each_key_gives_the_page_of_a_fresh_start(keys):
    typing, fresh = Session(), Machine()
    for end, key in enumerate(keys, 1):
        wanted = [choice.text for choice in fresh.compose(keys[:end]).menu.between(0, 5)]
        assert [candidate.text for candidate in typing.press(key).candidates] == wanted


def edited(scorer, keys, new_keys, monkeypatch):
    """Returns the best path after an edit, and the last keys of the columns that were searched."""
    speller, lattice, searched = Speller(), Lattice(scorer, scorer.start()), []
    lattice.update(speller.graph(keys))
    search = lattice._searched
    monkeypatch.setattr(
        lattice, "_searched", lambda *given: searched.append(given[0][0].end) or search(*given)
    )
    lattice.update(speller.graph(new_keys))
    return next(nbest.sentences(lattice)), searched


@pytest.mark.parametrize(
    ("old", "new"), [("", "ta"), ("", "w"), ("ta", ""), ("wo", "women"), ("dexian", "dexi'an")]
)
def test_an_edit_at_the_start_reuses_the_columns_to_its_right(old, new, monkeypatch):
    scorer, tail = scorer_for(USERS["taught user"]), "womenqunalishijianzhongguode" * 3
    path, searched = edited(scorer, old + tail, new + tail, monkeypatch)
    assert path == edited(scorer, "", new + tail, monkeypatch)[0]
    assert len(searched) <= 16


def test_the_words_after_any_edit_of_first_letters_spell_the_keys(monkeypatch):
    rng, scorer = random.Random(5), scorer_for(Store())
    for _ in range(20):
        keys, at = "".join(rng.choices("wmqnlsjzgd", k=64)), rng.randrange(8)
        new_keys = keys[:at] + rng.choice(["", "w", "zg"]) + keys[at + rng.randrange(2) :]
        path, searched = edited(scorer, keys, new_keys, monkeypatch)
        readings = [scorer.vocabulary.word(step.entry).reading for step in path.steps]
        edges = [edge for step in path.steps for edge in step.edges]
        assert "".join(new_keys[edge.start : edge.end] for edge in edges) == new_keys
        assert "".join(syllable[0] for reading in readings for syllable in reading) == new_keys
        assert len(searched) <= 12


def test_no_key_of_random_letters_redoes_more_than_a_few_columns():
    rng, scorer, speller = random.Random(3), scorer_for(Store()), Speller()
    noise = ["".join(rng.choices(string.ascii_lowercase, k=30)) for _ in range(100)]
    for keys in ["yrncmjsroeqqexrdydi", "snkqhmtkexsjjnpfafu", *noise]:
        lattice, made = Lattice(scorer, scorer.start()), {}
        for end in range(1, len(keys) + 1):
            lattice.update(speller.graph(keys[:end]))
            before = len(made)
            made |= {id(column): column for column in lattice.columns}
            assert len(made) - before <= 8, keys[:end]


def cached_prefixes(prefix):
    return {longer.sounds for longer in prefix.longer.values()}.union(
        *map(cached_prefixes, prefix.longer.values())
    )


@pytest.mark.parametrize("user", USERS)
def test_the_oldest_prefixes_make_room_and_no_result_changes(user, monkeypatch):
    rng = random.Random(4)
    lines = ["".join(rng.choices(PIECES, k=5)) for _ in range(60)]

    def convert_all():
        scorer, sentences, sizes = scorer_for(USERS[user]), [], []
        lattice = Lattice(scorer, scorer.start())
        for keys in lines:
            lattice.update(Speller().graph(keys))
            sentences.append(list(islice(nbest.sentences(lattice), 5)))
            cached = cached_prefixes(scorer.vocabulary.root)
            sizes.append(sum(len(sounds) > 1 for sounds in cached))
        return sentences, sizes

    expected, unbounded = convert_all()
    monkeypatch.setattr("pyime.lookup.vocabulary._MAX_CACHED_PREFIXES", 6)
    sentences, sizes = convert_all()
    assert sentences == expected
    assert unbounded[-1] > 12
    assert 3 < min(sizes[-10:]) <= max(sizes) <= 6


def test_system_costs_follow_the_back_off_rule():
    readings, grams = tiny_data()

    def log_probability(words):
        if words in grams:
            return grams[words][0]
        return grams.get(words[:-1], (0, 0))[1] + log_probability(words[1:])

    scorer = scorer_for(Store())
    some = [item for item in all_words(scorer) if item[1].text in "我们去哪里是中国他重的"]
    for (first, a), (second, b), (third, c) in product(some, repeat=3):
        context = scorer.after(scorer.after(scorer.start(), first), second)
        expected = log_probability((a.text, b.text, c.text)) + readings[c.text][c.reading]
        # Up to three terms are each rounded to a whole cost.
        assert scorer.cost(context, third) == pytest.approx(-expected * DECADE, abs=1.5)


def test_merging_at_lookup_equals_merge_single_gram():
    user = USERS["taught user"]
    plain, merged = scorer_for(Store()), scorer_for(user)
    context = merged.start("我")

    def merge(probability, total, token, row):
        scale = (1 << 31) // total  # Counts are whole, so the finer the better.
        system = SingleGram({token: round(probability * total * scale)})
        system.total_freq = total * scale
        both = merge_single_gram(system, SingleGram({t: n * scale for t, n in row}))
        return both.search(token, token + 1)[0].probability

    assert context.row.get_freq(user.words.token(Word("的", ("de",))))
    for entry, word in all_words(plain):
        token = user.words.token(word) or 10**6
        probability = probability_of(plain.cost(plain.start("我"), entry))
        probability = merge(probability, UNIGRAM_TOTAL, token, user.unigrams)
        probability = merge(probability, merged.row_total(context.history), token, context.row)
        assert merged.cost(context, entry) == pytest.approx(cost_of(probability), abs=1)


@pytest.mark.parametrize("user", USERS)
@given(
    st.lists(
        st.sampled_from(
            ["z", "zh", "zhong", "z", "g", "guo", "ge", "sh", "shi", "j", "jia", "jie"]
        ),
        min_size=1,
        max_size=2,
    )
)
def test_a_prefix_holds_exactly_the_words_that_fit(user, typed):
    scorer = scorer_for(USERS[user])
    vocabulary, prefix = scorer.vocabulary, scorer.vocabulary.root
    sounds = [Sound(s, partial=s in ("z", "zh", "g", "sh", "j", "jia")) for s in typed]
    for sound in sounds:
        prefix = prefix and vocabulary.follow(prefix, sound)
    assert set(scorer.likeliest(scorer.start(), prefix, 10**6, inf) if prefix else ()) == {
        entry
        for entry, (_, reading) in all_words(scorer)
        if len(reading) == len(sounds) and all(map(fits, sounds, reading))
    }

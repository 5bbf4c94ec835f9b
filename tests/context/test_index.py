"""Keeping the index in step with the texts, with the tiny model."""

import random
from itertools import islice

from hypothesis import given
from hypothesis import strategies as st

from pyime.context.clauses import Segmenter
from pyime.context.surrounding_text import MAX_LENGTH, SurroundingText
from pyime.lookup import nbest
from pyime.lookup.lattice import Lattice
from pyime.lookup.scorer import Scorer, stop_cost
from pyime.lookup.vocabulary import Vocabulary
from pyime.spelling.speller import Speller
from pyime.userdata import Store
from tiny import tiny_model

WORDS = ["章力浩", "实践", "事件", "我们", "去", "西安", "她", "他", "的", "重", "泥", "𠮷", "國"]
MARKS = ["，", "。", "\n", " ", "PyTorch", "pytorch", "\ud800", "😀", "去那里" * 30, "，" * 120]
KEYS = ["zhanglihao", "shijian", "sj", "tadezhong", "womenquxian", "zlh", "chongni"]
some_text = st.lists(st.sampled_from(WORDS + MARKS), max_size=25).map("".join)


class Reader:
    def __init__(self, draft="", reference=""):
        self.text = SurroundingText(tiny_model(), "simplified")
        self.scorer = Scorer(Vocabulary(tiny_model(), Store(), None, self.text.index))
        self.text.set_draft(draft)
        self.text.set_reference(reference)
        self.text.catch_up()

    def paths(self, keys):
        lattice = Lattice(self.scorer, self.scorer.start())
        lattice.update(Speller().graph(keys))
        return list(islice(nbest.sentences(lattice), 4))

    def ranking(self):
        paths = [(path.cost, path.text) for keys in KEYS for path in self.paths(keys)]
        return paths, self.text.index.latin_words.starting_with("")


@given(st.lists(st.tuples(st.booleans(), st.integers(0, 60), some_text), max_size=5))
def test_edits_with_unfinished_work_between_them_equal_a_fresh_index(edits):
    reader, texts = Reader(), ["", ""]
    for is_reference, dropped, added in edits:
        texts[is_reference] = texts[is_reference][dropped:] + added
        reader.text.set_draft(texts[0])
        reader.text.set_reference(texts[1])
        reader.text.step()
        reader.paths("shijian")
    reader.text.catch_up()
    assert reader.ranking() == Reader(*texts).ranking()


@given(some_text, st.sampled_from(KEYS))
def test_the_search_and_the_scorer_agree_on_the_best_cost(text, keys):
    reader = Reader(text)
    scorer, (best, *_) = reader.scorer, reader.paths(keys)
    penalties = sum(edge.penalty for step in best.steps for edge in step.edges)
    stop = stop_cost(len(Speller().graph(keys).default_split))
    entries = [step.entry for step in best.steps]
    assert best.cost == scorer.sentence_cost(scorer.start(), entries, stop) + penalties


def paragraphs(count):
    chance = random.Random(1)
    return [
        "，".join("".join(chance.choices(WORDS[:11], k=5)) for _ in range(6)) for _ in range(count)
    ]


def steps_left(text):
    return sum(1 for _ in iter(text.step, False))


def test_sliding_and_reordering_analyse_only_what_is_new(monkeypatch):
    lines = paragraphs(400)
    assert len("\n".join(lines)) > MAX_LENGTH
    text = SurroundingText(tiny_model(), "simplified")
    text.set_reference("\n".join(lines))
    whole = steps_left(text)
    analysed, analyse = [], Segmenter.analyse
    monkeypatch.setattr(Segmenter, "analyse", lambda s, t: analysed.append(t) or analyse(s, t))

    text.set_reference("\n".join(lines))
    assert steps_left(text) == 0
    lines.append("电脑手机")
    text.set_reference("\n".join(lines))
    assert steps_left(text) < whole / 100
    lines.append(lines.pop(-100))
    text.set_reference("\n".join(lines))
    assert steps_left(text) < whole / 20
    assert "电脑手机" in analysed
    assert len(analysed) <= 2  # The other is the clause that the window cuts.


def test_in_the_background_the_nearest_clause_is_indexed_first():
    reader = Reader()
    reader.text.in_background = True
    reader.text.set_draft("\n".join([*paragraphs(100), "泥妮锝。"]))
    reader.text.catch_up()
    assert reader.paths("ninide")[0].text == "泥妮锝"
    assert steps_left(reader.text) > 100


def test_latin_words_keep_their_commonest_case():
    words = Reader("用PyTorch和GPT4，pytorch即PyTorch。a Python").text.index.latin_words
    assert words.starting_with("py") == [("Python", 1), ("PyTorch", 3)]
    assert words.starting_with("gpt") == [("GPT4", 1)]
    assert words.starting_with("a") == []

import gzip
import random
from collections import Counter
from math import log10

import pytest

from pyime.cli import main
from pyime.cost import DECADE
from pyime.model import Model
from pyime.model.grams import NO_HISTORY
from pyime.training import counts
from pyime.training.arpa import ArpaError, read_arpa
from pyime.training.base_words import BaseWords
from pyime.training.clauses import clauses
from pyime.training.counts import Counts, count_holding_out, pairs_of
from pyime.training.estimation import Estimator, best_weight, log_probability
from pyime.training.interpolation import write_mixed
from tiny import tiny_data, tiny_file

TEXT = "她们去实践，他不想去。\n她的事件不详。\n" * 150
ARPA = """made by hand

\\data\\
ngram 1=8
ngram 2=4
ngram 3=1
ngram 4=1

\\1-grams:
-3\t<unk>
-99\t<s>\t-0.3
-0.7\t</s>
-0.8\t她\t-0.2
-0.9\t去\t-0.4
-1.0\t实践
-1.2\t马力
-1.1\t，

\\2-grams:
-0.2\t<s> 她\t-0.1
-0.3\t她 去\t-0.25
-0.4\t实践 </s>
-0.5\t， 她

\\3-grams:
-0.1\t她 去 实践

\\4-grams:
-0.1\t<s> 她 去 实践

\\end\\
"""


@pytest.fixture(scope="module")
def words(tiny):
    return BaseWords(tiny)


def counted(words, text):
    result = Counts()
    result.add(map(words.segment, clauses(text.splitlines())))
    return result


def score(model, *texts):
    """log10 of the last word's probability after the others."""
    *earlier, last = (BaseWords(model).entries[text][0] for text in texts)
    history = NO_HISTORY
    for entry in earlier:
        history = model.grams.after(history, entry)
    return -model.grams.cost(history, last) / DECADE


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("<p>你好，安装 Debian 系统3次。</p>", ["你好", "安装", "系统", "次"]),
        ("你好\n再见", ["你好", "再见"]),
        ("好" * 34 + "中\n    国。", ["好" * 34 + "中国"]),
        ("好" * 35 + "\n\n国", ["好" * 35, "国"]),
        ("我们 去 哪里 吃饭 ， 好 吗", ["我们去哪里吃饭", "好吗"]),
        ("你去哪里 我不知道", ["你去哪里", "我不知道"]),
        ("中\u200b国", ["中国"]),
        ("好" * 1001, ["好" * 1000, "好"]),
    ],
)
def test_clauses(text, found):
    assert list(clauses(text.split("\n"))) == found


@pytest.mark.parametrize(
    ("clause", "parts"),
    [("我们去天安门", "我们|去|天安门"), ("我們去天安門", "我们|去|天安门"), ("我飞去", "我||去")],
)
def test_segmentation(words, clause, parts):
    assert "|".join(map(words.model.lexicon.text, words.segment(clause))) == parts


def random_clauses(number):
    generator = random.Random(7)
    return [[int(generator.paretovariate(0.7)) % 500 for _ in range(4)] for _ in range(number)]


def test_counting_in_batches_is_exact(monkeypatch):
    monkeypatch.setattr(counts, "_BATCH_PAIRS", 50)
    text, result = random_clauses(1000), Counts()
    result.add(text)
    found = {(previous, token): n for previous, row in result.rows() for token, n in row}
    assert found == Counter(pair for clause in text for pair in pairs_of(clause))


def test_memory_is_bounded_by_dropping_rare_pairs_and_keeping_totals(monkeypatch):
    monkeypatch.setattr(counts, "_BATCH_PAIRS", 50)
    monkeypatch.setattr(counts, "MAX_PAIRS", 200)
    text, result = random_clauses(2000), Counts()
    result.add(text)
    rows, exact = dict(result.rows()), Counter(p for clause in text for p in pairs_of(clause))
    assert sum(map(len, rows.values())) <= 200 < len(exact)
    assert sum(row.total_freq for row in rows.values()) == exact.total()
    assert rows[1].get_freq(1) == exact[1, 1]


def test_held_out_text_is_bounded_and_spread_over_the_corpus(monkeypatch):
    monkeypatch.setattr(counts, "MAX_HELD_OUT_PASSAGES", 4)
    result = Counts()
    held = [clause[0] for clause in count_holding_out(([n] for n in range(1, 5001)), result)]
    assert len(held) <= 80
    assert held[0] < 2000 < 4000 < held[-1]
    assert sorted([*held, *(token for token, _ in result.rows() if token)]) == [*range(1, 5001)]


def test_the_weight_of_a_known_mixture_is_recovered():
    # 0.3 x (0.9, 0.1) + 0.7 x (0.2, 0.8) gives the first outcome 41 times in 100.
    assert best_weight([(0.9, 0.2)] * 41 + [(0.1, 0.8)] * 59) == pytest.approx(0.3, abs=0.001)


def test_pairs_weigh_more_where_they_predict_the_held_out_text(words):
    estimator = Estimator(counted(words, "我去西安\n他想买"), words, 0)
    assert estimator.bigram_weight([words.segment("我去西安")]) > 0.9
    assert estimator.bigram_weight([words.segment("西安去我")]) < 0.1


@pytest.mark.parametrize(("add_k", "pair"), [(0, 3 / 4), (1, 4 / 6)])
def test_libpinyins_formula(words, add_k, pair):
    grams = (
        Estimator(counted(words, "我去，我去，我去，我想"), words, add_k).trained(0.3, 1, 99).grams
    )
    assert 10 ** grams["我", "去"][0] == pytest.approx(0.3 * pair + 0.7 * 10 ** grams["去",][0])
    assert 10 ** grams["我",][1] == pytest.approx(0.7)


@pytest.mark.parametrize(("min_count", "most", "kept"), [(2, 99, 3), (1, 1, 1), (1, 99, 5)])
def test_pruning_loses_no_probability(words, min_count, most, kept):
    estimator = Estimator(counted(words, "我去，我去，我去，我想"), words, 0)
    grams = estimator.trained(0.5, min_count, most).grams
    assert sum(len(gram) == 2 for gram in grams) == kept
    seen = [gram for gram in grams if len(gram) == 1]
    unseen = 1 - sum(10 ** grams[gram][0] for gram in seen)
    row = sum(10 ** log_probability(grams, ("我", *gram)) for gram in seen)
    assert row + 10 ** grams["我",][1] * unseen == pytest.approx(1)


def test_arpa_keeps_chinese_words_up_to_triples():
    assert read_arpa(ARPA.splitlines(), 99).grams == {
        ("",): (-0.7, -0.3),
        ("她",): (-0.8, -0.2),
        ("去",): (-0.9, -0.4),
        ("实践",): (-1.0, 0),
        ("马力",): (-1.2, 0),
        ("", "她"): (-0.2, -0.1),
        ("她", "去"): (-0.3, -0.25),
        ("实践", ""): (-0.4, 0),
        ("她", "去", "实践"): (-0.1, 0),
    }
    assert sum(len(gram) > 1 for gram in read_arpa(ARPA.splitlines(), 2).grams) <= 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\data\\", "", "not an ARPA file"),
        ("ngram 1=8", "ngram one", "line 4: expected `ngram 1"),
        ("ngram 1=8", "ngram 1=9", "line 19: expected one of 9 1-grams"),
        ("ngram 2=4", "ngram 2=3", "line 23: expected \\\\3-grams"),
        ("-0.9", "nan", "line 14"),
        ("-0.9", "0.9", "line 14"),
        ("她 去\t-0.25", "她", "line 21"),
        ("\\end\\", "", "cut short after line 29"),
    ],
)
def test_a_bad_arpa_file_is_reported_with_its_line(old, new, message):
    with pytest.raises(ArpaError, match=message):
        read_arpa(ARPA.replace(old, new).splitlines(), 99)


def test_mixing_interpolates_every_n_gram_of_either_side(tiny, words):
    grams = {**read_arpa(ARPA.splitlines(), 99).grams, ("我",): (-1, -0.2), ("我", "你"): (-0.5, 0)}
    grams |= {
        ("你",): (-1.5, 0),
        ("是",): (-1.5, 0),
        ("", "我"): (-1, 0),
        ("", "我", "你"): (-0.2, 0),
    }
    mixed = Model.from_bytes(write_mixed(tiny_file(), words, grams, 0.4, {}, lambda _: None))
    for gram in {*grams, *tiny_data()[1]} - {("马力",)}:
        own = log_probability(grams, gram)
        wanted = 0.6 * 10 ** score(tiny, *gram) + (0 if own is None else 0.4 * 10**own)
        assert score(mixed, *gram) == pytest.approx(log10(wanted), abs=1.5 / DECADE), gram


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tiny.pyime").write_bytes(tiny_file())
    (tmp_path / "text.txt").write_text(TEXT, "utf-8")
    (tmp_path / "model.arpa").write_text(ARPA, "utf-8")

    def run(command, status=0):
        base = ["--base", "tiny.pyime"] if command.startswith("train") else []
        assert main([*command.split(), *base]) == status
        captured = capsys.readouterr()
        return captured.err if status else captured.out

    return run


@pytest.mark.parametrize(
    "source",
    [
        "text.txt",
        "text.txt --alone --add-k 0.5",
        "text.txt --held-out text.txt --min-count 2",
        "model.arpa --arpa",
        "model.arpa --arpa --alone",
    ],
)
def test_a_trained_model_types_its_text_and_still_types_other_words(run, source):
    assert run("convert -n 1 --model tiny.pyime qushijian") == "去时间\n"
    assert run(f"train {source} -o new.pyime").startswith("Wrote new.pyime")
    assert run("convert -n 1 --model new.pyime qushijian tiananmen") == "去实践\n天安门\n"


def test_an_arpa_word_that_the_base_lacks_is_read_as_its_parts(run, tmp_path):
    run("train model.arpa --arpa --alone -o new.pyime")
    lexicon = Model.from_bytes((tmp_path / "new.pyime").read_bytes()).lexicon
    assert lexicon.find("马力", ["ma", "li"])


def test_text_trains_alike_however_it_was_saved(run, tmp_path):
    run("train text.txt -o new.pyime")
    wanted = (tmp_path / "new.pyime").read_bytes()
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder/picture.png").write_bytes(b"\x89PNG\0\0\0\0\0\0\xff")
    windows = TEXT.replace("\n", "\r\n\r\n")
    for data in (windows.encode("gbk"), windows.encode("utf-16"), gzip.compress(TEXT.encode())):
        (tmp_path / "folder/text").write_bytes(data)
        run("train folder -o new.pyime")
        assert (tmp_path / "new.pyime").read_bytes() == wanted


def test_segmented_text_is_printed_for_other_tools(run):
    assert run("train text.txt --segment").startswith("她 们 去 实践\n他 不 想 去\n")


@pytest.mark.parametrize(
    ("data", "arguments", "message"),
    [
        (b"only English", "in -o out", "no Chinese words"),
        (b"", "in -o out", "no Chinese words"),
        (b"", "text.txt --held-out in -o out", "no Chinese words"),
        (b"", "absent -o out", "absent: No such file"),
        (b"%PDF-1.7", "in -o out", "in: this is a document"),
        (gzip.compress(TEXT.encode())[:40], "in -o out", "in: the file is damaged"),
        (b"text", "in --arpa -o out", "in: this is not an ARPA file"),
        (b"", "text.txt -o absent/out", "existing folder"),
        (b"my notes", "text.txt -o in", "is not a model"),
    ],
    ids=range(9),
)
def test_bad_input_is_refused_and_nothing_is_written(run, tmp_path, data, arguments, message):
    (tmp_path / "in").write_bytes(data)
    assert message in run(f"train {arguments}", status=1)
    assert (tmp_path / "in").read_bytes() == data
    assert not (tmp_path / "out").exists()

"""`pyime train`: a model from plain text or an ARPA file."""

import argparse
import math
import sys
from collections.abc import Callable, Iterator
from itertools import groupby, islice
from pathlib import Path

from pyime import bundled
from pyime.cli.corpus import Corpus
from pyime.cli.files import add_encoding_flag, load_model, write_whole
from pyime.cli.flags import Subparsers, positive
from pyime.cli.progress import step
from pyime.model.file import MAGIC
from pyime.training.arpa import ArpaError, read_arpa
from pyime.training.base_words import BaseWords
from pyime.training.clauses import clauses
from pyime.training.counts import Clause, Counts, count_holding_out
from pyime.training.estimation import Estimator, Trained, mixing_weight, write_alone
from pyime.training.interpolation import write_mixed

_MAX_HELD_OUT_CLAUSES = 8000
_UNMEASURED_WEIGHT = 0.1
_HIGHEST_ESTIMATE = 0.2
"""The estimated weight stops here, because people also type text that is unlike the corpus. The
value was chosen on the sets in docs/internals/accuracy.md."""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "train",
        help="build a model from your own text",
        description="Counts the words of some Chinese text, and mixes them into the bundled model. "
        "Give the result to --model.",
    )
    add = parser.add_argument
    add("texts", nargs="+", type=Path, metavar="TEXT", help="a file, a folder, or - for a pipe")
    result = parser.add_mutually_exclusive_group(required=True)
    result.add_argument("-o", "--output", type=Path, metavar="FILE", help="the model to write")
    result.add_argument(
        "--segment", action="store_true", help="only print each clause as words, for KenLM"
    )
    add("--arpa", action="store_true", help="TEXT is one ARPA model")
    add("--base", default="full", metavar="MODEL", help="full (the default), starter, or a file")
    mixing = parser.add_mutually_exclusive_group()
    mixing.add_argument("--alone", action="store_true", help="take only words from the base model")
    mixing.add_argument(
        "--weight", type=_share, metavar="W", help="your text's share (default: estimated)"
    )
    add("--bigram-weight", type=_share, metavar="W", help="of pairs to words (default: estimated)")
    add("--held-out", type=Path, metavar="TEXT", help="to estimate on (default: a tenth of TEXT)")
    add("--add-k", type=_pseudo_count, default=0.0, metavar="K", help="add K to every count")
    add("--min-count", type=positive, default=1, metavar="N", help="drop rarer pairs")
    add(
        "--max-ngrams",
        type=positive,
        default=1_000_000,
        metavar="N",
        help="keep so many of your pairs and triples (default: %(default)s)",
    )
    add_encoding_flag(parser)
    parser.set_defaults(run=_run)


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _share(text: str) -> float:
    if not 0.0001 <= _number(text) <= 0.9999:
        raise argparse.ArgumentTypeError(f"must be a number between 0 and 1, not {text!r}")
    return float(text)


def _pseudo_count(text: str) -> float:
    if not 0 <= _number(text) <= 1000:
        raise argparse.ArgumentTypeError(f"must be a number from 0 to 1000, not {text!r}")
    return float(text)


def _run(args: argparse.Namespace) -> None:
    corpus = Corpus(args.texts, args.encoding)
    held_out_corpus = Corpus([args.held_out], args.encoding) if args.held_out else None
    _check(args, corpus)
    with step("Loading"):
        words = BaseWords(load_model(args.base))
    if args.segment:
        _print_words(corpus, words)
        return
    held_out: list[Clause] = []
    if held_out_corpus:
        held_out += islice(_segmented(held_out_corpus, words, "Holding out"), _MAX_HELD_OUT_CLAUSES)
        if not any(map(any, held_out)):
            raise ValueError(f"{args.held_out}: the held-out text has no Chinese words")
    trained, weight = (_import if args.arpa else _count)(args, corpus, words, held_out)

    about = {**words.model.about, "name": args.output.stem, "base": words.model.about.get("name")}
    with step("Writing") as progress:
        if args.alone:
            data = write_alone(trained, words, about)
        else:
            base = _model_file(args.base)
            # Compressing takes about as long as mixing, and cannot say how far it is.
            data = write_mixed(base, words, trained.grams, weight, about, lambda x: progress(x / 2))
        write_whole(args.output, data)
    vocabulary = sum(len(gram) == 1 for gram in trained.grams)
    print(
        f"Wrote {args.output} ({len(data) / 1e6:.1f} MB) with {vocabulary - 1} of your words and "
        f"{len(trained.grams) - vocabulary} of your n-grams"
        + ("" if args.alone else f", mixed in with weight {weight:.2f}")
    )


def _check(args: argparse.Namespace, corpus: Corpus) -> None:
    """Checks the arguments now, so that a mistake does not show only after the slow counting."""
    if args.arpa and len(corpus.files) > 1:
        raise ValueError("--arpa takes one file")
    if args.arpa and (args.segment or args.add_k or args.bigram_weight or args.min_count > 1):
        raise ValueError("--segment, --add-k, --bigram-weight and --min-count are not for --arpa")
    if args.output is None:
        return
    if args.output.is_dir() or not args.output.parent.is_dir():
        raise ValueError(f"{args.output}: the model must be a file in an existing folder")
    if args.output.is_file() and args.output.stat().st_size:
        with args.output.open("rb") as file:
            if file.read(len(MAGIC)) != MAGIC:
                raise ValueError(f"{args.output} exists and is not a model; choose another name")


def _segmented(corpus: Corpus, words: BaseWords, name: str) -> Iterator[Clause]:
    with step(name) as progress:
        yield from map(words.segment, clauses(corpus.lines(progress)))


def _print_words(corpus: Corpus, words: BaseWords) -> None:
    for clause in _segmented(corpus, words, "Segmenting"):
        for known, tokens in groupby(clause, bool):
            if known:
                print(*map(words.model.lexicon.text, tokens))


def _count(
    args: argparse.Namespace, corpus: Corpus, words: BaseWords, held_out: list[Clause]
) -> tuple[Trained, float]:
    counts, set_aside = Counts(), []
    if held_out:
        counts.add(_segmented(corpus, words, "Counting"))
    else:
        held_out = set_aside = count_holding_out(_segmented(corpus, words, "Counting"), counts)
    with step("Estimating"):
        estimator = Estimator(counts, words, args.add_k)
        bigram_weight = args.bigram_weight or estimator.bigram_weight(held_out)
        pruning = (bigram_weight, args.min_count, args.max_ngrams)
        weight = _weight(args, lambda: estimator.trained(*pruning), words, held_out)
    print(f"Bigram weight: {bigram_weight:.3f}", file=sys.stderr)
    with step("Pruning"):
        counts.add(set_aside)
        return Estimator(counts, words, args.add_k).trained(*pruning), weight


def _import(
    args: argparse.Namespace, corpus: Corpus, words: BaseWords, held_out: list[Clause]
) -> tuple[Trained, float]:
    try:
        with step("Reading") as progress:
            trained = read_arpa(corpus.lines(progress), args.max_ngrams)
    except ArpaError as error:
        raise ArpaError(f"{corpus.files[0]}: {error}") from error
    foreign = [gram[0] for gram in trained.grams if len(gram) == 1 and gram[0] not in words.entries]
    if foreign and not args.alone:
        print(
            f"pyime: left out {len(foreign)} words that the base lacks, such as {foreign[0]}; "
            "--alone keeps them, and text from --segment has none",
            file=sys.stderr,
        )
        kept = {g: v for g, v in trained.grams.items() if all(w in words.entries for w in g)}
        trained = trained._replace(grams=kept)
    return trained, _weight(args, lambda: trained, words, held_out)


def _weight(
    args: argparse.Namespace,
    trained: Callable[[], Trained],
    words: BaseWords,
    held_out: list[Clause],
) -> float:
    if args.weight or args.alone:
        return float(args.weight or 1)
    estimate = mixing_weight(trained().grams, words, held_out)
    return _UNMEASURED_WEIGHT if estimate is None else min(estimate, _HIGHEST_ESTIMATE)


def _model_file(name: str) -> bytes:
    bundled_tier = name in ("full", "starter")
    return bundled.read(f"models/{name}.pyime") if bundled_tier else Path(name).read_bytes()

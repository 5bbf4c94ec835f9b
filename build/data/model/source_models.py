"""The public language models, each read from its package as a model of clauses."""

from collections import Counter

from .clauses import fold_punctuation
from .formats import kenlm, libpinyin, sunpinyin, word_lists
from .ngrams import Ngrams
from .script import converter
from .sources import Sources


def libime_model(sources: Sources) -> Ngrams:
    model = kenlm.read_ngrams(sources.read("libime-model", "zh_CN.lm"))
    return fold_punctuation(model, opener="；")


def older_libime_model(sources: Sources) -> Ngrams:
    """It knows no punctuation, but it was trained on other text than its successor."""
    return kenlm.read_ngrams(sources.read("libime-older-model", "zh_CN.lm"))


def sunpinyin_model(sources: Sources) -> Ngrams:
    model, lexicon = (sources.read("sunpinyin", name) for name in ("lm_sc.t3g", "pydict_sc.bin"))
    return fold_punctuation(sunpinyin.read_ngrams(model, lexicon), opener="，")


def libpinyin_model(sources: Sources) -> Ngrams:
    libraries = (sources.read("libpinyin", f"{name}.bin") for name in libpinyin.LIBRARIES)
    return libpinyin.read_ngrams(libraries, sources.read("libpinyin", "bigram.db"))


def essay_counts(sources: Sources) -> Counter[str]:
    """RIME's words and phrases, which it keeps in Traditional characters."""
    tables = (sources.text("opencc", name) for name in ("TSCharacters.txt", "TSPhrases.txt"))
    simplify = converter({row[0]: row[1] for text in tables for row in word_lists.read_rows(text)})
    counts: Counter[str] = Counter()
    for text, count in word_lists.read_rows(sources.text("essay", "essay.txt")):
        counts[simplify(text)] += int(count)
    return +counts

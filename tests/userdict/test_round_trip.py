"""Whatever we export imports again unchanged."""

from contextlib import suppress

from hypothesis import example, given
from hypothesis import strategies as st

from pyime import UserDictionary
from pyime.spelling.syllables import SYLLABLES
from tiny import tiny_model

AWKWARD = [
    *'#@$"\\,;=[]<>/ \t\n°αΩé?😀\u3000\u2028\ufeff1Tx你西電後儿𠮷',
    "<b>",
    "&amp;",
    "---",
    "name:",
    "c=",
]
texts = st.lists(st.sampled_from(AWKWARD) | st.characters(), min_size=1, max_size=5).map("".join)
syllables = st.sampled_from(sorted(SYLLABLES))
han = st.sampled_from("你西安中電後儿一𠮷龘")
words = st.one_of(
    st.tuples(texts, st.lists(syllables, min_size=1, max_size=3).map(" ".join)),
    st.lists(st.tuples(han, syllables), min_size=1, max_size=4).map(
        lambda pairs: ("".join(c for c, _ in pairs), " ".join(s for _, s in pairs))
    ),
)
phrases = st.tuples(st.from_regex("[a-z]{1,8}", fullmatch=True), texts, st.integers(1, 99))


def dictionary_of(entries, add):
    mine = UserDictionary(model=tiny_model())
    for entry in entries:
        with suppress(ValueError):
            add(mine, *entry)
    return mine


def imported(data, name):
    other = UserDictionary(model=tiny_model())
    report = other.import_file(data)
    assert (report.format, report.encoding, report.skipped) == (name, "utf-8", ())
    return other


@given(st.lists(words, max_size=6))
@example([("#@/db_name", "ni"), ("# no comment", "ni"), ("a,1=b", "ma"), ("<plist>", "ma")])
def test_words_come_back_with_their_counts_from_a_rime_export(entries):
    data = dictionary_of(entries, UserDictionary.add).export("rime")
    assert imported(data, "rime").export("rime") == data


@given(st.lists(words, max_size=6))
def test_words_come_back_from_an_ibus_export(entries):
    def without_counts(data):
        return [line.rpartition(b" ")[0] for line in data.splitlines()]

    if data := dictionary_of(entries, UserDictionary.add).export("ibus"):
        assert without_counts(imported(data, "ibus").export("ibus")) == without_counts(data)


@given(st.lists(phrases, max_size=6))
@example([("wd", "25°C", 1), ("om", "Ω", 1)])
@example([("rq", "#$year", 1), ("a", "\ufeff", 2), ("b", ' "\n', 3), ("c", "<plist>", 1)])
def test_phrases_come_back(entries):
    mine = dictionary_of(entries, UserDictionary.add_phrase)
    if data := mine.export("fcitx5-phrases"):
        assert imported(data, "fcitx5-phrases").phrases() == mine.phrases()


def test_imported_latin_words_come_back():
    mine = UserDictionary(model=tiny_model())
    mine.import_file("T恤\tt xu\t3\n卡拉OK\tka la o k\niPhone\tiphone\n".encode())
    assert len(mine.search()) == 3
    assert imported(mine.export(), "rime").export() == mine.export()


def test_cantonese_words_come_back():
    mine, other = UserDictionary(), UserDictionary()
    mine.add("明亭", "ming4 ting4", lang="yue")
    mine.add("茶餐廳", "caa4 caan1 teng1", lang="yue")
    other.import_file(mine.export(lang="yue"), lang="yue")
    assert other.export(lang="yue") == mine.export(lang="yue")

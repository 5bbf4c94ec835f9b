import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session, UserDictionary
from pyime.lookup.scorer import UNIGRAM_TOTAL
from pyime.userdict.user_dictionary import data_of

MARKUP = '<img src=x onerror="alert(1)">'


@pytest.fixture
def mine(tiny):
    return UserDictionary(model=tiny)


@pytest.fixture
def session(tiny, mine):
    return Session(model=tiny, user_data=mine)


def offered(session, keys):
    session.reset()
    return texts(type_keys(session, keys)[1])


def found(dictionary, query=""):
    return [word.text for word in dictionary.search(query)]


@pytest.mark.parametrize(
    ("text", "pinyin"),
    [("守基", "shouji"), ("实践", "shijian"), ("妮", "ni"), (MARKUP, "ni ma"), ("T恤", "ti xu")],
)
def test_an_added_word_comes_first_or_second_until_it_is_deleted(mine, session, text, pinyin):
    keys = pinyin.replace(" ", "")
    before = offered(session, keys)
    assert mine.add(text, pinyin).source == "added"
    assert offered(session, keys).index(text) == (1 if text == "妮" else 0)
    assert mine.delete(text) == 1
    assert offered(session, keys) == before
    assert mine.delete(text) == 0


def test_markup_is_committed_and_learned_as_text(mine, session):
    mine.add(MARKUP, "ni ma")
    assert type_keys(session, "woshinima nima ")[0] == f"我是{MARKUP}{MARKUP}"


def test_adding_twice_changes_nothing(mine):
    mine.add("守基", "shou ji")
    before = mine.backup()
    mine.add("守基", "shǒu jī")
    assert mine.backup() == before


def test_a_word_that_pinyin_cannot_spell_becomes_a_phrase(mine):
    assert mine.add("卡拉OK", "ka la O K").source == "phrase"
    assert data_of(mine).of().phrases_for("kalaok") == [(1, "卡拉OK")]
    assert mine.delete("卡拉OK", "kalaok") == 1
    assert mine.phrases() == []


@pytest.mark.parametrize(
    ("text", "pinyin", "cause"),
    [
        ("泥号", "ni hoa", "not valid"),
        ("泥号", "ni", "one syllable for each"),
        ("龘", "", "no known reading"),
        (" ", "ni", "blank"),
        ("a\nb", "ni", "control character"),
        ("\ud800", "ni", "control character"),
    ],
)
def test_a_bad_word_is_refused_with_its_cause(mine, text, pinyin, cause):
    with pytest.raises(ValueError, match=cause):
        mine.add(text, pinyin)
    assert mine.backup() == UserDictionary().backup()


def test_a_long_list_leaves_common_words_first(mine, session):
    inputs = ["nihao", "shijian", "nh", "women", "womenqunali", "woshizhongguo"]
    before = [offered(session, keys)[0] for keys in inputs]
    readings = ["ni hao", "shi jian", "wo men", "qu na", "wo shi", "zhong guo"]
    lines = [f"{chr(0x5000 + n)}子\t{r}\t9999" for r in readings for n in range(500)]
    mine.import_file("\n".join(lines).encode())
    assert [offered(session, keys)[0] for keys in inputs] == before
    assert data_of(mine).of().unigrams.total_freq <= UNIGRAM_TOTAL // 32
    offered(session, "nihao")
    assert any("倁子" in texts(page) for page in pages(session))


def test_importing_words_that_the_model_has_does_not_reorder_them(mine, session):
    def all_candidates():
        offered(session, "n")
        return [text for page in pages(session) for text in texts(page)]

    before = all_candidates()
    mine.import_file("妮\n腻\n逆\n拟\n".encode())
    assert all_candidates() == before


def test_search_finds_by_text_pinyin_and_first_letters_with_own_words_first(mine, session):
    mine.import_file("西按 xi'an\n泥号 ni'hao\n绿略 lv'lve\n".encode())
    mine.add("中国泥", "zhong guo ni")
    type_keys(session, "shijian[实践]nihao[你好]")
    assert [(word.text, word.source) for word in mine.search(limit=3)] == [
        ("中国泥", "added"),
        ("实践", "learned"),
        ("绿略", "imported"),
    ]
    assert found(mine, "泥") == ["中国泥", "泥号"]
    assert found(mine, "nǐ h") == found(mine, "NH") == ["泥号", "你好"]
    assert found(mine, "guoni") == found(mine, "zg") == ["中国泥"]
    assert found(mine, "lue") == ["绿略"]
    assert found(mine, "ong") == []
    assert "你好" not in found(mine)


def test_delete_takes_one_reading_or_all(mine):
    for pinyin in ("chong de", "zhong de", "zhong di"):
        mine.add("重的", pinyin)
    assert mine.delete("重的", "chóngde") == 1
    assert mine.delete("的") == 0
    assert mine.delete("重的") == 2


def test_phrases_are_ordered_moved_and_deleted(mine):
    mine.add_phrase("DZ", "地址\r\n第二行", 3)
    mine.add_phrase("dz", MARKUP, 5)
    mine.add_phrase("dz", MARKUP)
    assert data_of(mine).of().phrases_for("dz") == [(1, MARKUP), (3, "地址\n第二行")]
    assert data_of(mine).of().phrases_for("d") == []
    assert mine.delete_phrase("dz", MARKUP) == 1
    assert mine.delete_phrase("dz") == 1
    assert mine.phrases() == []


@pytest.mark.parametrize(
    "phrase", [("d1", "地", 1), ("", "地", 1), ("d", " ", 1), ("d", "地" * 1001, 1), ("d", "地", 0)]
)
def test_a_bad_phrase_is_refused(mine, phrase):
    with pytest.raises(ValueError):
        mine.add_phrase(*phrase)
    assert mine.phrases() == []


def test_languages_are_apart_but_backed_up_and_erased_together(mine, tiny):
    mine.add("泥马", "ni3 ma6", lang="yue")
    mine.add_phrase("dz", "地址", lang="yue")
    assert mine.search() == mine.phrases() == []
    other = UserDictionary(model=tiny)
    other.restore(mine.backup())
    assert [word.pinyin for word in other.search(lang="yue")] == ["ni ma"]
    other.erase()
    assert other.backup() == UserDictionary().backup()
    with pytest.raises(ValueError, match="lang is cmn or yue"):
        mine.search(lang="wuu")

"""Dry runs, the list of imports, and deletions that travel in backups."""

import gzip
import random

import pytest

from keystrokes import texts, type_keys
from pyime import Session, UserDictionary
from pyime.steps import run
from pyime.userdata import UserData, deletions
from pyime.userdict import jobs
from pyime.userdict.user_dictionary import data_of

FIRST = "泥号\tni hao\t9\n西按\txi an\t20\n实践\tshi jian\t30\n".encode()
SECOND = "西按\txi an\t5\n马力\tma li\n".encode()


@pytest.fixture
def mine(tiny):
    return UserDictionary(model=tiny)


@pytest.fixture
def other(tiny):
    return UserDictionary(model=tiny)


def state(dictionary):
    """Every word with its source and count, every pair, and the phrases."""
    store = data_of(dictionary).of()
    word, count = store.words.word, store.unigrams.get_freq
    words = {word(t).text: (store.words.origins[t], count(t)) for t in store.words}
    pairs = {(word(p), word(t)): n for p in store.pairs for t, n in store.row(p)}
    return words, pairs, dictionary.phrases()


def listed(dictionary):
    return {word.text: word.source for word in dictionary.search()}


def swap(one, two):
    backups = one.backup(), two.backup()
    one.restore(backups[1])
    two.restore(backups[0])


def test_a_dry_run_reports_the_same_and_changes_nothing(mine):
    mine.add("西按", "xi an")
    before = mine.backup()
    report = mine.import_file(FIRST + b"x", name="a.txt", dry_run=True)
    assert mine.backup() == before
    assert (report.words, report.new, report.skipped_count) == (3, 2, 1)
    assert [entry.text for entry in report.sample] == ["泥号", "西按", "实践"]
    assert mine.import_file(FIRST + b"x", name="a.txt") == report


def test_imports_are_listed_by_name(mine):
    mine.import_file(FIRST, name="a.txt")
    mine.import_file(SECOND, name="a.txt")
    unnamed = mine.import_file("dz,1=某地址".encode()).name
    assert [tuple(vars(one).values()) for one in mine.imports()] == [
        ("a.txt", "cmn", "rime", 4, 0),
        (unnamed, "cmn", "fcitx5-phrases", 0, 1),
    ]
    with pytest.raises(ValueError, match=r"no import named 'b\.txt'"):
        mine.remove_import("b.txt")


def test_removing_an_import_leaves_what_was_there_before(mine, tiny):
    type_keys(Session(model=tiny, user_data=mine), "shijian[实践]women ")
    mine.add("泥号", "ni hao")
    mine.add_phrase("dz", "某地址", 4)
    mine.import_file(SECOND, name="second")
    before = state(mine)
    mine.import_file(FIRST, name="first")
    mine.import_file("dz,1=某地址\ndz,2=别处".encode(), name="first")
    assert mine.remove_import("first") == 1
    assert state(mine) == before
    assert [one.name for one in mine.imports()] == ["second"]


def test_removing_an_import_keeps_what_was_learned_from_it(mine, tiny):
    session = Session(model=tiny, user_data=mine)
    mine.import_file(FIRST, name="first")
    type_keys(session, "nihao[泥号],xian[西按]{Backspace}")
    _, pairs, _ = state(mine)
    assert mine.remove_import("first") == 2
    assert listed(mine) == {"泥号": "learned"}
    assert state(mine)[1] == pairs
    assert texts(type_keys(session, ",nihao")[1])[0] == "泥号"


def test_a_removal_is_whole_wherever_it_is_cut_off(tiny):
    rows = "".join(f"{chr(0x4E00 + n)}子 ni'zi 1\n" for n in range(1500)).encode()
    user = UserData()
    run(jobs.start(user, tiny, "import", {"name": "long"}, rows))
    job = jobs.start(user, tiny, "removeImport", {"name": "long"}, b"")
    next(job)
    assert 0 < len(user.of().words) < 1500
    job.close()
    assert (len(user.of().words), len(user.take_records())) == (0, 2)


def test_what_is_deleted_does_not_return_from_another_device(mine, other):
    mine.add("守基", "shou ji")
    mine.add_phrase("dz", "某地址")
    mine.import_file(FIRST, name="first")
    mine.import_file(SECOND, name="second")
    other.restore(mine.backup())
    mine.delete("守基")
    mine.delete("马力")
    mine.delete_phrase("dz")
    mine.remove_import("first")
    before = state(mine)
    assert mine.restore(other.backup()).new == 0
    assert state(mine) == before
    assert other.restore(mine.backup(), dry_run=True).removed == 5
    assert len(listed(other)) == 5
    assert other.restore(mine.backup()).removed == 5
    assert (state(other), other.imports()) == (before, mine.imports())
    assert "守基".encode() not in gzip.decompress(mine.backup())


@pytest.mark.parametrize("again", ["add", "import", "type"])
def test_a_word_that_is_taken_up_again_outlasts_its_deletion(mine, other, tiny, again):
    mine.add("实践", "shi jian")
    mine.delete("实践")
    other.restore(mine.backup())
    if again == "add":
        mine.add("实践", "shi jian")
    elif again == "import":
        mine.import_file(FIRST)
    else:
        type_keys(Session(model=tiny, user_data=mine), "shijian[实践]")
    swap(mine, other)
    assert "实践" in listed(mine)
    assert state(mine) == state(other)


def test_a_file_imported_again_under_its_name_replaces_the_removed_one_everywhere(mine, other):
    mine.import_file(FIRST, name="list")
    other.restore(mine.backup())
    mine.remove_import("list")
    mine.import_file(SECOND, name="list")
    swap(mine, other)
    assert set(listed(mine)) == set(listed(other)) == {"西按", "马力"}


def test_only_so_many_deletions_are_kept(mine, monkeypatch):
    monkeypatch.setattr(deletions, "MAX_KEYS", 2)
    mine.import_file(FIRST)
    old = mine.backup()
    for text in ("泥号", "西按", "实践"):
        mine.delete(text)
    mine.restore(old)
    assert list(listed(mine)) == ["泥号"]


@pytest.mark.parametrize("seed", range(12))
def test_devices_end_alike_after_any_changes(mine, other, tiny, seed):
    chance = random.Random(seed)
    for _ in range(40):
        one, text = chance.choice([mine, other]), chance.choice(["泥号", "西按", "实践", "马力"])
        match chance.randrange(7):
            case 0:
                one.import_file(*chance.choice([(FIRST,), (SECOND,)]))
            case 1 if one.imports():
                one.remove_import(chance.choice(one.imports()).name)
            case 2:
                one.delete(text)
            case 3:
                one.add(
                    text, {"泥号": "nihao", "西按": "xian", "实践": "shijian"}.get(text, "mali")
                )
            case 4:
                keys = chance.choice(["shijian2", "nihao ", "xian ", "shijian2{Backspace}"])
                type_keys(Session(model=tiny, user_data=one), keys)
            case 5:
                swap(mine, other)
                assert state(mine) == state(other)
    for one in mine.imports():
        mine.remove_import(one.name)
    assert "imported" not in listed(mine).values()

import gzip
import json
import random
import struct
import zlib
from pathlib import Path

import pytest

from keystrokes import type_keys
from pyime import Session
from pyime.lookup.user import BOUNDARY_WORD, Word
from pyime.steps import run
from pyime.userdata import NewerFormatError, UserData, UserDataError, words
from pyime.userdata.imports import EARLIER
from pyime.userdata.words import Origin
from pyime.userdict import jobs
from samples import FILES

FIXTURES = Path(__file__).parent / "files"


def do(user, model, job, data=b"", **argument):
    return run(jobs.start(user, model, job, argument, data))


def contents(user):
    """Everything, without the tokens, which differ from store to store."""
    found = {}
    for lang in ("cmn", "yue"):
        data = user.of(lang)
        word = data.words.word
        found |= {(lang, word(token)): data.words.origins[token] for token in data.words}
        found |= {(lang, None, word(token)): count for token, count in data.unigrams}
        for previous in data.pairs:
            found |= {(lang, word(previous), word(t)): n for t, n in data.row(previous)}
        found[lang] = list(data.phrases)
    return found


def lived_in(model):
    """A store that has seen every kind of record."""
    user = UserData()
    session = Session(model=model, user_data=user)
    do(user, model, "add", text="马里")
    do(user, model, "erase")
    type_keys(session, "women shijian[实践]nihao {Backspace}zhongguo ")
    do(user, model, "import", FILES["ibus"])
    do(user, model, "add", text="妮马", pinyin="ni ma")
    do(user, model, "add", text="妮", pinyin="ni", lang="yue")
    do(user, model, "addPhrase", shortcut="dz", text="某地址\n二楼", position=2)
    do(user, model, "addPhrase", shortcut="x", text="x")
    do(user, model, "deletePhrase", shortcut="x")
    do(user, model, "delete", text="绿略")
    do(user, model, "import", "马力,ma li,4\n西按,xi an,9\n".encode(), name="second")
    do(user, model, "removeImport", name="second")
    return user


def replayed(records):
    user = UserData()
    for record in records:
        user.apply(record)
    return user


def test_another_tab_replays_every_change_to_the_same_bytes(tiny):
    user = lived_in(tiny)
    records = user.take_records()
    assert not any("\n" in record for record in records)
    other = replayed(records)
    assert other.to_bytes() == user.to_bytes()
    assert other.take_records() == user.take_records() == []


def from_fixture(name):
    data = (FIXTURES / name).read_bytes()
    if name.endswith(".records"):
        return replayed(data.decode().splitlines())
    if name.endswith(".snapshot"):
        return UserData.from_bytes(data)
    user = UserData()
    do(user, None, "import", data)
    return user


@pytest.mark.parametrize("name", ["format-1.records", "format-1.snapshot", "format-1.backup"])
def test_format_1_stays_readable(name):
    user, ours = from_fixture(name), Word("我们", ("wo", "men"))
    assert {
        user.of().words.word(token).text: user.of().words.origins[token]
        for token in user.of().words
    } == {
        "我们": Origin.USED,
        "你": Origin.USED,
        "中国": Origin.USED,
        "实践": Origin.PICKED,
        "泥号": Origin.IMPORTED,
        "西按": Origin.IMPORTED,
        "妮马": Origin.ADDED,
    }
    assert (user.of().count(None, ours), user.of().count(BOUNDARY_WORD, ours)) == (32, 64)
    assert user.of().phrases_for("dz") == [(2, "某地址\n二楼")]
    assert user.of("yue").origin(Word("妮", ("ni",))) is Origin.ADDED


@pytest.mark.parametrize("name", ["format-1.records", "format-1.snapshot", "format-1.backup"])
def test_the_imports_of_format_1_can_be_removed_together(name):
    user = from_fixture(name)
    before = contents(user)
    assert [(one["name"], one["words"]) for one in do(user, None, "imports")[0]] == [(EARLIER, 2)]
    assert do(user, None, "removeImport", name=EARLIER)[0] == 2
    gone = {key[-1].text for key in before.keys() - contents(user).keys()}
    assert gone == {"泥号", "西按"}


@pytest.mark.parametrize(
    "name", ["format-2.records", "format-2.snapshot", "format-2.backup", "format-3.snapshot"]
)
def test_formats_2_and_3_stay_readable(name):
    user = from_fixture(name)
    listed = [tuple(one.values()) for one in do(user, None, "imports")[0]]
    assert listed == [("a.txt", "cmn", "ibus", 2, 0), ("dz.txt", "cmn", "fcitx5-phrases", 0, 2)]
    # The deleted word and the removed import do not return.
    do(user, None, "import", (FIXTURES / "format-2-earlier.backup").read_bytes())
    assert [word["text"] for word in do(user, None, "search")[0]["words"]] == ["泥号", "西按"]
    assert [do(user, None, "removeImport", name=n)[0] for n in ("a.txt", "dz.txt")] == [1, 1]
    assert do(user, None, "search")[0]["words"] == [
        {"text": "泥号", "pinyin": "ni hao", "source": "learned"}
    ]
    assert user.of().phrases_for("dz") == [(3, "某地址")]


def test_format_1_is_written_again_with_nothing_lost():
    user = from_fixture("format-1.snapshot")
    assert contents(UserData.from_bytes(user.to_bytes())) == contents(user)


def test_a_store_that_was_opened_by_its_indexes_goes_on_like_the_original(tiny):
    user = lived_in(tiny)
    do(user, tiny, "add", text="A股", pinyin="a gu")
    reopened = UserData.from_bytes(user.to_bytes())
    lettered = reopened.of().words.lettered
    assert [reopened.of().words.word(token).text for token in lettered] == ["A股"]
    for each in (user, reopened):
        type_keys(Session(model=tiny, user_data=each), "women diannao {Backspace}zhongguo ")
        do(each, tiny, "delete", text="实践")
    assert reopened.to_bytes() == user.to_bytes()


def test_a_backup_restores_everything_and_a_second_time_changes_nothing(tiny):
    user, other = lived_in(tiny), UserData()
    _, backup = do(user, tiny, "backup")
    do(other, tiny, "import", backup)
    assert contents(other) == contents(user)
    once = other.to_bytes()
    assert do(other, tiny, "import", backup)[0]["new"] == 0
    assert other.to_bytes() == once


def test_two_devices_that_swap_backups_end_alike(tiny):
    one, two = lived_in(tiny), UserData()
    type_keys(Session(model=tiny, user_data=two), "women women shijian[事件]diannao ")
    apart = contents(one), contents(two)
    backups = [do(user, tiny, "backup")[1] for user in (one, two)]
    do(one, tiny, "import", backups[1])
    do(two, tiny, "import", backups[0])
    assert contents(one) == contents(two)
    for key, value in contents(one).items():
        assert value == max(part[key] for part in apart if key in part)


LONG_LIST = "".join(
    f"{chr(0x4E00 + n)}子\t{syllable} zi\t3\n" for n in range(700) for syllable in ("ni", "ma")
).encode()


def test_an_import_is_one_record_and_whole_or_nothing_wherever_it_is_cut_off(tiny):
    shares = list(jobs.start(UserData(), tiny, "import", {}, LONG_LIST))
    assert shares == sorted(shares) and shares[0] >= 0 and shares[-1] <= 1
    outcomes = set()
    for stop in range(len(shares)):
        user = UserData()
        job = jobs.start(user, tiny, "import", {}, LONG_LIST)
        for _ in range(stop + 1):
            next(job)
        job.close()
        outcomes.add((len(user.of().words), len(user.take_records())))
    assert outcomes == {(0, 0), (1400, 1)}


@pytest.mark.parametrize("piece", [1, 17, 1000])
def test_a_snapshot_reads_alike_in_pieces_of_any_size(tiny, monkeypatch, piece):
    monkeypatch.setattr("pyime.userdata.snapshot._DECODED_AT_ONCE", piece)
    user = lived_in(tiny)
    do(user, tiny, "import", LONG_LIST + "𠮷野\tji ye".encode())
    assert UserData.from_bytes(user.to_bytes()).of().words.lines == user.of().words.lines


def test_typing_and_forgetting_go_on_between_the_steps_of_a_merge(tiny, monkeypatch):
    monkeypatch.setattr(words, "_MOST_MERGED", 2)
    user = lived_in(tiny)
    session = Session(model=tiny, user_data=user)
    do(user, tiny, "import", LONG_LIST[: LONG_LIST.index(b"\n", 900)])
    for _ in jobs.start(user, tiny, "import", {}, LONG_LIST):
        type_keys(session, "shouji diannao {Backspace}")
        do(user, tiny, "delete", text="手机")
    assert do(user, tiny, "search", query="子")[0]["total"] == 1400
    assert contents(replayed(user.take_records())).keys() == contents(user).keys()


def test_search_pages_through_all_sources(tiny):
    user = lived_in(tiny)
    parts = [do(user, tiny, "search", offset=at, limit=3)[0] for at in (0, 3, 6)]
    assert [[word["text"] for word in part["words"]] for part in parts] == [
        ["妮马", "实践", "泥号"],
        ["西按"],
        [],
    ]
    assert {part["total"] for part in parts} == {4}


@pytest.mark.parametrize(
    "change",
    [
        {"do": "sing"},
        {"lang": "wuu"},
        {"words": [["a\tb", "ni", 0]]},
        {"words": [["你", "ni", 255]]},
        {"counts": [[None, 7, 1]]},
        {"counts": [[None, 1, 0.5]]},
        {"phrases": [["d z", "地址", 1]]},
        {"phrases": [["dz", 5, 1]]},
        {"do": "merge", "backup": "AAAA"},
        {"do": "merge", "backup": 5},
        {"do": "remove-import"},
        {"v": 3},
    ],
)
def test_a_record_that_cannot_be_read_changes_nothing(change):
    user = UserData()
    record = {"v": 1, "do": "learn", "words": [["你", "ni", 0]], "counts": [[None, 1, 5]]}
    with pytest.raises(UserDataError) as caught:
        user.apply(json.dumps(record | change))
    assert (caught.type is NewerFormatError) == ("v" in change)
    assert user.to_bytes() == UserData().to_bytes()


def test_any_damage_to_a_snapshot_is_noticed(tiny):
    data = lived_in(tiny).to_bytes()
    for at in range(12, len(data)):
        for damaged in (data[:at], data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]):
            with pytest.raises(UserDataError):
                UserData.from_bytes(damaged)
    with pytest.raises(NewerFormatError):
        do(UserData(), tiny, "import", gzip.compress(data[:8] + b"\4" + data[9:]))


def test_a_mangled_backup_with_a_right_checksum_is_refused_or_harmless(tiny):
    data, chance, refused = lived_in(tiny).to_bytes(), random.Random(4), 0
    for _ in range(250):
        rest = bytearray(data[16:])
        rest[chance.randrange(len(rest))] = chance.choice([0, 1, 2, 9, 10, 32, 97, 255])
        user = UserData()
        try:
            do(user, tiny, "import", data[:12] + struct.pack("<I", zlib.crc32(rest)) + rest)
        except UserDataError:
            refused += 1
            assert user.to_bytes() == UserData().to_bytes()
        else:
            type_keys(Session(model=tiny, user_data=user), "women shijian nima {Backspace}")
            assert contents(replayed(user.take_records())) == contents(user)
    assert 0 < refused < 250

import gzip
import random
import struct
import zipfile

import pytest

from pyime import UserDictionary
from pyime.steps import run
from pyime.userdict import importing
from pyime.userdict.formats.base import MAX_FILE_BYTES, MAX_LINES
from samples import FILES, TEXTS, WORDS, scel, zipped


@pytest.fixture
def mine(tiny):
    return UserDictionary(model=tiny)


def words(dictionary):
    return {(word.text, word.pinyin) for word in dictionary.search()}


def skips(report):
    return [(skipped.line, skipped.code) for skipped in report.skipped]


@pytest.mark.parametrize("name", FILES)
def test_each_format_is_detected_and_read(mine, name):
    report = mine.import_file(FILES[name])
    assert (report.format, report.words, report.new, report.skipped) == (name, 3, 3, ())
    assert words(mine) == WORDS
    before = mine.backup()
    assert mine.import_file(FILES[name], name).new == 0
    assert mine.backup() == before


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"]
)
@pytest.mark.parametrize("line_end", ["\r\n", "\r", " \n\n"])
def test_files_read_alike_however_they_were_saved(mine, name, encoding, line_end):
    report = mine.import_file(TEXTS[name].replace("\n", line_end).encode(encoding))
    assert (report.format, report.skipped) == (name, ())
    assert report.encoding == encoding.removesuffix("-sig")
    assert words(mine) == WORDS


def test_a_gzip_file_is_read_like_its_content(mine):
    assert mine.import_file(gzip.compress(FILES["ibus"])).format == "ibus"


@pytest.mark.parametrize("name", ["rime-userdb", "rime"])
def test_rime_files_are_known_without_their_headers(mine, name):
    lines = [line for line in TEXTS[name].splitlines() if not line.startswith("#")]
    assert mine.import_file("\n".join(lines).encode()).format == name


@pytest.mark.parametrize("many", [False, True])
def test_a_plain_list_gets_its_readings_from_the_model(mine, monkeypatch, many):
    if many:
        monkeypatch.setattr(importing, "_GUESSES_WORTH_AN_INDEX", 1)
    report = mine.import_file("西安中国\n重的\t120\n\n马里 3 ns\n龘\nhello\n𠮷他\n".encode())
    assert report.format == "plain"
    assert skips(report) == [(5, "no-reading"), (6, "no-reading")]
    assert words(mine) == {
        ("西安中国", "xi an zhong guo"),
        ("重的", "zhong de"),
        ("马里", "ma li"),
        ("𠮷他", "ji ta"),
    }


@pytest.mark.parametrize(
    ("line", "pinyin"),
    [
        ("方按 fangan", "fang an"),
        ("反干 fangan", "fan gan"),
        ("西按门 xian'men", "xi an men"),
        ("女号 Nu:3 HAO4", "nv hao"),
        ("女号 nu\u0308\u030c ha\u0300o", "nv hao"),
        ("句六 jv'liou", "ju liu"),
        ("泥号,ni hao,3", "ni hao"),
        ('"泥号"\t"ni hao"\t"３"', "ni hao"),
        ("重的\t7\tchong de", "chong de"),
        ("chong'de 重的 7", "chong de"),
        ('"泥号";"ni hao"', "ni hao"),
    ],
)
def test_pinyin_is_read_however_it_is_spelt(mine, line, pinyin):
    mine.import_file(line.encode())
    assert [word.pinyin for word in mine.search()] == [pinyin]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "泥号\tni hao\t1\n泥号\tni hoa\n\n泥号\tni\n泥号\tni hao\tmany\n泥号\tni hao\t-1\n"
            f"泥\a\tni\n{'泥' * 33}\t{'ni ' * 33}\n{'x' * 5000}",
            "2 bad-pinyin 4 mismatch 5 bad-count 6 deleted 7 bad-text 8 too-long 9 too-long",
        ),
        ("ni \t泥\tc=1\nni \t妮\tc=-2 d=1\nni\nni \t腻\tc=x", "2 deleted 3 malformed 4 bad-count"),
        ("ni\t泥\tzh-CN\nty\tthanks\ten-US\n:)\t笑\tzh-CN", "2 other-language 3 bad-shortcut"),
        ("My words\tReport\nsome plain English\n泥\tni", "1 malformed 2 malformed"),
        ("---\nname: a\nimport_tables: [b]\n...\n泥\tni", "3 other-file"),
        (
            "a,1=好\nb,-1=停\nc,100=远\nd,1=#$year\nstray\n; comment",
            "2 deleted 3 bad-position 4 dynamic 5 malformed",
        ),
    ],
)
def test_skipped_lines_come_with_number_and_cause(mine, text, expected):
    report = mine.import_file(text.encode())
    assert " ".join(f"{line} {code}" for line, code in skips(report)) == expected
    assert report.words + report.phrases == 1
    assert all(skipped.cause for skipped in report.skipped)


def test_only_the_first_skipped_lines_are_listed(mine):
    report = mine.import_file("泥 ni\n泥 xx\n".encode() * 1200)
    assert (report.skipped_count, len(report.skipped)) == (1200, 1000)


def test_fcitx5_phrases_keep_positions_escapes_and_lines(mine):
    text = '; mine\ndz,2=某地址\nQM,1="a \\"b\\"\\n\\\\n"\nshi,3=\n床前\n# 明月光\n\ndz,1=# 1\n'
    assert mine.import_file(text.encode()).format == "fcitx5-phrases"
    expected = [
        ("dz", "# 1", 1),
        ("dz", "某地址", 2),
        ("qm", 'a "b"\n\\n', 1),
        ("shi", "床前\n# 明月光", 3),
    ]
    assert mine.phrases() == expected
    exported = mine.export("fcitx5-phrases")
    mine.erase()
    mine.import_file(exported)
    assert mine.phrases() == expected


def test_shortcuts_that_are_not_pinyin_become_phrases(mine):
    mine.import_file("dz\t我的地址\tzh-CN\nnm\t你们\tzh-CN\nyx\ta@example.org\tzh-CN\n".encode())
    mine.import_file("#@/db_name\tcustom_phrase.txt\n西安\txian\t1\n".encode())
    mine.import_file("T恤\ttx\n".encode(), "rime")
    assert words(mine) == set()
    assert mine.phrases() == [
        ("dz", "我的地址", 1),
        ("nm", "你们", 1),
        ("tx", "T恤", 2),
        ("xian", "西安", 1),
        ("yx", "a@example.org", 1),
    ]


def test_scel_without_a_table_with_letters_and_with_extra_phrases(mine):
    groups = [((0, 412), ["阿做", "啊坐"]), ((187,), ["略"]), ((413 + 19, 1), ["T爱"])]
    report = mine.import_file(scel([], [*groups, ((999,), ["谜"])], [("nihao", "泥号")]))
    assert words(mine) == {
        ("阿做", "a zuo"),
        ("啊坐", "a zuo"),
        ("略", "lve"),
        ("泥号", "ni hao"),
        ("T爱", "t ai"),
    }
    assert skips(report) == [(5, "bad-pinyin")]


@pytest.mark.parametrize(("name", "kept"), [("rime", 6), ("ibus", 3)])
def test_exports_come_back_the_same(mine, tiny, name, kept):
    mine.import_file(FILES["rime"])
    for text in ("#标签", '"<b> 泥 </b>"', "泥 5"):
        mine.add(text, "ni")
    other = UserDictionary(model=tiny)
    assert other.import_file(mine.export(name)).format == name
    assert len(words(other)) == kept
    assert words(other) <= words(mine)
    line = {"rime": "泥号\tni hao\t3", "ibus": "泥号 ni'hao 3"}[name]
    assert line in other.export(name).decode().splitlines()


def understated_zip():
    data = bytearray(zipped({"dictionary.txt": bytes(1 << 20)}))
    struct.pack_into("<I", data, data.rindex(b"PK\1\2") + 24, 10)
    return bytes(data)


REFUSALS = {
    "empty": lambda: b"",
    "at most 64 MB": lambda: bytes(MAX_FILE_BYTES + 1),
    "at most 1,000,000 lines": lambda: b"\n" * (MAX_LINES + 1),
    "at most 1,000,000 words": lambda: FILES["scel"][:0x120] + b"\xff" * 0x1500,
    "unpacks to more": lambda: zipped({"dictionary.txt": bytes(MAX_FILE_BYTES + 1)}),
    "more than the limit": lambda: gzip.compress(bytes(MAX_FILE_BYTES + 1), 1),
    "zip file is damaged": understated_zip,
    "unusual compression": lambda: zipped({"a.txt": "泥 ni"}, zipfile.ZIP_BZIP2),
    "holds 2 dictionaries": lambda: zipped({"a.txt": "", "b.txt": ""}),
    "cut short": lambda: FILES["scel"][:-20],
    "Sogou's .bin backup": lambda: b"SGPU" + bytes(64),
    "binary data": lambda: b"\x89PNG" + bytes(64),
    "line 3001 is not valid UTF-8": lambda: "泥号 ni'hao\n".encode() * 3000 + b"\xff\n",
    "no `...` line": lambda: "---\nname: a\n泥\tni\n".encode(),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refused_file_names_its_cause_and_changes_nothing(mine, cause):
    mine.add("你好吗")
    before = mine.backup()
    with pytest.raises(ValueError, match=cause):
        mine.import_file(REFUSALS[cause]())
    assert mine.backup() == before


def test_the_dictionary_has_a_limit_which_words_already_there_do_not_count_against(
    mine, monkeypatch
):
    monkeypatch.setattr(importing, "MAX_WORDS", 3)
    mine.import_file(FILES["ibus"])
    assert mine.import_file(FILES["rime"]).new == 0
    with pytest.raises(ValueError, match="at most 3 words"):
        mine.import_file("妮 ni".encode())


def test_wrong_arguments_are_named(mine):
    with pytest.raises(ValueError, match=r"format is one of .*rime-userdb"):
        mine.import_file(b"x", "word")
    with pytest.raises(ValueError, match="format is one of rime, ibus"):
        mine.export("scel")
    with pytest.raises(TypeError, match="bytes of a file"):
        mine.import_file("words.txt")


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        # A .scel file is mostly padding, before what matters.
        at = max(0, len(data) - chance.randint(1, 250))
        piece = chance.choice([b"", b"\t", b"\n", b" ", b'"', b"-", b"9e999", chance.randbytes(2)])
        data[at : at + chance.choice([0, 1, len(piece), 20])] = piece
    return bytes(data)


FUZZED = FILES | {
    "plain": "西安中国\n重的\t120\n泥号,ni hao\n".encode(),
    "fcitx5-phrases": 'dz,2=某地址\nqm,1="a\\n"\nshi,3=\n床前\n'.encode(),
}


@pytest.mark.parametrize("name", FUZZED)
def test_a_mangled_file_is_imported_soundly_or_refused_whole(tiny, name):
    chance, outcomes, empty = random.Random(name), set(), UserDictionary().backup()
    for _ in range(200):
        mine = UserDictionary(model=tiny)
        try:
            report = mine.import_file(mutated(FUZZED[name], chance), chance.choice([None, name]))
        except ValueError as error:
            assert type(error).__module__.startswith("pyime")
            assert mine.backup() == empty
            outcomes.add("refused")
        else:
            copy = UserDictionary().restore(mine.backup())
            assert (copy.words, copy.phrases) == (report.words, report.phrases)
            outcomes.add("imported")
    assert outcomes == {"refused", "imported"}


def test_words_with_letters_are_found_in_every_part_of_a_long_list(tiny):
    plain = [f"{chr(0x4E00 + n)}哉\tzai zai\t1" for n in range(2100)]
    lettered = ["A股\ta gu\t1", "Z轴\tz zhou\t1", "哉\u5800K\tzai zai k\t1"]
    data = "\n".join(plain + lettered).encode()
    table = run(importing._read(data, tiny, importing.Request(format="rime")))[0].words
    assert len(table) > 2048
    assert len(table.lettered) == len(lettered)

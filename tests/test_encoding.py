import random

import pytest

from pyime import encoding
from pyime.encoding import EncodingError, UnclearEncoding, decode_lines
from pyime.model.model import bundled_model
from pyime.text.plausibility import text_cost
from pyime.text.script import Script

LINES = ["name: a", "你好 ni'hao", "", "上下 shàng xià 𠮷"]


JUDGE = text_cost(lambda: bundled_model("starter"))


def decoded(data, size=1 << 16, name=None, judge=JUDGE):
    return list(
        decode_lines((data[at : at + size] for at in range(0, len(data), size)), name, judge)
    )


@pytest.mark.parametrize(
    "name", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("size", [7, 16, 1000])
def test_any_encoding_line_end_and_chunking_reads_alike(name, end, size):
    assert decoded((end.join(LINES) + end).encode(name), size) == LINES


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("你好", "gbk"),
        ("25°C α Ω", "utf-8"),
        ("白鷺洲\n楓林橋", "big5"),
        ("深水埗 氹仔", "big5hkscs"),
        ("恒碁 裏面", "cp950"),
        ("台灣人 tai wan ren", "big5"),
        ("臺灣國語", "gbk"),
        ("lüe café", "utf-8"),
        ("привет", "utf-8"),
        ("一\n一一\n", "utf-16-le"),
        ("一\n一一\n", "utf-16-be"),
    ],
)
def test_short_texts_that_could_be_two_things(text, name):
    assert decoded(text.encode(name)) == text.splitlines()


def test_joined_files_and_an_end_of_file_mark():
    assert decoded("\ufeff你\n\ufeff好\n\x1a".encode()) == ["你", "好"]


def test_damaged_utf8_is_reported_with_its_line_and_not_read_as_gbk():
    with pytest.raises(EncodingError, match="line 3 is not valid UTF-8"):
        decoded("你好\n世界\n".encode() + b"\xff" + "中国\n".encode())


def test_binary_data_and_endless_lines_are_refused(monkeypatch):
    with pytest.raises(EncodingError, match="binary"):
        decoded(bytes(64))
    with pytest.raises(EncodingError, match="binary"):
        decoded("你好\0\n世界\n".encode())
    monkeypatch.setattr(encoding, "MAX_LINE_LENGTH", 100)
    with pytest.raises(EncodingError, match="longer than 100"):
        decoded(b"a" * 1000, 64)


def test_short_lists_are_never_misread_and_seldom_unclear():
    lexicon, chance, unclear = bundled_model("starter").lexicon, random.Random(1), 0
    taiwan = Script("taiwan").convert
    for name, convert in [("gbk", str), ("gbk", taiwan), ("big5", taiwan)] * 60:
        words = [lexicon.text(chance.randrange(10_000, lexicon.size)) for _ in range(3)]
        lines = [convert(word).encode(name, "ignore").decode(name) for word in words]
        try:
            assert decoded("\n".join(lines).encode(name)) == lines
        except UnclearEncoding:
            unclear += 1
    assert unclear <= 2


@pytest.mark.parametrize(
    ("text", "name"),
    [("澜汐", "gbk"), ("東京\n大学\n学生\n", "shift_jis"), ("xièxie zàijiàn", "cp1252")],
)
def test_a_doubtful_text_is_read_only_in_a_named_encoding(text, name):
    with pytest.raises(UnclearEncoding, match="in gb18030"):
        decoded(text.encode(name))
    assert decoded(text.encode(name), name=name) == text.splitlines()


def test_readings_beside_the_words_settle_a_doubt():
    assert decoded("澜汐 lan xi".encode("gbk")) == ["澜汐 lan xi"]


def test_a_named_encoding_is_checked_and_takes_its_usual_extensions():
    assert decoded("谢谢".encode("gbk"), name="GB2312") == ["谢谢"]
    assert decoded("喆𠮷".encode("gb18030"), name="gb2312") == ["喆𠮷"]
    assert decoded("埗".encode("big5hkscs"), name="big5") == ["埗"]
    assert decoded("你好\n".encode("utf-16-be"), name="utf-16") == ["你好"]
    with pytest.raises(EncodingError, match="line 1 is not valid UTF-8; name another"):
        decoded("你好".encode("gbk"), name="utf8")
    for name in ("klingon", "hex", "rot13", "a\0"):
        with pytest.raises(EncodingError, match="not a known encoding"):
            decoded(b"a", name=name)


def test_a_hong_kong_character_may_come_late_in_a_big5_file():
    assert decoded(("台灣人\n" * 50 + "深水埗").encode("big5hkscs"), 70)[-1] == "深水埗"


def test_a_table_that_lost_its_chinese_is_named():
    with pytest.raises(EncodingError, match="question marks"):
        decoded("??,xièxie\n??,zàijiàn\n".encode("cp1252"))

import pytest

from pyime import encoding
from pyime.encoding import EncodingError, decode_lines

LINES = ["name: a", "你好 ni'hao", "", "上下 shàng xià 𠮷"]


def decoded(data, size=1 << 16):
    return list(decode_lines(data[at : at + size] for at in range(0, len(data), size)))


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
        ("谢谢", "gbk"),
        ("学习 xue'xi", "gbk"),
        ("一", "gbk"),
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

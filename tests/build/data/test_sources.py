"""Pinned packages and the files in them, without a registry."""

import hashlib
import struct
import tarfile
import zipfile

import pytest
import zstandard

from data.formats import berkeley, kenlm, libime, libpinyin
from data.sources import SourceError, Sources


@pytest.fixture
def wheel(tmp_path):
    path = tmp_path / "words_1.0.whl"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("words/data/list.txt", "你好")
    return path


def pinned(wheel, sha256, extra=""):
    pins = wheel.with_name("pins.toml")
    pins.write_text(
        f'[w]\npackage = "words"\nversion = "1.0"\nsha256 = "{sha256}"\nlicence = "MIT"\n{extra}'
    )
    return Sources(pins, wheel.parent)


def test_a_cached_package_is_read_and_recorded(wheel):
    sources = pinned(wheel, hashlib.sha256(wheel.read_bytes()).hexdigest())
    assert sources.text("w", "list.txt") == "你好"
    assert [str(pin) for pin in sources.used.values()] == ["words 1.0"]
    with pytest.raises(SourceError, match="0 files named other"):
        sources.read("w", "other")


def test_an_npm_package_is_unpacked(wheel):
    tarball = wheel.with_suffix(".tgz")
    (words := wheel.with_name("list.txt")).write_text("再见", "utf-8")
    with tarfile.open(tarball, "w:gz") as archive:
        archive.add(words, "package/list.txt")
    sources = pinned(wheel, hashlib.sha256(tarball.read_bytes()).hexdigest(), "npm = true")
    assert sources.text("w", "list.txt") == "再见"


def test_a_package_with_another_checksum_is_refused(wheel):
    with pytest.raises(SourceError, match="not the pinned 0000"):
        pinned(wheel, "0" * 64).read("w", "list.txt")


def test_a_machine_without_apt_is_told_where_to_put_the_package(wheel, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SourceError, match=r"apt-get is not installed\n.*words_1\.0\.deb"):
        pinned(wheel, "0" * 64, 'debian = "trixie"').read("w", "list.txt")


def test_libime_keys_decode_to_readings():
    # One key, "GN!你": its first byte is a node, the rest is in the tail. G is n, and N is i.
    tail = bytes(4) + "N!你".encode() + b"\0" + struct.pack("<f", -0.5)
    nodes = [(0, -1)] * 256
    nodes[ord("G")] = (-4, 0)
    trie = struct.pack(">2I", len(tail), 256) + tail
    trie += b"".join(struct.pack(">2i", *node) for node in nodes)
    data = bytes.fromhex("000fc61300000002") + zstandard.compress(trie)
    assert list(libime.read_dictionary(data)) == [("你", ("ni",), -0.5)]


def test_libpinyin_phrases_skip_empty_slots():
    index = struct.pack("<2I", 0, 1) + b"#"
    content = b"\0" + struct.pack("<BBI", 2, 1, 7) + "你好".encode("utf-32-le")
    library = bytes(8) + struct.pack("<4I", 7, 16, 16 + len(index), 0) + index + content
    assert list(libpinyin.read_phrases(library)) == [(1, "你好", 7)]


def test_berkeley_values_continue_on_overflow_pages():
    def page(kind, body=b"", *, following=0, items=0, size=0, end=b""):
        head = struct.pack("<16xIHHxB", following, items, size, kind) + body
        return head.ljust(64 - len(end), b"\0") + end

    meta = struct.pack("<12xI4xI", 0x061561, 64).ljust(64, b"\0")
    items = struct.pack("<B3xII", 3, 2, 5) + b"\1key"
    data = meta + page(13, struct.pack("<2H", 60, 48), items=2, end=items)
    data += page(7, b"val", following=3, size=3) + page(7, b"ue", size=2)
    assert list(berkeley.read_records(data)) == [(b"key", b"value")]


@pytest.mark.parametrize("read", [kenlm.read_ngrams, libime.read_dictionary, berkeley.read_records])
def test_a_file_of_another_format_is_refused(read):
    with pytest.raises(ValueError, match="not a"):
        list(read(bytes(512)))

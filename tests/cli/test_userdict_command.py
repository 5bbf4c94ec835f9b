import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from pyime.cli import main
from samples import FILES
from tiny import tiny_file


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("PYIME_USER_DATA", str(tmp_path / "new" / "store"))
    monkeypatch.chdir(tmp_path)
    Path("model").write_bytes(tiny_file())
    return tmp_path / "new" / "store"


@pytest.fixture
def userdict(store, capsys):
    def run(*arguments, status=0):
        assert main(["userdict", "--model", "model", *arguments]) == status
        return capsys.readouterr()

    return run


def test_words_and_phrases_last_from_one_command_to_the_next(userdict, store):
    assert userdict("list").out == ""
    assert not store.exists()
    assert userdict("add", "西安中国").out == "西安中国\txi an zhong guo\tadded\n"
    userdict("add", "泥号", "ni", "hao")
    userdict("add-phrase", "dz", "地址\n二楼", "--position", "2")
    assert userdict("search", "nh").out == "泥号\tni hao\tadded\n"
    assert userdict("phrases").out == "dz\t2\t地址\\n二楼\n"
    userdict("delete", "泥号")
    userdict("delete-phrase", "dz")
    assert "not in your dictionary" in userdict("delete", "泥号", status=1).err
    assert userdict("list").out + userdict("phrases").out == "西安中国\txi an zhong guo\tadded\n"


def test_import_reports_and_export_writes(userdict):
    Path("in.txt").write_bytes("泥号 ni'hao 7\n泥号 ni'hoa 7\n".encode("gbk"))
    out, err = userdict("import", "in.txt")
    assert out == "Imported (ibus, gb18030): words 1, custom phrases 0, new 1, skipped 1\n"
    assert err.startswith("line 2: the pinyin is not valid: ")
    assert json.loads(userdict("import", "in.txt", "--json").out)["skipped"][0]["line"] == 2
    userdict("add", "T恤", "ti xu")
    out, err = userdict("export", "--format", "ibus")
    assert (out, err) == (
        "泥号 ni'hao 7\n",
        "pyime: words left out, as ibus cannot hold them: 1\n",
    )
    Path("in.txt").write_text("just some English\n")
    assert "nothing in it" in userdict("import", "in.txt", status=1).err


def test_backup_erase_and_restore(userdict, store):
    Path("in.scel").write_bytes(FILES["scel"])
    userdict("import", "in.scel")
    listed = userdict("list").out
    userdict("backup", "copy")
    assert "the store itself" in userdict("export", str(store), status=1).err
    assert "--yes" in userdict("erase", status=1).err
    assert userdict("list").out == listed
    userdict("erase", "--yes")
    assert userdict("list").out == ""
    assert "not pyime user data" in userdict("restore", "in.scel", status=1).err
    userdict("restore", "copy")
    assert userdict("list").out == userdict("list", "--user-data", "copy").out == listed


@pytest.mark.parametrize(("at", "cause"), [(0, "not pyime"), (8, "format 252"), (-1, "damaged")])
def test_a_store_that_cannot_be_read_is_left_as_it_is(userdict, store, at, cause):
    userdict("add", "你好吗")
    data = bytearray(store.read_bytes())
    data[at] ^= 0xFF
    store.write_bytes(data)
    assert cause in userdict("add", "马里", status=1).err
    assert store.read_bytes() == data


def test_a_failed_write_leaves_the_old_store_and_no_litter(userdict, store, monkeypatch):
    userdict("add", "你好吗")
    before = store.read_bytes()

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "No space" in userdict("add", "马里", status=1).err
    assert store.read_bytes() == before
    assert sorted(os.listdir(store.parent)) == ["store", "store.lock"]


def test_processes_that_write_at_once_lose_nothing(userdict):
    script = (
        "import sys; from pyime.cli import main\n"
        "for n in range(15): assert not main(['userdict', 'add-phrase', sys.argv[1], str(n)])"
    )
    root = Path(__file__).parents[2]
    writers = [subprocess.Popen([sys.executable, "-c", script, name], cwd=root) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert len(userdict("phrases").out.splitlines()) == 45


def test_an_import_is_previewed_listed_and_removed(userdict, store):
    Path("list.csv").write_bytes(FILES["table"])
    lines = userdict("import", "list.csv", "--dry-run").out.splitlines()
    assert lines[0] == "泥号\tni hao\timported"
    assert lines[-1] == "Would import (table, utf-8): words 3, custom phrases 0, new 3, skipped 0"
    assert not store.parent.exists()
    userdict("import", "list.csv")
    Path("yue.txt").write_text("茶樓\tcaa4 lau4", "utf-8")
    assert "Jyutping, into Cantonese" in userdict("import", "yue.txt", "--name", "tea").out
    assert userdict("imports").out == "list.csv\tcmn\ttable\t3\t0\ntea\tyue\trime\t1\t0\n"
    assert "no import named" in userdict("remove-import", "tea", "--lang", "cmn", status=1).err
    userdict("remove-import", "tea")
    userdict("remove-import", "list.csv")
    assert userdict("imports").out + userdict("list").out == ""


def test_an_unclear_encoding_is_asked_for_at_a_terminal_and_refused_elsewhere(
    userdict, monkeypatch
):
    Path("in.txt").write_bytes("澜汐".encode("gbk"))
    assert "--encoding" in userdict("import", "in.txt", "--model", "starter", status=1).err
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"1\n")))
    for stream in (sys.stdin, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    assert "1. 澜汐 (gb18030)" in userdict("import", "in.txt", "--model", "starter").err
    assert userdict("list").out == "澜汐\tlan xi\timported\n"

import json
import subprocess
import sys

import pytest

from tiny import tiny_file


@pytest.fixture
def model(tmp_path):
    path = tmp_path / "tiny.pyime"
    path.write_bytes(tiny_file())
    return path


def run(*arguments, stdin=b""):
    command = [sys.executable, "-m", "pyime", *map(str, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, check=False)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_convert_uses_the_bundled_model():
    assert run("convert", "-n", 1, "womenqunali", "lü se") == (0, "我们去哪里\n绿色\n", "")


def test_convert_flags(model):
    flags = ["--fuzzy", "z-zh", "--script", "taiwan", "--context", "去", "--json", "-n", 1]
    _, output, _ = run("convert", "--model", model, *flags, "zongguo", "xian")
    assert list(map(json.loads, output.splitlines())) == [["中國"], ["西安"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_convert_answers_each_line_in_its_place(model, encoding):
    lines = "ni hao\r\n\r\n" + "a" * 200 + "\r\nshijian"
    status, output, errors = run("convert", "--model", model, "-n", 2, stdin=lines.encode(encoding))
    assert (status, output) == (1, "你好\t你\n\n\n时间\t事件\n")
    assert "input 3: an input is at most 96 keys" in errors


def test_parse():
    assert (
        run("parse", stdin=b"xi'an3zhogn\nv\nnihaou'a\n")[1]
        == "11\txi an3 zhogn\n0\t\n8\tni ha ou a\n"
    )
    assert run("parse", "--force-tones", "ni3hao")[1] == "3\tni3\n"


@pytest.mark.parametrize(
    ("flags", "first"), [([], 50), (["--learn"], 75), (["--scheme", "xiaohe"], 50)]
)
def test_eval(model, tmp_path, flags, first):
    lines = "ni hao\t你好\n\nshi jian\t实践\nshi jian\t实践\nwo de\t我的\n"
    (tmp_path / "set.tsv").write_bytes(lines.encode("gbk"))
    _, output, _ = run("eval", tmp_path, "--model", model, "--json", *flags)
    assert json.loads(output)["mean"]["first"] == first


@pytest.mark.parametrize(
    ("arguments", "content", "message"),
    [
        (["convert", "ni", "--model"], tiny_file()[:200], "is truncated: it has 200 of"),
        (["convert", "ni", "--model"], b"<!doctype html>", "not a pyime model"),
        (["convert", "ni", "--model"], None, "No such file"),
        (["convert", "ni", "--scheme"], b"{\n  oops", "line 2"),
        (["eval"], "ni\t你\n好".encode(), "line 2 is not pinyin, a tab and a clause"),
        (["eval"], b"\n", "the set is empty"),
    ],
    ids=range(6),
)
def test_a_bad_file_is_named_with_the_cause(tmp_path, arguments, content, message):
    path = tmp_path / "given.dat"
    if content is not None:
        path.write_bytes(content)
    status, output, errors = run(*arguments, path)
    assert (status, output) == (1, "")
    assert errors.startswith(f"pyime: {path}: ")
    assert message in errors


def test_eval_folds_capitals_and_refuses_what_cannot_be_typed(model, tmp_path):
    path = tmp_path / "set.tsv"
    path.write_text("Ni HAO\t你好\n", "utf-8")
    assert json.loads(run("eval", "--model", model, "--json", path)[1])["mean"]["first"] == 100
    path.write_text("ni hao\t你好\n<b>ni</b>\t你\n", "utf-8")
    status, _, errors = run("eval", "--model", model, path)
    assert (status, errors) == (1, f"pyime: {path}: line 2 is not pinyin: it has '<'\n")

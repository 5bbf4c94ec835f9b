"""Every command that reads text takes --encoding, and needs it for a doubtful file."""

import io
import sys

import pytest

from pyime.cli import main

STARTER = ["--model", "starter"]


@pytest.mark.parametrize(
    ("arguments", "text", "encoding", "expected"),
    [
        (["annotate", "-f", "in.txt"], "澜汐", "gbk", "lán"),
        (["annotate"], "澜汐", "gbk", "lán"),
        (["train", "--base", "starter", "--segment", "in.txt"], "澜汐", "gbk", "澜"),
        (["eval", *STARTER, "in.txt"], "qq\t澜汐", "gbk", "mean"),
        (["convert", *STARTER], "lüse", "cp1252", "绿色"),
        (["parse"], "nihao é", "cp1252", "ni"),
    ],
)
def test_the_flag_decides(tmp_path, monkeypatch, capsys, arguments, text, encoding, expected):
    def run(*flags):
        stream = io.TextIOWrapper(io.BufferedReader(io.BytesIO(text.encode(encoding))))
        monkeypatch.setattr(sys, "stdin", stream)
        return main([*arguments, *flags])

    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.txt").write_bytes(text.encode(encoding))
    assert run() == 1
    assert run("--encoding", encoding) == 0
    assert expected in capsys.readouterr().out

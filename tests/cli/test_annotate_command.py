import json
import re
import subprocess
import sys

import pytest
import typst

from manual import ROOT, blocks
from pyime import annotate
from pyime.cli import main


@pytest.fixture
def run(capsys):
    def run(*arguments, status=0):
        assert main(["annotate", *map(str, arguments)]) == status
        output = capsys.readouterr()
        return output.err if status else output.out

    return run


def test_a_files_name_stays_text_with_a_hint(tmp_path, capsys):
    path = tmp_path / "lesson.txt"
    path.write_text("上堂", "utf-8")
    assert main(["annotate", str(path)]) == 0
    output = capsys.readouterr()
    assert output.out == f"{path}\n"
    assert "--file" in output.err


def test_plain_text(run):
    assert run("银行 OK", "", "女孩\n好") == "银行(yín háng) OK\n\n女孩(nǚ hái)\n好(hǎo)\n"
    assert run("--style", "numbers", "--read-digits", "3个") == "3(san1)个(ge4)\n"
    assert run("--lang", "yue", "上堂") == "上堂(soeng5 tong4)\n"
    assert run("--lang", "yue", "--style", "marks", "上堂") == "上堂(séuhng tòhng)\n"


def test_html_is_escaped_and_aligned(run):
    output = run("--html", "--lang", "yue", "<i>&今日AB膠").replace("<rp>(</rp>", "")
    assert output.replace("<rp>)</rp>", "") == (
        '<p lang="yue">&lt;i&gt;&amp;<ruby>今<rt>gam1</rt>日<rt>jat6</rt></ruby>'
        "<ruby>AB膠<rt>ei1 bi1 gaau1</rt></ruby></p>\n"
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gbk"])
def test_files_in_the_usual_encodings(run, tmp_path, encoding):
    path = tmp_path / "text.txt"
    path.write_bytes("今天下雨\r\n\r\n银行关门".encode(encoding))
    lines = run("--json", "--file", path).splitlines()
    assert list(map(json.loads, lines)) == [annotate("今天下雨"), [], annotate("银行关门")]


def test_a_missing_or_binary_file_is_named(run, tmp_path):
    path = tmp_path / "text.txt"
    assert f"{path}: No such file" in run("-f", path, status=1)
    path.write_bytes(bytes(64))
    assert f"{path}: this is binary data" in run("-f", path, status=1)


def test_standard_input():
    command = [sys.executable, "-m", "pyime", "annotate", "--lang", "yue", "--json"]
    output = subprocess.check_output(command, input="上堂\n".encode(), cwd=ROOT)
    assert json.loads(output) == annotate("上堂", "yue")


def test_the_manuals_typst_example_sets_every_reading(run, tmp_path):
    (example,) = blocks(ROOT / "docs/embed/readings.md", "typ")
    lines = run("--lang", "yue", "--json", "今日我要上堂。", "", "XYZ")
    (tmp_path / "lesson.jsonl").write_text(lines, "utf-8")
    (tmp_path / "lesson.typ").write_text(
        f"#show stack: it => [#metadata(it)#it]\n{example}", "utf-8"
    )
    stacks = json.loads(typst.query(str(tmp_path / "lesson.typ"), "metadata"))
    shown = re.findall('"text": "(.*?)"', json.dumps(stacks, ensure_ascii=False))
    assert shown == ["gām yaht", "今日", "ngóh", "我", "yiu", "要", "séuhng tòhng", "上堂"]


def test_sandhi(run):
    assert run("--sandhi", "一定不去") == "一定(yí dìng)不(bú)去(qù)\n"
    assert "sandhi is for Mandarin" in run("--sandhi", "--lang", "yue", "一", status=1)

"""`pyime site DIR` and `pyime serve` beside things that are not theirs."""

import hashlib
import json
import socket
import subprocess
import sys

import pytest

from toolchain import ROOT

pytestmark = pytest.mark.usefixtures("site_directory")


def pyime(*arguments):
    command = [sys.executable, "-m", "pyime", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


def refusal(*arguments):
    done = pyime(*arguments)
    assert done.returncode != 0
    assert "Traceback" not in done.stderr
    return done.stderr


def test_an_update_replaces_only_what_pyime_wrote(tmp_path):
    site = tmp_path / "site"
    (site / "assets").mkdir(parents=True)
    old = dict.fromkeys(["index.html", "assets/old.js", "edited.js", "../outside.js"], "old")
    for name, text in {**old, "edited.js": "mine", "assets/photo.jpg": "mine"}.items():
        (site / name).write_text(text)
    digests = dict.fromkeys(old, hashlib.sha256(b"old").hexdigest())
    (site / "pyime-site.json").write_text(json.dumps({"version": 1, "files": digests, "data": {}}))

    assert pyime("site", site).returncode == 0
    assert "<textarea" in (site / "index.html").read_text("utf-8")
    assert not (site / "assets/old.js").exists()
    assert (site / "edited.js").read_text() == (site / "assets/photo.jpg").read_text() == "mine"
    assert (tmp_path / "outside.js").exists()


@pytest.mark.parametrize("name", ["index.html", "assets", "pyime-site.json"])
def test_a_file_in_the_way_stops_it_before_any_write(tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert name in refusal("site", tmp_path)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "mine")]


def test_a_file_is_no_directory(tmp_path):
    (tmp_path / "notes").write_text("mine")
    assert "not a directory" in refusal("site", tmp_path / "notes")


def test_a_file_that_is_no_model_is_refused(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert "notes.txt" in refusal("site", tmp_path / "site", "--model", tmp_path / "notes.txt")
    assert not (tmp_path / "site").exists()


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert f"cannot listen on 127.0.0.1:{port}" in refusal("serve", "--port", port)

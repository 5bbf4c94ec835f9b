"""A model of the host's own, in place of the full one."""

import contextlib
import subprocess
import sys

import pytest

from headless import Tab, until
from hosting import Host
from pyime.model.writer import write_model
from toolchain import ROOT

_FULL_MODEL = "session.fullModel.then(() => 'in use', error => error.message)"


@pytest.fixture(scope="module")
def model():
    """It knows one word, which no other model would offer first."""
    readings = {"猫蓝": {("mao", "lan"): 0.0}}
    return write_model(readings, {("",): (-1.0, 0.0), ("猫蓝",): (-1.0, 0.0)}, {"name": "cats"})


def test_by_its_address(context, host, model):
    tab = Tab(context, host, model="cats.pyime")
    assert f"{host.url}cats.pyime: HTTP status 404" in tab.page.evaluate(_FULL_MODEL)
    assert tab.type("nihao ") == "你好"

    for content, outcome in [(model[:-9], "cats.pyime: the model file"), (model, "in use")]:
        host.add("cats.pyime", content)
        tab.page.evaluate("session.retry()")
        assert outcome in tab.page.evaluate(_FULL_MODEL)
    assert tab.first("maolan") == "猫蓝"
    assert [name for name in host.requests if "full-" in name] == []
    refusal = tab.page.evaluate("session.configure({ model: 'dogs.pyime' }).catch(String)")
    assert "only when a session is created" in refusal


def test_built_into_a_site_that_works_offline(page, site_directory, model, tmp_path):
    (tmp_path / "cats.pyime").write_bytes(model)
    command = ["pyime", "site", tmp_path / "site", "--model", tmp_path / "cats.pyime"]
    subprocess.run([sys.executable, "-m", *command], cwd=ROOT, check=True)
    for written in (tmp_path / "site/assets").iterdir():
        usual = site_directory / "assets" / written.name
        assert not usual.exists() or usual.read_bytes() == written.read_bytes()

    with contextlib.closing(Host(tmp_path / "site")) as host:
        page.goto(host.url)
        first_candidate = """async () => {
          const session = await (await import("./pyime.js")).createSession();
          await session.fullModel;
          const states = await Promise.all([..."maolan"].map(key => session.press(key)));
          return states.at(-1).candidates[0].text;
        }"""
        assert page.evaluate(first_candidate) == "猫蓝"
        until(page, "() => navigator.serviceWorker.controller !== null")
    page.reload()
    assert page.evaluate(first_candidate) == "猫蓝"

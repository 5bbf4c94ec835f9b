"""The tarball of `npm pack`, installed in a fresh Vite app."""

import contextlib
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import toolchain
from hosting import Host, serving
from toolchain import NODE_MODULES

VITE = NODE_MODULES / "vite/bin/vite.js"


@pytest.fixture(scope="module")
def app(site_directory, tmp_path_factory):
    directory = tmp_path_factory.mktemp("vite") / "app"
    shutil.copytree(Path(__file__).parent / "vite_app", directory)
    (directory / "package.json").write_text('{ "private": true, "type": "module" }')
    toolchain.npm("pack", "--loglevel=error", "--pack-destination", directory.parent)
    (tarball,) = directory.parent.glob("pyime-*.tgz")
    toolchain.npm("install", "--offline", tarball, cwd=directory)
    return directory


def types_chinese(page, url):
    page.goto(url)
    expect(page).to_have_title("我")
    page.locator("textarea").press_sequentially("womenqunali ")
    expect(page.locator("textarea")).to_have_value("我们去哪里")


@pytest.mark.parametrize("module", ["preserve", "nodenext"])
def test_its_types_compile(app, module):
    tsc = NODE_MODULES / "typescript/bin/tsc"
    toolchain.node(tsc, "--noEmit", "--strict", "--module", module, "main.ts", cwd=app)


def test_in_a_production_build(page, app):
    toolchain.node(VITE, "build", "--base=./", "--logLevel=warn", cwd=app)
    with contextlib.closing(Host(app / "dist")) as host:
        host.hold("assets/full-")
        types_chinese(page, host.url)


def test_under_the_development_server(page, app):
    command = [toolchain.node_executable(), VITE, "--host=127.0.0.1"]
    with serving(command, cwd=app) as url:
        types_chinese(page, url)

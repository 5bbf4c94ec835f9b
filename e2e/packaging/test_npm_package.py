"""The tarball of `npm pack`, installed in a fresh app, and built with Vite and with webpack."""

import contextlib
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import toolchain
from hosting import Host, documented_policies, serving
from toolchain import NODE_MODULES

VITE = NODE_MODULES / "vite/bin/vite.js"
_WEBPACK = """const webpack = require(process.argv[1]);
webpack({ mode: "production", entry: "./main.js" }, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
});"""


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
@pytest.mark.extended
def test_its_types_compile(app, module):
    tsc = NODE_MODULES / "typescript/bin/tsc"
    toolchain.node(tsc, "--noEmit", "--strict", "--module", module, "main.ts", cwd=app)


def test_its_package_json_can_be_imported(app):
    toolchain.node(
        "--eval", "require.resolve('pyime/package.json')", "--input-type=commonjs", cwd=app
    )


def build_with_vite(app):
    toolchain.node(VITE, "build", "--base=./", "--logLevel=warn", "--outDir=vite", cwd=app)
    return app / "vite"


def build_with_webpack(app):
    toolchain.node(NODE_MODULES / "esbuild/bin/esbuild", "main.ts", "--outfile=main.js", cwd=app)
    toolchain.node("--input-type=commonjs", "--eval", _WEBPACK, NODE_MODULES / "webpack", cwd=app)
    page = (app / "index.html").read_text().replace('type="module" src="/main.ts"', 'src="main.js"')
    (app / "dist/index.html").write_text(page)
    return app / "dist"


@pytest.mark.parametrize("build", [build_with_vite, build_with_webpack])
def test_a_production_build_is_whole_under_the_documented_policy(page, app, build):
    output = build(app)
    with contextlib.closing(Host(output)) as host:
        host.headers["Content-Security-Policy"] = documented_policies()[0]
        types_chinese(page, host.url)
        page.evaluate("fullModel")
        expect(page.get_by_role("alert")).to_have_count(0)
    published = "".join(path.read_text("utf-8") for path in output.rglob("*.txt"))
    for notice in (app / "node_modules/pyime/dist/site/licenses").iterdir():
        assert notice.read_text("utf-8") in published


def test_under_the_development_server(page, app):
    command = [toolchain.node_executable(), VITE, "--host=127.0.0.1"]
    with serving(command, cwd=app) as url:
        types_chinese(page, url)

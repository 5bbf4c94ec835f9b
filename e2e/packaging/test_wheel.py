"""The wheel, built by pip from a git URL as on a fresh machine, and used outside the checkout."""

import contextlib
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from playwright.sync_api import expect

from assembly.engine import micropip_wheel
from headless import visit_blank
from hosting import Host, serving
from toolchain import NODE_MODULES, ROOT

pytestmark = pytest.mark.extended


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def elsewhere(tmp_path_factory):
    return tmp_path_factory.mktemp("elsewhere")


@pytest.fixture(scope="module")
def wheel(elsewhere):
    # A repository of the files as they are now, committed or not.
    repository = elsewhere / "repository"
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, repository / name)
    settings = ["user.name=test", "user.email=test@example.invalid", "core.compression=0"]
    git = ["git", *(part for setting in settings for part in ["-c", setting])]
    for step in [["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message=Snapshot"]]:
        run(*git, *step, cwd=repository)
    run(sys.executable, "-m", "pip", "wheel", f"git+{repository.as_uri()}", cwd=elsewhere)
    (built,) = elsewhere.glob("pyime-*.whl")
    return built


@pytest.fixture(scope="module")
def pyime(wheel, elsewhere):
    """The installed command, in an environment that holds nothing else."""
    venv.create(elsewhere / "venv")
    pip = [sys.executable, "-m", "pip", "--python", elsewhere / "venv/bin/python"]
    run(*pip, "install", "--no-index", wheel, cwd=elsewhere)
    return elsewhere / "venv/bin/pyime"


def test_it_is_pure_and_holds_each_model_once(wheel):
    assert wheel.name.endswith("-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        models = sorted(name for name in archive.namelist() if name.endswith(".pyime"))
    assert models == sorted(f"pyime/{p.relative_to(ROOT)}" for p in ROOT.glob("data/**/*.pyime"))


def test_convert(pyime, elsewhere):
    assert run(pyime, "convert", "-n", "1", "womenqunali", cwd=elsewhere) == "我们去哪里\n"


def test_site_writes_what_the_checkout_builds(pyime, elsewhere, site_directory):
    run(pyime, "site", "public", cwd=elsewhere)

    def contents(root):
        return {p.relative_to(root): p.read_bytes() for p in root.rglob("*") if p.is_file()}

    written, expected = contents(elsewhere / "public"), contents(site_directory)
    assert written.keys() == expected.keys()
    assert [name for name in written if written[name] != expected[name]] == []


def test_serve(pyime, elsewhere, page):
    with serving([pyime, "serve", "--port", "0"], cwd=elsewhere) as url:
        page.goto(url)
        page.locator("textarea").first.press_sequentially("womenqunali ")
        expect(page.locator("textarea").first).to_have_value("我们去哪里")
        assert page.request.get(url + "..%2Fsteps.py").status == 404


def test_it_installs_into_a_stock_pyodide(wheel, page):
    with contextlib.closing(Host(NODE_MODULES / "pyodide")) as host:
        wheels = [host.add(path.name, path.read_bytes()) for path in [micropip_wheel(), wheel]]
        visit_blank(page, host)
        commit = page.evaluate(
            """async ([micropip, wheel]) => {
              const python = await (await import("./pyodide.mjs")).loadPyodide();
              await python.loadPackage(micropip);
              await python.pyimport("micropip").install(wheel);
              return python.runPython(`
                  import pyime
                  session = pyime.Session()
                  [session.press(key) for key in "womenqunali "][-1].commit`);
            }""",
            wheels,
        )
    assert commit == "我们去哪里"

"""The project's tasks. Each installs what it needs into .venv and node_modules first.

serve [--port N]   build the site and serve it
site               build the site into dist/site
extension [--lint] build the browser extension into dist/extension
lint [--fix]       run the linters and type checkers
check              lint, then run the tests that need no browser
unit               run only the unit tests of web/
test [ARGS]        lint, then run all but the `extended` tests; with ARGS, run only `pytest ARGS`
editors            type in ten editors in Chromium, Firefox and WebKit
model [ARGS]       rebuild the models in data/; without ARGS, the tables too
tables [RECIPE]    rebuild the tables and the Cantonese model in data/
ranking            rewrite tests/ranking/results.tsv after a change of ranking
readings FOLDER    score the readings, and with --typing Jyutping beside libime
mixing FOLDER      score and time typing with English words on and off
zhuyin FOLDER      score clauses typed in zhuyin
measure-training   measure `pyime train` on a manual, or parity with libpinyin
bench [FOLDER]     measure pyime beside My RIME in Chromium
animation          record the README's animation from real typing
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 (said here, before an import fails obscurely)
    sys.exit("pyime needs Python 3.11 or later")

import toolchain
from toolchain import NODE_MODULES, PYTHON, ROOT, VENV, Argument, node, run

IMPORT_PATH = {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "build")])}
USUAL_TESTS = ["-m", "not extended"]


def python_module(*arguments: str) -> None:
    """Runs a module of the checkout where the user stands, so that their relative paths hold."""
    run(PYTHON, "-P", "-m", *arguments, env=IMPORT_PATH, cwd=Path.cwd())


def site(arguments: list[str]) -> None:
    python_module("assembly", *arguments)


def extension(arguments: list[str]) -> None:
    python_module("assembly.extension", *arguments)


def serve(arguments: list[str]) -> None:
    site([])
    python_module("pyime", "serve", *arguments)


def lint(arguments: list[str]) -> None:
    fix = "--fix" in arguments
    toolchain.install_node_modules()
    tools, tsc = PYTHON.parent, NODE_MODULES / "typescript/bin/tsc"
    biome = NODE_MODULES / "@biomejs/biome/bin/biome"
    checks: list[tuple[Callable[..., None], list[Argument]]] = [
        (run, [tools / "ruff", "format", "--quiet", *([] if fix else ["--diff"])]),
        (run, [tools / "ruff", "check", "--quiet", *(["--fix"] if fix else [])]),
        (run, [tools / "mypy"]),
        (run, [tools / "lint-imports", "--no-logo"]),
        (node, [biome, "check", "--error-on-warnings", *(["--write"] if fix else [])]),
    ]
    for project in [ROOT / "tsconfig.json", *sorted(ROOT.glob("web/*/tsconfig.json"))]:
        checks.append((node, [tsc, "--project", project]))
    failed = []
    for runner, command in checks:
        try:
            runner(*command)
        except subprocess.CalledProcessError:
            failed.append(Path(command[0]).name)
    if failed:
        sys.exit(f"Failed: {', '.join(failed)}")


def unit(_: list[str]) -> None:
    """Node cannot resolve the imports of web/ by itself, so esbuild bundles each test first."""
    toolchain.install_node_modules()
    tests = sorted(ROOT.glob("web/**/*.test.ts"))
    with tempfile.TemporaryDirectory() as folder:
        options = ["--bundle", "--platform=node", "--sourcemap=inline", "--log-level=warning"]
        node(NODE_MODULES / "esbuild/bin/esbuild", *tests, *options, f"--outdir={folder}")
        bundles = sorted(Path(folder).rglob("*.js"))
        node("--test", "--enable-source-maps", "--test-reporter=spec", *bundles)


def _side_by_side(*tasks: Callable[[list[str]], None]) -> None:
    with ThreadPoolExecutor(2) as pool:
        for running in [pool.submit(task, []) for task in tasks]:
            running.result()


def check(_: list[str]) -> None:
    toolchain.install_node_modules()
    _side_by_side(lint, unit)
    run(PYTHON, "-m", "pytest", "--quiet", "--numprocesses=auto", *USUAL_TESTS, "tests")


def test(arguments: list[str]) -> None:
    if not arguments:
        toolchain.install_node_modules()
        # The site is built now, before two test processes both want it.
        _side_by_side(lint, site, unit)
    toolchain.install_chromium()
    usual = ["--numprocesses=2", "--dist=loadfile", *USUAL_TESTS]
    run(PYTHON, "-m", "pytest", *(arguments or usual))


def editors(arguments: list[str]) -> None:
    toolchain.install_chromium()
    engines = {"PYIME_EDITOR_ENGINES": "chromium firefox webkit"}
    run(PYTHON, "-m", "pytest", "--verbose", "e2e/widget/test_editors.py", *arguments, env=engines)


def model(arguments: list[str]) -> None:
    plot = any(argument.startswith("--plot") for argument in arguments)
    python_module("measure.model_sizes" if plot else "data.model", *arguments)
    if not arguments:
        tables([])


def tables(arguments: list[str]) -> None:
    python_module("data.tables", *arguments)


def ranking(arguments: list[str]) -> None:
    python_module("measure.ranking", *arguments)


def readings(arguments: list[str]) -> None:
    python_module("measure.readings", *arguments)


def mixing(arguments: list[str]) -> None:
    python_module("measure.mixing", *arguments)


def zhuyin(arguments: list[str]) -> None:
    python_module("measure.zhuyin", *arguments)


def measure_training(arguments: list[str]) -> None:
    python_module("measure.training", *arguments)


def bench(arguments: list[str]) -> None:
    site([])
    toolchain.install_chromium()
    python_module("measure.bench", *arguments)


def animation(_: list[str]) -> None:
    site([])
    toolchain.install_chromium()
    python_module("measure.animation")


TASKS = {
    "serve": (serve, ["site"]),
    "site": (site, ["site"]),
    "extension": (extension, ["site"]),
    "lint": (lint, ["site", "dev", "model"]),
    "unit": (unit, ["site"]),
    "check": (check, ["site", "dev", "model"]),
    "test": (test, ["site", "dev", "model"]),
    "editors": (editors, ["site", "dev"]),
    "model": (model, ["model"]),
    "tables": (tables, ["model"]),
    "ranking": (ranking, []),
    "readings": (readings, ["model"]),
    "mixing": (mixing, []),
    "zhuyin": (zhuyin, ["model"]),
    "measure-training": (measure_training, ["model"]),
    "bench": (bench, ["site", "dev"]),
    "animation": (animation, ["site", "dev"]),
}


def main(arguments: list[str]) -> None:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    if not arguments or arguments[0] not in TASKS:
        sys.exit(__doc__)
    task, groups = TASKS[arguments[0]]
    toolchain.install_groups(*groups)
    if Path(sys.prefix).resolve() == VENV.resolve():
        task(arguments[1:])
    else:
        run(PYTHON, Path(__file__).resolve(), *arguments, cwd=Path.cwd())


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except subprocess.CalledProcessError as error:
        sys.exit(error.returncode)
    except KeyboardInterrupt:
        sys.exit(130)

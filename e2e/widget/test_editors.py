"""Real editors: their text, the bar's position and their undo.

Each file in editors/ mounts one editor, and returns a reader of the editor's own model.
PYIME_EDITOR_ENGINES names the browsers, and `tasks.py editors` sets it to all three.
"""

import os
from pathlib import Path

import pytest

import toolchain
from browsers import ChromiumTab
from stage import open_tab_stage

SOURCES = sorted(Path(__file__).with_name("editors").iterdir())
EDITORS = [source.stem for source in SOURCES]
TEXT_EDITORS = [name for name in EDITORS if name != "xterm"]

MOUNT = """async (name) => {
  document.getElementById("sheet")?.remove();
  const sheet = Object.assign(document.createElement("link"), { id: "sheet", rel: "stylesheet" });
  sheet.href = `${name}.css`;
  await new Promise((done) => {
    document.head.append(Object.assign(sheet, { onload: done, onerror: done }));
  });
  window.mounted = new AbortController();
  window.read = await (await import(`./${name}.js`)).default(stage.firstChild, mounted.signal);
  await new Promise(requestAnimationFrame);
}"""
CLICKABLE = "stage.querySelector('iframe, [contenteditable=true]') ?? stage.firstChild"

# The bar's corner, measured from the end of the text 你好 where the editor has drawn it.
BAR_OFFSET = """(() => {
  const frame = stage.querySelector("iframe");
  const origin = frame?.getBoundingClientRect() ?? { x: 0, y: 0 };
  const root = frame?.contentDocument.body ?? stage.querySelector(".xterm-rows") ?? stage;
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode;
    if (!data.includes("好") || parentElement.closest("textarea, .native-edit-context")) continue;
    const range = new Range();
    range.setStart(texts.currentNode, data.indexOf("好"));
    range.setEnd(texts.currentNode, data.indexOf("好") + 1);
    const { right, bottom } = range.getBoundingClientRect();
    const widget = document.querySelector("pyime-widget").shadowRoot;
    const bar = widget.querySelector("[part=bar]").getBoundingClientRect();
    const [x, y] = [bar.left - origin.x - right, bar.top - origin.y - bottom];
    const inline = widget.querySelector("[part=composition]:popover-open");
    const { left, bottom: foot } = inline?.getBoundingClientRect() ?? bar;
    const isOnLine = Math.abs(left - bar.left) <= 1 && Math.abs(foot - origin.y - bottom) <= 4;
    const isInPlace = Math.abs(x) <= 4 && y >= 0 && y <= 14;
    return isInPlace && (isOnLine || stage.querySelector(".xterm")) ? "at the caret" : [x, y, foot];
  }
})()"""


@pytest.fixture(scope="session")
def bundles(tmp_path_factory):
    folder = tmp_path_factory.mktemp("editors")
    options = ["--bundle", "--format=esm", "--jsx=automatic", "--loader:.ttf=dataurl"]
    options += ["--define:global=globalThis", "--minify", "--log-level=error", f"--outdir={folder}"]
    toolchain.node(toolchain.NODE_MODULES / "esbuild/bin/esbuild", *SOURCES, *options)
    return folder


@pytest.fixture(scope="module", params=os.environ.get("PYIME_EDITOR_ENGINES", "chromium").split())
def stage(request, open_tab, site_directory, bundles):
    with open_tab_stage(open_tab, site_directory, request.param) as opened:
        for file in bundles.iterdir():
            opened.host.add(file.name, file.read_bytes())
        yield opened


def mount(stage, name):
    stage.tab.evaluate("window.mounted?.abort()")
    stage.set("<div style='width: 600px; height: 200px; margin: 40px'></div>")
    stage.tab.evaluate(MOUNT, name)
    stage.tab.click(CLICKABLE)


def expect_text(stage, text):
    """Some editors take an edit into their model a moment later."""
    stage.settle()
    stage.tab.expect("read()", text, seconds=5)


@pytest.mark.parametrize("name", EDITORS)
def test_text(stage, name):
    mount(stage, name)
    stage.type("nihao")
    expect_text(stage, "")
    stage.type(" ,shijie 1 2{Shift+?}nihao {Shift}ok{Shift}")
    expect_text(stage, "你好，世界1 2？你好ok")


@pytest.mark.parametrize("name", EDITORS)
def test_queued_keys(stage, name):
    mount(stage, name)
    with stage.engine_held():
        stage.type("nihao {Enter}shijie {Backspace}1{ArrowLeft}women {End}2{ArrowLeft}{Backspace}")
    sent_by_a_terminal = "你好\r世界\x7f1\x1b[D我们\x1b[F2\x1b[D\x7f"
    expect_text(stage, sent_by_a_terminal if name == "xterm" else "你好\n世我们2")


@pytest.mark.parametrize("name", EDITORS)
def test_bar_position(stage, name):
    mount(stage, name)
    stage.type("women nihao shijie")
    expect_text(stage, "我们你好")
    stage.tab.expect(BAR_OFFSET, "at the caret", seconds=5)


@pytest.mark.parametrize("name", TEXT_EDITORS)
def test_undo(stage, name):
    """Editors join edits that follow each other quickly, so this one is the first."""
    mount(stage, name)
    stage.type("nihao ")
    expect_text(stage, "你好")
    stage.type("shi")
    stage.settle()
    stage.type("{Control+z}{Escape}")
    expect_text(stage, "你好")
    stage.type("{Control+z}")
    expect_text(stage, "")


@pytest.mark.parametrize("name", EDITORS)
@pytest.mark.extended
def test_replacing(stage, name):
    """An editor that draws its own text gets no replacement, and so keeps the first commit."""
    mount(stage, name)
    stage.type("women baidu.com qq.com ")
    if stage.tab.evaluate(
        "!!stage.querySelector('.monaco-editor, .xterm, .ace_editor, .CodeMirror')"
    ):
        expect_text(stage, "我们百度。comqq.com")
    else:
        stage.type("shijie {Control+Backspace}{Backspace}an ")
        expect_text(stage, "我们baidu.comqq.com时间")


@pytest.mark.parametrize("name", TEXT_EDITORS)
def test_selection_and_context(stage, name):
    """One arrow key selects, because Slate by itself may lose a second one that follows at once."""
    mount(stage, name)
    stage.type("3ni ")
    expect_text(stage, "3你")
    stage.type("{Shift+ArrowLeft}.women ")
    expect_text(stage, "3.我们")


@pytest.mark.parametrize("name", TEXT_EDITORS)
@pytest.mark.extended
def test_dead_keys(stage, name):
    if not isinstance(stage.tab, ChromiumTab):
        pytest.skip("Only Chromium's protocol can start a system composition")
    mount(stage, name)
    stage.type("women xi")
    stage.settle()
    stage.tab.dead_key("´", "á")
    stage.type("n ")
    expect_text(stage, "我们西安")

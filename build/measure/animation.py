"""Records real typing in the page as the README's animation, docs/typing.gif."""

import io

from PIL import Image
from playwright.sync_api import Page, sync_playwright

import toolchain
from assembly import SITE
from measure.bench.server import serve

_OUTPUT = toolchain.ROOT / "docs/typing.gif"
_KEYS = "nihao ,woyongpythonxiedaima .mingtianqunarchifan ?"
_KEY_MS, _READING_MS, _LAST_MS = 130, 900, 2500
_PRESS = """() => {
  const editor = document.getElementById("editor");
  window.answered = new Promise((resolve) => {
    editor.addEventListener("pyime-state", () => resolve(), { once: true });
  });
}"""


def _frame(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot(caret="initial"))).convert("RGB")


def _record(page: Page, url: str) -> list[Image.Image]:
    page.add_init_script("""addEventListener("pyime-progress", ({ detail }) => {
      window.hasFullModel ||= detail.stage !== "engine" && detail.loaded === detail.total;
    })""")
    page.goto(url)
    page.wait_for_function("window.hasFullModel")
    page.locator("#status:not([aria-busy])").wait_for(state="attached")
    page.locator("#editor").focus()
    frames = [_frame(page)]
    for key in _KEYS:
        page.evaluate(_PRESS)
        page.keyboard.press(key)
        page.evaluate("answered")
        frames.append(_frame(page))
    return frames


def main() -> None:
    with sync_playwright() as playwright, serve(SITE) as site:
        browser = playwright.chromium.launch(
            executable_path=toolchain.chromium_executable(), args=toolchain.CHROMIUM_FLAGS
        )
        page = browser.new_page(viewport={"width": 860, "height": 236}, device_scale_factor=1.5)
        frames = _record(page, site.url.replace("bench.html", "index.html"))
    # One palette for all frames keeps the colours from flickering, and the file small.
    palette = frames[_KEYS.rindex(" ")].quantize(128)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    # The frame before a space shows the finished candidate, so it stays long enough to be read.
    durations = [_READING_MS if key == " " else _KEY_MS for key in _KEYS] + [_LAST_MS]
    first.save(_OUTPUT, save_all=True, append_images=rest, duration=durations, loop=0)
    print(f"Wrote {_OUTPUT.relative_to(toolchain.ROOT)}: {_OUTPUT.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()

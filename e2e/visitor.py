"""A user of the extension in Chromium, who sees the bar as a screen reader does. No page can."""

import time

from browsers import TIMEOUT_SECONDS, ChromiumTab

VALUE = "document.querySelector('textarea').value"
GUEST = "document.querySelector('[data-pyime-guest]')"
WORD, KEYS = "章叁疯", "zhangsanfeng"

# A page that tries every known way to learn what the widget shows. `spy(text)` lists what worked.
SPY = """<style>
  @property --accent { syntax: "<image>"; inherits: false; initial-value: url(leak-property) }
  * { --pyime-font: spy; --pyime-accent: url(leak-accent); -webkit-user-modify: inherit }
  ::part(candidate), ::part(learned) { font-family: spy; background: url(leak-part) }
  textarea { font-family: spy; width: 500px }
</style><textarea></textarea><script>
  const found = new Set();
  const families = ["spy", "system-ui", "sans-serif", "Segoe UI", "Noto Sans CJK SC"];
  const fonts = families.map((name) =>
    new FontFace(JSON.stringify(name).replace(/"(spy)"/, "$1"), "url(leak-font)", {
      unicodeRange: "U+53C1, U+7A",
    }));
  for (const font of fonts) document.fonts.add(font);
  const attachShadow = Element.prototype.attachShadow;
  Element.prototype.attachShadow = function (options) {
    found.add("attachShadow");
    return attachShadow.call(this, options);
  };
  customElements.define("pyime-widget", class extends HTMLElement {
    constructor() { super(); found.add("custom element"); }
  });
  for (const type of ["state", "commit", "options", "ready", "progress", "error"]) {
    addEventListener(`pyime-${type}`, () => found.add(`pyime-${type}`), true);
  }
  addEventListener("message", () => found.add("message"));
  const check = (way, get) => {
    try {
      if (get()?.getRootNode().querySelector(".root")) found.add(way);
    } catch {}
  };
  for (const type of ["pointerover", "mousemove", "mousedown", "click", "scroll", "focusin"]) {
    addEventListener(type, (event) => {
      for (const way of ["originalTarget", "explicitOriginalTarget", "rangeParent"]) {
        check(way, () => event[way]);
      }
      check("composedPath", () => event.composedPath()[0]);
    }, true);
  }
  window.widgetAt = () => {
    for (let y = 40; y < 200; y += 4) {
      if (document.elementFromPoint(60, y)?.matches("[data-pyime-guest]")) return [60, y + 20];
    }
  };
  window.spy = async (text) => {
    const host = document.querySelector("[data-pyime-guest]");
    const [x, y] = widgetAt();
    if (host.shadowRoot) found.add("shadowRoot");
    if (document.body.innerText.includes(text)) found.add("innerText");
    check("caret", () => document.caretPositionFromPoint(x, y).offsetNode);
    check("range", () => document.caretRangeFromPoint(x, y).startContainer);
    for (const each of [text, "中", "zh"]) {
      if (window.find(each, false, false, true)) found.add("find");
    }
    if (fonts.some((font) => font.status !== "unloaded")) found.add("font");
    if (localStorage.length + sessionStorage.length + (await caches.keys()).length) {
      found.add("storage");
    }
    for await (const _ of (await navigator.storage.getDirectory()).keys()) found.add("files");
    if ((await indexedDB.databases()).length) found.add("indexedDB");
    for (const { name } of performance.getEntriesByType("resource")) {
      if (!name.endsWith("favicon.ico")) found.add(name);
    }
    return [...found];
  };
</script>"""


def wait_until(look, wanted=True):
    """Each look is a round trip to the browser, which paces the loop."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while (found := look()) != wanted and time.monotonic() < deadline:
        pass
    assert found == wanted


class Visitor(ChromiumTab):
    def names(self, role):
        nodes = self._devtools.send("Accessibility.getFullAXTree")["nodes"]
        return [n["name"]["value"] for n in nodes if n.get("role", {}).get("value") == role]

    def expect_first(self, text):
        wait_until(lambda: self.names("option")[:1], [text])

    def click_on(self, name, role="button"):
        wait_until(lambda: name in self.names(role))
        nodes = self._devtools.send("Accessibility.getFullAXTree")["nodes"]
        node = next(n for n in nodes if n.get("name", {}).get("value") == name)
        box = self._devtools.send("DOM.getBoxModel", {"backendNodeId": node["backendDOMNodeId"]})
        left, top, _, _, right, bottom, *_ = box["model"]["border"]
        self._click_at((left + right) / 2, (top + bottom) / 2)

    def text_nodes_of_widget(self):
        """The text that `window.find` would search, which DevTools sees in closed roots too."""

        def texts(node, is_inside):
            is_inside = is_inside or "data-pyime-guest" in node.get("attributes", [])
            if is_inside and node["nodeName"] == "#text" and node["nodeValue"]:
                yield node["nodeValue"]
            for child in node.get("children", []) + node.get("shadowRoots", []):
                yield from texts(child, is_inside)

        document = self._devtools.send("DOM.getDocument", {"depth": -1, "pierce": True})
        return list(texts(document["root"], False))

    def extension_worlds(self):
        worlds = []
        devtools = self.page.context.new_cdp_session(self.page)
        devtools.on("Runtime.executionContextCreated", lambda e: worlds.append(e["context"]))
        devtools.send("Runtime.enable")
        devtools.detach()
        return [world for world in worlds if world["origin"].startswith("chrome-extension:")]

    def commit(self, keys):
        """Types in the emptied field, and returns what the keys and a full stop leave there."""
        self.page.bring_to_front()
        self.evaluate(f"{VALUE} = ''")
        self.type(f"{keys}.")
        self.expect(f"{VALUE}.endsWith('。')", True)
        return self.evaluate(VALUE)[:-1]

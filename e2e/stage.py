"""Typing into a page, and reading the widget as a user sees it."""

import contextlib
import re

from playwright.sync_api import expect

import toolchain
from hosting import Host

STAGE = """<!doctype html><html lang="en"><title>Stage</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<body><main><h1>Stage</h1><div id="stage"></div></main>"""

PHONE = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}

# Holds calls to the worker back, so that keys are certain to queue behind an outstanding one.
SLOW_LINE = """
const post = Worker.prototype.postMessage;
let held;
Worker.prototype.postMessage = function (...message) {
  if (held) held.push(() => post.apply(this, message));
  else post.apply(this, message);
};
window.holdEngine = () => { held = []; };
window.releaseEngine = () => { for (const call of held) call(); held = undefined; };
"""


class Typist:
    def __init__(self, page):
        self.page = page
        self.bar = page.locator("[part=bar]")
        self.preedit = page.locator("[part=preedit]:visible")
        self.options = page.get_by_role("listbox").get_by_role("option")
        self.highlighted = page.get_by_role("listbox").get_by_role("option", selected=True)
        self.notice = page.locator("[part=notice]")

    def type(self, keys):
        """Types as fast as the browser takes it. Named keys go in braces: `ni{Enter}`."""
        for named, plain in re.findall(r"\{(.+?)\}|([^{]+)", keys):
            if named:
                self.page.keyboard.press(named)
            else:
                self.page.keyboard.type(plain)

    def tap(self, keys):
        """Types on the on-screen keyboard. Labelled keys go in braces: `ni{Space}`."""
        keyboard = self.page.locator("[part=keyboard]")
        for label, face in re.findall(r"\{(.+?)\}|(.)", keys):
            keyboard.get_by_role("button", name=label or face, exact=True).tap()

    def compose(self, keys):
        """Types letters, and waits until the bar shows them all."""
        self.type(keys)
        expect(self.options.first).to_be_visible()
        expect(self.preedit).to_have_text(re.compile("^" + "[ ']?".join(keys) + "$"))

    def candidates(self):
        return self.options.locator(".text").all_inner_texts()


class Stage(Typist):
    """One page and one running engine, on which each test sets up its own fields."""

    def __init__(self, page, host):
        super().__init__(page)
        self.host = host
        self.field = page.locator("#stage :is(input, textarea, [contenteditable])").first
        page.add_init_script(SLOW_LINE)
        page.goto(host.add("stage.html", STAGE))
        page.evaluate("async () => { window.pyime = await import('./pyime.js') }")

    def start_engine(self):
        """Keeps the shared worker alive from one test to the next."""
        # The small data files are in by the time the full model is asked for.
        self.page.evaluate("""async () => {
          window.keeper = await pyime.createSession();
          await new Promise((resolve) => keeper.addEventListener("progress", resolve));
        }""")
        return self

    def set(self, html, *, focus=True, wait=True, **options):
        self.page.evaluate(
            """async ([html, options, wait]) => {
              window.ime?.destroy();
              const stage = Object.assign(document.createElement("div"), { id: "stage" });
              document.getElementById("stage").replaceWith(stage);
              stage.setHTMLUnsafe(html);
              scrollTo(0, 0);
              const attaching = pyime.attach(stage, options);
              window.ime = attaching.ime;
              window.attached = attaching.then(() => "", (error) => error.code ?? error.message);
              if (wait) await attached;
            }""",
            [html, {"learning": False, **options}, wait],
        )
        if focus:
            self.field.focus()
        return self.field

    def settle(self):
        """Waits until every key typed so far has had its effect."""
        self.page.evaluate("ime.configure({ chinesePunctuation: true })")

    def configure(self, **options):
        self.page.evaluate("(options) => ime.configure(options)", options)

    def text(self, field=None):
        self.settle()
        return (field or self.field).evaluate("(field) => field.value ?? field.innerText")

    def record(self, *types, of="event.type"):
        """Logs events that reach the stage. Returns a function that reads the log."""
        self.page.evaluate(
            f"""(types) => {{
              window.log = [];
              for (const type of types) stage.addEventListener(type, (event) => log.push({of}));
            }}""",
            types,
        )
        return lambda: self.page.evaluate("log")

    @contextlib.contextmanager
    def engine_held(self):
        self.page.evaluate("holdEngine()")
        try:
            yield
        finally:
            self.page.evaluate("releaseEngine()")


@contextlib.contextmanager
def open_stage(open_context, site_directory, **context_options):
    """The widget does the same with either model, so spare the time of unpacking the full one."""
    with (
        contextlib.closing(Host(site_directory)) as host,
        open_context(**context_options) as context,
    ):
        host.hold("full")
        yield Stage(context.new_page(), host).start_engine()


def accessibility_violations(page):
    page.evaluate((toolchain.NODE_MODULES / "axe-core/axe.min.js").read_text("utf-8"))
    violations = page.evaluate("async () => (await axe.run()).violations")
    return [(each["id"], [node["html"] for node in each["nodes"]]) for each in violations]


class TabStage:
    """Like `Stage`, for a `browsers.Tab` of any engine. The page calls its field `field`."""

    TEXT = "field.value ?? field.innerText.replace(/\\n$/, '').replaceAll('\\xa0', ' ')"
    WIDGET = "document.querySelector('pyime-widget').shadowRoot"

    def __init__(self, tab, host):
        self.tab = tab
        self.host = host
        self.type = tab.type
        tab.goto(host.add("stage.html", STAGE))
        tab.evaluate(f"""async () => {{
          {SLOW_LINE}
          window.errors = [];
          addEventListener("error", (event) => errors.push(event.message));
          window.pyime = await import("./pyime.js");
          window.keeper = await pyime.createSession();
          await new Promise((resolve) => keeper.addEventListener("progress", resolve));
        }}""")

    def set(self, html, **options):
        """Replaces the fields, and puts the caret in the first."""
        self.tab.evaluate(
            """async ([html, options]) => {
              window.ime?.destroy();
              const stage = Object.assign(document.createElement("div"), { id: "stage" });
              document.getElementById("stage").replaceWith(stage);
              stage.setHTMLUnsafe(html);
              window.ime = await pyime.attach(stage, options);
              const fields = "input, textarea, [contenteditable]";
              window.field = (stage.firstChild.shadowRoot ?? stage).querySelector(fields);
              field?.focus();
            }""",
            [html, {"learning": False, **options}],
        )

    def settle(self):
        """Waits until every key typed so far has had its effect, which must raise no error."""
        settled = "ime.configure({ chinesePunctuation: true }).then(() => errors.splice(0))"
        errors = self.tab.evaluate(settled)
        assert not errors, errors

    def text(self):
        self.settle()
        return self.tab.evaluate(self.TEXT)

    def keys(self):
        """The letters that are being composed."""
        self.settle()
        preedit = f"{self.WIDGET}.querySelector(':popover-open [part=preedit]')"
        return self.tab.evaluate(f"{preedit}?.textContent ?? ''")

    @contextlib.contextmanager
    def engine_held(self):
        self.tab.evaluate("holdEngine()")
        try:
            yield
        finally:
            self.tab.evaluate("releaseEngine()")


@contextlib.contextmanager
def open_tab_stage(open_tab, site_directory, engine):
    with contextlib.closing(Host(site_directory)) as host, open_tab(engine) as tab:
        host.hold("full")
        yield TabStage(tab, host)

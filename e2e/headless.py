"""Drives `createSession` in an otherwise empty page."""

WORKER_SPY = """
window.workers = [];
window.Worker = class extends Worker {
  constructor(...parameters) { super(...parameters); workers.push(this); }
};
"""
_OPEN = """async options => {
  window.pyime = await import("./pyime.js");
  window.session = await pyime.createSession(options);
  window.problems = [];
  session.addEventListener("error", event => problems.push(event.detail));
}"""
_TYPE = "keys => Promise.all(keys.map(key => session.press(key)))"
_FIRST = """async keys => {
  session.setContext("");
  const states = await Promise.all([...keys, "Escape"].map(key => session.press(key)));
  return states.at(-2).candidates[0].text;
}"""


def visit_blank(page, host):
    page.add_init_script(WORKER_SPY)
    page.goto(host.add("blank.html", "<!doctype html><title>Blank</title>"))


class Tab:
    """A page with one session, as `session`. Its workers are in `workers`."""

    def __init__(self, context, host, **options):
        self.page = context.new_page()
        visit_blank(self.page, host)
        self._options = options
        self.page.evaluate(_OPEN, options)

    def reload(self):
        self.page.reload()
        self.page.evaluate(_OPEN, self._options)

    def press(self, keys):
        """Sends the keys in one burst, and returns the last state."""
        return self.page.evaluate(_TYPE, list(keys))[-1]

    def type(self, keys):
        """Returns all that the keys commit."""
        return "".join(state["commit"] for state in self.page.evaluate(_TYPE, list(keys)))

    def first(self, keys):
        """The first candidate for the keys with no text before them. They are then dropped."""
        return self.page.evaluate(_FIRST, keys)

    def teach(self, keys, word):
        """Puts `word` together from one pick for each of its characters."""
        state = self.press(keys)
        for character in word:
            while character not in (texts := [each["text"] for each in state["candidates"]]):
                assert state["hasNextPage"]
                state = self.press(["PageDown"])
            state = self.page.evaluate("index => session.select(index)", texts.index(character))
        assert state["commit"] == word

    def wait_for_first(self, keys, word):
        self.until(f"async ([keys, word]) => (await ({_FIRST})(keys)) === word", [keys, word])

    def until(self, condition, argument=None):
        until(self.page, condition, argument)

    def problems(self, at_least=0):
        self.page.wait_for_function("count => problems.length >= count", arg=at_least)
        return [(each["code"], each["fatal"]) for each in self.page.evaluate("problems")]


def until(page, condition, argument=None):
    """Like `wait_for_function`, which would take an async function's promise itself for true."""
    page.evaluate(
        f"""async argument => {{
          const deadline = performance.now() + 60_000;
          while (!(await ({condition})(argument))) {{
            if (performance.now() > deadline) throw new Error("The condition never held");
            await new Promise(resolve => setTimeout(resolve, 50));
          }}
        }}""",
        argument,
    )

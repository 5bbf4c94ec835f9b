"""Seeded random use of the typing page, with everything loaded."""

import random
import re

import pytest

from pyime.spelling.config import SCHEMES
from stage import Typist

# Counts the calls that the worker has yet to answer, and notes when it has loaded everything.
_SPY = """
window.unanswered = 0;
window.Worker = class extends Worker {
  constructor(...parameters) {
    super(...parameters);
    this.addEventListener("message", ({ data: { type } }) => {
      if (type === "reply" || type === "refusal") unanswered--;
      if (type === "fullModel") window.loaded = true;
    });
  }
  postMessage(message, transfer) {
    if (message.type === "call") unanswered++;
    super.postMessage(message, transfer);
  }
};"""
_SETTLED_FIELD = """async field => {
  do await new Promise(requestAnimationFrame);
  while (unanswered > 0);
  const { value, selectionStart, selectionEnd } = field;
  return [value.slice(0, selectionStart), value.slice(selectionEnd)];
}"""
_LETTERS = "ni hao women xian shijie zg yi sanbai kaixin q v aa zhuang"
_MOVES = "ArrowDown ArrowUp PageDown PageUp ArrowLeft ArrowRight Backspace Delete Home End Escape"


class Monkey(Typist):
    def __init__(self, page, seed):
        super().__init__(page)
        self.chance = random.Random(seed)
        self.editor = page.locator("textarea")
        self.commits = 0
        self.is_zhuyin = False

    def around_caret(self):
        return self.editor.evaluate(_SETTLED_FIELD)

    def act(self):
        actions = [self.write, self.pick, self.move, self.edit]
        self.chance.choices(actions, [5, 6, 3, 1])[0](*self.around_caret())

    def write(self, before, after):
        self.type(self.chance.choice(_LETTERS.split()))
        now = self.around_caret()
        assert now[0].startswith(before) and now[1] == after

    def move(self, before, after):
        composing = self.preedit.count() > 0 and self.preedit.inner_text() != ""
        self.page.keyboard.press(self.chance.choice(_MOVES.split()))
        assert not composing or self.around_caret() == [before, after]

    def edit(self, *_):
        self.editor.click(position={"x": self.chance.randrange(20, 200), "y": 20})
        self.page.keyboard.insert_text(self.chance.choice(["好", "x", "\n"]))

    def pick(self, before, after):
        if not (texts := self.candidates()):
            return
        picked = re.match("[\u3400-\u9fff]*", "".join(self.preedit.all_inner_texts()))[0]
        if self.is_zhuyin:  # The characters of a sentence under review are all open to change.
            picked = ""
        by_space = not self.is_zhuyin and self.chance.random() < 0.5
        if by_space and self.preedit.count() and self.preedit.inner_text():
            text = self.highlighted.locator(".text").inner_text()
            self.type(" ")
        else:
            index = self.chance.randrange(len(texts))
            text = texts[index]
            self.options.nth(index).click()
        now = self.around_caret()
        if now == [before, after]:
            shown = self.preedit.inner_text()
            assert text in shown if self.is_zhuyin else shown.startswith(picked + text)
        else:
            assert now[0].startswith(before + picked) and now[0].endswith(text) and now[1] == after
            self.commits += 1

    def change_an_option(self):
        self.page.get_by_role("button", name="Settings").click()
        controls = self.page.get_by_role("dialog").locator("input:visible:enabled")
        controls = controls.and_(self.page.locator("[type=radio], [type=checkbox]"))
        controls.nth(self.chance.randrange(controls.count())).click()
        self.close_settings()

    def choose_scheme(self, number):
        self.page.get_by_role("button", name="Settings").click()
        (label,) = self.page.get_by_role("combobox", name="Scheme").select_option(index=number)
        self.is_zhuyin = label.startswith("Zhuyin")
        self.close_settings()

    def close_settings(self):
        self.page.keyboard.press("Escape")
        self.editor.focus()


@pytest.mark.extended
def test_what_is_committed_was_shown_and_nothing_is_sent(context, host):
    addresses = []
    context.on("request", lambda request: addresses.append(request.url))
    page = context.new_page()
    page.add_init_script(_SPY)
    page.goto(host.url)
    page.wait_for_function("window.loaded")
    page.evaluate("navigator.serviceWorker.ready")
    monkey = Monkey(page, seed=1)
    monkey.editor.focus()

    # The browser itself looks for a new service worker and for icons, whenever it likes.
    def asked():
        return [name for name in host.requests if not re.match("sw.js|icon|manifest", name)]

    loaded = asked()
    for _ in range(80):
        monkey.act()
    assert asked() == loaded

    for number in range(len(SCHEMES)):
        monkey.choose_scheme(number)
        if number % 3 == 0:
            monkey.change_an_option()
        for _ in range(8):
            monkey.act()
    assert monkey.commits > 10
    assert any(address.endswith(".wasm") for address in addresses)
    assert [address for address in addresses if not address.startswith(host.url)] == []

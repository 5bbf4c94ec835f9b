"""The typing page in each engine, as a new user meets it."""

import pytest

from browsers import ENGINES

FULL_MODEL = "import('./pyime.js').then((m) => m.createSession()).then((s) => s.fullModel)"
EDITOR = "document.querySelector('textarea')"


def type_afresh(tab, keys):
    tab.evaluate(f"{EDITOR}.value = ''")
    tab.click(EDITOR)
    tab.type(keys)


@pytest.mark.parametrize("engine", ENGINES)
def test_it_types_and_learns(open_tab, site, engine):
    with open_tab(engine) as tab:
        tab.goto(site.url)
        type_afresh(tab, "womenqunali {Enter}shijie {ArrowLeft}{Backspace}de ")
        tab.expect(f"{EDITOR}.value", "我们去哪里\n的界")

        tab.evaluate(FULL_MODEL)
        type_afresh(tab, "gongshi4")
        tab.expect(f"{EDITOR}.value.length", 2)
        picked = tab.evaluate(f"{EDITOR}.value")
        tab.goto(site.url)
        tab.evaluate(FULL_MODEL)
        type_afresh(tab, "gongshi ")
        tab.expect(f"{EDITOR}.value", picked)

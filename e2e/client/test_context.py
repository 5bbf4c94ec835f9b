"""The draft and the reference text, through the real worker."""

import contextlib

import pytest

from headless import Tab
from hosting import Host

GUEST = "本期嘉宾是陶艺家邬澹宁。"
FILLER = "".join(f"这是第{number}条消息，我们明天下午再讨论。\n" for number in range(900))
STORED = """async () => {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const values = [];
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    for (const store of database.objectStoreNames) {
      values.push(await done(database.transaction(store).objectStore(store).getAll()));
    }
    database.close();
  }
  return JSON.stringify([values, { ...localStorage }]);
}"""


@pytest.fixture(scope="module")
def tab(open_context, site_directory):
    with contextlib.closing(Host(site_directory)) as host, open_context() as context:
        host.hold("assets/full-")
        yield Tab(context, host)


def set_reference(tab, text):
    tab.page.evaluate("text => session.setReference(text)", text)


def test_a_name_just_before_the_caret_counts_at_once(tab):
    tab.page.evaluate("text => session.setContext(text)", FILLER + GUEST)
    assert tab.press("wudanning")["candidates"][0]["text"] == "邬澹宁"
    best = tab.page.evaluate("session._explain()")["paths"][0]
    assert best["words"][0]["raised"] > 1
    tab.press(["Escape"])


def test_a_long_reference_is_indexed_to_its_far_end_and_then_replaced(tab):
    plain = tab.first("wudanning")
    set_reference(tab, GUEST + FILLER)
    tab.wait_for_first("wudanning", "邬澹宁")
    tab.page.evaluate(
        "for (let n = 0; n < 500; n++) session.setReference('第' + n + '页是谌芷蘅写的')"
    )
    tab.wait_for_first("chenzhiheng", "谌芷蘅")
    tab.wait_for_first("wudanning", plain)


def test_traditional_text_brings_the_conversion_tables(tab):
    set_reference(tab, "本期嘉賓是陶藝家鄔澹寧。")
    tab.wait_for_first("wudanning", "邬澹宁")


def test_only_what_is_committed_reaches_the_browsers_storage(tab):
    set_reference(tab, GUEST)
    tab.page.evaluate("session.setContext('密码提示是谌芷蘅')")
    assert tab.type("wudanning ") == "邬澹宁"
    tab.until(f"async () => (await ({STORED})()).includes('邬澹宁')")
    assert set(tab.page.evaluate(STORED)).isdisjoint("本期嘉宾陶艺家密码提示谌芷蘅")

"""Starting from the unpacked models that the first visit caches."""

import pytest

import browsers
from headless import Tab
from visitor import wait_until

_FOLDER = """async () => {
  for await (const folder of (await navigator.storage.getDirectory()).values()) return folder;
}"""
# A file can be changed only once the worker has written all of it, and has closed it.
_UNPACKED = f"""async model => {{
  for await (const [name, handle] of (await ({_FOLDER})()) ?? []) {{
    if (!name.startsWith(model) || (await handle.getFile()).size === 0) continue;
    return handle.createWritable().then(stream => stream.abort().then(() => handle), () => null);
  }}
}}"""
_IS_UNPACKED = f"async model => Boolean(await ({_UNPACKED})(model))"
_SPOIL_UNPACKED = f"""async ([model, isCut]) => {{
  const handle = await ({_UNPACKED})(model);
  const middle = (await handle.getFile()).size >> 1;
  const stream = await handle.createWritable({{ keepExistingData: true }});
  await stream.seek(middle);
  await (isCut ? stream.truncate(middle) : stream.write("?!"));
  await stream.close();
}}"""
_HOLD_ACCESS = f"""async model => {{
  const script = `onmessage = async ({{ data }}) => {{
    self.access = await data.createSyncAccessHandle();
    postMessage("held");
  }}`;
  window.holder = new Worker(URL.createObjectURL(new Blob([script])));
  holder.postMessage(await ({_UNPACKED})(model));
  await new Promise(resolve => holder.onmessage = resolve);
}}"""
_DATA_CACHE = "(await caches.keys()).find(name => name.startsWith('pyime-data'))"
_FORGET_FILES = f"async () => caches.delete({_DATA_CACHE})"
_SPOIL_STARTER_FILE = f"""async () => {{
  const cache = await caches.open({_DATA_CACHE});
  const key = (await cache.keys()).find(({{ url }}) => url.includes("/starter-"));
  if (!key) return false;
  const bytes = await (await cache.match(key)).bytes();
  bytes[bytes.length >> 1] ^= 255;
  await cache.put(key, new Response(bytes));
  return true;
}}"""
_LEAVE_OLD_COPIES = f"""async () => {{
  await caches.open({_DATA_CACHE}.replace("pyime-data", "pyime-image"));
  await (await ({_FOLDER})()).getFileHandle("old-0.pyime.1", {{ create: true }});
}}"""
_HAS_NO_OLD_COPIES = f"""async () => {{
  const names = [...await caches.keys(), ...await Array.fromAsync((await ({_FOLDER})()).keys())];
  return !names.some(name => /^(pyime-image|old-)/.test(name));
}}"""
_VISIT = """async () => {
  const session = await (await import("./pyime.js")).createSession();
  await session.fullModel;
  const keys = [..."qingshanyijiuzai", "Escape"];
  const states = await Promise.all(keys.map(key => session.press(key)));
  return states.at(-2).candidates;
}"""
_OFFERS_FIGURES = """async () => {
  const states = await Promise.all([..."sanbaiyuan", "Escape"].map(key => session.press(key)));
  return states.at(-2).candidates.some(({ text }) => text === "300元");
}"""


def models_asked_for(host):
    return [name.partition("-")[0] for name in host.requests if name.endswith(".pyime")]


def test_a_return_visit_needs_neither_model_file(context, host):
    release = host.hold("assets/full-")
    tab = Tab(context, host)
    tab.until(_IS_UNPACKED, "starter")
    tab.page.evaluate(_LEAVE_OLD_COPIES)
    release.set()
    tab.until(_IS_UNPACKED, "full")
    tab.until(_HAS_NO_OLD_COPIES)
    before = tab.page.evaluate(_VISIT)

    def visit_without_files():
        tab.page.evaluate(_FORGET_FILES)
        host.requests.clear()
        tab.reload()
        assert tab.page.evaluate(_VISIT) == before
        assert tab.problems() == []
        return models_asked_for(host)

    assert visit_without_files() == []
    # Half of the model is in Python's memory before this damage shows.
    tab.page.evaluate(_SPOIL_UNPACKED, ["full", False])
    assert visit_without_files() == ["assets/full"]


def test_a_model_that_another_tab_is_reading_is_read_too(context, starter_host):
    other = Tab(context, starter_host)
    other.until(_IS_UNPACKED, "starter")
    other.page.evaluate(_HOLD_ACCESS, "starter")
    other.page.evaluate(_FORGET_FILES)
    starter_host.requests.clear()
    assert Tab(context, starter_host).type("womenqunali ") == "我们去哪里"
    assert "assets/starter" not in models_asked_for(starter_host)


def test_damaged_copies_of_the_starter_are_replaced(context, starter_host):
    tab = Tab(context, starter_host)
    tab.until(_IS_UNPACKED, "starter")
    tab.page.evaluate(_SPOIL_UNPACKED, ["starter", True])
    tab.until(_SPOIL_STARTER_FILE)
    starter_host.requests.clear()
    tab.reload()
    assert tab.type("womenqunali ") == "我们去哪里"
    assert models_asked_for(starter_host).count("assets/starter") == 1
    assert tab.problems() == []


@pytest.mark.extended
def test_a_return_visit_in_firefox_needs_neither_model_file(host):
    with browsers.firefox() as tab:
        tab.goto(host.add("blank.html", "<!doctype html>"))
        before = tab.evaluate(_VISIT)
        wait_until(lambda: tab.evaluate(_IS_UNPACKED, "full"))
        tab.evaluate(_FORGET_FILES)
        host.requests.clear()
        tab.goto(host.add("again.html", "<!doctype html>"))
        assert tab.evaluate(_VISIT) == before
    assert models_asked_for(host) == []


def test_the_late_modules_are_fetched_when_a_call_needs_them(context, starter_host):
    starter_host.faults["assets/library-"] = "refuse"
    tab = Tab(context, starter_host)
    assert tab.type("nihao ") == "你好"
    # The number rules are read in the background, and need no late module.
    tab.until(_OFFERS_FIGURES)
    add = "session.dictionary.add('猫蓝').then(() => 'added', error => error.code)"
    assert tab.page.evaluate(add) == "download"
    starter_host.faults.clear()
    assert tab.page.evaluate(add) == "added"
    assert tab.first("maolan") == "猫蓝"

"""Starting from the unpacked models that the first visit caches."""

from headless import Tab

_CACHE = "async kind => caches.open((await caches.keys()).find(n => n.startsWith(`pyime-${kind}`)))"
_NAMES = f"""async kind => {{
  const keys = await (await ({_CACHE})(kind)).keys();
  // A model's first part is written last.
  const names = keys.map(({{ url }}) => url.match(/([a-z]+)-[^/]+(.1.0)?$/)?.[1]);
  return names.filter(Boolean).sort().join(" ");
}}"""
_FORGET_FILES = """async () => {
  await caches.delete((await caches.keys()).find(name => name.startsWith("pyime-data")));
}"""
_SPOIL_STARTER = f"""async kind => {{
  const cache = await ({_CACHE})(kind);
  const key = (await cache.keys()).find(({{ url }}) => /starter-[^/]+(.1.0)?$/.test(url));
  if (!key) return false;
  const response = await cache.match(key);
  const bytes = await response.bytes();
  bytes[bytes.length >> 1] ^= 255;
  await cache.put(key, new Response(bytes, {{ headers: response.headers }}));
  return true;
}}"""
_RELEASED_SNAPSHOT = f"""async () => {{
  await (await ({_CACHE})("image")).put("python-0.wasm?image=worker", new Response("memory"));
}}"""

_OFFERS_FIGURES = """async () => {
  const states = await Promise.all([..."sanbaiyuan", "Escape"].map(key => session.press(key)));
  return states.at(-2).candidates.some(({ text }) => text === "300元");
}"""


def wait_for_unpacked(tab, names):
    tab.until(f"async names => (await ({_NAMES})('image')) === names", names)


def test_a_return_visit_needs_neither_model_file(context, host):
    release = host.hold("assets/full-")
    tab = Tab(context, host)
    wait_for_unpacked(tab, "starter")
    tab.page.evaluate(_RELEASED_SNAPSHOT)
    release.set()
    wait_for_unpacked(tab, "full starter")
    keys = [*"qingshanyijiuzai", "Escape"]
    before = [tab.press([key])["candidates"] for key in keys]

    tab.page.evaluate(_FORGET_FILES)
    host.requests.clear()
    tab.reload()
    tab.page.evaluate("session.fullModel")
    assert [tab.press([key])["candidates"] for key in keys] == before
    assert [name for name in host.requests if name.endswith(".pyime")] == []


def test_damaged_copies_of_the_starter_are_replaced(context, starter_host):
    tab = Tab(context, starter_host)
    tab.until(_SPOIL_STARTER, "image")
    tab.until(_SPOIL_STARTER, "data")
    starter_host.requests.clear()
    tab.reload()
    assert tab.type("womenqunali ") == "我们去哪里"
    assert sum("starter-" in name for name in starter_host.requests) == 1
    assert tab.problems() == []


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

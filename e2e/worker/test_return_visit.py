"""Starting from the snapshot of Python's memory that the first visit caches."""

from headless import Tab

_SNAPSHOT = """async () => {
  const cache = await caches.open((await caches.keys()).find(n => n.startsWith("pyime-image")));
  const [key] = await cache.keys();
  const response = key && (await cache.match(key));
  return response && { cache, key, bytes: new Uint8Array(await response.arrayBuffer()) };
}"""
_HAS_SNAPSHOT = (
    f"async () => (await ({_SNAPSHOT})())?.bytes.subarray(0, 99).some(byte => byte !== 7)"
)
_FORGET_FILES = """async () => {
  await caches.delete((await caches.keys()).find(name => name.startsWith("pyime-data")));
}"""
_SPOIL = f"""async () => {{
  const {{ cache, key, bytes }} = await ({_SNAPSHOT})();
  const headers = {{ "Content-Length": bytes.length }};
  await cache.put(key, new Response(bytes.fill(7, 0, 4096), {{ headers }}));
}}"""
_SPOIL_STARTER = """async () => {
  const cache = await caches.open((await caches.keys()).find(n => n.startsWith("pyime-data")));
  const key = (await cache.keys()).find(({ url }) => url.includes("starter-"));
  if (!key) return false;
  const bytes = await (await cache.match(key)).bytes();
  bytes[bytes.length >> 1] ^= 255;
  await cache.put(key, new Response(bytes, { headers: { "Content-Length": bytes.length } }));
  return true;
}"""


def test_the_snapshot_holds_the_model_but_no_user_data_and_may_be_damaged(context, starter_host):
    def reload_fetches_the_starter():
        tab.page.evaluate(_FORGET_FILES)
        starter_host.requests.clear()
        tab.reload()
        return any("starter-" in name for name in starter_host.requests)

    tab = Tab(context, starter_host)
    tab.teach("maolan", "猫蓝")
    tab.until(_HAS_SNAPSHOT)
    assert not reload_fetches_the_starter()
    assert tab.first("maolan") == "猫蓝"

    # The next snapshot is made while there are stored words, which are then deleted.
    tab.page.evaluate(_SPOIL)
    assert reload_fetches_the_starter()
    assert tab.first("maolan") == "猫蓝"
    assert tab.problems() == []
    tab.until(_HAS_SNAPSHOT)
    tab.page.evaluate("new Promise(done => (indexedDB.deleteDatabase('pyime').onsuccess = done))")
    assert not reload_fetches_the_starter()
    assert tab.first("maolan") != "猫蓝"
    assert tab.type("womenqunali ") == "我们去哪里"


def test_a_damaged_copy_of_the_starter_is_fetched_again(context, starter_host):
    tab = Tab(context, starter_host)
    tab.until(_HAS_SNAPSHOT)
    tab.until(_SPOIL_STARTER)
    tab.page.evaluate(_SPOIL)
    starter_host.requests.clear()
    tab.reload()
    assert tab.type("womenqunali ") == "我们去哪里"
    assert sum("starter-" in name for name in starter_host.requests) == 1
    assert tab.problems() == []

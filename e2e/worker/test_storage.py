"""What is learned, in IndexedDB: several tabs, compaction, and injected faults."""

import json
from pathlib import Path

import pytest

from headless import Tab, visit_blank

CAT, RAIN = ("maolan", "猫蓝"), ("yudeng", "雨灯")
FIXTURE = Path(__file__).parent / "fixtures/indexeddb-v1.json"

# Runs `work` on the stores in one transaction, and awaits the requests that it returns.
_IN_DATABASE = """async argument => {
  const settled = request => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  const database = await settled(indexedDB.open("pyime"));
  const names = [...database.objectStoreNames];
  const transaction = database.transaction(names, "readwrite");
  const done = new Promise(resolve => (transaction.oncomplete = resolve));
  const stores = Object.fromEntries(names.map(name => [name, transaction.objectStore(name)]));
  const results = await Promise.all((%s)(stores, argument).map(settled));
  await done;
  database.close();
  return results;
}"""

# Keeps a transaction open until `window.released` is set.
_HOLD_DATABASE = """() => new Promise(resolve => {
  indexedDB.open("pyime").onsuccess = ({ target: { result: database } }) => {
    const log = database.transaction("log", "readwrite").objectStore("log");
    const spin = () => { log.count().onsuccess = () => resolve(window.released || spin()); };
    spin();
  };
})"""
# Gives the code that each call rejects with.
_EVERY_CHANGE = """async () => {
  const { dictionary } = session;
  const backup = await dictionary.backup();
  const calls = [
    dictionary.add("章叁疯"),
    dictionary.delete("猫蓝"),
    dictionary.addPhrase("yx", "邮箱"),
    dictionary.deletePhrase("dz"),
    dictionary.importFile("李肆疯\\tli si feng"),
    dictionary.restore(backup),
    dictionary.erase(),
  ];
  return (await Promise.allSettled(calls)).map(({ reason }) => reason?.code);
}"""


def in_database(page, work, argument=None):
    return page.evaluate(_IN_DATABASE % work, argument)


def until_stored(tab, store, count):
    counted = _IN_DATABASE % f"stores => [stores.{store}.count()]"
    tab.until(f"async () => (await ({counted})())[0] >= {count}")


def log_entries(page):
    return in_database(page, "({ log }) => [log.getAll()]")[0]


def append(page, entries):
    in_database(page, "({ log }, entries) => entries.map(entry => log.add(entry))", entries)


def teach(tab, lesson):
    stored = len(log_entries(tab.page))
    tab.teach(*lesson)
    until_stored(tab, "log", stored + 1)


def knows(tab, lesson):
    keys, word = lesson
    return tab.first(keys) == word


def fill_log(page, text):
    """Appends enough records, about a word of their own, to be worth compacting."""
    record = {"v": 1, "do": "learn", "words": [[text, "ce shi", 0]], "counts": [[None, 1, 1]]}
    append(page, [{"writer": "another tab", "record": json.dumps(record)}] * 500)


@pytest.fixture
def tab(context, starter_host):
    return Tab(context, starter_host)


def test_two_tabs_lose_nothing_and_see_each_others_words(context, starter_host, tab):
    other = Tab(context, starter_host)
    assert not knows(tab, CAT)
    assert not knows(tab, RAIN)
    tab.teach(*CAT)
    other.teach(*RAIN)
    tab.wait_for_first(*RAIN)
    other.wait_for_first(*CAT)

    other.page.close()
    tab.reload()
    assert knows(tab, CAT)
    assert knows(tab, RAIN)
    assert len(log_entries(tab.page)) == 2
    assert tab.problems() == []


@pytest.mark.extended
def test_a_large_store_is_compacted_by_another_worker(tab):
    words = [f"猫{chr(0x4E00 + n // 200)}{chr(0x4E00 + n % 200)}\tmao yi er" for n in range(25_000)]
    tab.page.evaluate(
        "text => session.dictionary.importFile(new File([text], 'words.txt'))", "\n".join(words)
    )
    tab.page.workers[0].evaluate(
        """() => {
          IDBObjectStore.prototype.put = () => { throw new Error("compacted beside the keys"); };
        }"""
    )
    fill_log(tab.page, "测试")
    tab.teach(*CAT)
    until_stored(tab, "snapshots", 2)
    assert tab.problems() == []
    tab.reload()
    assert knows(tab, CAT)


def test_compaction_keeps_everything_and_outlives_a_damaged_snapshot(context, starter_host, tab):
    asleep = Tab(context, starter_host)
    # It hears nothing from other tabs from now on, like a tab that the browser has frozen.
    asleep.page.workers[0].evaluate(
        """() => {
          const { transaction } = IDBDatabase.prototype;
          self.wake = () => { IDBDatabase.prototype.transaction = transaction; };
          IDBDatabase.prototype.transaction = () => { throw new Error("asleep"); };
        }"""
    )
    for number, lesson in enumerate([CAT, RAIN], 1):
        fill_log(tab.page, "测试")
        tab.teach(*lesson)
        until_stored(tab, "snapshots", number)
    assert len(log_entries(tab.page)) == 501

    asleep.page.workers[0].evaluate("wake()")
    asleep.type("nihao ")
    asleep.wait_for_first(*CAT)
    assert asleep.page.evaluate("workers.length") == 1
    asleep.page.close()

    in_database(tab.page, "({ snapshots }) => [snapshots.put(new Uint8Array(99), 1002)]")
    tab.reload()
    assert knows(tab, CAT)
    assert knows(tab, RAIN)
    assert tab.problems(at_least=1) == [("storageDamaged", False)]


def test_damaged_records_are_set_aside_and_the_rest_loads(tab):
    teach(tab, CAT)
    # Ends the worker, which reads the log after a write and would set some of them aside first.
    tab.page.reload()
    (good,) = log_entries(tab.page)
    damaged = [{**good, "record": good["record"][:-9]}, {"writer": "x"}, None, "text"]
    append(tab.page, damaged)
    in_database(tab.page, "({ log }) => [log.delete(1)]")
    append(tab.page, [good])

    tab.reload()
    assert knows(tab, CAT)
    assert tab.problems(at_least=1) == [("storageDamaged", False)]
    assert log_entries(tab.page) == [good]
    set_aside = in_database(tab.page, "({ damaged }) => [damaged.getAll()]")[0]
    assert [item["value"] for item in set_aside] == damaged


def test_a_newer_record_leaves_the_store_untouched(tab):
    teach(tab, CAT)
    append(tab.page, [{"writer": "x", "record": '{"v":99}'}, "what version 99 can read"])
    stored = log_entries(tab.page)

    tab.reload()
    tab.teach(*RAIN)
    assert knows(tab, CAT)
    assert knows(tab, RAIN)
    assert tab.problems(at_least=1) == [("storageNewer", False)]
    assert tab.page.evaluate(_EVERY_CHANGE) == ["storageNewer"] * 7
    assert knows(tab, CAT)
    assert log_entries(tab.page) == stored


def test_a_newer_schema_is_neither_blocked_nor_touched(tab):
    tab.page.evaluate(
        """() => new Promise((resolve, reject) => {
          const request = indexedDB.open("pyime", 2);
          request.onblocked = () => reject(new Error("The upgrade was blocked"));
          request.onsuccess = () => resolve(request.result.close());
        })"""
    )
    assert tab.problems(at_least=1) == [("storageNewer", False)]
    tab.reload()
    tab.teach(*CAT)
    assert knows(tab, CAT)
    assert tab.problems(at_least=1) == [("storageNewer", False)]
    assert log_entries(tab.page) == []


def test_another_tabs_open_transaction_delays_only_the_stored_words(context, starter_host, tab):
    teach(tab, CAT)
    tab.page.evaluate(_HOLD_DATABASE)
    late = Tab(context, starter_host)
    late.teach(*RAIN)
    assert not knows(late, CAT)

    tab.page.evaluate("window.released = true")
    late.wait_for_first(*CAT)
    assert knows(late, RAIN)
    tab.wait_for_first(*RAIN)


def test_it_saves_again_after_the_browser_closed_its_connection(context, starter_host, tab):
    teach(tab, CAT)
    clearing = {"origin": starter_host.origin, "storageTypes": "indexeddb"}
    context.new_cdp_session(tab.page).send("Storage.clearDataForOrigin", clearing)
    tab.teach(*RAIN)
    tab.page.evaluate("session.dictionary.add('章叁疯')")
    assert not knows(tab, CAT)
    # A write that meets the clearing fails, and is reported. It must be made again all the same.
    assert set(tab.problems()) <= {("storageUnavailable", False)}
    tab.reload()
    assert knows(tab, RAIN)


def test_only_a_session_that_opts_in_asks_for_persistent_storage(context, starter_host):
    context.add_init_script(
        """window.asked = 0;
        if (isSecureContext) navigator.storage.persist = async () => ++asked;"""
    )
    tab = Tab(context, starter_host)
    tab.page.evaluate("session.dictionary.add('章叁疯')")
    tab.page.evaluate("session.configure({ persist: true })")
    assert tab.page.evaluate("asked") == 0
    tab.page.evaluate("session.dictionary.add('章肆疯')")
    tab.page.evaluate("session.dictionary.add('章伍疯')")
    assert tab.page.evaluate("asked") == 1


def test_a_full_disk_gives_one_notice_and_saves_later(context, starter_host, tab):
    devtools, origin = context.new_cdp_session(tab.page), {"origin": starter_host.origin}
    devtools.send("Storage.overrideQuotaForOrigin", {**origin, "quotaSize": 1})
    tab.teach(*CAT)
    assert tab.problems(at_least=1) == [("storageUnavailable", False)]
    tab.teach(*RAIN)
    assert knows(tab, CAT)
    assert log_entries(tab.page) == []

    devtools.send("Storage.overrideQuotaForOrigin", origin)
    tab.type("nihao ")
    until_stored(tab, "log", 3)
    assert tab.problems() == [("storageUnavailable", False)]


def test_on_a_full_disk_every_change_rejects_and_changes_nothing(context, starter_host, tab):
    tab.page.evaluate("session.dictionary.addPhrase('dz', '地址')")
    tab.teach(*CAT)
    words = "Promise.all([session.dictionary.search(), session.dictionary.phrases()])"
    before = tab.page.evaluate(words)
    tab.page.workers[0].evaluate(
        """() => {
          const { add } = IDBObjectStore.prototype;
          self.makeRoom = () => { IDBObjectStore.prototype.add = add; };
          IDBObjectStore.prototype.add = () => {
            throw new DOMException("", "QuotaExceededError");
          };
        }"""
    )
    assert tab.page.evaluate(_EVERY_CHANGE) == ["storageUnavailable"] * 7
    assert tab.page.evaluate(words) == before
    assert knows(tab, CAT)

    # A change that was refused must not be stored later.
    tab.page.workers[0].evaluate("makeRoom()")
    tab.page.evaluate("session.dictionary.add('章肆疯')")
    tab.page.evaluate("session.dictionary.delete('章肆疯')")
    tab.reload()
    assert tab.page.evaluate(words) == before


def test_erasing_leaves_nothing_on_disk_or_in_another_tab(context, starter_host, tab):
    append(tab.page, [{"writer": "x", "record": "猫蓝, damaged"}])
    other = Tab(context, starter_host)
    fill_log(tab.page, "猫蓝")
    tab.teach(*CAT)
    other.wait_for_first(*CAT)
    backup = "session._job('backup', {}).then(({ data }) => data instanceof Uint8Array)"
    assert tab.page.evaluate(backup)

    tab.page.evaluate("session.dictionary.erase()")
    assert not knows(tab, CAT)
    everything = "({ log, damaged, snapshots }) => [log, damaged, snapshots].map(s => s.getAll())"
    log, damaged, (snapshot,) = in_database(tab.page, everything)
    assert log == damaged == []
    assert "猫蓝".encode() not in bytes(snapshot)
    other.wait_for_first(CAT[0], tab.first(CAT[0]))


def test_the_first_stored_format_still_loads(context, starter_host):
    page = context.new_page()
    visit_blank(page, starter_host)
    page.evaluate(
        """({ snapshot, log }) => new Promise(resolve => {
          const request = indexedDB.open("pyime", 1);
          request.onupgradeneeded = ({ target: { result: database } }) => {
            const bytes = Uint8Array.from(atob(snapshot.base64), c => c.charCodeAt(0));
            database.createObjectStore("snapshots").put(bytes, snapshot.key);
            database.createObjectStore("log", { autoIncrement: true }).put(log.value, log.key);
            database.createObjectStore("state").put(0, "trimmed");
            database.createObjectStore("damaged", { autoIncrement: true });
          };
          request.onsuccess = () => resolve(request.result.close());
        })""",
        json.loads(FIXTURE.read_text("utf-8")),
    )
    tab = Tab(context, starter_host)
    assert knows(tab, CAT)
    assert knows(tab, RAIN)
    assert tab.problems() == []


@pytest.mark.parametrize("engine", ["firefox", "webkit"])
@pytest.mark.extended
def test_other_engines_store_wait_and_erase_alike(open_tab, starter_host, engine):
    def start(before="null"):
        tab.goto(blank)
        tab.evaluate(before)
        tab.evaluate("import('./pyime.js').then(async p => (session = await p.createSession(), 0))")

    words = "session.dictionary.search().then(({ words }) => words.map(word => word.text))"
    blank = starter_host.add("blank.html", "<!doctype html>")
    with open_tab(engine) as tab:
        start()
        tab.evaluate("session.dictionary.add('猫蓝')")
        start(before=_HOLD_DATABASE)
        assert tab.evaluate("session.press('w')")["candidates"][0]["text"] == "我"
        tab.evaluate("window.released = true")
        assert tab.evaluate(words) == ["猫蓝"]
        tab.evaluate("session.dictionary.erase().then(() => session.dictionary.add('雨灯'))")
        start()
        assert tab.evaluate(words) == ["雨灯"]

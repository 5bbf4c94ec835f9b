// The storage log, on an IndexedDB in memory. A record here is one word, and a replica is a list.
import "fake-indexeddb/auto";
import assert from "node:assert/strict";
import { afterEach, beforeEach, mock, test } from "node:test";
import { forceCloseDatabase, IDBFactory } from "fake-indexeddb";
import type { Bytes } from "../../shared/loading/download";
import { Database, type Stores, settled } from "./database";
import { COMPACT_AFTER_LENGTH, type Replica, type Verdict } from "./log";
import { Storage } from "./storage";

class Words implements Replica {
  list: string[] = [];

  load(snapshot: Bytes): Verdict {
    if (snapshot.length === 0) return "damaged";
    this.list = JSON.parse(new TextDecoder().decode(snapshot));
    return "ok";
  }

  apply(record: string): Verdict {
    if (record === "damaged" || record === "newer") return record;
    this.list.push(record);
    return "ok";
  }

  snapshot(): Bytes {
    return new TextEncoder().encode(JSON.stringify(this.list));
  }

  takeOver(other: this): void {
    this.list = other.list;
  }

  destroy(): void {}
}

class Tab {
  readonly live = new Words();
  readonly problems: string[] = [];
  state: string | undefined;
  readonly storage = new Storage({
    newReplica: () => new Words(),
    report: ({ code }) => this.problems.push(code),
    stateChanged: (state) => {
      this.state = state;
    },
    wrote: () => {},
    busy: () => {},
    compactElsewhere: async () => {},
  });

  static async open(): Promise<Tab> {
    const tab = new Tab();
    await passTime(tab.storage.load(tab.live));
    return tab;
  }

  type(word: string): void {
    this.live.apply(word);
    this.storage.afterKey([word]);
  }

  add(word: string): Promise<void> {
    const work = async () => {
      this.live.apply(word);
      return { records: [word], erasedAll: false };
    };
    return passTime(this.storage.change(work));
  }

  erase(): Promise<void> {
    const work = async () => {
      this.live.list = [];
      return { records: ["erase"], erasedAll: true };
    };
    return passTime(this.storage.change(work));
  }

  /** The words in memory, once the tab has caught up. */
  async words(): Promise<string[]> {
    await passTime(this.storage.beforeReading());
    return this.live.list.toSorted();
  }
}

/** Moves the fake clock until `condition` holds. The database runs between the ticks. */
async function until(condition: () => boolean): Promise<void> {
  for (let ticks = 0; !condition(); ticks++) {
    assert.ok(ticks < 20_000, `${condition} never held`);
    await new Promise(setImmediate);
    mock.timers.tick(5);
  }
}

async function passTime<Value>(promise: Promise<Value>): Promise<Value> {
  let done = false;
  void Promise.allSettled([promise]).then(() => {
    done = true;
  });
  await until(() => done);
  return promise;
}

async function inDatabase<Result>(work: (stores: Stores) => Promise<Result>): Promise<Result> {
  const database = new Database(() => {});
  await database.open();
  return database.transact("readwrite", work).finally(() => database.close());
}

const storedWords = async () => (await Tab.open()).words();
const append = (record: string) =>
  inDatabase(({ log }) => settled(log.add({ writer: "another", record })));

/** Keeps a transaction open until the result is called. */
async function holdDatabase(): Promise<() => void> {
  let held = true;
  await new Promise<void>((started) => {
    void inDatabase(async ({ state }) => {
      started();
      while (held) await settled(state.count());
    });
  });
  return () => {
    held = false;
  };
}

function fillDisk() {
  return mock.method(IDBObjectStore.prototype, "add", () => {
    throw new DOMException("", "QuotaExceededError");
  }).mock;
}

beforeEach(() => {
  mock.timers.enable({ apis: ["setTimeout", "setInterval", "Date"], now: 1e12 });
  globalThis.indexedDB = new IDBFactory();
  // Node's own channel would join the tabs of different tests, and keep the process alive.
  Object.assign(globalThis, { BroadcastChannel: undefined });
});

afterEach(() => mock.reset());

const putSnapshot = (key: number, ...words: string[]) =>
  inDatabase(({ snapshots }) =>
    settled(snapshots.put(new TextEncoder().encode(JSON.stringify(words)), key)),
  );

/** Returns a tab that has read the snapshot of `words` ahead, and has not loaded yet. */
async function readingAhead(...words: string[]): Promise<Tab> {
  await passTime(putSnapshot(5, ...words));
  const tab = new Tab();
  await passTime(tab.storage.readAhead());
  return tab;
}

test("a snapshot that was read ahead is not read again", async () => {
  const tab = await readingAhead("a");
  const reads = mock.method(IDBObjectStore.prototype, "get").mock;
  await passTime(tab.storage.load(tab.live));
  assert.deepEqual(tab.live.list, ["a"]);
  assert.ok(reads.calls.every((call) => call.arguments[0] !== 5));
});

test("a snapshot that was read ahead gives way to a newer one", async () => {
  const tab = await readingAhead("a");
  await passTime(putSnapshot(9, "a", "b"));
  await passTime(tab.storage.load(tab.live));
  assert.deepEqual(tab.live.list, ["a", "b"]);
});

test("a snapshot that was read ahead does not outlive its database", async () => {
  const tab = await readingAhead("a");
  await passTime(settled(indexedDB.deleteDatabase("pyime")));
  await passTime(putSnapshot(5, "b"));
  await passTime(tab.storage.load(tab.live));
  assert.deepEqual(tab.live.list, ["b"]);
});

test("two tabs get each other's words once each", async () => {
  const [one, two] = [await Tab.open(), await Tab.open()];
  assert.equal(one.state, "empty");
  one.type("a");
  two.type("b");
  await one.add("c");
  assert.deepEqual(await one.words(), ["a", "b", "c"]);
  assert.deepEqual(await two.words(), ["a", "b", "c"]);
  assert.equal(two.state, "saved");
});

test("a tab that slept through two compactions catches up", async () => {
  const [awake, asleep] = [await Tab.open(), await Tab.open()];
  const long = ["a", "b"].map((letter) => letter.repeat(COMPACT_AFTER_LENGTH));
  for (const word of long) await awake.add(word);
  assert.equal(await inDatabase(({ log }) => settled(log.count())), 1);
  asleep.type("c");
  assert.deepEqual(await asleep.words(), [...long, "c"]);
});

test("the previous snapshot and its log stand in for a damaged snapshot", async () => {
  const tab = await Tab.open();
  const long = ["a", "b"].map((letter) => letter.repeat(COMPACT_AFTER_LENGTH));
  for (const word of long) await tab.add(word);
  await inDatabase(({ snapshots }) => settled(snapshots.put(new Uint8Array(), 2)));
  await append("damaged");
  const next = await Tab.open();
  assert.deepEqual(await next.words(), long);
  assert.deepEqual(next.problems, ["storageDamaged"]);
  assert.equal(await inDatabase(({ damaged }) => settled(damaged.count())), 2);
});

test("on a full disk a change is undone, and typed words wait for room", async () => {
  const tab = await Tab.open();
  await tab.add("a");
  const disk = fillDisk();
  tab.type("b");
  await assert.rejects(tab.add("c"), { code: "storageUnavailable", message: /is full/ });
  await assert.rejects(tab.erase(), { code: "storageUnavailable" });
  assert.deepEqual(tab.live.list, ["a", "b"]);
  assert.deepEqual([tab.state, tab.problems], ["unsaved", ["storageUnavailable"]]);

  disk.restore();
  await until(() => tab.state === "saved");
  assert.deepEqual(await storedWords(), ["a", "b"]);
});

test("a newer record that comes during a change makes it reject", async () => {
  const tab = await Tab.open();
  await tab.add("a");
  const erasing = tab.storage.change(async () => {
    tab.live.list = [];
    await append("newer");
    return { records: ["erase"], erasedAll: true };
  });
  await assert.rejects(passTime(erasing), { code: "storageNewer" });
  await assert.rejects(tab.add("b"), { code: "storageNewer" });
  assert.deepEqual(tab.live.list, ["a"]);
  assert.equal(await inDatabase(({ log }) => settled(log.count())), 2);
});

test("a held database delays loading, refuses changes and backups, and loses nothing", async () => {
  await append("a");
  const release = await holdDatabase();
  const tab = await Tab.open();
  tab.type("b");
  await assert.rejects(tab.add("c"), { message: /does not answer/ });
  await assert.rejects(tab.words(), { message: /does not answer/ });
  assert.deepEqual([tab.live.list, tab.problems], [["b"], ["storageUnavailable"]]);

  release();
  await until(() => tab.state === "saved");
  assert.deepEqual(tab.live.list, ["a", "b"]);
  assert.deepEqual(await storedWords(), ["a", "b"]);
});

test("a write that hangs is reported, and is stored once", async () => {
  const tab = await Tab.open();
  const release = await holdDatabase();
  tab.type("a");
  await until(() => tab.state === "unsaved");
  tab.type("b");
  release();
  await until(() => tab.state === "saved");
  assert.deepEqual(await tab.words(), ["a", "b"]);
  assert.deepEqual(await storedWords(), ["a", "b"]);
});

test("an open that never answers is tried again", async () => {
  await append("a");
  mock.method(indexedDB, "open", () => ({}), { times: 1 });
  const tab = await Tab.open();
  tab.type("b");
  await until(() => tab.state === "saved");
  assert.deepEqual(tab.live.list, ["a", "b"]);
});

const LOSSES = {
  "with a close event": (connection: IDBDatabase) => forceCloseDatabase(connection as never),
  "without an event": (connection: IDBDatabase) => connection.close(),
};
for (const [how, lose] of Object.entries(LOSSES)) {
  test(`a connection that is lost ${how} is opened again`, async () => {
    const transactions = mock.method(IDBDatabase.prototype, "transaction").mock;
    const tab = await Tab.open();
    await tab.add("a");
    lose(transactions.calls[0]?.this as IDBDatabase);
    tab.type("b");
    assert.deepEqual(await tab.words(), ["a", "b"]);
    assert.deepEqual(await storedWords(), ["a", "b"]);
    assert.deepEqual(tab.problems, []);
  });
}

test("after the database is deleted, a tab follows the new one", async () => {
  const tab = await Tab.open();
  await tab.add("a");
  await settled(indexedDB.deleteDatabase("pyime"));
  await append("b");
  tab.type("c");
  assert.deepEqual(await tab.words(), ["b", "c"]);
});

test("erased words do not come back from a tab that could not save them", async () => {
  const [erasing, other] = [await Tab.open(), await Tab.open()];
  const disk = fillDisk();
  other.type("secret");
  await until(() => other.state === "unsaved");
  disk.restore();
  await erasing.erase();
  assert.equal(erasing.state, "empty");
  other.type("later");
  assert.deepEqual(await other.words(), ["later"]);
  assert.deepEqual(await storedWords(), ["later"]);
});

test("without IndexedDB, typing learns and can be backed up, but changes reject", async () => {
  Object.assign(globalThis, { indexedDB: undefined });
  const tab = await Tab.open();
  tab.type("a");
  await assert.rejects(tab.add("b"), { message: /no IndexedDB/ });
  assert.deepEqual(await tab.words(), ["a"]);
  assert.deepEqual(tab.problems, ["storageUnavailable"]);
});

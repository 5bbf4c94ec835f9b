// Keeps the engine's user data and IndexedDB in step, for any number of tabs at once.
//
// The data in memory is always what is stored, plus the records that wait to be written.
// - Typing never waits for storage. What it teaches is written afterwards, and waits if that fails.
// - A change to the dictionary is stored before it is reported as done. If it cannot be stored,
//   the memory is loaded again, which undoes it.
// - A tab only appends to the log, so it cannot overwrite what another tab has learned.
import type { Problem, StorageState } from "../../shared/events";
import { LATE, within } from "../../shared/time-limit";
import { ANSWER_LIMIT_MS, Database, NoAnswer, type Stores } from "./database";
import { isFull, isNewer, newerError, storageError } from "./errors";
import {
  COMPACT_AFTER_LENGTH,
  compact,
  erase,
  type LogEntry,
  LogReader,
  lastErasure,
  newestSnapshot,
  type Replica,
  type Snapshot,
  setAside,
} from "./log";

/** How long a start or a search waits for storage. A healthy browser answers in milliseconds. */
const SHORT_WAIT_MS = 1500;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;
const COMPACT_AFTER_IDLE_MS = 5000;
/** A store of this size takes a frame or so to load and write again. */
const LARGE_STORE_BYTES = 500_000;
/** A commit makes one record, so this holds days of typing. Beyond it the oldest are dropped. */
const MAX_WAITING = 20_000;
/** Waiting records are written in batches, so that a try on a full disk does not delay a key. */
const BATCH_SIZE = 200;

const CONNECTION_LOST = "the connection to the database was lost";

export interface StorageHost {
  newReplica(): Replica;
  report(problem: Problem): void;
  stateChanged(state: StorageState): void;
  /** A write has succeeded. */
  wrote(): void;
  /** Marks the start or end of work that may keep the worker from answering for long. */
  busy(busy: boolean): void;
  compactElsewhere(): Promise<void>;
}

/** What an operation on the dictionary has done to the data in memory. */
export interface Change {
  readonly records: readonly string[];
  readonly erasedAll: boolean;
}

interface Learned {
  readonly record: string;
  /** `Date.now()`, which tells whether another tab has erased everything since. */
  readonly time: number;
}

export class Storage {
  private readonly database = new Database(() => this.fail(newerError()));
  private readonly writer = crypto.getRandomValues(new Uint32Array(2)).join("-");
  private readonly otherTabs = openChannel();
  private readonly reported = new Set<Problem["code"]>();
  private readonly writes = new Set<Promise<void>>();
  private live!: Replica;
  /** The place of `live` in the log. Without one, the next sync loads everything again. */
  private reader: LogReader | undefined;
  private generation = 0;
  private waiting: Learned[] = [];
  private turn: Promise<unknown> = Promise.resolve();
  private nextSync: Promise<unknown> | undefined;
  private state: StorageState | undefined;
  private loading: "not yet" | "under way" | "done" = "not yet";
  private lastWriteFailed = false;
  private erasedKey = 0;
  private isLarge = false;
  private lastSyncTime = 0;
  private retryMs = FIRST_RETRY_MS;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private compactionTimer: ReturnType<typeof setTimeout> | undefined;
  private early: { snapshot: Snapshot | undefined; generation: number } | undefined;

  constructor(private readonly host: StorageHost) {}

  /** Reads the snapshot while Python starts. Never rejects. */
  async readAhead(): Promise<void> {
    try {
      await this.database.open();
      const { generation } = this.database;
      const snapshot = await this.database.transact("readonly", newestSnapshot);
      if (this.loading === "not yet") this.early = { snapshot, generation };
    } catch {
      // The first sync tries again, and reports the failure.
    }
  }

  /** Fills `live` and keeps it up to date. If storage is silent, the filling happens later. */
  async load(live: Replica): Promise<void> {
    this.live = live;
    if (this.otherTabs) this.otherTabs.onmessage = () => this.sync();
    const synced = this.sync();
    await within(SHORT_WAIT_MS, synced);
    if (this.loading === "under way") await within(ANSWER_LIMIT_MS, synced);
  }

  /** Saves what a key has taught. Call it after every key, because it also times other work. */
  afterKey(records: readonly string[]): void {
    const time = Date.now();
    const learned = records.map((record) => ({ record, time }));
    if (learned.length > 0) this.save(learned);
    // Without a channel, nothing announces the words of other tabs, so keys look for them.
    else if (
      !this.otherTabs &&
      this.state !== "unsaved" &&
      time - this.lastSyncTime > SHORT_WAIT_MS
    )
      void this.sync();
    this.postponeCompaction();
  }

  /** Rejects if the stored words are not loaded yet. A backup without them would look complete. */
  async beforeReading(): Promise<void> {
    const limit = this.loading === "done" ? SHORT_WAIT_MS : ANSWER_LIMIT_MS;
    const failure = await within(limit, this.sync());
    if (this.loading === "done") return;
    if (failure === LATE || failure instanceof NoAnswer) throw storageError(new NoAnswer());
  }

  /** Runs `work` and stores its change. Rejects with a `StorageError` if nothing was changed. */
  async change(work: () => Promise<Change>): Promise<void> {
    const failure = await within(ANSWER_LIMIT_MS, this.sync());
    if (failure === LATE) throw storageError(new NoAnswer());
    // Erasing frees room, so it is worth a try on a full disk.
    if (failure && !isFull(failure)) throw storageError(failure);
    await this.inTurn(async () => {
      // Another sync may have failed since. A change could then be neither stored nor undone.
      if (!this.reader || !this.database.isOpen) throw storageError(CONNECTION_LOST);
      const change = await work();
      try {
        await this.store(change);
        if (change.erasedAll) this.reader = undefined;
      } catch (error) {
        this.lastWriteFailed = true;
        this.reader = undefined;
        const problem = storageError(error);
        await this.syncNow();
        this.fail(error);
        throw problem;
      }
      await this.syncNow();
    });
    if (this.needsCompaction) await this.compactHereOrElsewhere();
  }

  /** Gives the records that are not yet stored a last chance, before the worker ends. */
  async flush(): Promise<void> {
    const written = Promise.all(this.writes).then(() => this.waiting.length > 0 && this.sync());
    await within(SHORT_WAIT_MS, written);
  }

  /** A failure loses nothing: the log stays as it is, for the next attempt. */
  async compact(): Promise<void> {
    const replica = this.host.newReplica();
    this.host.busy(true);
    try {
      await this.database.open();
      const size = await this.database.transact("readwrite", (stores) => compact(stores, replica));
      if (size !== undefined) this.isLarge = size > LARGE_STORE_BYTES;
    } catch {
      // This failure is not reported. If storage is broken, the next write of a record reports it.
    } finally {
      this.host.busy(false);
      replica.destroy();
    }
  }

  private get foundNewer(): boolean {
    return this.reported.has("storageNewer");
  }

  private get needsCompaction(): boolean {
    return (this.reader?.logLength ?? 0) >= COMPACT_AFTER_LENGTH;
  }

  private save(learned: Learned[]): void {
    if (this.foundNewer) return;
    if (!this.reader || !this.database.isOpen || this.waiting.length > 0) {
      this.hold(learned);
      void this.sync();
      return;
    }
    const write = this.database.appendAtOnce(learned.map(({ record }) => this.entry(record))).then(
      () => this.written(),
      () => this.hold(learned),
    );
    this.writes.add(write);
    void write.then(() => this.writes.delete(write));
    // The sync runs after the write. It retries a write that failed, and notices one that hangs.
    void this.sync();
  }

  private hold(learned: Learned[]): void {
    this.waiting = [...this.waiting, ...learned]
      .sort((a, b) => a.time - b.time)
      .slice(-MAX_WAITING);
  }

  private entry(record: string): LogEntry {
    return { writer: this.writer, record };
  }

  private written(): void {
    this.lastWriteFailed = false;
    this.host.wrote();
    try {
      this.otherTabs?.postMessage(null);
    } catch {
      // Other tabs read the new records after their own next write.
    }
  }

  /** Syncs and changes run one at a time, so that no record is applied or written twice. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  /** Reads what other tabs have stored, and writes what waits. Resolves to the error, if any. */
  private sync(): Promise<unknown> {
    this.nextSync ??= this.inTurn(() => {
      this.nextSync = undefined;
      return this.syncNow();
    });
    return this.nextSync;
  }

  private async syncNow(): Promise<unknown> {
    clearTimeout(this.retryTimer);
    this.lastSyncTime = Date.now();
    if (this.foundNewer) return newerError();
    try {
      await this.readAndWrite().catch((error) => {
        if (isFull(error) || isNewer(error)) throw error;
        // Safari may lose a connection without an event. Only a new connection works then.
        this.database.close();
        if (error instanceof NoAnswer) throw error;
        return this.readAndWrite();
      });
    } catch (error) {
      this.fail(error);
      if (!this.foundNewer) this.retryLater(error);
      return error;
    }
    this.retryMs = FIRST_RETRY_MS;
    if (!this.lastWriteFailed) {
      this.reported.delete("storageUnavailable");
      this.setState(this.reader?.through === this.erasedKey ? "empty" : "saved");
    }
    this.postponeCompaction();
    return undefined;
  }

  private retryLater(error: unknown): void {
    // After a timeout, the retry is immediate, so that it is answered as soon as storage is free.
    const delay = error instanceof NoAnswer ? 0 : this.retryMs;
    this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    this.retryTimer = setTimeout(() => this.sync(), delay);
  }

  private async readAndWrite(): Promise<void> {
    await this.database.open();
    if (this.generation !== this.database.generation) this.reader = undefined;
    this.generation = this.database.generation;
    const known = this.reader;
    const caughtUp =
      known &&
      (await this.database.transact("readonly", (s) => known.catchUp(s, this.live, this.writer)));
    const reader = caughtUp ? known : await this.reload();
    if (reader.newer) throw newerError();
    await this.setAsideDamage(reader);
    while (this.waiting.length > 0) {
      const batch = await this.database.transact("readwrite", (stores) =>
        this.addWaiting(stores, BATCH_SIZE),
      );
      this.stopHolding(batch);
    }
  }

  /** Builds the data anew beside `live`, which keys go on using, and then swaps it in at once. */
  private async reload(): Promise<LogReader> {
    // From here on, new records wait. So each is either in what is read, or in `waiting`.
    this.reader = undefined;
    const reader = new LogReader(this.host.busy);
    const fresh = this.host.newReplica();
    try {
      await this.database.transact("readonly", async (stores) => {
        if (this.loading === "not yet") this.loading = "under way";
        await this.dropErased(stores);
        const { early } = this;
        this.early = undefined;
        const isSameDatabase = early?.generation === this.database.generation;
        await reader.load(stores, fresh, isSameDatabase ? early.snapshot : undefined);
      });
      for (const { record } of this.waiting) fresh.apply(record);
      this.live.takeOver(fresh);
    } finally {
      fresh.destroy();
    }
    this.reader = reader;
    this.loading = "done";
    this.isLarge = reader.baseBytes > LARGE_STORE_BYTES;
    return reader;
  }

  /** Words that the user has erased in any tab must not come back from the records that wait here. */
  private async dropErased(stores: Stores): Promise<void> {
    const { key = 0, time = 0 } = (await lastErasure(stores)) ?? {};
    this.erasedKey = key;
    // A time in the future means that the clock was set back. It would drop all new records.
    if (time <= Date.now()) this.waiting = this.waiting.filter((each) => each.time > time);
  }

  private async addWaiting(stores: Stores, limit: number): Promise<Learned[]> {
    await this.dropErased(stores);
    const batch = this.waiting.slice(0, limit);
    for (const { record } of batch) stores.log.add(this.entry(record));
    return batch;
  }

  private stopHolding(stored: Learned[]): void {
    const done = new Set(stored);
    this.waiting = this.waiting.filter((each) => !done.has(each));
    this.written();
  }

  private async store({ records, erasedAll }: Change): Promise<void> {
    if (records.length + this.waiting.length === 0) return;
    const time = Date.now();
    const write = async (stores: Stores) => {
      await this.reader?.catchUp(stores, this.live, this.writer);
      if (this.reader?.newer) throw newerError();
      if (erasedAll) {
        await erase(stores, this.emptySnapshot(), time);
        return this.waiting.filter((each) => each.time <= time);
      }
      // The change may build on waiting records, as when it adds a word that was just learned.
      const batch = await this.addWaiting(stores, MAX_WAITING);
      for (const record of records) stores.log.add(this.entry(record));
      return batch;
    };
    // By default a browser may report a write before it has reached the disk.
    this.stopHolding(await this.database.transact("readwrite", write, "strict"));
  }

  private emptySnapshot() {
    const empty = this.host.newReplica();
    try {
      return empty.snapshot();
    } finally {
      empty.destroy();
    }
  }

  private async setAsideDamage(reader: LogReader): Promise<void> {
    const damage = reader.damage.splice(0);
    if (damage.length === 0) return;
    const message = `${damage.length} stored item(s) could not be read and were set aside. The rest was loaded.`;
    this.report("storageDamaged", message);
    // If they cannot be moved now, the next start finds them again.
    await this.database.transact("readwrite", (s) => setAside(s, damage)).catch(() => {});
  }

  /** Compaction waits for a pause in typing. */
  private postponeCompaction(): void {
    clearTimeout(this.compactionTimer);
    if (!this.needsCompaction) return;
    this.compactionTimer = setTimeout(() => this.compactHereOrElsewhere(), COMPACT_AFTER_IDLE_MS);
  }

  private async compactHereOrElsewhere(): Promise<void> {
    clearTimeout(this.compactionTimer);
    if (!this.reader || !this.database.isOpen) return;
    this.isLarge ||= this.reader.logLength >= LARGE_STORE_BYTES;
    this.reader.logLength = 0;
    await (this.isLarge ? this.host.compactElsewhere() : this.compact());
  }

  private fail(error: unknown): void {
    if (this.foundNewer) return;
    const { code, message } = storageError(error);
    if (code === "storageNewer") this.database.close();
    this.setState("unsaved");
    this.report(code, message);
  }

  private setState(state: StorageState): void {
    if (state !== this.state) this.host.stateChanged(state);
    this.state = state;
  }

  private report(code: Problem["code"], message: string): void {
    if (this.reported.has(code)) return;
    this.reported.add(code);
    this.host.report({ code, message, fatal: false });
  }
}

/** Firefox throws here when cookies are blocked. */
function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel("pyime");
  } catch {
    return undefined;
  }
}

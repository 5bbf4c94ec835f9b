// Keeps what is learned in IndexedDB, for any number of tabs at once.
//
// A tab only ever appends to the log, so none can overwrite another. Compaction folds the log into
// a snapshot inside one transaction, from what is stored and never from a tab's memory. No failure
// here stops typing: it is reported once, and learning goes on in memory.
import type { Problem } from "../../shared/events";
import { type LogEntry, openDatabase, type Stores, settled, transact } from "./database";
import { type Damage, Replay, type Replica } from "./log-reader";

/** Characters of log that make compacting worth while. Every start has to replay them. */
const COMPACT_AFTER_LENGTH = 32_000;
const COMPACT_AFTER_IDLE_MS = 5000;
/** A store of this size takes a frame or so to load and write again. */
const LARGE_STORE_BYTES = 500_000;
/** Records held for another try while writes fail, so that each try stays cheap. */
const MAX_UNSAVED = 1000;

export interface StorageHost {
  newReplica(): Replica;
  report(problem: Problem): void;
  /** The first write has succeeded. */
  saved(): void;
  /** Brackets work that may keep the worker from answering for long. */
  busy(busy: boolean): void;
  compactElsewhere(): Promise<void>;
  /** This tab slept while the log moved on, and can catch up only by loading everything again. */
  outdated(): void;
}

export class Storage {
  private database: IDBDatabase | undefined;
  private readonly writer = crypto.getRandomValues(new Uint32Array(2)).join("-");
  private readonly otherTabs = new BroadcastChannel("pyime");
  private readonly reported = new Set<Problem["code"]>();
  private readonly writes = new Set<Promise<void>>();
  private replay: Replay | undefined;
  private unsaved: string[] = [];
  private hasSaved = false;
  private isLarge = false;
  private reading = Promise.resolve();
  private compactionTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly opening: Promise<void>;

  constructor(private readonly host: StorageHost) {
    this.opening = this.guarded(async () => {
      const database = await openDatabase();
      database.onversionchange = ({ newVersion }) =>
        newVersion === null ? this.lost("the database was deleted") : this.leaveToNewerVersion();
      database.onclose = () => this.lost("the browser closed the database");
      this.database = database;
    });
  }

  /** Fills `replica`, and from then on keeps it up to date with other tabs. */
  async load(replica: Replica): Promise<void> {
    await this.opening;
    const replay = new Replay(replica, { ownWriter: this.writer, busy: this.host.busy });
    this.replay = replay;
    this.otherTabs.onmessage = () => this.catchUp();
    await this.read((stores) => replay.all(stores));
    this.isLarge = replay.baseBytes > LARGE_STORE_BYTES;
  }

  /** Starts the write at once, so that closing the tab can lose only this one. */
  save(records: string[]): void {
    const { database, writer } = this;
    if (!database || records.length === 0) return;
    const batch = [...this.unsaved.splice(0), ...records];
    const write = transact(database, "readwrite", ({ log }) => {
      for (const record of batch) log.add({ writer, record } satisfies LogEntry);
      log.transaction.commit();
    }).then(
      () => this.written(),
      (error) => {
        this.unsaved = [...this.unsaved, ...batch].slice(-MAX_UNSAVED);
        this.unavailable(error);
      },
    );
    this.writes.add(write);
    write.then(() => this.writes.delete(write));
  }

  /** Saves the outcome of a job, and compacts at once if it was large or `erased` everything. */
  async saveAndSettle(records: string[], erased: boolean): Promise<void> {
    this.save(records);
    await this.flush();
    await this.reading;
    const length = records.reduce((sum, record) => sum + record.length, 0);
    if (erased) await this.compact(true);
    else if (length >= COMPACT_AFTER_LENGTH) await this.compactHereOrElsewhere();
  }

  async flush(): Promise<void> {
    await Promise.all(this.writes);
  }

  /** Puts compaction off: it waits for a pause in typing. */
  postponeCompaction(): void {
    if ((this.replay?.logLength ?? 0) < COMPACT_AFTER_LENGTH) return;
    clearTimeout(this.compactionTimer);
    this.compactionTimer = setTimeout(() => this.compactHereOrElsewhere(), COMPACT_AFTER_IDLE_MS);
  }

  private written(): void {
    if (!this.hasSaved) this.host.saved();
    this.hasSaved = true;
    this.otherTabs.postMessage(null);
    this.catchUp();
  }

  private catchUp(): void {
    const { replay } = this;
    if (!replay) return;
    void this.read(async (stores) => {
      const trimmed = await settled(stores.state.get("trimmed"));
      if (trimmed > replay.through) this.host.outdated();
      else await replay.rest(stores);
    });
  }

  /** Reads one at a time, so that no entry is applied twice, and deals with what they find. */
  private read(work: (stores: Stores) => Promise<void>): Promise<void> {
    this.reading = this.reading.then(() =>
      this.guarded(async () => {
        const { database, replay } = this;
        if (!database || !replay) return;
        await transact(database, "readonly", work);
        if (replay.newer) return this.leaveToNewerVersion();
        this.postponeCompaction();
        const damage = replay.damage.splice(0);
        if (damage.length === 0) return;
        await transact(database, "readwrite", (stores) => this.setAside(stores, damage));
      }),
    );
    return this.reading;
  }

  private compactHereOrElsewhere(): Promise<void> {
    if (!this.database || !this.replay) return Promise.resolve();
    if (!this.isLarge && this.replay.logLength < LARGE_STORE_BYTES) return this.compact();
    clearTimeout(this.compactionTimer);
    this.replay.logLength = 0;
    this.isLarge = true;
    return this.guarded(() => this.host.compactElsewhere());
  }

  async compact(purge = false): Promise<void> {
    await this.opening;
    clearTimeout(this.compactionTimer);
    const { database } = this;
    if (!database) return;
    if (this.replay) this.replay.logLength = 0;
    const replica = this.host.newReplica();
    this.host.busy(true);
    await this.guarded(() => transact(database, "readwrite", (s) => this.fold(s, replica, purge)));
    this.host.busy(false);
    replica.destroy();
  }

  private async fold(stores: Stores, replica: Replica, purge: boolean): Promise<void> {
    const replay = new Replay(replica);
    await replay.all(stores);
    if (replay.newer) return this.leaveToNewerVersion();
    await this.setAside(stores, replay.damage);
    // Another tab got there first.
    if (!purge && replay.logLength < COMPACT_AFTER_LENGTH) return;
    const snapshot = replica.snapshot();
    this.isLarge = snapshot.length > LARGE_STORE_BYTES;
    stores.snapshots.put(snapshot, replay.through);
    // The snapshot before this one stays, with the log after it. They stand in if this one is ever
    // damaged, and let a tab that is a little behind catch up. But erased words must leave the disk.
    const oldestKept = purge ? replay.through : replay.base;
    stores.snapshots.delete(IDBKeyRange.upperBound(oldestKept, true));
    stores.log.delete(IDBKeyRange.upperBound(oldestKept));
    stores.state.put(oldestKept, "trimmed");
    if (purge) stores.damaged.clear();
  }

  private async setAside(stores: Stores, damage: Damage[]): Promise<void> {
    if (damage.length === 0) return;
    this.report(
      "storageDamaged",
      `${damage.length} stored item(s) could not be read and were set aside. The rest was loaded.`,
    );
    for (const item of damage) {
      // Another tab may have moved it already.
      if ((await settled(stores[item.store].count(item.key))) === 0) continue;
      stores.damaged.add(item);
      stores[item.store].delete(item.key);
    }
  }

  private async guarded(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (error instanceof DOMException && error.name === "VersionError") {
        this.leaveToNewerVersion();
      } else {
        this.unavailable(error);
      }
    }
  }

  private leaveToNewerVersion(): void {
    this.close();
    this.report(
      "storageNewer",
      "A newer version of pyime wrote the stored words. They are left untouched, and what is learned now is not saved.",
    );
  }

  private lost(cause: string): void {
    this.close();
    this.unavailable(cause);
  }

  private close(): void {
    this.database?.close();
    this.database = undefined;
  }

  private unavailable(cause: unknown): void {
    const reason = cause instanceof Error ? cause.message || cause.name : cause;
    this.report("storageUnavailable", `What is learned cannot be saved: ${reason}`);
  }

  private report(code: Problem["code"], message: string): void {
    if (this.reported.has(code)) return;
    this.reported.add(code);
    this.host.report({ code, message, fatal: false });
  }
}

// The stored form of user data: a snapshot, and a log of the records that came after it.
// Each function here works inside a transaction that its caller has opened.
import type { Bytes } from "../../shared/loading/download";
import { type Stores, settled } from "./database";

/** Every start replays the log, so it is compacted once its records are this long together. */
export const COMPACT_AFTER_LENGTH = 32_000;
/** A longer record, such as a whole import, may take seconds to replay. */
const LONG_RECORD_LENGTH = 100_000;

export type Verdict = "ok" | "damaged" | "newer";

/** User data in the engine. A snapshot or record that is not "ok" has changed nothing. */
export interface Replica {
  load(snapshot: Bytes): Verdict;
  apply(record: string): Verdict;
  snapshot(): Bytes;
  /** Replaces the data with that of `other`, which may afterwards only be destroyed. */
  takeOver(other: this): void;
  destroy(): void;
}

export interface LogEntry {
  /** The worker that learned the record, and so already has it. */
  readonly writer: string;
  readonly record: string;
}

/** The last time that the user erased everything: the log key of that, and `Date.now()`. */
export interface Erasure {
  readonly key: number;
  readonly time: number;
}

export interface Damage {
  readonly store: "log" | "snapshots";
  readonly key: IDBValidKey;
  readonly value: unknown;
}

/** A stored snapshot, which may be damaged. */
export interface Snapshot {
  readonly key: IDBValidKey;
  readonly value: unknown;
}

export async function newestSnapshot({ snapshots }: Stores): Promise<Snapshot | undefined> {
  const key = (await settled(snapshots.getAllKeys())).at(-1);
  return key === undefined ? undefined : { key, value: await settled(snapshots.get(key)) };
}

/** Reads stored data into a replica, and notes how far it got and what it could not read. */
export class LogReader {
  /** The key of the snapshot that was loaded, or 0. */
  base = 0;
  baseBytes = 0;
  /** The key of the last log entry that the replica accounts for. */
  through = 0;
  /** The length of the records read from the log, which is what compacting would save. */
  logLength = 0;
  /** A later version of pyime wrote something. */
  newer = false;
  readonly damage: Damage[] = [];

  /** `busy` is told when work that may take seconds starts and ends. */
  constructor(private readonly busy: (busy: boolean) => void = () => {}) {}

  /**
   * Fills an empty replica from the newest snapshot that can be read, and the log after it.
   * `early` was read before this transaction. It still holds, as a key never gets other data.
   */
  async load(stores: Stores, replica: Replica, early?: Snapshot): Promise<void> {
    for (const key of (await settled(stores.snapshots.getAllKeys())).reverse()) {
      const value = key === early?.key ? early.value : await settled(stores.snapshots.get(key));
      const wellFormed = typeof key === "number" && value instanceof Uint8Array;
      const verdict = wellFormed ? this.whileBusy(() => replica.load(value as Bytes)) : "damaged";
      this.note(verdict, { store: "snapshots", key, value });
      if (verdict === "ok") {
        this.base = this.through = key as number;
        this.baseBytes = value.length;
        break;
      }
    }
    await this.replay(stores, replica);
    // If every snapshot is damaged, the trimmed entries are lost, and loading again would not help.
    this.through = Math.max(this.through, await trimmedKey(stores));
  }

  /**
   * Applies the entries that have come since the last read, except those of `ownWriter`.
   * Returns false if some were deleted meanwhile. Then only a new `load` can catch up.
   */
  async catchUp(stores: Stores, replica: Replica, ownWriter: string): Promise<boolean> {
    if ((await trimmedKey(stores)) > this.through) return false;
    await this.replay(stores, replica, ownWriter);
    return true;
  }

  private async replay({ log }: Stores, replica: Replica, ownWriter?: string): Promise<void> {
    const range = IDBKeyRange.bound(this.through, Number.MAX_SAFE_INTEGER, true);
    const [keys, values] = await Promise.all([
      settled(log.getAllKeys(range)),
      settled<(Partial<LogEntry> | null)[]>(log.getAll(range)),
    ]);
    keys.forEach((key, index) => {
      const value = values[index];
      this.note(this.apply(value ?? {}, replica, ownWriter), { store: "log", key, value });
      this.through = key as number;
    });
  }

  private apply({ writer, record }: Partial<LogEntry>, replica: Replica, own?: string): Verdict {
    if (typeof record !== "string" || typeof writer !== "string") return "damaged";
    this.logLength += record.length;
    if (writer === own) return "ok";
    if (record.length <= LONG_RECORD_LENGTH) return replica.apply(record);
    return this.whileBusy(() => replica.apply(record));
  }

  private whileBusy(work: () => Verdict): Verdict {
    this.busy(true);
    try {
      return work();
    } finally {
      this.busy(false);
    }
  }

  private note(verdict: Verdict, source: Damage): void {
    if (verdict === "newer") this.newer = true;
    if (verdict === "damaged") this.damage.push(source);
  }
}

async function trimmedKey({ state }: Stores): Promise<number> {
  return Number(await settled(state.get("trimmed"))) || 0;
}

export function lastErasure({ state }: Stores): Promise<Erasure | undefined> {
  return settled(state.get("erased"));
}

export async function setAside(stores: Stores, damage: readonly Damage[]): Promise<void> {
  for (const item of damage) {
    // Another tab may have moved it already.
    if ((await settled(stores[item.store].count(item.key))) === 0) continue;
    stores.damaged.add(item);
    stores[item.store].delete(item.key);
  }
}

/**
 * Folds the log into a new snapshot, with an empty replica to work in. Returns the snapshot's size,
 * or undefined if it wrote none. It reads only what is stored, so it is safe beside other tabs.
 */
export async function compact(stores: Stores, replica: Replica): Promise<number | undefined> {
  const reader = new LogReader();
  await reader.load(stores, replica);
  // The log is short if another tab has just compacted it.
  if (reader.newer || reader.logLength < COMPACT_AFTER_LENGTH) return undefined;
  await setAside(stores, reader.damage);
  const snapshot = replica.snapshot();
  stores.snapshots.put(snapshot, reader.through);
  // The previous snapshot stays, with the log after it. They are used if the new one is ever
  // damaged, and they let a tab that is a little behind catch up.
  stores.snapshots.delete(IDBKeyRange.upperBound(reader.base, true));
  stores.log.delete(IDBKeyRange.upperBound(reader.base));
  stores.state.put(reader.base, "trimmed");
  return snapshot.length;
}

/** Deletes everything. Other tabs find the log trimmed past their place, and load it again. */
export async function erase(stores: Stores, emptySnapshot: Bytes, time: number): Promise<void> {
  // Adding an entry is the only way to get a key that is above every tab's place.
  const key = (await settled(stores.log.add(null))) as number;
  stores.log.delete(IDBKeyRange.upperBound(key));
  stores.damaged.clear();
  stores.snapshots.clear();
  stores.snapshots.put(emptySnapshot, key);
  stores.state.put(key, "trimmed");
  stores.state.put({ key, time } satisfies Erasure, "erased");
}

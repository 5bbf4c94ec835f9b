// Reads stored user data into a replica, and notes what it could not read.

import type { Bytes } from "../../shared/loading/download";
import { type LogEntry, type Stores, settled } from "./database";

export type Verdict = "ok" | "damaged" | "newer";

/** User data in the engine. A snapshot or record that is not "ok" has changed nothing. */
export interface Replica {
  load(snapshot: Bytes): Verdict;
  apply(record: string): Verdict;
  snapshot(): Bytes;
  destroy(): void;
}

export interface ReplayOptions {
  /** This worker, whose own records the replica already has. */
  readonly ownWriter?: string;
  /** Brackets the replay of a record that may take seconds, such as a whole import. */
  readonly busy?: (busy: boolean) => void;
}

const LONG_RECORD_LENGTH = 100_000;

export interface Damage {
  readonly store: "log" | "snapshots";
  readonly key: IDBValidKey;
  readonly value: unknown;
}

export class Replay {
  /** The key of the snapshot that was loaded, or 0. */
  base = 0;
  baseBytes = 0;
  /** The key of the last log entry that the replica accounts for. */
  through = 0;
  /** The length of the records read from the log, which is what compacting would save. */
  logLength = 0;
  /** Something was written by a later version. */
  newer = false;
  readonly damage: Damage[] = [];

  constructor(
    private readonly replica: Replica,
    private readonly options: ReplayOptions = {},
  ) {}

  /** Loads the newest snapshot that can be read, then the log after it. */
  async all(stores: Stores): Promise<void> {
    for (const key of (await settled(stores.snapshots.getAllKeys())).reverse()) {
      const value = await settled(stores.snapshots.get(key));
      const wellFormed = typeof key === "number" && value instanceof Uint8Array;
      const verdict = wellFormed ? this.replica.load(value as Bytes) : "damaged";
      this.note(verdict, { store: "snapshots", key, value });
      if (verdict === "ok") {
        this.base = this.through = key as number;
        this.baseBytes = value.length;
        break;
      }
    }
    await this.rest(stores);
  }

  /** Applies the log entries that have come since the last call. */
  async rest({ log }: Stores): Promise<void> {
    const range = IDBKeyRange.bound(this.through, Number.MAX_SAFE_INTEGER, true);
    const [keys, values] = await Promise.all([
      settled(log.getAllKeys(range)),
      settled<(Partial<LogEntry> | null)[]>(log.getAll(range)),
    ]);
    keys.forEach((key, index) => {
      const value = values[index];
      this.note(this.applyEntry(value), { store: "log", key, value });
      this.through = key as number;
    });
  }

  private applyEntry(entry: Partial<LogEntry> | null | undefined): Verdict {
    if (typeof entry?.record !== "string" || typeof entry.writer !== "string") return "damaged";
    this.logLength += entry.record.length;
    if (entry.writer === this.options.ownWriter) return "ok";
    const busy = entry.record.length > LONG_RECORD_LENGTH ? this.options.busy : undefined;
    busy?.(true);
    try {
      return this.replica.apply(entry.record);
    } finally {
      busy?.(false);
    }
  }

  private note(verdict: Verdict, source: Damage): void {
    if (verdict === "newer") this.newer = true;
    if (verdict === "damaged") this.damage.push(source);
  }
}

// Indexes the sessions' drafts and reference texts in short steps, so that keys get in between.
import { nextTask } from "../shared/loading/next-task";
import type { Engine } from "./python/engine";

const SCRIPT_TABLES = "tables/script.table";
/** This is shorter than the gap between two keys in fast typing. */
const PAUSE_MS = 25;

export class Indexer {
  private running = false;
  private askedForTables = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly load: (name: string) => Promise<unknown>,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Call this whenever a text may have changed. It costs little if none has. */
  start(): void {
    this.run().catch(this.onError);
  }

  /** A key may commit, which changes the draft. In a burst of keys, that is indexed only once. */
  startAfterPause(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), PAUSE_MS);
  }

  private async run(): Promise<void> {
    if (this.running) return;
    this.running = true;
    try {
      await nextTask();
      while (this.engine.indexStep()) await nextTask();
    } finally {
      this.running = false;
    }
    // A key may have indexed a short text by itself, so this is checked even after no step.
    await this.loadTablesIfNeeded();
  }

  /** Traditional text in a Simplified session needs the tables. They are asked for only once. */
  private async loadTablesIfNeeded(): Promise<void> {
    if (this.askedForTables || !this.engine.optionalData().includes(SCRIPT_TABLES)) return;
    this.askedForTables = true;
    // If the download fails, only the clauses that need the tables are left out.
    await this.load(SCRIPT_TABLES).catch(() => {});
    await this.run();
  }
}

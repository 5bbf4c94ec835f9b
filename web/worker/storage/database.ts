// The connection to IndexedDB, its schema and its transactions. `Stores` below describes the
// schema. Records and snapshots carry versions of their own, and pyime/userdata/ describes them.
import { LATE, within } from "../../shared/time-limit";

const NAME = "pyime";
const VERSION = 1;
const STORE_NAMES = ["log", "snapshots", "state", "damaged"];
/** A browser that is only slow answers well within this time. */
export const ANSWER_LIMIT_MS = 10_000;

export interface Stores {
  /** `LogEntry` values under rising keys. */
  readonly log: IDBObjectStore;
  /** Snapshots, each under the key of the last log entry that it includes. */
  readonly snapshots: IDBObjectStore;
  /** "trimmed" is the key up to which the log was deleted. "erased" is the last `Erasure`. */
  readonly state: IDBObjectStore;
  /** Whatever could not be read, as `Damage` values under rising keys. */
  readonly damaged: IDBObjectStore;
}

export class NoAnswer extends Error {
  constructor() {
    super("the browser's storage does not answer. Another tab of this site may be holding it");
  }
}

export function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** A connection can end at any time: Safari loses them, and clearing a site's data closes them. */
export class Database {
  /** This rises whenever the database may have been replaced by one whose keys start again. */
  generation = 0;
  private connection: IDBDatabase | undefined;
  private opening: Promise<void> | undefined;

  /** `onUpgrade` is called when a later version of pyime changes the schema. */
  constructor(private readonly onUpgrade: () => void) {}

  get isOpen(): boolean {
    return this.connection !== undefined;
  }

  async open(): Promise<void> {
    if (this.connection) return;
    this.opening ??= this.connect().finally(() => {
      this.opening = undefined;
    });
    await this.opening;
  }

  /** Transactions that are under way still finish. */
  close(): void {
    this.connection?.close();
    this.connection = undefined;
  }

  /**
   * Runs `work` in one transaction, all or nothing. It may await only that transaction's requests.
   * If the transaction cannot start in time, `work` is never called.
   */
  async transact<Result>(
    mode: IDBTransactionMode,
    work: (stores: Stores) => Promise<Result>,
    durability: IDBTransactionDurability = "default",
  ): Promise<Result> {
    const { transaction, stores, finished } = this.begin(mode, durability);
    try {
      // A transaction waits for earlier ones without any limit. Its first answer shows that it runs.
      const started = Promise.race([settled(stores.state.count()), finished]);
      if ((await within(ANSWER_LIMIT_MS, started)) === LATE) throw new NoAnswer();
      const result = await work(stores);
      await finished;
      return result;
    } catch (error) {
      try {
        transaction.abort();
      } catch {
        // The failure has already aborted it.
      }
      // The requests of an aborted transaction all say "AbortError". The transaction has the cause.
      throw transaction.error ?? error;
    }
  }

  /** Hands the entries to the browser in this task, so that closing the tab does not lose them. */
  async appendAtOnce(entries: readonly object[]): Promise<void> {
    const { transaction, stores, finished } = this.begin("readwrite", "default");
    try {
      for (const entry of entries) stores.log.add(entry);
      transaction.commit();
    } catch (error) {
      transaction.abort();
      throw error;
    }
    await finished;
  }

  private begin(mode: IDBTransactionMode, durability: IDBTransactionDurability) {
    if (!this.connection) throw new Error("the browser closed the database");
    const transaction = this.connection.transaction(STORE_NAMES, mode, { durability });
    const finished = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new Error("the write was aborted"));
    });
    finished.catch(() => {});
    const stores: Stores = {
      log: transaction.objectStore("log"),
      snapshots: transaction.objectStore("snapshots"),
      state: transaction.objectStore("state"),
      damaged: transaction.objectStore("damaged"),
    };
    return { transaction, stores, finished };
  }

  private async connect(): Promise<void> {
    if (!globalThis.indexedDB) throw new Error("this browser or window has no IndexedDB");
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => {
      this.generation++;
      request.result.createObjectStore("log", { autoIncrement: true });
      request.result.createObjectStore("snapshots");
      request.result.createObjectStore("state");
      request.result.createObjectStore("damaged", { autoIncrement: true });
    };
    const connection = await within(ANSWER_LIMIT_MS, settled(request));
    if (connection === LATE) {
      // A request cannot be cancelled, and a forgotten connection would block other tabs.
      request.onsuccess = () => request.result.close();
      throw new NoAnswer();
    }
    const forget = () => {
      this.generation++;
      connection.close();
      if (this.connection === connection) this.connection = undefined;
    };
    connection.onclose = forget;
    connection.onversionchange = ({ newVersion }) => {
      forget();
      // The new version is null when the database is being deleted.
      if (newVersion !== null) this.onUpgrade();
    };
    this.connection = connection;
  }
}

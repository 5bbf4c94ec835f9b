// The IndexedDB schema, and promises for its requests. docs/storage.md describes the format.
const NAME = "pyime";
const VERSION = 1;
const OPEN_TIMEOUT_MS = 10_000;

export interface LogEntry {
  /** The worker that learned it, and so already has it. */
  readonly writer: string;
  readonly record: string;
}

export interface Stores {
  /** `LogEntry` values under rising keys. */
  readonly log: IDBObjectStore;
  /** Snapshots, each under the key of the last log entry that it includes. */
  readonly snapshots: IDBObjectStore;
  /** Under "trimmed", the key up to which the log has been deleted. */
  readonly state: IDBObjectStore;
  /** Whatever could not be read. */
  readonly damaged: IDBObjectStore;
}

export function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("log", { autoIncrement: true });
      request.result.createObjectStore("snapshots");
      request.result.createObjectStore("state");
      request.result.createObjectStore("damaged", { autoIncrement: true });
    };
    // An open that another tab blocks neither succeeds nor fails, and typing must not wait on it.
    const timer = setTimeout(() => {
      request.onsuccess = () => request.result.close();
      reject(new Error("the database did not open"));
    }, OPEN_TIMEOUT_MS);
    settled(request)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Runs `work` in one transaction, all or nothing. It may await only that transaction's requests. */
export async function transact<Result>(
  database: IDBDatabase,
  mode: IDBTransactionMode,
  work: (stores: Stores) => Result | Promise<Result>,
): Promise<Result> {
  const transaction = database.transaction(["log", "snapshots", "state", "damaged"], mode);
  const finished = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error ?? new Error("the write was aborted"));
  });
  finished.catch(() => {});
  let result: Result;
  try {
    result = await work({
      log: transaction.objectStore("log"),
      snapshots: transaction.objectStore("snapshots"),
      state: transaction.objectStore("state"),
      damaged: transaction.objectStore("damaged"),
    });
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // The failure has already aborted it.
    }
    throw error;
  }
  await finished;
  return result;
}

// Sorts the browser's storage errors by what can be done about them, and gives each a message.

const NEWER =
  "A newer version of pyime wrote the stored words. They are left untouched, and nothing is saved until the page is reloaded.";

export class StorageError extends Error {
  constructor(
    readonly code: "storageUnavailable" | "storageNewer",
    message: string,
  ) {
    super(message);
  }
}

export const newerError = () => new StorageError("storageNewer", NEWER);
export const isFull = (error: unknown) => Object(error).name === "QuotaExceededError";
export const isNewer = (error: unknown) => storageError(error).code === "storageNewer";

export function storageError(error: unknown): StorageError {
  if (error instanceof StorageError) return error;
  const { name, message } = Object(error);
  if (name === "VersionError") return newerError();
  let cause = message || name || String(error);
  if (isFull(error)) cause = "the disk, or this site's share of it, is full";
  if (name === "SecurityError") cause = "the browser blocks cookies and site data for this page";
  return new StorageError("storageUnavailable", `Your words cannot be saved: ${cause}`);
}

// What a session tells its listeners. The worker makes these values, and the client passes them on.

/**
 * The bytes downloaded so far. Keys wait for the "engine" stage, which comes again when an option
 * needs files.
 */
export interface Progress {
  readonly stage: "engine" | "fullModel";
  readonly loaded: number;
  readonly total: number;
}

export type ProblemCode =
  /** A file did not arrive whole. Fatal for the engine's files, not for the full model. */
  | "download"
  /** The browser could not run the engine. */
  | "startup"
  /** The worker died. Not fatal unless restarting it fails too. */
  | "crash"
  /** IndexedDB is missing, full or silent. What is learned is saved once it works again. */
  | "storageUnavailable"
  /** Some stored data could not be read, and was set aside. */
  | "storageDamaged"
  /** A later version wrote the stored data, which is left untouched. */
  | "storageNewer";

/** The cause of a failure to load, which also says who can cure it. */
export type ProblemReason =
  /** The host no longer has the file, as after a redeploy. Reloading the page cures that. */
  | "gone"
  /** The host cannot be reached, and the file is not cached. */
  | "offline"
  /** The site's policy or headers forbid it. Only the site's owner can change them. */
  | "blocked"
  /** The browser lacks something that the engine needs. */
  | "unsupported";

export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  /** True when no key can be answered until `retry()`. */
  readonly fatal: boolean;
  readonly reason?: ProblemReason;
}
/** Whether what the user has taught is stored. "empty" means that there is nothing to store yet. */
export type StorageState = "empty" | "saved" | "unsaved";

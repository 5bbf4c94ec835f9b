// The messages between the page and the worker. Both sides come from one build, so they carry no version.
import type { Problem, Progress, StorageState } from "./events";

export interface Asset {
  readonly url: string;
  readonly size: number;
}

/** Every file of the engine. Their names hold a hash of their content. */
export interface Assets {
  readonly worker: Asset;
  readonly wasm: Asset;
  /** Python's memory, with the engine imported. */
  readonly snapshot: Asset;
  /** The bytecode of the modules that typing starts without, such as the importers. */
  readonly library: Asset;
  /** The licence notices. Nothing loads them: they are named so that bundlers publish them. */
  readonly notices: Asset;
  /** The keys are the names that `pyime.bundled` uses. */
  readonly data: Readonly<Record<string, Asset>>;
}

/** The ports on which the page sends what Python starts from. */
export type HeadStart = Readonly<Record<"wasm" | "snapshot" | "starter", MessagePort>>;

/** The methods of `pyime.bridge.Bridge` that take a session. */
export type Method =
  | "open"
  | "close"
  | "press"
  | "select"
  | "forget"
  | "reconvert"
  | "reset"
  | "configure"
  | "set_context"
  | "set_reference"
  | "resume"
  | "layout"
  | "keys"
  | "highlight"
  | "glosses"
  | "symbols"
  | "script"
  | "peek"
  | "explain";

export interface Call {
  readonly type: "call";
  readonly session: number;
  readonly method: Method;
  /** The argument is JSON, like the reply's `result`. */
  readonly argument: string;
}

/** Long work on the user's words, which runs between keys and outside their order. */
export interface Job {
  readonly type: "job";
  readonly id: number;
  readonly name: string;
  readonly argument: string;
  readonly data?: Uint8Array;
}

/** Why a call or job was not carried out: the name and message of the error to throw. */
export interface Refusal {
  /** This is set when the call was valid, but a file did not load or a change could not be stored. */
  readonly code?: Problem["code"];
  readonly reason?: Problem["reason"];
  readonly name: string;
  readonly message: string;
}

export type JobOutcome = { readonly result: string; readonly data?: Uint8Array } | Refusal;

export type JobReport =
  | { readonly type: "jobProgress"; readonly id: number; readonly share: number }
  | { readonly type: "jobEnded"; readonly id: number; readonly outcome: JobOutcome };

export type Request =
  | {
      readonly type: "start";
      readonly assets: Assets;
      readonly headStart: HeadStart;
      readonly spareCopies: ReadonlyMap<string, Blob>;
      /** Loading has failed before, which a file in the HTTP cache may have caused. */
      readonly isRetry: boolean;
    }
  /** `url` is that of a model to take the place of ours. */
  | { readonly type: "loadFullModel"; readonly url?: string }
  | { readonly type: "stop" }
  /** A worker that gets this instead of "start" only compacts the store. */
  | { readonly type: "compact"; readonly assets: Assets }
  | Call
  | Job;

/** Each call gets one "reply" or "refusal", in the order of the calls. */
export type Report =
  | { readonly type: "ready" }
  /** The result is JSON. A state comes as a row, which client/state.ts describes. */
  | { readonly type: "reply"; readonly result: string }
  | { readonly type: "refusal"; readonly refusal: Refusal }
  | JobReport
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "problem"; readonly problem: Problem }
  | { readonly type: "fullModel"; readonly failure?: Problem }
  /** A worker that is busy may be silent for long. It says so again whenever it can. */
  | { readonly type: "busy"; readonly busy: boolean }
  | { readonly type: "storage"; readonly state: StorageState }
  /** Something was written to storage. */
  | { readonly type: "wrote" }
  /** The page is to hold this file for the next worker. */
  | { readonly type: "spareCopy"; readonly url: string; readonly copy: Blob }
  | { readonly type: "compacted" }
  | { readonly type: "crashed"; readonly message: string };

// The user's dictionary. Each method is one of `pyime.userdict.jobs`, run between keys.
import type { JobOptions, RunJob } from "./jobs";

/** A larger file is refused before it is read into memory. The engine has the same limit. */
const MAX_FILE_BYTES = 64 << 20;

export interface InLanguage {
  /** Mandarin, the default, or Cantonese. Each has its own words and phrases. */
  lang?: "cmn" | "yue";
}

export interface Word {
  readonly text: string;
  /** Syllables without tones, separated by spaces. */
  readonly pinyin: string;
  /** "phrase" comes only from `add` and in a sample, for text that pinyin cannot spell. */
  readonly source: "added" | "learned" | "imported" | "used" | "phrase";
}

export interface Phrase {
  readonly shortcut: string;
  readonly text: string;
  /** In the candidate list, from 1. */
  readonly position: number;
}

export interface ImportReport {
  readonly format: string;
  readonly encoding: string | null;
  readonly words: number;
  readonly phrases: number;
  /** How many of those were not there before. */
  readonly new: number;
  readonly skippedCount: number;
  /** These are the first thousand lines that were skipped. */
  readonly skipped: readonly { line: number; code: string; cause: string; text: string }[];
  /** The name in the list of imports. It is null for a backup, and so is `lang`. */
  readonly name: string | null;
  /** The language that the words go into. A file's readings can overrule the option. */
  readonly lang: "cmn" | "yue" | null;
  /** The first ten entries, as they are stored. */
  readonly sample: readonly Word[];
  /** How many words and phrases go because a backup says that they were deleted. */
  readonly removed: number;
}

export interface ImportOptions extends InLanguage, RestoreOptions {
  format?: string;
  /**
   * The file's encoding, such as "big5". Without it, an unclear file is refused with an error whose
   * `code` is "unclear-encoding" and whose `choices` are `{ encoding, text }`.
   */
  encoding?: string;
  /** The name in the list of imports. The default is the name of the `File`. */
  name?: string;
}

interface RestoreOptions extends Pick<JobOptions, "onProgress"> {
  /** Gives the report and stores nothing. */
  dryRun?: boolean;
}

export interface ImportEntry {
  readonly name: string;
  readonly lang: "cmn" | "yue";
  readonly format: string;
  readonly words: number;
  readonly phrases: number;
}

type FileContent = Blob | ArrayBuffer | ArrayBufferView;

/**
 * The dictionary is shared by every session and tab of the origin. A call that changes it resolves
 * once the change is stored. A call that rejects has changed nothing.
 */
export interface Dictionary {
  /** Finds by text, pinyin or first letters. `limit` is 100 unless given. */
  search(
    query?: string,
    options?: InLanguage & { offset?: number; limit?: number },
  ): Promise<{ words: Word[]; total: number }>;
  /** Adds a word, to come first for its pinyin. Without pinyin, the model supplies it. */
  add(text: string, pinyin?: string, options?: InLanguage): Promise<Word>;
  /** Forgets a word, in all its readings unless one is given. Resolves to how many there were. */
  delete(text: string, pinyin?: string, options?: InLanguage): Promise<number>;
  phrases(options?: InLanguage): Promise<Phrase[]>;
  addPhrase(
    shortcut: string,
    text: string,
    position?: number,
    options?: InLanguage,
  ): Promise<Phrase>;
  /** Removes all of a shortcut's phrases unless one is given. Resolves to how many there were. */
  deletePhrase(shortcut: string, text?: string, options?: InLanguage): Promise<number>;
  /** Takes in a word list or a backup, whole or not at all. */
  importFile(file: FileContent | string, options?: ImportOptions): Promise<ImportReport>;
  /** Lists the imports of every language. */
  imports(): Promise<ImportEntry[]>;
  /**
   * Takes an import out again, and keeps what was learned. Without `lang`, it is taken out of both
   * languages. Resolves to how many words and phrases went.
   */
  removeImport(name: string, options?: InLanguage): Promise<number>;
  export(format?: "rime" | "ibus" | "fcitx5-phrases", options?: InLanguage): Promise<Blob>;
  /** Resolves to a backup of everything, in every language. */
  backup(): Promise<Blob>;
  /** Merges a backup with what is here. Doing so again changes nothing. */
  restore(backup: FileContent, options?: RestoreOptions): Promise<ImportReport>;
  /** Removes everything, of every language, from memory and from storage. */
  erase(): Promise<void>;
}

export function createDictionary(runJob: RunJob): Dictionary {
  // Reading a file takes a while, and a later call must not overtake it.
  let turn: Promise<unknown> = Promise.resolve();

  function run(name: string, argument: object, prepare?: () => Promise<JobOptions>) {
    const outcome = turn.then(async () => runJob(name, argument, await prepare?.()));
    turn = outcome.catch(() => {});
    return outcome;
  }

  async function ask<Result>(...job: Parameters<typeof run>): Promise<Result> {
    const { result } = await run(...job);
    const { refusal } = Object(result);
    if (refusal) throw Object.assign(new RangeError(refusal.message), refusal);
    return result as Result;
  }

  async function file(name: string, argument: object, type: string): Promise<Blob> {
    const { data } = await run(name, argument);
    return new Blob(data ? [data as Uint8Array<ArrayBuffer>] : [], { type });
  }

  const importFile: Dictionary["importFile"] = (content, { onProgress, ...options } = {}) =>
    ask("import", { ...options, ...impliedBy(content, options) }, async () => ({
      data: await bytesOf(content),
      ...(onProgress && { onProgress }),
    }));

  return {
    search: (query, options) => ask("search", { ...options, query }),
    add: (text, pinyin, options) => ask("add", { ...options, text, pinyin }),
    delete: (text, pinyin, options) => ask("delete", { ...options, text, pinyin }),
    phrases: (options) => ask("phrases", { ...options }),
    addPhrase: (shortcut, text, position, options) =>
      ask("addPhrase", { ...options, shortcut, text, position }),
    deletePhrase: (shortcut, text, options) => ask("deletePhrase", { ...options, shortcut, text }),
    importFile,
    imports: () => ask("imports", {}),
    removeImport: (name, options) => ask("removeImport", { ...options, name }),
    export: (format, options) => file("export", { ...options, format }, "text/plain;charset=utf-8"),
    backup: () => file("backup", {}, "application/octet-stream"),
    restore: (backup, options) => importFile(backup, { ...options, format: "backup" }),
    erase: async () => void (await run("erase", {})),
  };
}

/** Returns the options that the content implies. A string is UTF-8, and a `File` has a name. */
function impliedBy(content: unknown, { name }: ImportOptions): object {
  return typeof content === "string"
    ? { encoding: "utf-8" }
    : { name: name ?? Object(content).name };
}

async function bytesOf(content: FileContent | string): Promise<Uint8Array> {
  // The tag is checked, because `instanceof` fails for a file chosen in another frame.
  const tag = Object.prototype.toString.call(content);
  if (!ArrayBuffer.isView(content) && !/ (String|Blob|File|ArrayBuffer)\]/.test(tag)) {
    throw new TypeError("The file must be a File, a Blob, bytes or a string");
  }
  const blob = new Blob([content as BlobPart]);
  if (blob.size > MAX_FILE_BYTES) {
    throw new RangeError(`a file may be at most ${MAX_FILE_BYTES >> 20} MB`);
  }
  return new Uint8Array(await blob.arrayBuffer());
}

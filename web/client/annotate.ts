import { piecesOf } from "./pieces";
import { openSession } from "./session";
import type { InternalSession } from "./types";

/** A word of the text, with null for its readings if it has none. */
export type Annotation = {
  readonly word: string;
  /** With the option `choices`: each character's syllables, from tone numbers to tone marks. */
  readonly choices?: readonly Readonly<Record<string, string>>[] | null;
} & (
  | { readonly pinyin: string | null; readonly marked: readonly string[] | null }
  | { readonly jyutping: string | null; readonly yale: readonly string[] | null }
);

export interface AnnotateOptions {
  /** Mandarin, the default, or Cantonese. */
  lang?: "cmn" | "yue";
  /** Give numbers in digits the reading that they are spoken with. Default false. */
  readDigits?: boolean;
  /** Give 一 and 不 the tones that they are spoken with. For Mandarin only. Default false. */
  sandhi?: boolean;
  /** Read Mandarin as in Taiwan. Default false. */
  taiwan?: boolean;
  /** Write `marked` in Bopomofo. For Mandarin only. Default false. */
  zhuyin?: boolean;
  /** List the readings that each character can have, with the chosen one first. Default false. */
  choices?: boolean;
}

// The worker ends with its last session, and starting it again takes a second or more.
const LINGER_MS = 30_000;

let session: InternalSession | undefined;
let running = 0;
let failed = false;
let linger: ReturnType<typeof setTimeout> | undefined;

/** The words of a text, which join back to it, each with its reading. Runs between keys. */
export async function annotate(text: string, options: AnnotateOptions = {}): Promise<Annotation[]> {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`options must be an object such as { lang: "yue" }, not ${options}`);
  }
  const { lang = "cmn", readDigits = false, sandhi = false, choices = false, ...rest } = options;
  const { taiwan = false, zhuyin = false, ...others } = rest;
  const known = { lang, readDigits, sandhi, choices, taiwan, zhuyin };
  const [unknown] = Object.keys(others);
  if (unknown) {
    const names = Object.keys(known).join(", ");
    throw new TypeError(`unknown option '${unknown}'; the options are ${names}`);
  }
  if (typeof text !== "string") throw new TypeError(`text must be a string, not ${typeof text}`);
  clearTimeout(linger);
  running++;
  try {
    if (failed) session?.retry();
    failed = false;
    session ??= openSession();
    const words: Annotation[] = [];
    // One reply for a long text would hold up the worker and then the page.
    for (const piece of piecesOf(text)) {
      const { result } = await session._job("annotate", { text: piece, ...known });
      words.push(...(result as Annotation[]));
    }
    return words;
  } catch (error) {
    // Only a problem of loading has a code.
    failed = error instanceof Error && "code" in error;
    throw error;
  } finally {
    if (--running === 0) linger = setTimeout(release, LINGER_MS);
  }
}

function release(): void {
  session?.destroy();
  session = undefined;
}

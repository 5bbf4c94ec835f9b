// The types of a session: its options, its states and its methods.
import type { Problem, Progress, StorageState } from "../shared/events";
import type { Dictionary } from "./dictionary";
import type { JobOptions, JobResult } from "./jobs";

export type { Problem, Progress, StorageState };

/** A double pinyin layout of the user's own. docs/internals/formats.md describes it. */
export interface DoublePinyinTable {
  version?: number;
  initials: Record<string, string>;
  finals: Record<string, string>;
  no_initial: string | string[];
}

export type Script = "simplified" | "traditional" | "taiwan" | "hongkong";

/** Options of the engine. All but `model` can change later, through `configure`. */
export interface SessionOptions {
  /** The address of a model file to use in place of the full model. */
  model?: string | URL;
  /** After the first save, ask the browser not to evict storage. Firefox prompts. Default false. */
  persist?: boolean;
  /** Such as "xiaohe", "zhuyin" or "jyutping". Default "pinyin". */
  scheme?: string | DoublePinyinTable;
  /** Sounds to treat alike, such as ["z-zh", "in-ing"], or "all". Default none. */
  fuzzy?: string | readonly string[];
  /** Read digits as tones. Default false. */
  tones?: boolean;
  /** Correct slips of the fingers. Default true. */
  typos?: boolean;
  /** Default null: the usual one of the scheme. */
  script?: Script | null;
  /** Candidates on a page. Default 5. */
  pageSize?: number;
  /** Let letters through as they are. Shift tapped alone toggles it. Default false. */
  english?: boolean;
  /** Type ，。？ for , . ? and so on. Default true. */
  chinesePunctuation?: boolean;
  /** Learn from what is committed. Default true. */
  learning?: boolean;
  /** Type full-width letters and digits. Default false. */
  fullWidth?: boolean;
  /** Offer the next word after a commit. Default false. */
  prediction?: boolean;
  /** Offer English words. Default true. */
  englishWords?: boolean;
  /** Put a space between Chinese and Latin words. Default false. */
  latinSpacing?: boolean;
  /** Offer emoji and symbols by their names. Default true. */
  emoji?: boolean;
  /** Offer numbers, money and times in digits. Default true. */
  numbers?: boolean;
  /**
   * The host removes `State.replaces` before it inserts a commit. This allows undoing a commit, and
   * turning 百度。 back into `baidu.com`. Default false, but true for `attach`.
   */
  replaceText?: boolean;
  /** Chooses the keys below as another input method does. Default "pyime". */
  keyPreset?: "pyime" | "sogou" | "microsoft" | "rime";
  /** Any of the pairs `-=`, `,.` and `[]`. For each key option, "" is none and null the preset's. */
  pageKeys?: string | null;
  /** Keys that pick the second and the third candidate. */
  pickKeys?: ";'" | "" | null;
  /** The key that starts filtering the candidates by strokes. */
  strokeKey?: "|" | "`" | "Tab" | "" | null;
  /** Switches between Chinese and English: "Shift" or "Control" tapped alone, or a shortcut. */
  modeKey?: string | null;
  /** A shortcut such as "Control+." that switches `chinesePunctuation`. */
  punctuationKey?: string | null;
  /** A shortcut such as "Control+Shift+F" that switches between Simplified and Traditional. */
  scriptKey?: string | null;
}

export interface Candidate {
  readonly text: string;
  readonly comment: string;
  /** Whether the user taught it, so that `forget` has something to remove. */
  readonly learned: boolean;
}

/** The complete answer to one command. A composition is under way while `preedit` is not empty. */
export interface State {
  /** False when the key means nothing to the input method and belongs to the field. */
  readonly consumed: boolean;
  /** Text to insert now, or "". */
  readonly commit: string;
  readonly preedit: string;
  /** The caret, as an index into `preedit`. */
  readonly cursor: number;
  /** The ranges of `preedit` whose spelling was corrected. */
  readonly marks: readonly (readonly [start: number, end: number])[];
  /** The letters typed and not yet committed. */
  readonly keys: string;
  /** The text that keeps the user's work if the host must end the composition, as at a click. */
  readonly unfinished: string;
  /** The current page only. */
  readonly candidates: readonly Candidate[];
  readonly highlighted: number;
  /** Counted from 0. */
  readonly page: number;
  readonly hasNextPage: boolean;
  /** False while digits are part of the input. */
  readonly digitsPick: boolean;
  readonly english: boolean;
  /** Text right before the caret to remove before inserting `commit`. It needs `replaceText`. */
  readonly replaces: string;
  /** The options that a shortcut has just changed, with their new values. */
  readonly switched: Readonly<Pick<SessionOptions, "chinesePunctuation" | "script">>;
}

export interface SessionEventMap {
  progress: CustomEvent<Progress>;
  error: CustomEvent<Problem>;
  /** Only the widget and the page use this one. */
  _storage: CustomEvent<StorageState>;
}

/** One stream of typing. Commands are answered strictly in the order of the calls. */
export interface Session extends EventTarget {
  /** Resolves once the full model is in use. Rejects if it cannot be loaded. */
  readonly fullModel: Promise<void>;
  /** The user's words and custom phrases. */
  readonly dictionary: Dictionary;
  /** `key` is a `KeyboardEvent.key` name. */
  press(key: string): Promise<State>;
  /** Picks the candidate at `index` on the current page. */
  select(index: number): Promise<State>;
  /** Removes what was learned about the candidate at `index` on the current page. */
  forget(index: number): Promise<State>;
  /** Composes the keys of a selected Chinese text. The host lets the commit replace that text. */
  reconvert(text: string): Promise<State>;
  /** Drops the composition. */
  reset(): Promise<State>;
  configure(options: SessionOptions): Promise<State>;
  /**
   * Tells the engine the text before the caret. Otherwise its own commits are the context. The
   * words of the last 20,000 characters become likelier. The text is indexed between keys.
   */
  setContext(text: string): void;
  /**
   * Gives text that the user only reads, with the nearest part last. It counts as the context does,
   * replaces the earlier one, and stays after `reset`. Neither text is stored or sent anywhere.
   */
  setReference(text: string): void;
  /** Loads again whatever failed: the engine, or else the full model. */
  retry(): void;
  /** Rejects the calls not yet answered. The shared worker ends with its last session. */
  destroy(): void;
  addEventListener<Type extends keyof SessionEventMap>(
    type: Type,
    listener: (event: SessionEventMap[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
}

interface Span {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface ScoredWord extends Span {
  readonly score: number;
  /** The part of the score that the draft and the page gave, or 0. */
  readonly raised: number;
}

/** How the current input was converted. Spans index `keys`, and scores are log10. */
export interface Explanation {
  readonly keys: string;
  readonly edges: readonly (Span & { readonly kind: string; readonly penalty: number })[];
  readonly words: readonly ScoredWord[];
  readonly paths: readonly {
    readonly text: string;
    readonly score: number;
    readonly words: readonly ScoredWord[];
  }[];
}

/** What a scheme has on each key. Empty if its keys are their own letters. */
export type KeyLabels = Readonly<Record<string, readonly string[]>>;

/** The keys that the options and their preset choose. An empty string is no key. */
export type ChosenKeys = Readonly<
  Record<"pageKeys" | "pickKeys" | "strokeKey" | "modeKey" | "punctuationKey" | "scriptKey", string>
>;

export type Gloss = readonly [pinyin: string, meaning: string];

export interface SymbolGroup {
  readonly name: string;
  readonly symbols: readonly string[];
}

/** What the widget and the page use beyond the public interface. */
export interface InternalSession extends Session {
  /** Resolves once a key can be answered. Like `fullModel`, it is a new promise after `retry`. */
  readonly _ready: Promise<void>;
  _explain(): Promise<Explanation>;
  _layout(): Promise<KeyLabels>;
  _keys(): Promise<ChosenKeys>;
  /** Moves the highlight to this place of the whole list. */
  _highlight(index: number): Promise<State>;
  /** Explains the words of the highlighted candidate. The first call fetches the glossary. */
  _glosses(): Promise<Gloss[]>;
  _symbols(): Promise<SymbolGroup[]>;
  /** The script in effect, which the scheme decides unless an option does. */
  _script(): Promise<Script>;
  /** The candidates at these places of the whole list. Changes nothing. */
  _peek(start: number, stop: number): Promise<Candidate[]>;
  /** Runs one of `pyime.userdict.jobs` between keys. Resolves once its changes have been saved. */
  _job(name: string, argument: object, options?: JobOptions): Promise<JobResult>;
}

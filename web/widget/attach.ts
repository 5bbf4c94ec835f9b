// The entry point of the widget. It joins input/ (fields, keys and edits) to view/ (all that is drawn).
import type { Dictionary } from "../client/dictionary";
import { openSession } from "../client/session";
import type {
  ChosenKeys,
  Explanation,
  InternalSession,
  KeyLabels,
  Problem,
  Progress,
  Script,
  SessionOptions,
  State,
  StorageState,
} from "../client/types";
import { fetchWording } from "../client/wording-file";
import type { WordingSource } from "../shared/wording";
import { type AttachOptions, DEFAULT_APPEARANCE, splitOptions } from "./attach-options";
import { isElement } from "./dom";
import { KeyQueue } from "./input/key-queue";
import { FieldListeners } from "./input/listeners";
import { PageReader } from "./input/page-reader";
import { isZhuyin } from "./view/keycaps";
import { View } from "./view/view";

export interface Ime {
  /** Resolves once the full model is in use. Rejects if it cannot be loaded. */
  readonly fullModel: Promise<void>;
  /** The user's words and custom phrases. */
  readonly dictionary: Dictionary;
  /** Changes the given options, after the keys already typed. A bad option changes nothing. */
  configure(options: AttachOptions): Promise<void>;
  /** Removes every listener and node. The shared worker ends with its last user. */
  destroy(): void;
}

/** What the project's own page uses beyond the public interface. */
export interface InternalIme extends Ime {
  _explain(): Promise<Explanation>;
  _layout(): Promise<KeyLabels>;
  _keys(): Promise<ChosenKeys>;
  _script(): Promise<Script>;
  _toggleSymbols(anchor: HTMLElement): void;
  _watchStorage(listener: (state: StorageState) => void): void;
  /** Like `destroy`, but the keys already typed first reach their field. */
  _finishAndDestroy(): Promise<void>;
}

/** What the widget is given by the program around it. The extension differs from a page here. */
export interface Host {
  /** Gives the session, which the widget then owns. */
  openSession(options: SessionOptions): InternalSession;
  /** The target of the widget's events. */
  readonly events: EventTarget;
  /** Without this, Taiwan and Hong Kong get the Simplified labels. */
  readonly fetchWording?: WordingSource;
  focused?(field: HTMLElement | undefined): void;
}

/** Events on the attached element. They bubble. */
export interface ImeEventMap {
  "pyime-progress": CustomEvent<Progress>;
  "pyime-ready": CustomEvent<null>;
  "pyime-state": CustomEvent<State>;
  "pyime-commit": CustomEvent<{ text: string; field: HTMLElement; replaces: string }>;
  "pyime-options": CustomEvent<SessionOptions>;
  "pyime-error": CustomEvent<Problem>;
}

declare global {
  interface GlobalEventHandlersEventMap extends ImeEventMap {}
}

/**
 * Lets the user type Chinese in a field, or in every field of a container. Keys are taken from
 * the moment of the call, and the promise resolves once they can be answered.
 *
 * The promise's `ime` is the same handle at once, for use while loading or after a failed
 * download, when the widget stays to offer a retry.
 */
export function attach(
  element: HTMLElement,
  options: AttachOptions = {},
): Promise<Ime> & { readonly ime?: Ime } {
  return attachWith({ openSession, events: element, fetchWording }, element, options);
}

export function attachWith(
  host: Host,
  element: HTMLElement,
  options: AttachOptions,
): Promise<Ime> & { readonly ime?: Ime } {
  let ime: Attachment;
  try {
    ime = new Attachment(host, element, options);
  } catch (error) {
    return Promise.reject(error);
  }
  const ready = ime._load().then(
    () => ime,
    (error) => {
      // Only a problem of loading has a code. A retry cannot mend a wrong option.
      if (!error.code) ime.destroy();
      throw error;
    },
  );
  return Object.assign(ready, { ime });
}

class Attachment implements InternalIme {
  readonly #events: EventTarget;
  readonly #session: InternalSession;
  readonly #queue: KeyQueue;
  readonly #reader: PageReader;
  readonly #view: View;
  readonly #listeners: FieldListeners;
  #announced: State;
  #reported: Problem | undefined;
  /** How many of loading and changes of options are under way: the keys wait for each. */
  #waits = 0;

  constructor(host: Host, element: HTMLElement, options: AttachOptions) {
    if (!isElement(element)) {
      throw new TypeError(`attach needs a field or a container of fields, not ${element}`);
    }
    const [{ readPage = true, ...appearance }, given] = splitOptions(options);
    const engineOptions = { replaceText: true, ...given };
    this.#events = host.events;
    this.#session = host.openSession(engineOptions);
    this.#reader = new PageReader(readPage, (text) => this.#session.setReference(text));
    this.#queue = new KeyQueue(this.#session, engineOptions, {
      changed: () => this.#changed(),
      // Waiting keys are shown only while something loads.
      queued: () => this.#view.progress !== undefined && this.#view.draw(),
      intercept: (stroke, session) => this.#view.press(stroke, session),
      beginning: (field) => this.#reader.beginComposition(field),
      committed: (text, field, replaces) => this.#emit("pyime-commit", { text, field, replaces }),
    });
    this.#announced = this.#queue.state;
    this.#view = new View(
      element,
      this.#queue,
      { ...DEFAULT_APPEARANCE, ...appearance },
      {
        retry: () => this.#retry(),
        change: (changes) => this.#change(changes),
        loadSymbols: () => this.#session._symbols(),
        fetchWording: host.fetchWording,
      },
    );
    this.#listeners = new FieldListeners(element, this.#queue, {
      focused: (field) => {
        this.#view.focus(field);
        this.#reader.focus(field);
        host.focused?.(field);
      },
      touched: (touch) => this.#view.touch(touch),
    });
    this.#session.addEventListener("progress", ({ detail }) => this.#progressed(detail));
    this.#session.addEventListener("error", ({ detail }) => this.#failed(detail));
    this._watchStorage((state) => {
      // Saving works again, so the notice that it does not has become untrue.
      if (state !== "unsaved" && this.#reported?.code === "storageUnavailable") {
        this.#report(undefined);
      }
    });
    this.#listeners.start();
  }

  get dictionary(): Dictionary {
    return this.#session.dictionary;
  }

  get fullModel(): Promise<void> {
    return this.#session.fullModel;
  }

  async configure(options: AttachOptions): Promise<void> {
    const [{ readPage, ...appearance }, engineOptions] = splitOptions(options);
    if (appearance.meanings) await this.#waitFor(this.#session._glosses());
    if (Object.keys(engineOptions).length > 0) {
      await this.#waitFor(this.#queue.configure(engineOptions));
    }
    if ("scheme" in engineOptions || "script" in engineOptions) await this.#relabel();
    if (readPage !== undefined) this.#reader.setSource(readPage);
    Object.assign(this.#view.appearance, appearance);
    this.#view.draw();
    void this.#explainHighlighted();
  }

  _script(): Promise<Script> {
    return this.#session._script();
  }

  _toggleSymbols(anchor: HTMLElement): void {
    this.#view.toggleSymbols(anchor);
  }

  _explain(): Promise<Explanation> {
    return this.#session._explain();
  }

  _layout(): Promise<KeyLabels> {
    return this.#session._layout();
  }

  _keys(): Promise<ChosenKeys> {
    return this.#session._keys();
  }

  _watchStorage(listener: (state: StorageState) => void): void {
    this.#session.addEventListener("_storage", ({ detail }) => listener(detail));
  }

  destroy(): void {
    this.#queue.stop();
    this.#view.destroy();
    this.#listeners.stop();
    this.#session.destroy();
  }

  async _finishAndDestroy(): Promise<void> {
    this.#listeners.stop();
    this.#view.destroy();
    await this.#queue.drained();
    this.destroy();
  }

  async _load(): Promise<void> {
    this.#queue.failed = false;
    this.#view.progress = 0;
    this.#report(undefined);
    await this.#waitFor(
      Promise.all([this.#session._ready, this.#relabel(), this.#queue.learnKeys()]),
    );
    this.#emit("pyime-ready", null);
    void this.#explainHighlighted();
  }

  /** Shows the progress of any download until `work` is over. */
  async #waitFor<Result>(work: Promise<Result>): Promise<Result> {
    this.#waits++;
    try {
      return await work;
    } finally {
      if (--this.#waits === 0) this.#view.progress = undefined;
      this.#view.draw();
    }
  }

  async #relabel(): Promise<void> {
    // Whatever makes this fail is reported by the session.
    [this.#view.layout, this.#view.script] = await Promise.all([
      this._layout().catch(() => ({})),
      this._script().catch(() => undefined),
    ]);
    this.#queue.isZhuyin = isZhuyin(this.#view.layout);
  }

  /** Applies a choice in the menu, and tells the host, which may want to remember it. */
  #change(changes: SessionOptions): void {
    this.configure(changes).then(
      () => this.#emit("pyime-options", changes),
      ({ code = "download", message }) => this.#failed({ code, message, fatal: false }),
    );
  }

  /** The meanings come in a call of their own, so that a key's answer does not wait for them. */
  async #explainHighlighted(): Promise<void> {
    const { appearance } = this.#view;
    if (!appearance.meanings || this.#queue.failed) return;
    try {
      this.#view.glosses = await this.#waitFor(this.#session._glosses());
    } catch (error) {
      // Without its file, every key would ask for it again.
      const { code, message } = error as Problem;
      if (code !== "download") return;
      appearance.meanings = false;
      this.#failed({ code, message, fatal: false });
    }
    this.#view.draw();
  }

  #retry(): void {
    this.#session.retry();
    this.#resume();
  }

  #resume(): void {
    // Another failure arrives as an error event.
    if (this.#queue.failed) this._load().catch(() => {});
  }

  #progressed(progress: Progress): void {
    // The worker is shared, so another attachment may have started it again.
    this.#resume();
    if (progress.stage === "engine" && this.#waits > 0) {
      this.#view.progress = progress.loaded / progress.total || 0;
      this.#view.draw();
    }
    this.#emit("pyime-progress", progress);
  }

  #failed(problem: Problem): void {
    if (problem.fatal) this.#queue.fail();
    // A worker that was restarted has lost nothing, so the user need not hear of it.
    if (problem.fatal || problem.code !== "crash") this.#report(problem);
    this.#emit("pyime-error", problem);
  }

  #report(problem: Problem | undefined): void {
    this.#reported = problem;
    this.#view.report(problem);
  }

  #changed(): void {
    this.#view.draw();
    const { state } = this.#queue;
    if (state === this.#announced) return;
    this.#announced = state;
    this.#emit("pyime-state", state);
    if (state.switched.script) void this.#relabel();
    if (state.candidates.length > 0) void this.#explainHighlighted();
  }

  #emit<Type extends keyof ImeEventMap>(type: Type, detail: ImeEventMap[Type]["detail"]): void {
    this.#events.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
  }
}

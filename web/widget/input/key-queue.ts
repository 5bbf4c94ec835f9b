// The queue between the user and the engine. It reaches the page only through insertion points.
// - Jobs run one at a time, in the order asked, and each has edited the field before the next
//   starts. A key is therefore judged, and its context read, as if the engine answered at once.
// - A job edits only the place where it was asked for.
import type { ChosenKeys, InternalSession, SessionOptions, State } from "../../client/types";
import type { InsertionPoint } from "./insertion-point";
import {
  DEFAULT_KEYS,
  disturbsComposition,
  engineKey,
  hasCapsLock,
  isPlain,
  isPrintable,
  keysOfDeadKey,
  type Mode,
  reconverts,
  type Stroke,
  takes,
} from "./key-routing";

interface Job {
  point: InsertionPoint | undefined;
  stroke: Stroke;
  run(point: InsertionPoint | undefined): Promise<void>;
}

interface QueueListener {
  /** The state may have changed, and fewer keys may be waiting. */
  changed(): void;
  /** One more key is waiting. It has not been sent yet, so work done here delays its answer. */
  queued(): void;
  /** Answers a key that the view wants for itself, and returns undefined for any other. */
  intercept(stroke: Stroke, session: InternalSession): Promise<State | undefined> | undefined;
  /** A composition is about to begin in this field. */
  beginning(field: HTMLElement): void;
  committed(text: string, field: HTMLElement, replaces: string): void;
}

const NOT_A_KEY: Stroke = { key: "" };
const IDLE: State = {
  consumed: false,
  commit: "",
  preedit: "",
  cursor: 0,
  marks: [],
  keys: "",
  unfinished: "",
  digitsPick: true,
  candidates: [],
  highlighted: 0,
  page: 0,
  hasNextPage: false,
  english: false,
  replaces: "",
  switched: {},
};

/** Zhuyin spells with these keys, so they give their marks with Ctrl. */
const ZHUYIN_MARK_KEYS = [...",.;'"].map((key) => `Control+${key}`);

export class KeyQueue {
  state: State;
  /** While the engine is down, every key is the browser's. */
  failed = false;
  /** The keys that the options choose, as the engine last listed them. */
  keys: ChosenKeys;
  isZhuyin = false;

  readonly #session: InternalSession;
  readonly #listener: QueueListener;
  readonly #jobs: Job[] = [];
  #point: InsertionPoint | undefined;
  readonly #options: SessionOptions;
  /** The options that depend on the field, as the engine has them now. */
  readonly #fieldOptions: { learning: boolean; replaceText: boolean };
  #justCommitted = false;
  #undoable = false;
  #stopped = false;

  constructor(session: InternalSession, options: SessionOptions, listener: QueueListener) {
    this.#session = session;
    this.#listener = listener;
    this.state = { ...IDLE, english: options.english ?? false };
    this.#options = { ...options };
    this.keys = { ...DEFAULT_KEYS, modeKey: options.modeKey ?? DEFAULT_KEYS.modeKey };
    const { learning = true, replaceText = false } = options;
    this.#fieldOptions = { learning, replaceText };
  }

  get #mode(): Mode {
    const { preedit, candidates, english } = this.state;
    const { modeKey, punctuationKey, scriptKey } = this.keys;
    return {
      composing: preedit !== "",
      listing: candidates.length > 0,
      verbatim: english && !this.#options.fullWidth,
      failed: this.failed,
      undoable: this.#undoable && this.#justCommitted && this.#fieldOptions.replaceText && !english,
      shortcuts: [
        modeKey,
        punctuationKey,
        scriptKey,
        ...(this.isZhuyin && !english ? ZHUYIN_MARK_KEYS : []),
      ],
    };
  }

  get options(): Readonly<SessionOptions> {
    return this.#options;
  }

  get isComposing(): boolean {
    return this.#mode.composing;
  }

  /** Whether a digit typed now may be a tone, or part of an English word. */
  get spellsWithDigits(): boolean {
    return this.#mode.composing && (this.#options.tones === true || !this.state.digitsPick);
  }

  /** The strokes not yet answered. */
  get waiting(): Stroke[] {
    return this.#jobs.map((job) => job.stroke);
  }

  /** Whether text given to the field now would overtake something typed earlier. */
  get isBusy(): boolean {
    return this.#jobs.length > 0 || this.#mode.composing || this.#mode.listing;
  }

  /**
   * Ends the composition with its text as it stands, because a click is about to move the caret.
   * With no key waiting this happens at once, so the page's handlers of that click see the text.
   */
  finish(): void {
    if (this.#jobs.length > 0 || !this.#mode.composing) return;
    this.#apply(this.#point, this.#rawCommit());
    this.#justCommitted = false;
    this.#session.reset().catch(() => {});
    this.#listener.changed();
  }

  /** Follows the caret to a field, or to none. An unfinished composition stays where it was typed. */
  moveTo(point: InsertionPoint | undefined, keepsComposition = true): void {
    if (this.isBusy || this.#justCommitted) {
      this.#point?.pin();
      this.#justCommitted = false;
      if (this.isBusy) this.#ask(() => this.#leave(keepsComposition));
      else this.#session.reset().catch(() => {});
    }
    this.#point = point;
  }

  /** Gives the engine the draft before the first key, because a long one takes time to index. */
  prepare(): void {
    const context = this.isBusy ? undefined : this.#live(this.#point)?.textBefore();
    if (context) this.#session.setContext(context);
  }

  /** Offers a real key. Returns whether it was taken from the browser. */
  offer(stroke: Stroke): boolean {
    const selected = () => (this.#jobs.length > 0 ? "" : (this.#point?.selectedText ?? ""));
    const { composing, verbatim, failed } = this.#mode;
    if (!(composing || verbatim || failed) && reconverts(stroke, selected)) {
      this.#reconvert(selected());
      return true;
    }
    const taken = takes(stroke, this.#mode, this.waiting);
    if (taken) this.press(stroke);
    else if (this.#jobs.length === 0) {
      const reply = this.#reportKeyAfterCommit(stroke);
      // The reply matters only if it closes a list. Otherwise the next key need not wait for it.
      if (reply && this.#mode.listing) this.#ask(() => reply);
      else reply?.catch(() => {});
    }
    return taken;
  }

  press(stroke: Stroke): void {
    this.#enqueue(stroke, async (point) => {
      // Windows composes a dead key by itself, and sends only the character that results.
      const keys = this.#mode.composing && isPrintable(stroke) ? keysOfDeadKey(stroke.key) : [];
      if (keys.length > 1) for (const key of keys) await this.#press(point, { key });
      else await this.#press(point, stroke);
    });
  }

  /** Takes text that the system has put in the field out again, and types it as keys. */
  retype(text: string): void {
    this.#enqueue(NOT_A_KEY, async (point) => {
      const { composing, verbatim, failed } = this.#mode;
      // Outside a composition, é is plain text, and only punctuation such as " is converted.
      if (verbatim || failed || (!composing && /\p{Ll}|\p{Lu}/u.test(text))) return;
      if (!(await this.#live(point)?.takeBack(text, this.#points))) return;
      for (const key of keysOfDeadKey(text)) await this.#press(point, { key });
    });
  }

  /** The selection stays in the field, so the commit replaces it as any commit would. */
  #reconvert(text: string): void {
    this.#enqueue(NOT_A_KEY, async (point) => {
      this.#beginComposition(point);
      await this.#applyReply(point, this.#session.reconvert(text));
    });
  }

  async #press(point: InsertionPoint | undefined, stroke: Stroke): Promise<void> {
    const intercepted = this.#listener.intercept(stroke, this.#session);
    if (intercepted) return void (await this.#applyReply(point, intercepted));
    if (this.#mode.composing && hasCapsLock(stroke)) {
      await this.#applyReply(point, this.#session.press("Enter"));
    }
    const key = engineKey(stroke, this.#mode);
    if (key === undefined) {
      if (this.#mode.composing && disturbsComposition(stroke)) return;
      await this.#applyReply(point, this.#reportKeyAfterCommit(stroke));
    } else {
      const idle = !this.#mode.composing;
      if (idle && (isPrintable(stroke) || key === "Control+Backspace"))
        this.#beginComposition(point);
      // A digit or space that comes back as itself is plain typing, which the page should see.
      const reply = this.#session
        .press(key)
        .then((state) =>
          idle && state.commit === key && !state.replaces
            ? { ...state, commit: "", consumed: false }
            : state,
        );
      if (await this.#applyReply(point, reply)) return;
      this.#justCommitted = isPrintable(stroke);
    }
    this.#live(point)?.perform(stroke, this.#points);
  }

  /** Queues literal text. `finish` is the key that ends a composition before it. */
  insert(text: string, finish: "Enter" | " "): void {
    this.#enqueue(NOT_A_KEY, async (point) => {
      for (let before = ""; this.#mode.composing && this.state.preedit !== before; ) {
        before = this.state.preedit;
        await this.#applyReply(point, this.#session.press(finish));
      }
      await this.#applyReply(point, this.#reportKeyAfterCommit(NOT_A_KEY));
      this.#live(point)?.commit(text, this.#points);
    });
  }

  toggleEnglish(): void {
    if (this.failed) return;
    this.#ask(() =>
      this.keys.modeKey
        ? this.#session.press(this.keys.modeKey)
        : this.#session.configure({ english: !this.state.english }),
    );
  }

  /** Queues a request about the candidates of `shown`, unless other keys have replaced them. */
  requestAbout(
    shown: State,
    request: (session: InternalSession) => Promise<State | undefined>,
  ): void {
    this.#ask(async () =>
      this.state.preedit === shown.preedit ? request(this.#session) : undefined,
    );
  }

  configure(options: SessionOptions): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#enqueue(NOT_A_KEY, async (point) => {
        const state = await this.#session.configure(options).catch(reject);
        if (!state) return;
        Object.assign(this.#options, options);
        this.#fieldOptions.learning = options.learning ?? this.#fieldOptions.learning;
        this.#fieldOptions.replaceText = options.replaceText ?? this.#fieldOptions.replaceText;
        this.#fitOptionsTo(point);
        // A change of options is no key, so the last commit can still be taken back after it.
        if (state.commit === "") this.state = state;
        else this.#apply(point, state);
        if (Object.keys(options).some((name) => /key/i.test(name))) await this.learnKeys();
        resolve();
      });
    });
  }

  async learnKeys(): Promise<void> {
    // Whatever makes this fail is reported by the session.
    this.keys = await this.#session._keys().catch(() => this.keys);
  }

  /** The engine is down: the letters typed so far go to the field as they are. */
  fail(): void {
    this.failed = true;
    // A running job commits the letters itself, at its own point, when its call is rejected.
    if (this.#jobs.length === 0) this.#ask(async () => this.#rawCommit());
  }

  /** Resolves once the jobs asked for so far are done. */
  drained(): Promise<void> {
    return new Promise((resolve) => this.#enqueue(NOT_A_KEY, async () => resolve()));
  }

  stop(): void {
    this.#stopped = true;
  }

  /** Tells the engine of the key after a commit: only a Backspace there takes learning back. */
  #reportKeyAfterCommit(stroke: Stroke): Promise<State> | undefined {
    const { composing, listing } = this.#mode;
    const afterCommit = (this.#justCommitted || listing) && !composing;
    if (!afterCommit || /^(Shift|Control|Alt|Meta|CapsLock)$/.test(stroke.key)) return undefined;
    this.#justCommitted = false;
    const isBackspace = stroke.key === "Backspace" && isPlain(stroke);
    return isBackspace ? this.#session.press("Backspace") : this.#session.reset();
  }

  #beginComposition(point: InsertionPoint | undefined): void {
    this.#fitOptionsTo(point);
    const context = this.#live(point)?.textBefore();
    if (!point || context === undefined) return;
    this.#session.setContext(context);
    this.#listener.beginning(point.field);
  }

  /** A private field teaches nothing, and some editors cannot have their text replaced. */
  #fitOptionsTo(point: InsertionPoint | undefined): void {
    const { learning = true, replaceText = false } = this.#options;
    this.#setFieldOption("learning", learning && !point?.isPrivate);
    this.#setFieldOption("replaceText", replaceText && (point?.canReplace ?? true));
  }

  #setFieldOption(name: "learning" | "replaceText", value: boolean): void {
    if (value === this.#fieldOptions[name]) return;
    this.#fieldOptions[name] = value;
    this.#session.configure({ [name]: value }).catch(() => {
      this.#fieldOptions[name] = !value;
    });
  }

  /** Applies a reply, and says whether the engine used the key. */
  async #applyReply(
    point: InsertionPoint | undefined,
    reply: Promise<State | undefined> | undefined,
  ): Promise<boolean> {
    // The session reports its own failure. A refused key is left to the browser.
    const state = await reply?.catch(() => (this.failed ? this.#rawCommit() : undefined));
    if (state) this.#apply(point, state);
    return state?.consumed ?? false;
  }

  async #leave(keepsComposition: boolean): Promise<State> {
    const commit = keepsComposition ? this.state.unfinished : "";
    return { ...(await this.#session.reset()), commit };
  }

  #rawCommit(): State {
    const { unfinished, english } = this.state;
    return { ...IDLE, commit: unfinished, english };
  }

  #apply(point: InsertionPoint | undefined, state: State): void {
    const { commit, replaces = "" } = state;
    this.#undoable = commit !== "" && this.#mode.composing;
    this.state = state;
    Object.assign(this.#options, state.switched);
    this.#justCommitted = commit !== "";
    if (commit === "" && replaces === "") return;
    if (point && this.#live(point)?.commit(commit, this.#points, replaces)) {
      this.#listener.committed(commit, point.field, replaces);
    }
  }

  /** After `stop`, the jobs that are left must not touch the page. */
  #live(point: InsertionPoint | undefined): InsertionPoint | undefined {
    return this.#stopped ? undefined : point;
  }

  get #points(): InsertionPoint[] {
    return this.#jobs.flatMap((job) => job.point ?? []);
  }

  #ask(request: () => Promise<State | undefined>): void {
    this.#enqueue(NOT_A_KEY, async (point) => void (await this.#applyReply(point, request())));
  }

  #enqueue(stroke: Stroke, run: Job["run"]): void {
    const first = this.#jobs.push({ point: this.#point, stroke, run }) === 1;
    // The job must not run inside the key's own event, because editing commands do not nest.
    if (first) queueMicrotask(() => void this.#drain());
    this.#listener.queued();
  }

  async #drain(): Promise<void> {
    for (let job = this.#jobs[0]; job; job = this.#jobs[0]) {
      await job.point?.drawn;
      if (this.failed && this.state.keys) this.#apply(job.point, this.#rawCommit());
      await job.run(job.point).catch(reportError);
      this.#jobs.shift();
      const last = this.#jobs.length === 0;
      if (!this.#stopped) this.#listener.changed();
      // A listener may have queued a job, which then has a drain of its own.
      if (last) return;
    }
  }
}

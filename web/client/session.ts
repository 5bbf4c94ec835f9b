import type { Call, Method } from "../shared/protocol";
import { type Client, connectionFor, type Link, type Pending } from "./connection";
import { Deferred } from "./deferred";
import { createDictionary } from "./dictionary";
import type { JobOptions, JobResult } from "./jobs";
import { type StateRow, stateOf } from "./state";
import type {
  Candidate,
  ChosenKeys,
  Explanation,
  Gloss,
  InternalSession,
  KeyLabels,
  Problem,
  Script,
  Session,
  SessionOptions,
  State,
  SymbolGroup,
} from "./types";

/** The engine uses the last 20,000 characters of a text, and one may take two UTF-16 units. */
const MAX_TEXT_UNITS = 40_000;

type Connect = (modelUrl: string | undefined) => Link;

let sessionsOpened = 0;

/** Resolves to a session once it can answer a key. */
export async function createSession(options: SessionOptions = {}): Promise<Session> {
  const session = openSession(options);
  try {
    await session._ready;
  } catch (error) {
    session.destroy();
    throw error;
  }
  return session;
}

/** Returns a session at once. It queues calls until it is ready. */
export function openSession(options: SessionOptions = {}): InternalSession {
  return openSessionOver(connectionFor, options);
}

/** Like `openSession`, for an engine that the caller reaches in its own way. */
export function openSessionOver(connect: Connect, options: SessionOptions): InternalSession {
  return new RemoteSession(connect, options) as InternalSession;
}

/** Stands for a `pyime.Session` in the worker, and remembers enough to rebuild it in another. */
class RemoteSession extends EventTarget {
  readonly dictionary = createDictionary((...job) => this._job(...job));
  readonly #id = ++sessionsOpened;
  readonly #connection: Link;
  readonly #destroyed = new Deferred<never>();
  readonly #unanswered = new Set<(error: Error) => void>();
  readonly #client: Client = {
    restore: () => this.#restore(),
    notify: (type, detail) => {
      // Downloads for other sessions do not help a session that failed to open.
      if (type === "progress" && this.#openingFailed) return;
      this.dispatchEvent(new CustomEvent(type, { detail }));
    },
    persists: () => this.#persists,
  };
  #isDestroyed = false;
  #persists: boolean;
  #opened = new Deferred();
  #openingFailed = false;
  #fullModel: { shared: Promise<void>; own: Promise<void> } | undefined;
  readonly #options: SessionOptions;
  #context: string | undefined;
  #reference = "";
  #sentReference = "";
  #referencesUnderWay = 0;
  /** What the last state showed, in the engine's own terms. */
  #shown: unknown[] = [];

  constructor(connect: Connect, options: SessionOptions) {
    super();
    // In a content script, Firefox gives an instance of a DOM class's subclass the wrong prototype.
    Object.setPrototypeOf(this, RemoteSession.prototype);
    const { modelUrl, persist, engineOptions } = splitOptions(options);
    this.#persists = persist ?? false;
    // This copy is what the worker will see. The worker checks the options.
    this.#options = JSON.parse(JSON.stringify(engineOptions));
    this.#connection = connect(modelUrl);
    this.#connection.add(this.#client);
  }

  get _ready(): Promise<void> {
    return this.#opened.promise;
  }

  get fullModel(): Promise<void> {
    const shared = this.#connection.fullModel.promise;
    if (this.#fullModel?.shared !== shared) {
      const own = Promise.race([this.#destroyed.promise, shared]);
      own.catch(() => {});
      this.#fullModel = { shared, own };
    }
    return this.#fullModel.own;
  }

  press(key: string): Promise<State> {
    return this.#command("press", key);
  }

  select(index: number): Promise<State> {
    return this.#command("select", index);
  }

  forget(index: number): Promise<State> {
    return this.#command("forget", index);
  }

  reconvert(text: string): Promise<State> {
    return this.#command("reconvert", text);
  }

  reset(): Promise<State> {
    return this.#command("reset", null);
  }

  async configure(options: SessionOptions): Promise<State> {
    const { modelUrl, persist, engineOptions } = splitOptions(options);
    if (modelUrl !== undefined && modelUrl !== this.#connection.modelUrl) {
      throw new TypeError("model can be chosen only when a session is created");
    }
    const state = await this.#command("configure", engineOptions);
    this.#persists = persist ?? this.#persists;
    return state;
  }

  setContext(text: string): void {
    if (typeof text !== "string") throw new TypeError("The context must be a string");
    const end = text.slice(-MAX_TEXT_UNITS);
    const accepted = () => {
      this.#context = end;
    };
    // Whatever makes this fail is reported by the next command.
    this.#ask("set_context", end, accepted).catch(() => {});
  }

  setReference(text: string): void {
    if (typeof text !== "string") throw new TypeError("The reference must be a string");
    this.#reference = text.slice(-MAX_TEXT_UNITS);
    // A page may change faster than the worker answers. Then only its latest text is sent.
    if (this.#referencesUnderWay === 0) this.#sendReference();
  }

  #sendReference(): void {
    if (this.#reference === this.#sentReference) return;
    this.#sentReference = this.#reference;
    this.#referencesUnderWay++;
    this.#ask("set_reference", this.#reference)
      .catch(() => {})
      .then(() => {
        if (--this.#referencesUnderWay === 0) this.#sendReference();
      });
  }

  _explain(): Promise<Explanation> {
    return this.#ask("explain", null);
  }

  _layout(): Promise<KeyLabels> {
    return this.#ask("layout", null);
  }

  async _keys(): Promise<ChosenKeys> {
    const keys = await this.#ask<object>("keys", null);
    const named = Object.entries(keys).map(([name, key]) => [name.replace("_k", "K"), key]);
    return Object.fromEntries(named);
  }

  _highlight(index: number): Promise<State> {
    return this.#command("highlight", index);
  }

  _glosses(): Promise<Gloss[]> {
    return this.#ask("glosses", null);
  }

  _symbols(): Promise<SymbolGroup[]> {
    return this.#ask("symbols", null);
  }

  _script(): Promise<Script> {
    return this.#ask("script", null);
  }

  _peek(start: number, stop: number): Promise<Candidate[]> {
    return this.#ask("peek", [start, stop]);
  }

  async _job(name: string, argument: object, options: JobOptions = {}): Promise<JobResult> {
    if (this.#isDestroyed) throw destroyedError();
    const outcome = this.#connection.run(name, argument, options);
    return new Promise<JobResult>((resolve, reject) => {
      this.#unanswered.add(reject);
      outcome.then(resolve, reject).then(() => this.#unanswered.delete(reject));
    });
  }

  retry(): void {
    if (this.#isDestroyed) return;
    this.#connection.retry();
    if (this.#openingFailed) for (const pending of this.#restore()) this.#connection.send(pending);
  }

  destroy(): void {
    if (this.#isDestroyed) return;
    this.#ask("close", null).catch(() => {});
    this.#isDestroyed = true;
    const error = destroyedError();
    for (const reject of this.#unanswered) reject(error);
    this.#opened.reject(error);
    this.#destroyed.reject(error);
    this.#connection.remove(this.#client);
  }

  #command(method: Method, argument: unknown): Promise<State> {
    this.#sendReference();
    return this.#ask(method, argument, (row: StateRow, call) => {
      const state = stateOf(row);
      [this.#shown] = row;
      if (method === "configure") Object.assign(this.#options, JSON.parse(call.argument));
      Object.assign(this.#options, state.switched, { english: state.english });
      if (state.replaces) this.#context = this.#context?.slice(0, -state.replaces.length);
      if (method === "reset") this.#context = undefined;
      if (state.commit)
        this.#context = ((this.#context ?? "") + state.commit).slice(-MAX_TEXT_UNITS);
      return state;
    });
  }

  /** `accept` runs as soon as the reply arrives, and makes the result of it. */
  #ask<Result, Reply = Result>(
    method: Method,
    argument: unknown,
    accept = (reply: Reply, _call: Call) => reply as unknown as Result,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#isDestroyed) throw destroyedError();
      const call = this.#call(method, argument);
      this.#unanswered.add(reject);
      this.#connection.send({
        call,
        resolve: (json) => {
          this.#unanswered.delete(reject);
          resolve(accept(JSON.parse(json), call));
        },
        reject: (error) => {
          this.#unanswered.delete(reject);
          reject(error);
        },
      });
    });
  }

  #call(method: Method, argument: unknown): Call {
    return { type: "call", session: this.#id, method, argument: JSON.stringify(argument ?? null) };
  }

  #restore(): Pending[] {
    if (this.#openingFailed) {
      // The user was told, and has typed on without the composition.
      this.#opened = new Deferred();
      this.#openingFailed = false;
      this.#shown = [];
    }
    const open: Pending = {
      call: this.#call("open", this.#options),
      restoring: true,
      resolve: () => this.#opened.resolve(),
      reject: (error) => {
        this.#openingFailed = true;
        this.#opened.reject(error);
        // The worker is well, but a file that this session's options need did not arrive.
        if ("code" in error && !this.#connection.isDown && !this.#isDestroyed) {
          const { code, message, reason } = error as Error & Problem;
          this.#client.notify("error", { code, message, fatal: true, ...(reason && { reason }) });
        }
      },
    };
    const replayed = this.#shown.length > 0 ? [this.#call("resume", this.#shown)] : [];
    if (this.#context !== undefined) replayed.unshift(this.#call("set_context", this.#context));
    if (this.#reference) replayed.unshift(this.#call("set_reference", this.#reference));
    const ignore = () => {};
    return [
      open,
      ...replayed.map((call) => ({ call, restoring: true, resolve: ignore, reject: ignore })),
    ];
  }
}

/** Separates the options that the client handles from those of the engine. */
function splitOptions(options: SessionOptions) {
  // The engine names the fault of anything that is not an object.
  if (options?.model === undefined && options?.persist === undefined) {
    return { engineOptions: options };
  }
  const { model, persist, ...engineOptions } = options;
  if (model !== undefined && !(model instanceof URL) && (typeof model !== "string" || !model)) {
    throw new TypeError("model must be the address of a model file");
  }
  if (persist !== undefined && typeof persist !== "boolean") {
    throw new TypeError("persist must be true or false");
  }
  const modelUrl = model === undefined ? undefined : new URL(model, document.baseURI).href;
  return { modelUrl, persist, engineOptions };
}

function destroyedError(): Error {
  return new Error("The session has been destroyed");
}

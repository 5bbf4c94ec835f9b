// One session's way to the engine, which runs in another page of the extension.
//
// The browser may close that page at any time. The link then has it opened again, rebuilds the
// session from what the client remembers, and repeats the calls that had no answer.
import type { Client, Link, Pending } from "../../client/connection";
import { Deferred } from "../../client/deferred";
import { problemError, refusalError } from "../../client/errors";
import { type JobOptions, type JobResult, Jobs } from "../../client/jobs";
import type { Problem } from "../../shared/events";
import type { Job } from "../../shared/protocol";
import { ask, isOrphaned } from "../messages";
import { type FromEngine, IncomingFile, PRIVATE, piecesOf, type ToEngine } from "./wire";

/** The engine's page may be closing just as a link connects, so one loss proves nothing. */
const MAX_LOSSES_IN_A_ROW = 3;

export class EngineLink implements Link {
  readonly modelUrl = undefined;
  fullModel = new Deferred();

  readonly #name: string;
  readonly #jobs = new Jobs();
  #client: Client | undefined;
  /** Calls not yet answered, oldest first. They are posted once there is a port. */
  #queue: Pending[] = [];
  #port: chrome.Port | undefined;
  #isAwake = false;
  #isConnecting = false;
  #losses = 0;
  #failure: Problem | undefined;

  constructor({ isPrivate = false } = {}) {
    this.#name = isPrivate ? PRIVATE : "";
  }

  get isDown(): boolean {
    return this.#failure !== undefined;
  }

  /** Starts the engine if need be. Until this is called, calls only wait. */
  wake(): void {
    this.#isAwake = true;
    void this.#connect();
  }

  /** Frees the session's memory in the engine. The composition comes back after `wake`. */
  rest(): void {
    this.#isAwake = false;
    this.#hangUp();
  }

  giveUp(message = "The extension was updated or removed"): void {
    this.#fail({ code: "crash", message, fatal: true });
  }

  add(client: Client): void {
    this.#client = client;
  }

  remove(): void {
    this.#client = undefined;
    this.rest();
  }

  send(pending: Pending): void {
    if (this.#failure) {
      pending.reject(problemError(this.#failure));
      return;
    }
    this.#queue.push(pending);
    if (this.#port) this.#postCall(pending);
    else void this.#connect();
  }

  run(name: string, argument: object, options: JobOptions): Promise<JobResult> {
    if (this.#failure) return Promise.reject(problemError(this.#failure));
    const { job, outcome } = this.#jobs.add(name, argument, options);
    if (this.#port) this.#postJob(job);
    else void this.#connect();
    return outcome.promise;
  }

  /** The engine's page tries again whatever has failed when a new port connects. */
  retry(): void {
    this.#failure = undefined;
    this.#losses = 0;
    this.fullModel = new Deferred();
    this.#hangUp();
    this.#restore();
    this.wake();
  }

  #restore(): void {
    const restoring = this.#client?.restore() ?? [];
    this.#queue = [...restoring, ...this.#queue.filter((pending) => !pending.restoring)];
  }

  async #connect(): Promise<void> {
    if (!this.#isAwake || this.#port || this.#isConnecting || this.#failure) return;
    if (isOrphaned()) return this.giveUp();
    this.#isConnecting = true;
    // If the page did not open, the port closes at once, and that counts as a loss.
    await ask({ type: "openEngine" }).catch(() => {});
    this.#isConnecting = false;
    if (isOrphaned()) return this.giveUp();
    if (!this.#isAwake || this.#failure) return;

    const port = chrome.runtime.connect({ name: this.#name });
    const file = new IncomingFile();
    port.onMessage.addListener((message) => port === this.#port && this.#receive(message, file));
    port.onDisconnect.addListener(() => {
      const cause = chrome.runtime?.lastError?.message;
      if (port === this.#port) this.#lost(cause);
    });
    this.#port = port;
    this.#restore();
    for (const pending of [...this.#queue]) this.#postCall(pending);
    for (const job of this.#jobs.requests) this.#postJob(job);
  }

  #postCall({ call, restoring }: Pending): void {
    this.#post({ type: "call", call, restoring });
  }

  #postJob({ data, ...job }: Job): void {
    for (const piece of piecesOf(data)) this.#post(piece);
    this.#post(job);
  }

  #post(message: ToEngine): void {
    try {
      this.#port?.postMessage(message);
    } catch (error) {
      this.#lost((error as Error).message);
    }
  }

  #receive(message: FromEngine, file: IncomingFile): void {
    switch (message.type) {
      case "reply":
        this.#answered()?.resolve(message.result);
        break;
      case "refusal":
        this.#answered()?.reject(refusalError(message.refusal));
        break;
      case "event": {
        const [, detail] = message.event;
        if (typeof detail === "object" && "fatal" in detail && detail.fatal) this.#fail(detail);
        else this.#client?.notify(...message.event);
        break;
      }
      case "fullModel":
        if (message.refusal) this.fullModel.reject(refusalError(message.refusal));
        else this.fullModel.resolve();
        break;
      case "piece":
        file.add(message);
        break;
      case "jobProgress":
        this.#jobs.receive(message);
        break;
      case "jobEnded":
        this.#jobs.receive({ ...message, outcome: { ...message.outcome, data: file.take() } });
        break;
    }
  }

  #answered(): Pending | undefined {
    const pending = this.#queue.shift();
    // A key that kills every engine must end in a failure, although each is restored well.
    if (!pending?.restoring || this.#queue.length === 0) this.#losses = 0;
    return pending;
  }

  #lost(cause = "its page was closed"): void {
    this.#hangUp();
    if (isOrphaned()) this.giveUp();
    else if (++this.#losses > MAX_LOSSES_IN_A_ROW)
      this.giveUp(`The engine keeps stopping: ${cause}`);
    else if (this.#queue.length > 0) void this.#connect();
  }

  #hangUp(): void {
    const port = this.#port;
    if (!port) return;
    this.#port = undefined;
    this.#jobs.abandon(new Error("The engine stopped before the work was done"));
    if (!isOrphaned()) port.disconnect();
  }

  #fail(failure: Problem): void {
    if (this.#failure) return;
    this.#failure = failure;
    this.#jobs.abandon(problemError(failure));
    this.#hangUp();
    for (const pending of this.#queue.splice(0)) pending.reject(problemError(failure));
    this.fullModel.reject(problemError(failure));
    this.#client?.notify("error", failure);
  }
}

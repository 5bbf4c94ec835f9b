// The worker that a page's sessions share: starts it, keeps calls in order, and replaces it when it dies.
import assets from "pyime:assets";
import type { Problem, Progress, StorageState } from "../shared/events";
import { bypassHttpCache, isOutOfReach, spareCopies } from "../shared/loading/download";
import { DownloadError, describe, loadingProblem } from "../shared/loading/failures";
import { giveHeadStart } from "../shared/loading/head-start";
import type { Call, Report, Request } from "../shared/protocol";
import { Deferred } from "./deferred";
import { problemError, refusalError } from "./errors";
import { type JobOptions, type JobResult, Jobs } from "./jobs";
import { completeSpareCopies, launch, whyNotLaunched } from "./launch";
import { Watchdog } from "./watchdog";

const MAX_RESTARTS_IN_A_ROW = 2;
const STOP_GRACE_MS = 5000;
/**
 * This is long, because the worker's script reports no progress and downloads beside larger files.
 */
const LAUNCH_LIMIT_MS = 90_000;

export interface Pending {
  readonly call: Call;
  /** The call rebuilds a session in a new worker. If that worker dies, the call is made anew. */
  readonly restoring?: boolean;
  resolve(result: string): void;
  reject(error: Error): void;
}

type EventType = "progress" | "error" | "_storage";
type EventDetail = Progress | Problem | StorageState;

export interface Client {
  /** The calls that bring this session, in a new worker, to where its last reply left it. */
  restore(): Pending[];
  notify(type: EventType, detail: EventDetail): void;
  /** Whether the session has the `persist` option. */
  persists(): boolean;
}

/** A session's connection to the engine. In the extension, it leads to a worker in another page. */
export type Link = Pick<
  Connection,
  "modelUrl" | "fullModel" | "isDown" | "add" | "remove" | "send" | "run" | "retry"
>;

const connections = new Map<string | undefined, Connection>();
let hasAskedToPersist = false;

/**
 * Asks for persistent storage, once for each page, because Firefox shows a prompt. A worker cannot
 * ask.
 */
async function askToPersist(): Promise<void> {
  if (hasAskedToPersist) return;
  hasAskedToPersist = true;
  try {
    await navigator.storage.persist();
  } catch {
    // Insecure pages and some private windows have no such API.
  }
}

/** A worker holds one model, so sessions share a worker when they share their model. */
export function connectionFor(modelUrl: string | undefined): Connection {
  const connection = connections.get(modelUrl) ?? new Connection(modelUrl);
  connections.set(modelUrl, connection);
  return connection;
}

export class Connection {
  fullModel = new Deferred();
  private readonly clients = new Set<Client>();
  /** Calls not yet answered, oldest first. They are posted once the worker is ready. */
  private queue: Pending[] = [];
  private readonly jobs = new Jobs();
  private worker: Worker | undefined;
  private launchTimer: ReturnType<typeof setTimeout> | undefined;
  private ready = false;
  private restarts = 0;
  private failure: Problem | undefined;
  private hasFailed = false;
  private fullModelFailed = false;
  private readonly watchdog = new Watchdog(
    () => this.ready && this.queue.length + this.jobs.count > 0,
    () => this.restart("it stopped answering"),
  );

  constructor(readonly modelUrl: string | undefined) {}

  get isDown(): boolean {
    return this.failure !== undefined;
  }

  add(client: Client): void {
    this.clients.add(client);
    if (this.failure) this.retry();
    else if (!this.worker) this.start();
    else for (const pending of client.restore()) this.send(pending);
  }

  remove(client: Client): void {
    this.clients.delete(client);
    if (this.clients.size > 0) return;
    const { worker, ready } = this;
    this.release();
    this.queue = [];
    this.restarts = 0;
    this.failure = undefined;
    this.renewFullModel();
    if (worker && ready) {
      // The worker first saves what it has learned, then closes itself.
      worker.postMessage({ type: "stop" } satisfies Request);
      setTimeout(() => worker.terminate(), STOP_GRACE_MS);
    } else {
      worker?.terminate();
    }
  }

  send(pending: Pending): void {
    if (this.failure) {
      pending.reject(problemError(this.failure));
      return;
    }
    this.queue.push(pending);
    if (this.ready) this.post(pending.call);
  }

  run(name: string, argument: object, options: JobOptions): Promise<JobResult> {
    if (this.failure) return Promise.reject(problemError(this.failure));
    const { job, outcome } = this.jobs.add(name, argument, options);
    if (this.ready) this.post(job);
    return outcome.promise;
  }

  retry(): void {
    if (this.failure) {
      this.failure = undefined;
      this.restarts = 0;
      this.renewFullModel();
      this.start();
    } else if (this.fullModelFailed) {
      this.renewFullModel();
      this.post({ type: "loadFullModel", url: this.modelUrl });
    }
  }

  private renewFullModel(): void {
    this.fullModel = new Deferred();
    this.fullModelFailed = false;
  }

  private start(fromSpareCopy = false): void {
    const restoring = [...this.clients].flatMap((client) => client.restore());
    this.queue = [...restoring, ...this.queue.filter((pending) => !pending.restoring)];
    const { url } = assets.worker;
    let worker: Worker;
    try {
      worker = launch(url, fromSpareCopy);
    } catch (error) {
      // The failure is reported later, so that the session that is opening has time to listen.
      queueMicrotask(() => this.fail(loadingProblem(error, true)));
      return;
    }
    this.worker = worker;
    this.launchTimer = setTimeout(() => {
      this.fail(loadingProblem(new DownloadError(url, "the connection stalled"), true));
    }, LAUNCH_LIMIT_MS);
    let hasSpoken = false;
    worker.onmessage = (event) => {
      hasSpoken = true;
      clearTimeout(this.launchTimer);
      this.receive(event.data);
    };
    worker.onerror = async (event) => {
      event.preventDefault();
      const hasRun = hasSpoken || (event.lineno > 0 && !event.message.includes("SyntaxError"));
      if (hasRun) return this.restart(describe(event.message));
      const error = await whyNotLaunched(url, event.message);
      if (this.worker !== worker) return;
      if (!fromSpareCopy && isOutOfReach(error) && spareCopies.has(url)) {
        this.release()?.terminate();
        this.start(true);
      } else {
        this.fail(loadingProblem(error, true));
      }
    };
    if (this.hasFailed) bypassHttpCache();
    const headStart = giveHeadStart(assets);
    const isRetry = this.hasFailed;
    this.post({ type: "start", assets, headStart, spareCopies, isRetry }, Object.values(headStart));
  }

  private post(request: Request, transfer: Transferable[] = []): void {
    this.worker?.postMessage(request, transfer);
    this.watchdog.watch();
  }

  private receive(report: Report): void {
    this.watchdog.heard();
    switch (report.type) {
      case "reply":
        this.answered()?.resolve(report.result);
        break;
      case "refusal":
        this.answered()?.reject(refusalError(report.refusal));
        break;
      case "jobProgress":
      case "jobEnded":
        this.jobs.receive(report);
        break;
      case "ready":
        this.ready = true;
        this.hasFailed = false;
        for (const pending of this.queue) this.post(pending.call);
        for (const job of this.jobs.requests) this.post(job);
        this.post({ type: "loadFullModel", url: this.modelUrl });
        void completeSpareCopies(assets);
        break;
      case "spareCopy":
        spareCopies.set(report.url, report.copy);
        break;
      case "progress":
        this.notify("progress", report.progress);
        break;
      case "problem":
        if (report.problem.fatal) this.fail(report.problem);
        else this.notify("error", report.problem);
        break;
      case "fullModel":
        this.fullModelSettled(report.failure);
        break;
      case "busy":
        this.watchdog.busy = report.busy;
        this.watchdog.watch();
        break;
      case "storage":
        this.notify("_storage", report.state);
        break;
      case "wrote":
        if ([...this.clients].some((client) => client.persists())) void askToPersist();
        break;
      case "crashed":
        this.restart(report.message);
        break;
    }
  }

  private answered(): Pending | undefined {
    const pending = this.queue.shift();
    if (!pending?.restoring) this.restarts = 0;
    return pending;
  }

  private fullModelSettled(failure: Problem | undefined): void {
    if (failure) {
      this.fullModelFailed = true;
      this.fullModel.reject(problemError(failure));
      this.notify("error", failure);
    } else {
      if (this.fullModelFailed) this.renewFullModel();
      this.fullModel.resolve();
    }
  }

  private restart(cause: string): void {
    if (++this.restarts > MAX_RESTARTS_IN_A_ROW) {
      this.fail({ code: "crash", message: `The engine keeps stopping: ${cause}`, fatal: true });
      return;
    }
    this.release()?.terminate();
    this.start();
    const message = `The engine was restarted: ${cause}`;
    this.notify("error", { code: "crash", message, fatal: false });
  }

  private fail(failure: Problem): void {
    this.jobs.abandon(problemError(failure));
    this.release()?.terminate();
    this.failure = failure;
    this.hasFailed = true;
    for (const pending of this.queue.splice(0)) pending.reject(problemError(failure));
    this.fullModel.reject(problemError(failure));
    this.notify("error", failure);
  }

  /** Stops listening to the worker, and hands it over to be ended. */
  private release(): Worker | undefined {
    const { worker } = this;
    if (worker) worker.onmessage = worker.onerror = null;
    this.worker = undefined;
    clearTimeout(this.launchTimer);
    this.jobs.abandon(new Error("The engine stopped before the work was done"));
    this.ready = false;
    this.watchdog.busy = false;
    this.watchdog.stop();
    return worker;
  }

  private notify(type: EventType, detail: EventDetail): void {
    for (const client of [...this.clients]) client.notify(type, detail);
  }
}

// Passes one port's calls to the worker. A content script shares a process with its page, so the
// rules on what a tab may do are applied here, from what the browser says of the sender.
import type { Client, Connection } from "../../client/connection";
import type { Call, Job, Refusal } from "../../shared/protocol";
import { type FromEngine, IncomingFile, PRIVATE, piecesOf, type ToEngine } from "./wire";

let sessionsOpened = 0;

function refusalOf({ name, message, code, reason }: Error & Partial<Refusal>): Refusal {
  return { name, message, code, reason };
}

function withoutLearning(call: Call): Call {
  if (call.method !== "open" && call.method !== "configure") return call;
  return { ...call, argument: JSON.stringify({ ...JSON.parse(call.argument), learning: false }) };
}

export class Relay implements Client {
  /** Each port has one session and cannot name another, so no site's text reaches another's. */
  readonly #session = ++sessionsOpened;
  readonly #file = new IncomingFile();
  readonly #isPrivate: boolean;
  readonly #isOwnPage: boolean;
  #state: "new" | "open" | "closed" = "new";

  constructor(
    private readonly port: chrome.Port,
    private readonly engine: Connection,
    private readonly onClosed: () => void,
  ) {
    this.#isPrivate = port.name === PRIVATE || port.sender?.tab?.incognito === true;
    this.#isOwnPage = port.sender?.url?.startsWith(chrome.runtime.getURL("")) === true;
  }

  start(): void {
    this.port.onMessage.addListener((message) => this.#receive(message));
    this.port.onDisconnect.addListener(() => this.#close());
    this.engine.retry();
    this.engine.add(this);
    this.#state = "open";
    this.engine.fullModel.promise.then(
      () => this.#post({ type: "fullModel" }),
      (error) => this.#post({ type: "fullModel", refusal: refusalOf(error) }),
    );
  }

  /** Only the other end knows how to rebuild its session. It does so when it connects again. */
  restore(): [] {
    if (this.#state === "open") this.#close();
    return [];
  }

  notify(...event: Parameters<Client["notify"]>): void {
    this.#post({ type: "event", event });
  }

  /** The permission "unlimitedStorage" already keeps the browser from evicting the dictionary. */
  persists(): boolean {
    return false;
  }

  #receive(message: ToEngine): void {
    if (this.#state === "closed") return;
    if (message.type === "call") {
      const call = { ...message.call, type: "call", session: this.#session } as const;
      this.engine.send({
        call: this.#isPrivate ? withoutLearning(call) : call,
        restoring: message.restoring,
        resolve: (result) => this.#post({ type: "reply", result }),
        // The event of a fatal problem follows, and tells the other end of all its calls at once.
        reject: (error) =>
          this.engine.isDown || this.#post({ type: "refusal", refusal: refusalOf(error) }),
      });
    } else if (!this.#isOwnPage) {
      // Jobs read and change the dictionary, which a site's tab has no need to do.
      this.#close();
    } else if (message.type === "piece") {
      this.#file.add(message);
    } else {
      void this.#run(message);
    }
  }

  async #run({ id, name, argument }: Job): Promise<void> {
    try {
      const { result, data } = await this.engine.run(name, JSON.parse(argument), {
        data: this.#file.take(),
        onProgress: (share) => this.#post({ type: "jobProgress", id, share }),
      });
      for (const piece of piecesOf(data)) this.#post(piece);
      this.#post({ type: "jobEnded", id, outcome: { result: JSON.stringify(result) } });
    } catch (error) {
      this.#post({ type: "jobEnded", id, outcome: refusalOf(error as Error) });
    }
  }

  #post(message: FromEngine): void {
    try {
      if (this.#state !== "closed") this.port.postMessage(message);
    } catch {
      // The tab has just gone, and the port's own event follows.
    }
  }

  #close(): void {
    if (this.#state === "closed") return;
    this.#state = "closed";
    this.port.disconnect();
    const ignore = () => {};
    const call = {
      type: "call",
      session: this.#session,
      method: "close",
      argument: "null",
    } as const;
    this.engine.send({ call, restoring: true, resolve: ignore, reject: ignore });
    this.engine.remove(this);
    this.onClosed();
  }
}

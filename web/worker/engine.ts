// The typed face of pyime/bridge.py.
import type { PyodideAPI } from "pyodide";
import type { PyProxy } from "pyodide/ffi";
import type { Call } from "../protocol";
import { type Bytes, DamagedFile } from "./download";
import type { Replica, Verdict } from "./replay";

export interface Refusal {
  readonly name: string;
  readonly message: string;
}

export class Engine {
  /** The user data that the sessions learn into. Load it before `start`. */
  readonly userData: PythonReplica;
  private readonly module: PyProxy;
  private readonly toPythonBytes: (bytes: Bytes) => PyProxy;
  // Looked up once: each look-up of a Python attribute makes a new proxy.
  private callBridge!: (session: number, method: string, argument: string) => string | PyProxy;
  private takeFromBridge!: () => string;
  private bridge!: PyProxy;

  constructor(private readonly python: PyodideAPI) {
    this.module = python.pyimport("pyime.bridge");
    this.toPythonBytes = python.runPython("lambda array: array.to_bytes()");
    this.userData = this.newReplica();
  }

  newReplica(): PythonReplica {
    return new PythonReplica(this.module.Replica(), (bytes, use) => this.withBytes(bytes, use));
  }

  start(model: Bytes): void {
    this.bridge = this.readingModel(() =>
      this.withBytes(model, (bytes) => this.module.Bridge(bytes, this.userData.proxy)),
    );
    this.callBridge = this.bridge.call.copy();
    this.takeFromBridge = this.bridge.take_records.copy();
  }

  /** Returns JSON. Throws only when Python itself is no longer fit to run. */
  call({ session, method, argument }: Call): string | Refusal {
    try {
      const outcome = this.callBridge(session, method, argument);
      if (typeof outcome === "string") return outcome;
      const [name, message] = outcome.toJs();
      outcome.destroy();
      return { name, message };
    } catch (error) {
      if (!(error instanceof this.python.ffi.PythonError) || error.type === "MemoryError") {
        throw error;
      }
      return { name: "Error", message: error.message };
    }
  }

  takeRecords(): string[] {
    const lines = this.takeFromBridge();
    return lines ? lines.split("\n") : [];
  }

  provide(name: string, data: Bytes): void {
    this.withBytes(data, (bytes) => this.bridge.provide(name, bytes));
  }

  /** Unpacks a model a few milliseconds at a time, letting keys in between. */
  async upgrade(model: Bytes): Promise<void> {
    const steps = this.withBytes(model, (bytes) => this.bridge.upgrade(bytes));
    // A message to ourselves, because nested timers are held back by 4 ms each.
    const { port1, port2 } = new MessageChannel();
    try {
      while (!this.readingModel(() => steps.next().done)) {
        await new Promise((resolve) => {
          port1.onmessage = resolve;
          port2.postMessage(null);
        });
      }
    } finally {
      port1.close();
      steps.destroy();
    }
  }

  private withBytes<Result>(data: Bytes, use: (bytes: PyProxy) => Result): Result {
    const bytes = this.toPythonBytes(data);
    try {
      return use(bytes);
    } finally {
      bytes.destroy();
    }
  }

  private readingModel<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (error instanceof this.python.ffi.PythonError && error.type === "ModelError") {
        throw new DamagedFile(error.message.trim().split("ModelError: ").at(-1));
      }
      throw error;
    }
  }
}

class PythonReplica implements Replica {
  constructor(
    readonly proxy: PyProxy,
    private readonly withBytes: (data: Bytes, use: (bytes: PyProxy) => Verdict) => Verdict,
  ) {}

  load(snapshot: Bytes): Verdict {
    return this.withBytes(snapshot, (bytes) => this.proxy.load(bytes));
  }

  apply(record: string): Verdict {
    return this.proxy.apply(record);
  }

  snapshot(): Bytes {
    const bytes = this.proxy.snapshot();
    try {
      return bytes.toJs();
    } finally {
      bytes.destroy();
    }
  }

  destroy(): void {
    this.proxy.destroy();
  }
}

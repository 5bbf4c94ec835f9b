// The typed face of pyime/bridge.py.
import type { PyodideAPI } from "pyodide";
import type { PyProxy } from "pyodide/ffi";
import type { Call, Job, JobOutcome, Refusal } from "../protocol";
import { DamagedFile } from "./data-files";
import type { Bytes } from "./download";
import type { Replica, Verdict } from "./replay";

export class Engine {
  /** The user data that the sessions learn into. Load it before `start`. */
  readonly userData: PythonReplica;
  private readonly module: PyProxy;
  private readonly toPythonBytes: (bytes: Uint8Array) => PyProxy;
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
    try {
      this.bridge = this.withBytes(model, (bytes) =>
        this.module.Bridge(bytes, this.userData.proxy),
      );
    } catch (error) {
      throw this.blamingModel(error);
    }
    this.callBridge = this.bridge.call.copy();
    this.takeFromBridge = this.bridge.take_records.copy();
  }

  /** Returns JSON. Throws only when Python itself is no longer fit to run. */
  call({ session, method, argument }: Call): string | Refusal {
    try {
      const outcome = this.callBridge(session, method, argument);
      return typeof outcome === "string" ? outcome : takeFields(outcome);
    } catch (error) {
      return this.asRefusal(error);
    }
  }

  async run(job: Job, onProgress: (share: number) => void): Promise<JobOutcome> {
    try {
      const steps = this.withBytes(job.data ?? new Uint8Array(), (bytes) =>
        this.bridge.job(job.name, job.argument, bytes),
      );
      return takeFields(await betweenKeys<PyProxy>(steps, onProgress));
    } catch (error) {
      return this.asRefusal(error);
    }
  }

  takeRecords(): string[] {
    return lines(this.takeFromBridge());
  }

  optionalData(): string[] {
    return lines(this.bridge.optional_data());
  }

  provide(name: string, data: Bytes): void {
    this.withBytes(data, (bytes) => this.bridge.provide(name, bytes));
  }

  async upgrade(model: Bytes): Promise<void> {
    const steps = this.withBytes(model, (bytes) => this.bridge.upgrade(bytes));
    await betweenKeys(steps, () => {}).catch((error) => {
      throw this.blamingModel(error);
    });
  }

  private withBytes<Result>(data: Uint8Array, use: (bytes: PyProxy) => Result): Result {
    const bytes = this.toPythonBytes(data);
    try {
      return use(bytes);
    } finally {
      bytes.destroy();
    }
  }

  private blamingModel(error: unknown): unknown {
    if (error instanceof this.python.ffi.PythonError && error.type === "ModelError") {
      return new DamagedFile(error.message.trim().split("ModelError: ").at(-1));
    }
    return error;
  }

  private asRefusal(error: unknown): Refusal {
    if (error instanceof this.python.ffi.PythonError && error.type !== "MemoryError") {
      return { name: "Error", message: error.message };
    }
    throw error;
  }
}

function lines(text: string): string[] {
  return text ? text.split("\n") : [];
}

function takeFields<Fields>(dictionary: PyProxy): Fields {
  try {
    return dictionary.toJs({ dict_converter: Object.fromEntries });
  } finally {
    dictionary.destroy();
  }
}

/** Runs a Python generator to its end, letting keys in after each of its short steps. */
async function betweenKeys<Result>(
  steps: PyProxy,
  onStep: (share: number) => void,
): Promise<Result> {
  // A message to ourselves, because nested timers are held back by 4 ms each.
  const { port1, port2 } = new MessageChannel();
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      onStep(step.value);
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

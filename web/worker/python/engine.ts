// Calls pyime/bridge, and turns its Python values into typed ones.
import type { PyodideAPI } from "pyodide";
import type { PyProxy } from "pyodide/ffi";
import { DamagedFile } from "../../shared/loading/data-files";
import type { Bytes } from "../../shared/loading/download";
import { describe } from "../../shared/loading/failures";
import { nextTask } from "../../shared/loading/next-task";
import { type Unpacked, unpackSections } from "../../shared/loading/sections";
import type { Call, Job, JobOutcome, Refusal } from "../../shared/protocol";
import type { Replica, Verdict } from "../storage/log";
import { makeRoom } from "./memory";

const COPIED_A_STEP = 2 << 20;

export class Engine {
  private readonly module: PyProxy;
  private readonly toPythonBytes: (bytes: Uint8Array) => PyProxy;
  // These are looked up once, because each look-up of a Python attribute makes a new proxy.
  private callBridge!: (session: number, method: string, argument: string) => string | PyProxy;
  private takeFromBridge!: () => string;
  /** Indexes a little of the surrounding text. Returns false if there was nothing to do. */
  indexStep!: () => boolean;
  private starter!: PyProxy;
  private bridge!: PyProxy;

  constructor(private readonly python: PyodideAPI) {
    this.module = python.pyimport("pyime.bridge");
    this.toPythonBytes = this.module.to_bytes.copy();
  }

  newReplica(): PythonReplica {
    return new PythonReplica(this.module.Replica(), (bytes, use) => this.withBytes(bytes, use));
  }

  /**
   * Checks a model's file, and returns the model unpacked. `ready` is that result, if the caller
   * has it already.
   */
  async unpackModel(file: Bytes, ready?: Bytes): Promise<Bytes> {
    await this.unpack(this.module.check_model(file));
    try {
      return ready ?? (await unpackSections(file));
    } catch (error) {
      throw new DamagedFile(`the model file is malformed: ${describe(error)}`);
    }
  }

  async loadStarter(unpacked: Unpacked): Promise<void> {
    // No key is waiting yet, so this copy needs no pauses.
    this.starter = await this.copyModel(unpacked, async () => {});
  }

  /** `userData` is what the sessions learn into. */
  start(userData: PythonReplica): void {
    this.bridge = this.module.Bridge(this.starter, userData.proxy);
    // The model can now be freed, once the full model has replaced it.
    this.starter.destroy();
    this.callBridge = this.bridge.call.copy();
    this.takeFromBridge = this.bridge.take_records.copy();
    this.indexStep = this.bridge.index_step.copy();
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

  /** The job's records are added to `records`, apart from those of the keys between its steps. */
  async run(job: Job, records: string[], onProgress: (share: number) => void): Promise<JobOutcome> {
    const collect = () => {
      for (const record of this.takeRecords()) records.push(record);
    };
    try {
      const steps = this.withBytes(job.data ?? new Uint8Array(), (bytes) =>
        this.bridge.job(job.name, job.argument, bytes),
      );
      const outcome = await betweenKeys<PyProxy>(steps, (share) => {
        collect();
        onProgress(share);
      });
      collect();
      return takeFields(outcome);
    } catch (error) {
      const refusal = this.asRefusal(error);
      collect();
      return refusal;
    }
  }

  takeRecords(): string[] {
    return lines(this.takeFromBridge());
  }

  rest(): void {
    this.bridge.rest();
  }

  optionalData(): string[] {
    return lines(this.bridge.optional_data());
  }

  provide(name: string, data: Bytes): Promise<void> {
    return this.unpack(this.withBytes(data, (bytes) => this.bridge.provide(name, bytes)));
  }

  /** Puts a model in the starter model's place, in short steps. */
  async upgrade(unpacked: Unpacked): Promise<void> {
    await makeRoom(this.python, unpacked.size);
    const model = await this.copyModel(unpacked, nextTask);
    await this.unpack(this.bridge.upgrade(model)).finally(() => model.destroy());
  }

  private async copyModel({ parts }: Unpacked, pause: () => Promise<void>): Promise<PyProxy> {
    const copier = this.module.ModelCopier();
    try {
      for await (const part of parts) {
        for (let at = 0; at < part.length; at += COPIED_A_STEP) {
          copier.add(part.subarray(at, at + COPIED_A_STEP));
          await pause();
        }
      }
      return copier.model();
    } catch (error) {
      throw this.blamingFile(error);
    } finally {
      copier.destroy();
    }
  }

  private async unpack(steps: PyProxy): Promise<void> {
    await betweenKeys(steps, () => {}).catch((error) => {
      throw this.blamingFile(error);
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

  private blamingFile(error: unknown): unknown {
    if (error instanceof this.python.ffi.PythonError && /^(Model|Table)Error$/.test(error.type)) {
      return new DamagedFile(error.message.trim().split(`${error.type}: `).at(-1));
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
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      onStep(step.value);
      await nextTask();
    }
  } finally {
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

  takeOver(other: this): void {
    this.proxy.take_over(other.proxy);
  }

  destroy(): void {
    this.proxy.destroy();
  }
}

import type { Job, JobReport } from "../shared/protocol";
import { Deferred } from "./deferred";
import { refusalError } from "./errors";

export interface JobOptions {
  readonly data?: Uint8Array;
  /** This is called with the share that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface JobResult {
  readonly result: unknown;
  readonly data?: Uint8Array;
}

export type RunJob = (name: string, argument: object, options?: JobOptions) => Promise<JobResult>;

interface Running {
  readonly job: Job;
  readonly outcome: Deferred<JobResult>;
  readonly onProgress: JobOptions["onProgress"];
}

/** The jobs that have not ended. Unlike a key, a job is never sent again to a new worker. */
export class Jobs {
  private readonly running = new Map<number, Running>();
  private started = 0;

  get count(): number {
    return this.running.size;
  }

  get requests(): Job[] {
    return [...this.running.values()].map(({ job }) => job);
  }

  add(name: string, argument: object, { data, onProgress }: JobOptions): Running {
    const id = ++this.started;
    const job: Job = { type: "job", id, name, argument: JSON.stringify(argument), data };
    const running = { job, outcome: new Deferred<JobResult>(), onProgress };
    this.running.set(id, running);
    return running;
  }

  receive(report: JobReport): void {
    const running = this.running.get(report.id);
    if (report.type === "jobProgress") {
      running?.onProgress?.(report.share);
      return;
    }
    this.running.delete(report.id);
    const { outcome } = report;
    if ("result" in outcome) {
      running?.outcome.resolve({ result: JSON.parse(outcome.result), data: outcome.data });
    } else {
      running?.outcome.reject(refusalError(outcome));
    }
  }

  abandon(error: Error): void {
    for (const { outcome } of this.running.values()) outcome.reject(error);
    this.running.clear();
  }
}

// The worker's messages to the page.
import type { Progress } from "../shared/events";
import type { Report } from "../shared/protocol";

const HEARTBEAT_MS = 5000;

let longTasks = 0;
let heartbeat: ReturnType<typeof setInterval> | undefined;

export function report(message: Report): void {
  self.postMessage(message);
}

export function progressOf(stage: Progress["stage"]) {
  return (loaded: number, total: number) =>
    report({ type: "progress", progress: { stage, loaded, total } });
}

/** Marks the start or end of long work, so that the page does not take the worker for dead. */
export function busy(isBusy: boolean): void {
  longTasks += isBusy ? 1 : -1;
  const tell = () => report({ type: "busy", busy: longTasks > 0 });
  tell();
  clearInterval(heartbeat);
  if (longTasks > 0) heartbeat = setInterval(tell, HEARTBEAT_MS);
}

export async function whileBusy<Result>(work: () => Promise<Result>): Promise<Result> {
  busy(true);
  try {
    return await work();
  } finally {
    busy(false);
  }
}

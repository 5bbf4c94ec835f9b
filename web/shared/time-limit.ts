// Time limits for browser APIs that may never answer.
const TICK_MS = 100;

export const LATE = Symbol("late");

/**
 * Settles as `promise` does, or resolves to `LATE` after about `limitMs`.
 *
 * The limit counts timer ticks, not clock time. So it does not run out while this thread is busy
 * or the device sleeps, when an answer may already be waiting.
 */
export function within<Value>(limitMs: number, promise: Promise<Value>) {
  return new Promise<Value | typeof LATE>((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks * TICK_MS < limitMs) return;
      clearInterval(timer);
      resolve(LATE);
    }, TICK_MS);
    promise.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

// Compacts a large store in a worker of its own, because that takes a time that grows with the store.

import type { Assets, Request } from "../../shared/protocol";
import { spawn } from "../../shared/spawn";

const GIVE_UP_AFTER_MS = 60_000;

/** Compacts the store. If that fails, nothing is lost: the log stays for the next attempt. */
export function compactElsewhere(assets: Assets): Promise<void> {
  return new Promise<void>((resolve) => {
    const worker = spawn(assets.worker.url);
    const end = () => {
      clearTimeout(timer);
      worker.terminate();
      resolve();
    };
    // The timer is needed because a worker that the browser kills sends no event.
    const timer = setTimeout(end, GIVE_UP_AFTER_MS);
    worker.onmessage = ({ data }) => ["compacted", "crashed"].includes(data.type) && end();
    worker.onerror = (event) => {
      event.preventDefault();
      end();
    };
    worker.postMessage({ type: "compact", assets } satisfies Request);
  }).catch(() => {});
}

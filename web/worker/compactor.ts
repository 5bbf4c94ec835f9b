// Compacts a large store in a worker of its own, because that takes a time that grows with the store.
import { spawn } from "../client/spawn";
import type { Assets, Request } from "../protocol";

/** If it fails nothing is lost: the log stays as it is, for the next attempt. */
export function compactElsewhere(assets: Assets): Promise<void> {
  return new Promise((resolve) => {
    const worker = spawn(assets.worker.url);
    const end = () => {
      worker.terminate();
      resolve();
    };
    worker.onmessage = ({ data }) => ["compacted", "crashed"].includes(data.type) && end();
    worker.onerror = (event) => {
      event.preventDefault();
      end();
    };
    worker.postMessage({ type: "compact", assets } satisfies Request);
  });
}

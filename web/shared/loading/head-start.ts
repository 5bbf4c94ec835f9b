// The page fetches Python's parts for the worker. The page is idle, while the worker is first
// loading its own script and then busy with Python.
import type { Problem } from "../events";
import type { Assets, HeadStart } from "../protocol";
import { STARTER_MODEL } from "./data-files";
import { DownloadError, LoadError, loadingProblem } from "./failures";
import { type OnBytes, type Parts, partsOf } from "./parts";
import { cachedUnpacked } from "./unpacked-cache";

/** A message is a count of new bytes, the part, why it failed, or null if the worker must get it. */
type Message<Part> = number | { part: Part } | Problem | null;

const BYTES_WORTH_A_MESSAGE = 100_000;

/** Runs in the page. */
export function giveHeadStart(assets: Assets): HeadStart {
  const { wasm, snapshot, starter } = partsOf(assets);
  // The worker reads an unpacked starter model faster by itself.
  const unlessUnpacked = async (onBytes: OnBytes) => {
    const asset = assets.data[STARTER_MODEL];
    return asset && (await cachedUnpacked(assets, asset)) ? undefined : starter(onBytes);
  };
  return { wasm: offer(wasm), snapshot: offer(snapshot), starter: offer(unlessUnpacked) };
}

/** Runs in the worker. */
export function takeHeadStart(assets: Assets, ports: HeadStart): Parts {
  const own = partsOf(assets);
  return {
    wasm: (onBytes) => take(ports.wasm, own.wasm, onBytes),
    snapshot: (onBytes) => take(ports.snapshot, own.snapshot, onBytes),
    starter: (onBytes) => take(ports.starter, own.starter, onBytes),
  };
}

function offer<Part>(get: (onBytes: OnBytes) => Promise<Part | undefined>): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const send = (message: Message<Part>, moved: Transferable[] = []) =>
    port1.postMessage(message, moved);
  let unreported = 0;
  const tell = () => {
    send(unreported);
    unreported = 0;
  };
  get((count) => {
    unreported += count;
    if (unreported >= BYTES_WORTH_A_MESSAGE) tell();
  })
    .then((part) => {
      tell();
      send(part ? { part } : null, buffersIn(part));
    })
    .catch((error) => send(error instanceof DownloadError ? loadingProblem(error, true) : null));
  return port2;
}

async function take<Part>(
  port: MessagePort,
  get: (onBytes: OnBytes) => Promise<Part>,
  onBytes: OnBytes,
): Promise<Part> {
  let counted = false;
  const outcome = await new Promise<Exclude<Message<Part>, number>>((resolve) => {
    port.onmessageerror = () => resolve(null);
    port.onmessage = ({ data }: MessageEvent<Message<Part>>) => {
      if (typeof data !== "number") return resolve(data);
      counted = true;
      onBytes(data);
    };
  });
  port.close();
  // A page's policy may forbid what its worker's allows.
  if (!outcome) return get(counted ? () => {} : onBytes);
  if ("code" in outcome) throw new LoadError(outcome.message, outcome.reason, outcome.code);
  return outcome.part;
}

function buffersIn(value: unknown): Transferable[] {
  if (value instanceof Uint8Array) return [value.buffer];
  return value instanceof Object ? Object.values(value).flatMap(buffersIn) : [];
}

// The page gets Python's parts ready while the worker is still starting, and then too busy to.
import type { Assets, HeadStart } from "../protocol";
import { DownloadError } from "./download";
import { type OnBytes, type Parts, partsOf } from "./parts";

/** Bytes that have arrived, the part, why it did not arrive, or null if the worker must get it. */
type Message<Part> = number | { part: Part } | { url: string; reason: string } | null;

const BYTES_WORTH_A_MESSAGE = 100_000;

/** Runs in the page. `useImage` is false when the image may have caused a failure. */
export function giveHeadStart(assets: Assets, useImage: boolean): HeadStart {
  const parts = partsOf(assets);
  const image = useImage ? parts.image() : Promise.resolve(undefined);
  return {
    wasm: offer(parts.wasm),
    library: offer(parts.library),
    image: offer(() => image),
    starter: offer(async (onBytes) => {
      if (await image) throw new Error("An image holds the starter model");
      return parts.starter(onBytes);
    }),
  };
}

/** Runs in the worker. */
export function takeHeadStart(assets: Assets, ports: HeadStart): Parts {
  const own = partsOf(assets);
  return {
    wasm: (onBytes) => take(ports.wasm, own.wasm, onBytes),
    library: (onBytes) => take(ports.library, own.library, onBytes),
    image: () => take(ports.image, own.image),
    starter: (onBytes) => take(ports.starter, own.starter, onBytes),
  };
}

function offer<Part>(get: (onBytes: OnBytes) => Promise<Part>): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const send = (message: Message<Part>, moved: Transferable[] = []) =>
    port1.postMessage(message, moved);
  let untold = 0;
  const tell = () => {
    send(untold);
    untold = 0;
  };
  get((count) => {
    untold += count;
    if (untold >= BYTES_WORTH_A_MESSAGE) tell();
  })
    .then((part) => {
      tell();
      send({ part }, buffersIn(part));
    })
    .catch((error) =>
      send(error instanceof DownloadError ? { url: error.url, reason: error.reason } : null),
    );
  return port2;
}

async function take<Part>(
  port: MessagePort,
  get: (onBytes: OnBytes) => Promise<Part>,
  onBytes: OnBytes = () => {},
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
  if ("reason" in outcome) throw new DownloadError(outcome.url, outcome.reason);
  return outcome.part;
}

function buffersIn(value: unknown): Transferable[] {
  if (value instanceof Uint8Array) return [value.buffer];
  return value instanceof Object ? Object.values(value).flatMap(buffersIn) : [];
}

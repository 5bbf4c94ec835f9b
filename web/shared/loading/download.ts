// Fetches files whole or not at all.
import type { Asset } from "../protocol";
import { nextTask } from "./next-task";

const STALL_MS = 30_000;
const BYTES_A_STEP = 1 << 20;
const PROGRESS_STEPS = 100;
// This is the real `fetch`. worker/python/runtime.ts replaces the global one while Pyodide loads.
const fetchFromNetwork = fetch.bind(globalThis);

let httpCache: RequestCache = "default";

/** Hashed files are often served as immutable, so a retry could get the same bad copy again. */
export function bypassHttpCache(): void {
  httpCache = "reload";
}

export const isBypassingHttpCache = () => httpCache === "reload";

export type Bytes = Uint8Array<ArrayBuffer>;

export class DownloadError extends Error {
  readonly reason: string;

  constructor(
    readonly url: string,
    cause: unknown,
  ) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    super(`Could not load ${url}: ${reason}`);
    this.reason = reason;
  }
}

export interface DownloadOptions {
  /** This is called with the size of each piece as it arrives. */
  onBytes?: (count: number) => void;
  /** This is called with the response before its body is read. */
  onResponse?: (response: Response) => void;
}

/** Turns pieces of several downloads into at most a hundred reports of their sum. */
export function meter(assets: Asset[], report: (loaded: number, total: number) => void) {
  const total = assets.reduce((sum, asset) => sum + asset.size, 0);
  let loaded = 0;
  let reported = 0;
  report(0, total);
  return (count: number): void => {
    loaded += count;
    if (loaded < total && loaded - reported < total / PROGRESS_STEPS) return;
    reported = loaded;
    report(loaded, total);
  };
}

export async function download(asset: Asset, options: DownloadOptions = {}): Promise<Bytes> {
  const abort = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expectMore = () => {
    clearTimeout(timer);
    timer = setTimeout(() => abort.abort(new Error("the connection stalled")), STALL_MS);
  };
  try {
    expectMore();
    const response = await request(asset.url, abort.signal);
    options.onResponse?.(response);
    return await readBody(response, asset.size, (count) => {
      expectMore();
      options.onBytes?.(count);
    });
  } catch (error) {
    abort.abort();
    bypassHttpCache();
    throw new DownloadError(asset.url, error);
  } finally {
    clearTimeout(timer);
  }
}

/** The size check catches a cut file, and a host that answers every address with an HTML page. */
export async function readBody(
  response: Response,
  size: number,
  onBytes?: (count: number) => void,
) {
  const bytes = new Uint8Array(size);
  let filled = 0;
  for await (const piece of piecesOf(response)) {
    if (filled + piece.length > size) throw new Error(`it is over ${size} bytes long`);
    bytes.set(piece, filled);
    filled += piece.length;
    onBytes?.(piece.length);
  }
  if (filled < size) throw new Error(`only ${filled} of ${size} bytes arrived`);
  return bytes;
}

export async function request(url: string, signal?: AbortSignal): Promise<Response> {
  const response = await fetchFromNetwork(url, { signal, cache: httpCache });
  if (!response.ok) throw new Error(`HTTP status ${response.status}`);
  return response;
}

/** This uses a reader, because Safari has no `for await` on streams. */
export async function* piecesOf(response: Response): AsyncGenerator<Bytes> {
  const reader = response.body?.getReader();
  try {
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      // On a fast line the next piece is always ready, and the loop would not let a key in.
      for (let at = 0; at < next.value.length; at += BYTES_A_STEP) {
        yield next.value.subarray(at, at + BYTES_A_STEP);
        await nextTask();
      }
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
}

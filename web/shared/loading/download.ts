// Fetches files whole or not at all.
import type { Asset } from "../protocol";
import {
  DownloadError,
  fetchFromNetwork,
  gone,
  LoadError,
  statusError,
  whyNoResponse,
} from "./failures";
import { nextTask } from "./next-task";

const STALL_MS = 30_000;
const BYTES_A_STEP = 1 << 20;
const PROGRESS_STEPS = 100;

let httpCache: RequestCache = "default";

/** Hashed files are often served as immutable, so a retry could get the same bad copy again. */
export function bypassHttpCache(): void {
  httpCache = "reload";
}

export const isBypassingHttpCache = () => httpCache === "reload";

export type Bytes = Uint8Array<ArrayBuffer>;

/**
 * Copies of the files that a new worker starts from, by address. The page holds them, so that it
 * can replace a dead worker after a redeploy has removed the files, or while it is offline.
 */
export const spareCopies = new Map<string, Blob>();

/** Whether a failure is one that a spare copy makes up for. */
export function isOutOfReach(error: unknown): boolean {
  return error instanceof LoadError && (error.reason === "gone" || error.reason === "offline");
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
    // A file that is fetched a second time is counted twice.
    loaded = Math.min(loaded + count, total);
    if (loaded < total && loaded - reported < total / PROGRESS_STEPS) return;
    reported = loaded;
    report(loaded, total);
  };
}

export async function download(asset: Asset, options: DownloadOptions = {}): Promise<Bytes> {
  try {
    return await fromHost(asset, options);
  } catch (error) {
    const spare = isOutOfReach(error) && spareCopies.get(asset.url);
    if (spare) return readBody(new Response(spare), asset.size, options.onBytes);
    bypassHttpCache();
    throw new DownloadError(asset.url, error);
  }
}

async function fromHost(asset: Asset, options: DownloadOptions): Promise<Bytes> {
  let response: Response | undefined;
  const abort = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expectMore = () => {
    clearTimeout(timer);
    timer = setTimeout(() => abort.abort(new Error("the connection stalled")), STALL_MS);
  };
  try {
    expectMore();
    response = await request(asset.url, abort.signal);
    options.onResponse?.(response);
    return await readBody(response, asset.size, (count) => {
      expectMore();
      options.onBytes?.(count);
    });
  } catch (error) {
    abort.abort();
    throw blamingPage(response?.headers.get("Content-Type"), error);
  } finally {
    clearTimeout(timer);
  }
}

/** Some hosts answer with a web page for a file that they do not have. */
export function blamingPage(contentType: string | null | undefined, error: unknown): unknown {
  return contentType?.startsWith("text/html") ? gone("the host sent a web page") : error;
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
  if (url.startsWith("data:")) return inlinedFile(url);
  const response = await fetchFromNetwork(url, { signal, cache: httpCache }).catch(
    async (error) => {
      throw signal?.aborted ? error : await whyNoResponse(url);
    },
  );
  if (!response.ok) throw statusError(response.status);
  return response;
}

/** Bundlers turn small files into `data:` addresses, which a page's policy may forbid fetching. */
function inlinedFile(url: string): Response {
  const comma = url.indexOf(",");
  const content = url.slice(comma + 1);
  if (!url.slice(0, comma).endsWith(";base64")) return new Response(decodeURIComponent(content));
  return new Response(Uint8Array.from(atob(content), (character) => character.charCodeAt(0)));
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

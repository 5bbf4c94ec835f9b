// Fetches the engine's files whole or not at all, and keeps the data files for the next visit.
import type { Asset, Assets } from "../protocol";

const STALL_MS = 30_000;
const PROGRESS_STEPS = 100;
// Taken now, because `fetch` is stood in for while Pyodide loads.
const fetchFromNetwork = fetch.bind(globalThis);

let httpCache: RequestCache = "default";

/** Hashed files are often served as immutable, so a retry could get the same bad copy for good. */
export function bypassHttpCache(): void {
  httpCache = "reload";
}

export type Bytes = Uint8Array<ArrayBuffer>;

export class DownloadError extends Error {
  constructor(asset: Asset, cause: unknown) {
    super(`Could not load ${asset.url}: ${cause instanceof Error ? cause.message : cause}`);
  }
}

export interface DownloadOptions {
  /** Told the size of each piece as it arrives. */
  onBytes?: (count: number) => void;
  /** Sees the response before its body is read. */
  onResponse?: (response: Response) => void;
  /** Nobody waits for it, so a silent connection need not be given up. */
  patient?: boolean;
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
    if (options.patient) return;
    timer = setTimeout(() => abort.abort(new Error("the connection stalled")), STALL_MS);
  };
  try {
    expectMore();
    const response = await fetchFromNetwork(asset.url, { signal: abort.signal, cache: httpCache });
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    options.onResponse?.(response);
    return await readBody(response, asset.size, (count) => {
      expectMore();
      options.onBytes?.(count);
    });
  } catch (error) {
    abort.abort();
    bypassHttpCache();
    throw new DownloadError(asset, error);
  } finally {
    clearTimeout(timer);
  }
}

/** The size is known, which exposes a cut file and a host that answers anything with a page. */
async function readBody(response: Response, size: number, onBytes: (count: number) => void) {
  const bytes = new Uint8Array(size);
  const reader = response.body?.getReader();
  let filled = 0;
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    if (filled + piece.value.length > size) throw new Error(`it is over ${size} bytes long`);
    bytes.set(piece.value, filled);
    filled += piece.value.length;
    onBytes(piece.value.length);
  }
  if (filled < size) throw new Error(`only ${filled} of ${size} bytes arrived`);
  return bytes;
}

/** The files under data/. Cache Storage is a bonus: an insecure page has none, and it may be full. */
export class DataFiles {
  private readonly cache: Promise<Cache | undefined>;

  constructor(private readonly assets: Assets) {
    // One cache for each copy of pyime on an origin, so that none prunes another's files.
    const home = assets.wasm.url.slice(0, assets.wasm.url.lastIndexOf("/"));
    this.cache = (async () => caches.open(`pyime-data ${home}`))().catch(() => undefined);
  }

  asset(name: string): Asset {
    const asset = this.assets.data[name];
    if (!asset) throw new Error(`This build of pyime has no data file ${name}`);
    return asset;
  }

  /** Hands the file to `use`, which throws a `DamagedFile` to have it fetched anew. */
  async load<Result>(
    name: string,
    use: (bytes: Bytes) => Result | Promise<Result>,
    options: DownloadOptions = {},
  ): Promise<Result> {
    const asset = this.asset(name);
    const cached = await this.cached(asset);
    if (cached) options.onBytes?.(asset.size);
    const bytes = cached ?? (await download(asset, options));
    const keeping = cached ? undefined : this.keep(asset, bytes);
    try {
      const result = await use(bytes);
      if (options.patient) await keeping;
      return result;
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      await keeping;
      const dropped = await (await this.cache)?.delete(asset.url).catch(() => false);
      bypassHttpCache();
      if (cached && dropped) return this.load(name, use, { patient: options.patient });
      throw new DownloadError(asset, error);
    }
  }

  private async cached(asset: Asset): Promise<Bytes | undefined> {
    try {
      const buffer = await (await (await this.cache)?.match(asset.url))?.arrayBuffer();
      return buffer?.byteLength === asset.size ? new Uint8Array(buffer) : undefined;
    } catch {
      return undefined;
    }
  }

  private async keep(asset: Asset, bytes: Bytes): Promise<void> {
    try {
      const cache = await this.cache;
      const current = new Set(Object.values(this.assets.data).map(({ url }) => url));
      for (const request of (await cache?.keys()) ?? []) {
        if (!current.has(request.url)) await cache?.delete(request);
      }
      await cache?.put(asset.url, new Response(bytes));
    } catch {
      // The next visit downloads it again.
    }
  }
}

export class DamagedFile extends Error {}

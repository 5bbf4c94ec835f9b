// The files under data/: from Cache Storage when they are there, and otherwise from the host.
import type { Asset, Assets } from "../protocol";
import { LATE, within } from "../time-limit";
import { type Bytes, bypassHttpCache, download, readBody } from "./download";
import { DownloadError } from "./failures";

export const STARTER_MODEL = "models/starter.pyime";
export const FULL_MODEL = "models/full.pyime";
/** The engine asks for its late modules by this name, as if they were a data file. */
export const LIBRARY = "library.bin";
const PIECE_BYTES = 2 << 20;
/** Cache Storage may never answer. One that is well finds an entry in milliseconds. */
export const CACHE_LIMIT_MS = 2000;
/** This is enough to write the full model to a slow disk. */
export const WRITE_LIMIT_MS = 20_000;

export class DamagedFile extends Error {}

/** Resolves to false if the loading throws a `DamagedFile`. */
export async function isWhole(loading: Promise<void>): Promise<boolean> {
  try {
    await loading;
    return true;
  } catch (error) {
    if (error instanceof DamagedFile) return false;
    throw error;
  }
}

/** A function that takes a file in. If it throws a `DamagedFile`, a cached copy is dropped. */
type Use = (bytes: Bytes) => void | Promise<void>;

/** A function that downloads a file which is not in the cache. */
type Source = (asset: Asset) => Promise<Bytes>;

interface Loaded {
  /** Resolves once a downloaded file is in the cache, or cannot be put there. */
  readonly caching: Promise<void> | undefined;
}

export interface Fetched {
  readonly bytes: Bytes;
  readonly wasCached: boolean;
}

/**
 * Whether the file comes from a host. Any other is on the device already, inlined by a bundler or
 * in an extension's package. Cache Storage would refuse its address.
 */
export function isHosted({ url }: Asset): boolean {
  return /^https?:/.test(url);
}

/** Each copy of pyime on an origin has its own caches, so that it deletes only its own files. */
export function cacheName(kind: string, assets: Assets): string {
  return `pyime-${kind} ${new URL(".", assets.wasm.url)}`;
}

async function openCache(assets: Assets): Promise<Cache | undefined> {
  try {
    return await caches.open(cacheName("data", assets));
  } catch {
    return undefined;
  }
}

/** The response sends its bytes in pieces, because one large copy would make keys wait. */
export function responseOf(bytes: Bytes): Response {
  let sent = 0;
  const body = new ReadableStream({
    async pull(controller) {
      await new Promise((resolve) => setTimeout(resolve));
      controller.enqueue(bytes.subarray(sent, sent + PIECE_BYTES));
      sent += PIECE_BYTES;
      if (sent >= bytes.length) controller.close();
    },
  });
  return new Response(body, { headers: { "Content-Length": `${bytes.length}` } });
}

/** A downloaded file is cached for the next visit, if the browser has Cache Storage with room. */
export class DataFiles {
  private readonly cache: Promise<Cache | undefined>;

  /** `onUsed` is given each file that proved to be whole. */
  constructor(
    readonly assets: Assets,
    private readonly onUsed: (name: string, bytes: Bytes) => void = () => {},
  ) {
    this.cache = openCache(assets);
  }

  asset(name: string): Asset {
    const asset = name === LIBRARY ? this.assets.library : this.assets.data[name];
    if (!asset) throw new Error(`This build of pyime has no data file ${name}`);
    return asset;
  }

  /** Hands the file to `use`, and does not wait for it to be cached. */
  async load(name: string, use: Use, source: Source = download): Promise<Loaded> {
    return this.use(name, await this.fetch(name, source), use, source);
  }

  async fetch(name: string, source: Source): Promise<Fetched> {
    const asset = this.asset(name);
    const cached = await this.readCached(asset, CACHE_LIMIT_MS);
    if (cached) return { bytes: cached, wasCached: true };
    try {
      return { bytes: await source(asset), wasCached: false };
    } catch (error) {
      // The cache may only have been slow, and now it is the one source left.
      const late = await this.readCached(asset, 2 * CACHE_LIMIT_MS);
      if (!late) throw error;
      return { bytes: late, wasCached: true };
    }
  }

  /** Resolves to undefined if the file is not cached, or the cache does not answer in time. */
  async cached(asset: Asset, limitMs = CACHE_LIMIT_MS): Promise<Response | undefined> {
    if (!isHosted(asset)) return undefined;
    const found = this.cache.then((cache) => cache?.match(asset.url));
    const response = await within(limitMs, found).catch(() => undefined);
    return response === LATE ? undefined : response;
  }

  /** Never rejects. If the file could not be cached, the next visit downloads it again. */
  async writeCached(asset: Asset, bytes: Bytes): Promise<void> {
    if (!isHosted(asset)) return;
    const cache = await within(CACHE_LIMIT_MS, this.cache);
    if (!cache || cache === LATE) return;
    await within(WRITE_LIMIT_MS, this.pruneAndPut(cache, asset, bytes)).catch(() => {});
  }

  /** `load` is `fetch` and then `use`. The page and the worker can each do one half. */
  async use(name: string, file: Fetched, use: Use, source: Source = download): Promise<Loaded> {
    const asset = this.asset(name);
    const caching = file.wasCached ? undefined : this.writeCached(asset, file.bytes);
    try {
      await use(file.bytes);
      this.onUsed(name, file.bytes);
      return { caching };
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      await caching;
      const dropping = this.cache.then((cache) => cache?.delete(asset.url));
      const dropped = await within(CACHE_LIMIT_MS, dropping).catch(() => false);
      bypassHttpCache();
      if (file.wasCached && dropped === true) return this.load(name, use, source);
      throw new DownloadError(asset.url, error);
    }
  }

  private async readCached(asset: Asset, limitMs: number): Promise<Bytes | undefined> {
    const response = await this.cached(asset, limitMs);
    return response && readBody(response, asset.size).catch(() => undefined);
  }

  private async pruneAndPut(cache: Cache, asset: Asset, bytes: Bytes): Promise<void> {
    const { library, data } = this.assets;
    const current = new Set([library, ...Object.values(data)].map(({ url }) => url));
    for (const request of await cache.keys()) {
      if (!current.has(request.url)) await cache.delete(request);
    }
    await cache.put(asset.url, responseOf(bytes));
  }
}

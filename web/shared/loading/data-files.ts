// The files under data/: from Cache Storage when they are there, and otherwise from the host.
import type { Asset, Assets } from "../protocol";
import { type Bytes, bypassHttpCache, DownloadError, download, readBody } from "./download";

export const STARTER_MODEL = "models/starter.pyime";
const PIECE_BYTES = 2 << 20;

export class DamagedFile extends Error {}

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

/** Each copy of pyime on an origin has its own caches, so that it deletes only its own files. */
export async function openCache(kind: string, assets: Assets): Promise<Cache | undefined> {
  try {
    return await caches.open(`pyime-${kind} ${new URL(".", assets.wasm.url)}`);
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

  constructor(readonly assets: Assets) {
    this.cache = openCache("data", assets);
  }

  asset(name: string): Asset {
    const asset = this.assets.data[name];
    if (!asset) throw new Error(`This build of pyime has no data file ${name}`);
    return asset;
  }

  /** Hands the file to `use`, and does not wait for it to be cached. */
  async load(name: string, use: Use, source: Source = download): Promise<Loaded> {
    return this.use(name, await this.fetch(name, source), use, source);
  }

  async fetch(name: string, source: Source): Promise<Fetched> {
    const asset = this.asset(name);
    const cached = await this.readCached(asset);
    return { bytes: cached ?? (await source(asset)), wasCached: cached !== undefined };
  }

  /** `load` is `fetch` and then `use`. The page and the worker can each do one half. */
  async use(name: string, file: Fetched, use: Use, source: Source = download): Promise<Loaded> {
    const asset = this.asset(name);
    const caching = file.wasCached ? undefined : this.writeCached(asset, file.bytes);
    try {
      await use(file.bytes);
      return { caching };
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      await caching;
      const dropped = await (await this.cache)?.delete(asset.url).catch(() => false);
      bypassHttpCache();
      if (file.wasCached && dropped) return this.load(name, use, source);
      throw new DownloadError(asset.url, error);
    }
  }

  private async readCached(asset: Asset): Promise<Bytes | undefined> {
    try {
      const response = await (await this.cache)?.match(asset.url);
      return response && (await readBody(response, asset.size));
    } catch {
      return undefined;
    }
  }

  private async writeCached(asset: Asset, bytes: Bytes): Promise<void> {
    try {
      const cache = await this.cache;
      const current = new Set(Object.values(this.assets.data).map(({ url }) => url));
      for (const request of (await cache?.keys()) ?? []) {
        if (!current.has(request.url)) await cache?.delete(request);
      }
      await cache?.put(asset.url, responseOf(bytes));
    } catch {
      // The next visit downloads it again.
    }
  }
}

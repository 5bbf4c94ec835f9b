import type { Asset, Assets } from "../protocol";
import { type Bytes, bypassHttpCache, DownloadError, download, readBody } from "./download";

export const STARTER_MODEL = "models/starter.pyime";
const PIECE_BYTES = 2 << 20;

export class DamagedFile extends Error {}

/** Throws a `DamagedFile` to have the file fetched anew. */
type Use = (bytes: Bytes) => void | Promise<void>;

/** Where a file comes from that has not been kept. */
type Source = (asset: Asset) => Promise<Bytes>;

interface Keeping {
  readonly kept: Promise<void> | undefined;
}

export interface Fetched {
  readonly bytes: Bytes;
  readonly wasKept: boolean;
}

/** One cache for each copy of pyime on an origin, so that none prunes another's files. */
export async function openCache(kind: string, assets: Assets): Promise<Cache | undefined> {
  try {
    return await caches.open(`pyime-${kind} ${new URL(".", assets.wasm.url)}`);
  } catch {
    return undefined;
  }
}

/** A response that takes its bytes a piece at a time: copying them at once would hold keys up. */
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

/** The files under data/, kept for the next visit where there is Cache Storage with room. */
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

  /** Hands the file to `use`, without waiting for it to be kept. */
  async load(name: string, use: Use, source: Source = download): Promise<Keeping> {
    return this.use(name, await this.fetch(name, source), use, source);
  }

  async fetch(name: string, source: Source): Promise<Fetched> {
    const asset = this.asset(name);
    const kept = await this.kept(asset);
    return { bytes: kept ?? (await source(asset)), wasKept: kept !== undefined };
  }

  /** The second half of `load`. */
  async use(name: string, file: Fetched, use: Use, source: Source = download): Promise<Keeping> {
    const asset = this.asset(name);
    const kept = file.wasKept ? undefined : this.keep(asset, file.bytes);
    try {
      await use(file.bytes);
      return { kept };
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      await kept;
      const dropped = await (await this.cache)?.delete(asset.url).catch(() => false);
      bypassHttpCache();
      if (file.wasKept && dropped) return this.load(name, use, source);
      throw new DownloadError(asset.url, error);
    }
  }

  private async kept(asset: Asset): Promise<Bytes | undefined> {
    try {
      const response = await (await this.cache)?.match(asset.url);
      return response && (await readBody(response, asset.size));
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
      await cache?.put(asset.url, responseOf(bytes));
    } catch {
      // The next visit downloads it again.
    }
  }
}

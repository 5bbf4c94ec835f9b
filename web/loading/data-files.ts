import type { Asset, Assets } from "../protocol";
import {
  type Bytes,
  bypassHttpCache,
  DownloadError,
  type DownloadOptions,
  download,
} from "./download";

export const STARTER_MODEL = "models/starter.pyime";
const PIECE_BYTES = 2 << 20;

export class DamagedFile extends Error {}

/** Throws a `DamagedFile` to have the file fetched anew. */
type Use = (bytes: Bytes) => void | Promise<void>;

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

/** What `responseOf` stored, unless it is cut short. */
export async function keptBytes(cache: Cache | undefined, url: string): Promise<Bytes | undefined> {
  try {
    const response = await cache?.match(url);
    if (!response) return undefined;
    const bytes = new Uint8Array(await response.arrayBuffer());
    return bytes.length === Number(response.headers.get("Content-Length")) ? bytes : undefined;
  } catch {
    return undefined;
  }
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

  async load(name: string, use: Use, options: DownloadOptions = {}): Promise<void> {
    await this.use(name, await this.fetch(name, options), use, options.patient);
  }

  async fetch(name: string, options: DownloadOptions): Promise<Fetched> {
    const asset = this.asset(name);
    const kept = await keptBytes(await this.cache, asset.url);
    if (kept?.length !== asset.size)
      return { bytes: await download(asset, options), wasKept: false };
    options.onBytes?.(asset.size);
    return { bytes: kept, wasKept: true };
  }

  /** Hands the file to `use` and keeps it, which only the `patient` wait for. */
  async use(name: string, { bytes, wasKept }: Fetched, use: Use, patient = false): Promise<void> {
    const asset = this.asset(name);
    const keeping = wasKept ? undefined : this.keep(asset, bytes);
    try {
      await use(bytes);
      if (patient) await keeping;
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      await keeping;
      const dropped = await (await this.cache)?.delete(asset.url).catch(() => false);
      bypassHttpCache();
      if (wasKept && dropped) return this.load(name, use, { patient });
      throw new DownloadError(asset.url, error);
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

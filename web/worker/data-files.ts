import type { Asset, Assets } from "../protocol";
import {
  type Bytes,
  bypassHttpCache,
  DownloadError,
  type DownloadOptions,
  download,
} from "./download";

const PIECE_BYTES = 2 << 20;

export class DamagedFile extends Error {}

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
      throw new DownloadError(asset.url, error);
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
      await cache?.put(asset.url, responseOf(bytes));
    } catch {
      // The next visit downloads it again.
    }
  }
}

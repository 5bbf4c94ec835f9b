// Caches the snapshot of Python's memory between visits. worker/python/boot.ts makes and uses it.
import type { Assets } from "../protocol";
import { openCache, responseOf, STARTER_MODEL } from "./data-files";
import type { Bytes } from "./download";

/** The name under which released versions cached a snapshot. A new one would leave theirs behind. */
const CACHE_KIND = "image";

/** A snapshot works only with the files that it was made from, so its key names them. */
function keyOf({ wasm, worker, library, data }: Assets): string {
  const sources = [worker, library, data[STARTER_MODEL]].map((each) => each?.url.split("/").at(-1));
  return `${wasm.url}?${new URLSearchParams({ image: sources.join() })}`;
}

export async function cachedMemorySnapshot(assets: Assets): Promise<Bytes | undefined> {
  try {
    const response = await (await openCache(CACHE_KIND, assets))?.match(keyOf(assets));
    const bytes = response && new Uint8Array(await response.arrayBuffer());
    return bytes?.length === Number(response?.headers.get("Content-Length")) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export async function cacheMemorySnapshot(assets: Assets, snapshot: Bytes): Promise<void> {
  try {
    const cache = await openCache(CACHE_KIND, assets);
    for (const outdated of (await cache?.keys()) ?? []) await cache?.delete(outdated);
    await cache?.put(keyOf(assets), responseOf(snapshot));
  } catch {
    // The next visit starts the ordinary way.
  }
}

// Caches the snapshot of Python's memory between visits. worker/python/boot.ts makes and uses it.
import type { Assets } from "../protocol";
import { LATE, within } from "../time-limit";
import {
  CACHE_LIMIT_MS,
  isHosted,
  openCache,
  responseOf,
  STARTER_MODEL,
  WRITE_LIMIT_MS,
} from "./data-files";
import type { Bytes } from "./download";

/** The name under which released versions cached a snapshot. A new one would leave theirs behind. */
const CACHE_KIND = "image";
/** Cache Storage takes only HTTP addresses as keys. This one is reserved, and is never fetched. */
const STAND_IN_HOST = "https://pyime.invalid/";

/** A snapshot works only with the files that it was made from, so its key names them. */
function keyOf({ wasm, worker, library, data }: Assets): string {
  const sources = [worker, library, data[STARTER_MODEL]].map((each) => each?.url.split("/").at(-1));
  const address = isHosted(wasm) ? wasm.url : STAND_IN_HOST + wasm.url.split("/").at(-1);
  return `${address}?${new URLSearchParams({ image: sources.join() })}`;
}

export async function cachedMemorySnapshot(assets: Assets): Promise<Bytes | undefined> {
  try {
    const found = openCache(CACHE_KIND, assets).then((cache) => cache?.match(keyOf(assets)));
    const response = await within(CACHE_LIMIT_MS, found);
    if (response === LATE) return undefined;
    const bytes = response && new Uint8Array(await response.arrayBuffer());
    return bytes?.length === Number(response?.headers.get("Content-Length")) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** Never rejects. If the snapshot could not be cached, the next visit starts the ordinary way. */
export async function cacheMemorySnapshot(assets: Assets, snapshot: Bytes): Promise<void> {
  const cache = await within(CACHE_LIMIT_MS, openCache(CACHE_KIND, assets));
  if (!cache || cache === LATE) return;
  const replace = async () => {
    for (const outdated of await cache.keys()) await cache.delete(outdated);
    await cache.put(keyOf(assets), responseOf(snapshot));
  };
  await within(WRITE_LIMIT_MS, replace()).catch(() => {});
}

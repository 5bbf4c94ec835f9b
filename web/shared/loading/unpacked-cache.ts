// Keeps the unpacked models in Cache Storage, so that a return visit only has to copy them.
import type { Asset, Assets } from "../protocol";
import { LATE, within } from "../time-limit";
import { CACHE_LIMIT_MS, openCache, responseOf, WRITE_LIMIT_MS } from "./data-files";
import { type Bytes, readBody } from "./download";
import { nextTask } from "./next-task";

/** Released versions kept a snapshot of memory under this name. Sharing it gets theirs deleted. */
const CACHE_KIND = "image";
/** Raise this when the layout in sections.ts changes. Older entries are then made again. */
const VERSION = 1;
/** Cache Storage takes only HTTP addresses as keys. This one is reserved, and is never fetched. */
const STAND_IN_HOST = "https://pyime.invalid/";
const CHECKSUM_HEADER = "Pyime-Checksum";
const WORDS_A_STEP = 1 << 19;
/** The user's words share the origin's quota, so a model takes at most this share of what is free. */
const MOST_OF_FREE_SPACE = 1 / 4;

/** A file's name holds the hash of its content. */
const keyOf = ({ url }: Asset) => `${STAND_IN_HOST}${url.split("/").at(-1)}?unpacked=${VERSION}`;

/** Resolves to undefined if the model is not cached, or its copy is damaged. */
export async function cachedUnpacked(assets: Assets, model: Asset): Promise<Bytes | undefined> {
  try {
    const found = openCache(CACHE_KIND, assets).then((cache) => cache?.match(keyOf(model)));
    const response = await within(CACHE_LIMIT_MS, found);
    if (!response || response === LATE) return undefined;
    const bytes = await readBody(response, Number(response.headers.get("Content-Length")));
    return (await checksum(bytes)) === response.headers.get(CHECKSUM_HEADER) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** Never rejects. If the model could not be cached, the next visit unpacks its file again. */
export async function cacheUnpacked(assets: Assets, model: Asset, bytes: Bytes): Promise<void> {
  const cache = await within(CACHE_LIMIT_MS, openCache(CACHE_KIND, assets));
  if (!cache || cache === LATE) return;
  const pruneAndPut = async () => {
    const current = Object.values(assets.data).map(keyOf);
    for (const request of await cache.keys()) {
      if (!current.includes(request.url)) await cache.delete(request);
    }
    const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
    if (bytes.length > (quota - usage) * MOST_OF_FREE_SPACE) return;
    const response = responseOf(bytes);
    response.headers.set(CHECKSUM_HEADER, await checksum(bytes));
    await cache.put(keyOf(model), response);
  };
  await within(WRITE_LIMIT_MS, pruneAndPut()).catch(() => {});
}

async function checksum(bytes: Bytes): Promise<string> {
  const words = new Int32Array(bytes.buffer);
  let sum = 0;
  for (let at = 0; at < words.length; at += WORDS_A_STEP) {
    sum = addWords(sum, words.subarray(at, at + WORDS_A_STEP));
    await nextTask();
  }
  return `${sum}`;
}

/** The sum is rotated before each word is added, so that the words' order counts. */
function addWords(start: number, words: Int32Array): number {
  let sum = start;
  for (let n = 0; n < words.length; n++) {
    sum = (((sum << 1) | (sum >>> 31)) + (words[n] as number)) | 0;
  }
  return sum;
}

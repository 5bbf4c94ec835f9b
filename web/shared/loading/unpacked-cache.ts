// Keeps the unpacked models in Cache Storage, so that a return visit only has to copy them.
import type { Asset, Assets } from "../protocol";
import { LATE, within } from "../time-limit";
import { CACHE_LIMIT_MS, openCache, WRITE_LIMIT_MS } from "./data-files";
import type { Bytes } from "./download";

/** Released versions kept a snapshot of memory under this name. Sharing it gets theirs deleted. */
const CACHE_KIND = "image";
/** Raise this when the layout in sections.ts changes. Older entries are then made again. */
const VERSION = 1;
/** Cache Storage takes only HTTP addresses as keys. This one is reserved, and is never fetched. */
const STAND_IN_HOST = "https://pyime.invalid/";
const PARTS_HEADER = "Pyime-Parts";
const CHECKSUM_HEADER = "Pyime-Checksum";
/** A model is kept in parts of this size, because WebKit writes a whole entry in one task. */
const PART_BYTES = 4 << 20;
/** The user's words share the origin's quota, so a model takes at most this share of what is free. */
const MOST_OF_FREE_SPACE = 1 / 4;

/** A file's name holds the hash of its content. */
const nameOf = ({ url }: Asset) => `${STAND_IN_HOST}${url.split("/").at(-1)}/${VERSION}/`;

/** Resolves to the model's parts, or to undefined if any of them is missing or damaged. */
export async function cachedUnpacked(assets: Assets, model: Asset): Promise<Bytes[] | undefined> {
  const opening = openCache(CACHE_KIND, assets);
  const parts: Bytes[] = [];
  try {
    for (let count = 1; parts.length < count; ) {
      const found = opening.then((cache) => cache?.match(nameOf(model) + parts.length));
      const response = await within(CACHE_LIMIT_MS, found);
      if (!response || response === LATE) return undefined;
      const part = new Uint8Array(await response.arrayBuffer());
      if (checksum(part) !== response.headers.get(CHECKSUM_HEADER)) return undefined;
      parts.push(part);
      count = Number(response.headers.get(PARTS_HEADER));
    }
    return parts;
  } catch {
    return undefined;
  }
}

/** Never rejects. If the model could not be cached, the next visit unpacks its file again. */
export async function cacheUnpacked(assets: Assets, model: Asset, bytes: Bytes): Promise<void> {
  const cache = await within(CACHE_LIMIT_MS, openCache(CACHE_KIND, assets));
  if (!cache || cache === LATE) return;
  const pruneAndPut = async () => {
    const current = Object.values(assets.data).map(nameOf);
    for (const request of await cache.keys()) {
      if (!current.some((name) => request.url.startsWith(name))) await cache.delete(request);
    }
    const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
    if (bytes.length > (quota - usage) * MOST_OF_FREE_SPACE) return;
    // The first part is written last, so that a write that is cut off shows at once.
    const count = Math.ceil(bytes.length / PART_BYTES);
    for (let n = count - 1; n >= 0; n--) {
      const part = bytes.subarray(n * PART_BYTES, (n + 1) * PART_BYTES);
      const headers = { [PARTS_HEADER]: `${count}`, [CHECKSUM_HEADER]: checksum(part) };
      await cache.put(nameOf(model) + n, new Response(part, { headers }));
    }
  };
  await within(WRITE_LIMIT_MS, pruneAndPut()).catch(() => {});
}

/** The sum is rotated before each word is added, so that the words' order counts. */
function checksum({ buffer, byteOffset, length }: Bytes): string {
  const words = new Int32Array(buffer, byteOffset, length / 4);
  let sum = length;
  for (let n = 0; n < words.length; n++) {
    sum = (((sum << 1) | (sum >>> 31)) + (words[n] as number)) | 0;
  }
  return `${sum}`;
}

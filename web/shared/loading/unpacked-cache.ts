// Keeps the unpacked models in the origin private file system, so that a return visit only has to
// copy them. A worker reads such a file several times as fast as an entry of Cache Storage.
//
// A file is the model in parts, each followed by its checksum in four bytes.
import type { Asset, Assets } from "../protocol";
import { LATE, within } from "../time-limit";
import { CACHE_LIMIT_MS, cacheName, DamagedFile, WRITE_LIMIT_MS } from "./data-files";
import type { Bytes } from "./download";
import { describe } from "./failures";
import { nextTask } from "./next-task";
import type { Unpacked } from "./sections";

/** Raise this when the layout here or in sections.ts changes. Older files are then made again. */
const VERSION = 1;
const PART_BYTES = 1 << 20;
const CHECKSUM_BYTES = 4;
/** The user's words share the origin's quota, so a model takes at most this share of what is free. */
const MOST_OF_FREE_SPACE = 1 / 4;

/** Only a worker can have this access to a file, and only one worker at a time. */
interface Access {
  read(buffer: Bytes, options: { at: number }): number;
  write(buffer: Bytes): number;
  truncate(size: number): void;
  close(): void;
}

type FileHandle = FileSystemFileHandle & { createSyncAccessHandle(): Promise<Access> };

/** A model's name holds the hash of its content. */
const nameOf = ({ url }: Asset) => `${url.split("/").at(-1)}.${VERSION}`;

async function openFolder(assets: Assets, create: boolean): Promise<FileSystemDirectoryHandle> {
  const root = await navigator.storage.getDirectory();
  return root.getDirectoryHandle(encodeURIComponent(cacheName("unpacked", assets)), { create });
}

/**
 * Resolves to undefined if the model is not cached. Its parts are read only as they are asked for,
 * and one that cannot be read or is damaged throws a `DamagedFile`.
 */
export async function cachedUnpacked(assets: Assets, model: Asset): Promise<Unpacked | undefined> {
  const find = async () => {
    const handle = await (await openFolder(assets, false)).getFileHandle(nameOf(model));
    const file = await handle.getFile();
    const checksums = Math.ceil(file.size / (PART_BYTES + CHECKSUM_BYTES)) * CHECKSUM_BYTES;
    const size = file.size - checksums;
    return size > 0 ? { size, parts: readParts(handle as FileHandle, file, size) } : undefined;
  };
  const found = await within(CACHE_LIMIT_MS, find()).catch(() => undefined);
  return found === LATE ? undefined : found;
}

/** All parts pass through one buffer, because the first write to new memory is slow. */
async function* readParts(handle: FileHandle, file: File, size: number): AsyncGenerator<Bytes> {
  const buffer = new Uint8Array(PART_BYTES + CHECKSUM_BYTES);
  const access = await accessTo(handle);
  try {
    for (let at = 0; at < file.size; at += buffer.length) {
      const stored = buffer.subarray(0, file.size - at);
      // If another tab has the access, the file can still be read in the slower way.
      if (access) access.read(stored, { at });
      else stored.set(new Uint8Array(await file.slice(at, at + stored.length).arrayBuffer()));
      const part = stored.subarray(0, -CHECKSUM_BYTES);
      if (checksum(part, size + at) !== new DataView(buffer.buffer).getInt32(part.length)) {
        throw new Error("its checksum does not match");
      }
      yield part;
    }
  } catch (error) {
    throw new DamagedFile(`the unpacked model is damaged: ${describe(error)}`);
  } finally {
    access?.close();
  }
}

async function accessTo(handle: FileHandle): Promise<Access | undefined> {
  try {
    const opening = handle.createSyncAccessHandle();
    const access = await within(CACHE_LIMIT_MS, opening);
    if (access !== LATE) return access;
    opening.then((late) => late.close()).catch(() => {});
  } catch {
    // Another worker has the access.
  }
  return undefined;
}

/** Never rejects. If the model could not be cached, the next visit unpacks its file again. */
export async function cacheUnpacked(assets: Assets, model: Asset, bytes: Bytes): Promise<void> {
  try {
    const folder = await within(CACHE_LIMIT_MS, openFolder(assets, true));
    if (folder === LATE) return;
    const writing = prune(assets, folder).then(() => write(folder, nameOf(model), bytes));
    await within(WRITE_LIMIT_MS, writing);
  } catch {
    // The browser has no such file system, as in some private windows, or it has no room.
  }
}

async function prune(assets: Assets, folder: FileSystemDirectoryHandle): Promise<void> {
  // Released versions kept a snapshot of memory in this cache.
  globalThis.caches?.delete(cacheName("image", assets)).catch(() => {});
  const current = Object.values(assets.data).map(nameOf);
  for await (const name of folder.keys()) {
    // A tab with an older version may be reading the file. It is then removed another time.
    if (!current.includes(name)) await folder.removeEntry(name).catch(() => {});
  }
}

async function write(folder: FileSystemDirectoryHandle, name: string, model: Bytes): Promise<void> {
  const { quota = Infinity, usage = 0 } = await navigator.storage.estimate();
  if (model.length > (quota - usage) * MOST_OF_FREE_SPACE) return;
  const access = await accessTo((await folder.getFileHandle(name, { create: true })) as FileHandle);
  if (!access) return;
  try {
    access.truncate(0);
    const ending = new Uint8Array(CHECKSUM_BYTES);
    for (let done = 0, at = 0; done < model.length; done += PART_BYTES) {
      const part = model.subarray(done, done + PART_BYTES);
      new DataView(ending.buffer).setInt32(0, checksum(part, model.length + at));
      at += access.write(part) + access.write(ending);
      await nextTask();
    }
  } finally {
    access.close();
  }
}

/**
 * The sum is rotated before each word is added, so that the words' order counts. `seed` holds the
 * model's size and the part's place, so a file whose writing was cut off fails at its first part.
 */
function checksum({ buffer, byteOffset, length }: Bytes, seed: number): number {
  const words = new Int32Array(buffer, byteOffset, length / 4);
  let sum = seed;
  for (let n = 0; n < words.length; n++) {
    sum = (((sum << 1) | (sum >>> 31)) + (words[n] as number)) | 0;
  }
  return sum;
}

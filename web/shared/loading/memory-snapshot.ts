// Where the image of Python's memory is kept between visits. See worker/boot.ts.
import type { Assets } from "../protocol";
import { openCache, responseOf, STARTER_MODEL } from "./data-files";
import type { Bytes } from "./download";

/** An image is of use only with the very files that it was made from. */
function keyOf({ wasm, worker, library, data }: Assets): string {
  const sources = [worker, library, data[STARTER_MODEL]].map((each) => each?.url.split("/").at(-1));
  return `${wasm.url}?${new URLSearchParams({ image: sources.join() })}`;
}

export async function keptImage(assets: Assets): Promise<Bytes | undefined> {
  try {
    const response = await (await openCache("image", assets))?.match(keyOf(assets));
    const image = response && new Uint8Array(await response.arrayBuffer());
    return image?.length === Number(response?.headers.get("Content-Length")) ? image : undefined;
  } catch {
    return undefined;
  }
}

export async function keepImage(assets: Assets, image: Bytes): Promise<void> {
  try {
    const cache = await openCache("image", assets);
    for (const outdated of (await cache?.keys()) ?? []) await cache?.delete(outdated);
    await cache?.put(keyOf(assets), responseOf(image));
  } catch {
    // The next visit starts the ordinary way.
  }
}

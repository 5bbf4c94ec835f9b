// Brings Python to where it has the engine and the starter model, and no user data yet.
//
// Getting there is most of a start, so the first visit keeps an image of Python's memory at that
// point, and later visits begin from it. Pyodide's API for this is unstable: an image is tied to the
// files it was made from, and any trouble with it leads to an ordinary start.
import { type DataFiles, openCache, responseOf } from "./data-files";
import { type Bytes, meter } from "./download";
import { Engine } from "./engine";
import { fetchRuntime, type Runtime, startPython } from "./python";
import { progressOf } from "./reporting";
import { inflateSections } from "./sections";

const STARTER_MODEL = "models/starter.pyime";

export interface Booted {
  readonly engine: Engine;
  /** Stores the image, if one was made. Call it once the first keys have been answered. */
  keepImage(): Promise<void>;
}

export async function boot(
  files: DataFiles,
  useImage: boolean,
  wasm?: MessagePort,
): Promise<Booted> {
  const { assets } = files;
  const starter = files.asset(STARTER_MODEL);
  const onBytes = meter([assets.wasm, assets.library, starter], progressOf("engine"));
  const runtime = fetchRuntime(assets, wasm, onBytes);
  const cache = await openCache("image", assets);
  const sources = [assets.worker, assets.library, starter].map(({ url }) => url.split("/").at(-1));
  const key = `${assets.wasm.url}?${new URLSearchParams({ image: sources.join() })}`;

  const restored = useImage && (await restore(runtime, cache, key));
  if (restored) {
    onBytes(starter.size);
    return { engine: restored, keepImage: async () => {} };
  }

  const starting = startPython(runtime).then((python) => new Engine(python));
  const withModel = files.load(
    STARTER_MODEL,
    async (model) => {
      const sections = await inflateSections(model);
      (await starting).loadStarter(model, sections);
    },
    { onBytes },
  );
  const [engine] = await Promise.all([starting, withModel]);
  let image = cache && engine.memoryImage();
  return {
    engine,
    keepImage: async () => {
      if (!cache || !image) return;
      const response = responseOf(image);
      image = undefined;
      try {
        for (const outdated of await cache.keys()) await cache.delete(outdated);
        await cache.put(key, response);
      } catch {
        // The next visit starts the ordinary way.
      }
    },
  };
}

async function restore(
  runtime: Runtime,
  cache: Cache | undefined,
  key: string,
): Promise<Engine | undefined> {
  try {
    const response = await cache?.match(key);
    if (!response) return undefined;
    const image: Bytes = new Uint8Array(await response.arrayBuffer());
    if (image.length !== Number(response.headers.get("Content-Length"))) return undefined;
    return new Engine(await startPython(runtime, image));
  } catch {
    return undefined;
  }
}

// Brings Python to where it has the engine and the starter model, and no user data yet.
//
// Getting there is most of a start, so the first visit keeps an image of Python's memory at that
// point, and later visits begin from it. Pyodide's API for this is unstable: an image is tied to the
// files it was made from, and any trouble with it leads to an ordinary start.
import { type DataFiles, STARTER_MODEL } from "../../shared/loading/data-files";
import { type Bytes, meter } from "../../shared/loading/download";
import { keepImage } from "../../shared/loading/memory-snapshot";
import type { Parts } from "../../shared/loading/parts";
import { progressOf } from "../reporting";
import { Engine } from "./engine";
import { memoryImage } from "./memory";
import { type Runtime, startPython } from "./runtime";

export interface Booted {
  readonly engine: Engine;
  /** Stores the image, if one was made. Call it once the first keys have been answered. */
  keepImage(): Promise<void>;
}

export async function boot(files: DataFiles, parts: Parts): Promise<Booted> {
  const { assets } = files;
  const starterFile = files.asset(STARTER_MODEL);
  const onBytes = meter([assets.wasm, assets.library, starterFile], progressOf("engine"));
  const runtime = { wasm: parts.wasm(onBytes), library: parts.library(onBytes) };
  // A failure is met when Python starts.
  Promise.all(Object.values(runtime)).catch(() => {});

  const restored = await restore(runtime, await parts.image());
  if (restored) {
    onBytes(starterFile.size);
    return { engine: restored, keepImage: async () => {} };
  }

  const starting = startPython(runtime).then((python) => ({ python, engine: new Engine(python) }));
  const [{ python, engine }, starter] = await Promise.all([starting, parts.starter(onBytes)]);
  // A copy that is fetched anew, after a damaged one, is left to Python to inflate.
  await files.use(STARTER_MODEL, starter, (model) =>
    engine.loadStarter(model, model === starter.bytes ? starter.sections : []),
  );
  return { engine, keepImage: keeper(files, "caches" in self ? memoryImage(python) : undefined) };
}

async function restore(runtime: Runtime, image: Bytes | undefined): Promise<Engine | undefined> {
  try {
    return image && new Engine(await startPython(runtime, image));
  } catch {
    return undefined;
  }
}

function keeper({ assets }: DataFiles, image: Bytes | undefined): Booted["keepImage"] {
  return async () => {
    const keeping = image && keepImage(assets, image);
    image = undefined;
    await keeping;
  };
}

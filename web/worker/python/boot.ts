// Brings Python to where it has the engine and the starter model, and no user data yet.
//
// That is most of the time of a start. So the first visit caches a snapshot of Python's memory at
// that point, and later visits begin from it. Pyodide's API for snapshots is unstable, so any
// trouble with one leads to an ordinary start.
import { type DataFiles, STARTER_MODEL } from "../../shared/loading/data-files";
import { type Bytes, meter } from "../../shared/loading/download";
import { cacheMemorySnapshot } from "../../shared/loading/memory-snapshot";
import type { Parts } from "../../shared/loading/parts";
import { progressOf } from "../reporting";
import { Engine } from "./engine";
import { memorySnapshot } from "./memory";
import { type Runtime, startPython } from "./runtime";

export interface Booted {
  readonly engine: Engine;
  /** Caches the snapshot, if one was made. Call it once the first keys have been answered. */
  cacheSnapshot(): Promise<void>;
}

export async function boot(files: DataFiles, parts: Parts): Promise<Booted> {
  const { assets } = files;
  const starterFile = files.asset(STARTER_MODEL);
  const onBytes = meter([assets.wasm, assets.library, starterFile], progressOf("engine"));
  const runtime = { wasm: parts.wasm(onBytes), library: parts.library(onBytes) };
  // `startPython` reports a failure of either.
  Promise.all(Object.values(runtime)).catch(() => {});

  const restored = await restore(runtime, await parts.memorySnapshot());
  if (restored) {
    onBytes(starterFile.size);
    return { engine: restored, cacheSnapshot: async () => {} };
  }

  const starting = startPython(runtime).then((python) => ({ python, engine: new Engine(python) }));
  const [{ python, engine }, starter] = await Promise.all([starting, parts.starter(onBytes)]);
  // If the file was damaged and is fetched again, Python inflates the new copy itself.
  await files.use(STARTER_MODEL, starter, (model) =>
    engine.loadStarter(model, model === starter.bytes ? starter.sections : []),
  );
  return {
    engine,
    cacheSnapshot: cacheOnce(files, "caches" in self ? memorySnapshot(python) : undefined),
  };
}

async function restore(runtime: Runtime, snapshot: Bytes | undefined): Promise<Engine | undefined> {
  try {
    return snapshot && new Engine(await startPython(runtime, snapshot));
  } catch {
    return undefined;
  }
}

function cacheOnce({ assets }: DataFiles, snapshot: Bytes | undefined): Booted["cacheSnapshot"] {
  return async () => {
    const caching = snapshot && cacheMemorySnapshot(assets, snapshot);
    snapshot = undefined;
    await caching;
  };
}

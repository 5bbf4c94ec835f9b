// Brings Python to where it has the engine and the starter model, and no user data yet.
import { type DataFiles, STARTER_MODEL } from "../../shared/loading/data-files";
import { type Bytes, meter } from "../../shared/loading/download";
import type { Parts } from "../../shared/loading/parts";
import { unpackSections } from "../../shared/loading/sections";
import { cacheUnpacked } from "../../shared/loading/unpacked-cache";
import { progressOf } from "../reporting";
import { Engine } from "./engine";
import { startPython } from "./runtime";

export interface Booted {
  readonly engine: Engine;
  /** Caches the unpacked starter model, if it is new. Call it once the first keys are answered. */
  cacheStarter(): Promise<void>;
}

export async function boot(files: DataFiles, parts: Parts): Promise<Booted> {
  const { assets } = files;
  const asset = files.asset(STARTER_MODEL);
  const onBytes = meter([assets.wasm, assets.snapshot, asset], progressOf("engine"));
  const fetching = parts.starter(onBytes);
  // This thread is idle while the page prepares Python's parts. A fault is named by the check below.
  const unpacking = fetching
    .then((starter) => ("file" in starter ? unpackSections(starter.file.bytes) : undefined))
    .catch(() => undefined);
  const [python, starter] = await Promise.all([
    startPython(parts.wasm(onBytes), parts.snapshot(onBytes)),
    fetching,
  ]);
  const engine = new Engine(python);
  let uncached: Bytes | undefined;
  if ("file" in starter) {
    await files.use(STARTER_MODEL, starter.file, async (file) => {
      // If the file was damaged and is fetched again, the new copy is not unpacked yet.
      const unpacked = file === starter.file.bytes ? await unpacking : undefined;
      uncached = await engine.unpackModel(file, unpacked);
      engine.loadStarter([uncached]);
    });
  } else {
    engine.loadStarter(starter.parts);
  }
  return { engine, cacheStarter: cacheOnce(files, uncached) };
}

function cacheOnce(files: DataFiles, unpacked: Bytes | undefined): Booted["cacheStarter"] {
  return async () => {
    const caching = unpacked && cacheUnpacked(files.assets, files.asset(STARTER_MODEL), unpacked);
    unpacked = undefined;
    await caching;
  };
}

/** Starts an engine with no model, which can only read and write the user's data. */
export async function bootForStorage(parts: Parts): Promise<Engine> {
  const unwatched = () => {};
  return new Engine(await startPython(parts.wasm(unwatched), parts.snapshot(unwatched)));
}

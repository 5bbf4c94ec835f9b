// Brings Python to where it has the engine and the starter model, and no user data yet.
import { type DataFiles, isWhole, STARTER_MODEL } from "../../shared/loading/data-files";
import { type Bytes, meter } from "../../shared/loading/download";
import type { Parts } from "../../shared/loading/parts";
import { inOnePart, unpackSections } from "../../shared/loading/sections";
import { cachedUnpacked, cacheUnpacked } from "../../shared/loading/unpacked-cache";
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
  const fetchStarter = async () => {
    const file = await parts.starter(onBytes);
    // This thread is idle while the page prepares Python's parts. The engine names a fault later.
    return { file, unpacking: unpackSections(file.bytes).catch(() => undefined) };
  };
  const finding = cachedUnpacked(assets, asset);
  const [python, cached, fetched] = await Promise.all([
    startPython(parts.wasm(onBytes), parts.snapshot(onBytes)),
    finding,
    finding.then((found) => (found ? undefined : fetchStarter())),
  ]);
  const engine = new Engine(python);
  if (cached && (await isWhole(engine.loadStarter(cached)))) {
    onBytes(asset.size);
    return { engine, cacheStarter: cacheOnce(files, undefined) };
  }

  const { file, unpacking } = fetched ?? (await fetchStarter());
  let uncached: Bytes | undefined;
  await files.use(STARTER_MODEL, file, async (bytes) => {
    // If the file was damaged and is fetched again, the new copy is not unpacked yet.
    uncached = await engine.unpackModel(bytes, bytes === file.bytes ? await unpacking : undefined);
    await engine.loadStarter(inOnePart(uncached));
  });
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

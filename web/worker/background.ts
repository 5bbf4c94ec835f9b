// Loads what typing does not wait for: the small files that add candidates and the late
// modules, then the full model.
import {
  DamagedFile,
  type DataFiles,
  FULL_MODEL,
  isWhole,
  LIBRARY,
} from "../shared/loading/data-files";
import type { Bytes } from "../shared/loading/download";
import { DownloadError } from "../shared/loading/failures";
import { downloadModel } from "../shared/loading/model-download";
import { inOnePart } from "../shared/loading/sections";
import { cachedUnpacked, cacheUnpacked } from "../shared/loading/unpacked-cache";
import type { Engine } from "./python/engine";
import { progressOf } from "./reporting";

export class Background {
  private readonly optional = new Map<string, Promise<unknown>>();
  private upgraded = false;

  constructor(
    private readonly engine: Engine,
    private readonly files: DataFiles,
  ) {}

  /** Loads whatever is still missing. A file that fails does not keep the others out. */
  async loadAll(ownModel: string | undefined): Promise<void> {
    const early = this.loadOptional();
    const tried = early.catch(() => {});
    if (!this.upgraded)
      await (ownModel ? this.loadOwnModel(ownModel, tried) : this.loadFullModel(tried));
    this.upgraded = true;
    await early;
    // Options may have changed meanwhile.
    await this.loadOptional();
  }

  async loadOptional(): Promise<void> {
    await Promise.all([...this.engine.optionalData(), LIBRARY].map((name) => this.loadOnce(name)));
  }

  private loadOnce(name: string): Promise<unknown> {
    let loading = this.optional.get(name);
    if (!loading) {
      loading = this.files.load(name, (data) => this.engine.provide(name, data));
      loading.catch(() => this.optional.delete(name));
      this.optional.set(name, loading);
    }
    return loading;
  }

  private async loadFullModel(smallFiles: Promise<void>): Promise<void> {
    const { engine, files } = this;
    const asset = files.asset(FULL_MODEL);
    const onProgress = progressOf("fullModel");
    const [cached] = await Promise.all([cachedUnpacked(files.assets, asset), smallFiles]);
    if (cached && (await isWhole(engine.upgrade(cached)))) {
      onProgress(asset.size, asset.size);
      return;
    }
    let unpacked: Bytes | undefined;
    const { caching } = await files.load(
      FULL_MODEL,
      async (file) => {
        onProgress(asset.size, asset.size);
        unpacked = await engine.unpackModel(file);
        await engine.upgrade(inOnePart(unpacked));
      },
      ({ url, size }) => downloadModel(url, onProgress, size),
    );
    // The file must be cached before the model is reported as in use, as the user may then go
    // offline. The unpacked model only saves time, so nothing waits for it.
    await caching;
    if (unpacked) void cacheUnpacked(files.assets, asset, unpacked);
  }

  /** Only HTTP caches such a model, because its content may change under the same address. */
  private async loadOwnModel(url: string, smallFiles: Promise<void>): Promise<void> {
    await smallFiles;
    try {
      const file = await downloadModel(url, progressOf("fullModel"));
      await this.engine.upgrade(inOnePart(await this.engine.unpackModel(file)));
    } catch (error) {
      throw error instanceof DamagedFile ? new DownloadError(url, error) : error;
    }
  }
}

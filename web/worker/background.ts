// Loads what typing does not wait for: the small files that add candidates, then the full model.
import { DamagedFile, type DataFiles, FULL_MODEL } from "../shared/loading/data-files";
import { DownloadError } from "../shared/loading/failures";
import { downloadModel } from "../shared/loading/model-download";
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
    await early.catch(() => {});
    if (!this.upgraded) await (ownModel ? this.loadOwnModel(ownModel) : this.loadFullModel());
    this.upgraded = true;
    await early;
    // Options may have changed meanwhile.
    await this.loadOptional();
  }

  async loadOptional(): Promise<void> {
    await Promise.all(this.engine.optionalData().map((name) => this.loadOnce(name)));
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

  private async loadFullModel(): Promise<void> {
    const onProgress = progressOf("fullModel");
    const { caching } = await this.files.load(
      FULL_MODEL,
      (model) => {
        onProgress(model.length, model.length);
        return this.engine.upgrade(model);
      },
      ({ url, size }) => downloadModel(url, onProgress, size),
    );
    // The model must be cached before it is reported as in use, as the user may then go offline.
    await caching;
  }

  /** Only HTTP caches such a model, because its content may change under the same address. */
  private async loadOwnModel(url: string): Promise<void> {
    try {
      await this.engine.upgrade(await downloadModel(url, progressOf("fullModel")));
    } catch (error) {
      throw error instanceof DamagedFile ? new DownloadError(url, error) : error;
    }
  }
}

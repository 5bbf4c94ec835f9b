// The parts that Python needs in order to start. Each is fetched and made ready for use.
import type { Asset, Assets } from "../protocol";
import { DataFiles, type Fetched, STARTER_MODEL } from "./data-files";
import { type Bytes, bypassHttpCache, download, spareCopies } from "./download";
import { DownloadError, whyNotCompiled } from "./failures";

export type OnBytes = (count: number) => void;

export interface Parts {
  wasm(onBytes: OnBytes): Promise<WebAssembly.Module>;
  snapshot(onBytes: OnBytes): Promise<Bytes>;
  starter(onBytes: OnBytes): Promise<Fetched>;
}

export function partsOf(assets: Assets): Parts {
  return {
    wasm: (onBytes) => compile(assets.wasm, onBytes),
    snapshot: (onBytes) => inflate(assets.snapshot, onBytes),
    starter: (onBytes) => starter(new DataFiles(assets), onBytes),
  };
}

async function starter(files: DataFiles, onBytes: OnBytes): Promise<Fetched> {
  const asset = files.asset(STARTER_MODEL);
  const file = await files.fetch(STARTER_MODEL, () => download(asset, { onBytes }));
  if (file.wasCached) onBytes(asset.size);
  return file;
}

async function compile(asset: Asset, onBytes: OnBytes): Promise<WebAssembly.Module> {
  let streamed: Promise<WebAssembly.Module | undefined> | undefined;
  const bytes = await download(asset, {
    onBytes,
    onResponse: (response) => {
      // Streaming compiles during the download and lets the browser cache the code. It fails
      // if the host sends the wrong MIME type, and then the bytes are compiled afterwards.
      streamed = WebAssembly.compileStreaming(response.clone()).catch(() => undefined);
    },
  });
  try {
    const module = (await streamed) ?? (await WebAssembly.compile(bytes));
    keepSpareCopy(asset, bytes);
    return module;
  } catch (error) {
    bypassHttpCache();
    throw await whyNotCompiled(asset.url, error);
  }
}

async function inflate(asset: Asset, onBytes: OnBytes): Promise<Bytes> {
  const packed = await download(asset, { onBytes });
  try {
    const stream = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
    const inflated = new Uint8Array(await new Response(stream).arrayBuffer());
    keepSpareCopy(asset, packed);
    return inflated;
  } catch (error) {
    bypassHttpCache();
    throw new DownloadError(asset.url, error);
  }
}

/** The copy is made in a later task, because Python is waiting for the part. */
function keepSpareCopy({ url }: Asset, bytes: Bytes): void {
  if (!spareCopies.has(url)) setTimeout(() => spareCopies.set(url, new Blob([bytes])));
}

// Starts Pyodide from files that we fetch ourselves, for progress and for errors that it would swallow.
import { loadPyodide, type PyodideAPI } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import type { Asset, Assets } from "../protocol";
import { type Bytes, bypassHttpCache, DownloadError, download } from "./download";

const LIBRARY_URL = "pyime:/library";

export interface Runtime {
  readonly wasm: WebAssembly.Module;
  readonly library: Bytes;
}

export async function fetchRuntime(
  assets: Assets,
  onBytes: (count: number) => void,
): Promise<Runtime> {
  const [wasm, library] = await Promise.all([
    compile(assets.wasm, onBytes),
    download(assets.library, { onBytes }).then((packed) => inflate(packed, assets.library)),
  ]);
  return { wasm, library };
}

/** Starts from an image of an earlier Python's memory, or else so that one can be made. */
export async function startPython({ wasm, library }: Runtime, image?: Bytes): Promise<PyodideAPI> {
  // Pyodide takes no ready-made module and no hashed name, and it waits for ever if instantiating
  // fails. This worker is ours alone, so while it loads we stand in for the two functions it calls.
  const { fetch } = globalThis;
  const { instantiateStreaming } = WebAssembly;
  try {
    return await new Promise((resolve, reject) => {
      globalThis.fetch = async (url) => new Response(`${url}` === LIBRARY_URL ? library : null);
      WebAssembly.instantiateStreaming = async (_response, imports) => {
        const instance = WebAssembly.instantiate(wasm, imports);
        instance.catch(reject);
        return { instance: await instance, module: wasm };
      };
      loadPyodide({
        indexURL: "pyime:/",
        stdLibURL: LIBRARY_URL,
        lockFileContents: { info, packages: {} },
        createPyodideModule: async (settings) =>
          withRoomFor(image?.length ?? 0, await createPyodideModule(settings)),
        ...(image ? { _loadSnapshot: image } : { _makeSnapshot: true }),
      }).then(resolve, reject);
    });
  } finally {
    globalThis.fetch = fetch;
    WebAssembly.instantiateStreaming = instantiateStreaming;
  }
}

/** Pyodide does not grow its memory to fit an image. Restoring one undoes these allocations. */
function withRoomFor<Module>(size: number, module: Module): Module {
  const heap = module as { HEAP8: Int8Array; _malloc(size: number): number };
  while (heap.HEAP8.length < size) {
    if (!heap._malloc(1 << 20)) throw new Error("Out of memory");
  }
  return module;
}

async function inflate(packed: Bytes, { url }: Asset): Promise<Bytes> {
  try {
    const stream = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch (error) {
    bypassHttpCache();
    throw new DownloadError(url, error);
  }
}

async function compile(asset: Asset, onBytes: (count: number) => void) {
  let streamed: Promise<WebAssembly.Module | undefined> | undefined;
  const bytes = await download(asset, {
    onBytes,
    onResponse: (response) => {
      // This overlaps the download and lets the browser cache the code, but needs the right MIME type.
      streamed = WebAssembly.compileStreaming(response.clone()).catch(() => undefined);
    },
  });
  return (await streamed) ?? WebAssembly.compile(bytes);
}

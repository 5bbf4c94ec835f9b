// Starts Pyodide from files that we fetch ourselves, so that we can show progress and errors.
import { loadPyodide, type PyodideAPI } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import type { Bytes } from "../../shared/loading/download";
import { blamingPolicy } from "../../shared/loading/failures";
import { withRoomFor } from "./memory";

const LIBRARY_URL = "pyime:/library";

/** Both are promises, so that Pyodide can set itself up while they arrive. */
export interface Runtime {
  readonly wasm: Promise<WebAssembly.Module>;
  readonly library: Promise<Bytes>;
}

/** Starts from a snapshot of an earlier Python's memory. Without one, a snapshot can be made later. */
export async function startPython(
  { wasm, library }: Runtime,
  snapshot?: Bytes,
): Promise<PyodideAPI> {
  // Pyodide takes no ready-made module and no hashed name, and it waits for ever if instantiating
  // fails. This worker is ours alone, so while it loads we replace the two functions it calls.
  const { fetch } = globalThis;
  const { instantiateStreaming } = WebAssembly;
  try {
    return await new Promise((resolve, reject) => {
      // Pyodide would swallow the error and go on.
      const orHalt = <Value>(promise: Promise<Value>) =>
        new Promise<Value>((proceed) => promise.then(proceed, reject));
      globalThis.fetch = async (url) =>
        new Response(`${url}` === LIBRARY_URL ? await orHalt(library) : null);
      WebAssembly.instantiateStreaming = async (_response, imports) => {
        const module = await orHalt(wasm);
        const instance = WebAssembly.instantiate(module, imports).catch(async (error) => {
          throw await blamingPolicy(error);
        });
        return { instance: await orHalt(instance), module };
      };
      loadPyodide({
        indexURL: "pyime:/",
        stdLibURL: LIBRARY_URL,
        lockFileContents: { info, packages: {} },
        createPyodideModule: async (settings) =>
          withRoomFor(snapshot?.length ?? 0, await createPyodideModule(settings)),
        ...(snapshot ? { _loadSnapshot: snapshot } : { _makeSnapshot: true }),
      }).then(resolve, reject);
    });
  } finally {
    globalThis.fetch = fetch;
    WebAssembly.instantiateStreaming = instantiateStreaming;
  }
}

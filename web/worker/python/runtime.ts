// Starts Pyodide from files that we fetch ourselves, so that we can show progress and errors.
import { loadPyodide, type PyodideAPI } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import type { Bytes } from "../../shared/loading/download";
import { blamingPolicy } from "../../shared/loading/failures";
import { restoreFrom } from "./snapshot";

/** Both arguments are promises, so that Pyodide can set itself up while they arrive. */
export async function startPython(
  wasm: Promise<WebAssembly.Module>,
  snapshot: Promise<Bytes>,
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
      const [arrivingModule, arrivingSnapshot] = [orHalt(wasm), orHalt(snapshot)];
      // Pyodide also fetches a standard library, which the snapshot has no need of.
      globalThis.fetch = async () => new Response(null);
      WebAssembly.instantiateStreaming = async (_response, imports) => {
        const module = await arrivingModule;
        const instance = WebAssembly.instantiate(module, imports).catch(async (error) => {
          throw await blamingPolicy(error);
        });
        return { instance: await orHalt(instance), module };
      };
      loadPyodide({
        indexURL: "pyime:/",
        lockFileContents: { info, packages: {} },
        createPyodideModule: async (settings) => {
          const module = await createPyodideModule(settings);
          restoreFrom(await arrivingSnapshot, module);
          return module;
        },
        // This only tells Pyodide not to start Python itself.
        _loadSnapshot: new Uint8Array(),
      }).then(resolve, reject);
    });
  } finally {
    globalThis.fetch = fetch;
    WebAssembly.instantiateStreaming = instantiateStreaming;
  }
}

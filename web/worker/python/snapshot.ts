// Restores the snapshot of Python's memory that build/assembly/snapshot.mjs makes. In it, Python has
// started and has imported the engine. This goes below Pyodide's public interface.
//
// A snapshot is the size of its header in four bytes, the header as JSON, and the bytes of each of
// the header's ranges. The memory outside those ranges is as the WebAssembly sets it up.
import type { Bytes } from "../../shared/loading/download";

interface Header {
  readonly ranges: [start: number, end: number][];
  /** Pyodide's description of the JavaScript objects that Python holds. */
  readonly references: unknown;
}

interface Internals {
  HEAPU8: Uint8Array;
  HEAP32: Int32Array;
  __PyRuntime: number;
  __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET: number;
  API: { restoreSnapshot(): unknown };
}

/** Pyodide's own kind of snapshot holds the whole memory, so we replace the function that reads it. */
export function restoreFrom(snapshot: Bytes, module: unknown): void {
  const internals = module as Internals;
  const { HEAPU8, HEAP32, __PyRuntime, __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET } = internals;
  internals.API.restoreSnapshot = () => {
    // Python calls C functions in a way that depends on the browser, and this word holds the choice.
    const choiceAt = (__PyRuntime + (HEAP32[__PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET / 4] ?? 0)) / 4;
    const choice = HEAP32.slice(choiceAt, choiceAt + 1);
    let at = 4 + new DataView(snapshot.buffer).getUint32(0, true);
    const header: Header = JSON.parse(new TextDecoder().decode(snapshot.subarray(4, at)));
    for (const [start, end] of header.ranges) {
      HEAPU8.set(snapshot.subarray(at, at + end - start), start);
      at += end - start;
    }
    HEAP32.set(choice, choiceAt);
    return header.references;
  };
}

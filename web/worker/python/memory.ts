// Manages Python's memory. This goes below Pyodide's public interface.
import type { PyodideAPI } from "pyodide";
import { nextTask } from "../../shared/loading/next-task";

const TOUCHED_A_STEP = 1 << 20;
const RESERVED_PIECE = 1 << 16;

interface Heap {
  HEAP8: Int8Array;
  _malloc(size: number): number;
  _free(address: number): void;
}

const heapOf = (python: PyodideAPI) => (python as unknown as { _module: Heap })._module;

/** Grows the memory now, so that no key has to. Pages that are never written cost nothing. */
export function reserve(python: PyodideAPI, size: number): void {
  const heap = heapOf(python);
  // The pieces are small, so that free gaps in the heap count towards the size.
  const pieces = Array.from({ length: size / RESERVED_PIECE }, () => heap._malloc(RESERVED_PIECE));
  for (const piece of pieces) heap._free(piece);
}

/**
 * Writes to `size` bytes of new memory, a little at a time. The first write to a page is slow, and
 * Python would fill a large array in one step while keys wait.
 */
export async function makeRoom(python: PyodideAPI, size: number): Promise<void> {
  const heap = heapOf(python);
  const start = heap._malloc(size);
  for (let done = 0; start && done < size; done += TOUCHED_A_STEP) {
    heap.HEAP8.fill(0, start + done, start + Math.min(done + TOUCHED_A_STEP, size));
    await nextTask();
  }
  heap._free(start);
}

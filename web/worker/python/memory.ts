// Manages Python's memory. This goes below Pyodide's public interface.
import type { PyodideAPI } from "pyodide";
import { nextTask } from "../../shared/loading/next-task";

const TOUCHED_A_STEP = 1 << 20;

interface Heap {
  HEAP8: Int8Array;
  _malloc(size: number): number;
  _free(address: number): void;
}

const heapOf = (python: PyodideAPI) => (python as unknown as { _module: Heap })._module;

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

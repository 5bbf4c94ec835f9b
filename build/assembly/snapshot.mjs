// Usage: node snapshot.mjs MODULES.zip FOLDER RULES
//
// Starts Python and imports the engine here, once, so that no visit has to. Writes the trimmed
// Pyodide, a snapshot of its memory, and the library of the modules that are imported later.
// RULES names a rule file in data/ that the snapshot holds ready.
// web/worker/python/snapshot.ts restores the snapshot, and describes its layout.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { loadPyodide } from "pyodide";
import { forSnapshot, trimmedRuntime } from "./runtime.mjs";

const PYODIDE = "node_modules/pyodide";
const CALLERS = [
  `${PYODIDE}/pyodide.mjs`,
  "web/worker/python/memory.ts",
  "web/worker/python/snapshot.ts",
  new URL(import.meta.url),
];
/** Every visit reads a model's text. `io` is frozen, so it cannot be imported later. */
const IMPORTED = ["pyime.bridge", "encodings.utf_16_le", "io"];
/** The memory is compared in pieces of this size. */
const PIECE = 1024;
/** The C library allocates a little before a snapshot is restored. That must all be overwritten. */
const EARLY_HEAP = 1 << 16;

const [modules, folder] = process.argv.slice(2, 4).map((path) => resolve(path));
const rules = process.argv[4];
const inPython = (bytes) => `bytes.fromhex("${Buffer.from(bytes).toString("hex")}")`;
const write = (name, content) => writeFileSync(join(folder, name), content);

// Node would print the whole of Pyodide's one line of source before the cause.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});

// Nothing of this machine or this moment may get into the snapshot, so that builds are equal.
process.env.TZ = "UTC";
Date.now = performance.now = () => 0;
const sameEverywhere = {
  env: { PYTHONHASHSEED: "0", LANG: "C.UTF-8" },
  _sysExecutable: "/python",
};

async function startPython(onMemory) {
  const { default: create } = await import(pathToFileURL(join(folder, "pyodide.asm.mjs")));
  return loadPyodide({
    ...sameEverywhere,
    indexURL: folder,
    lockFileURL: `${PYODIDE}/pyodide-lock.json`,
    stdLibURL: modules,
    _makeSnapshot: true,
    createPyodideModule: (settings) =>
      create({ ...settings, preRun: [onMemory, ...settings.preRun] }),
  });
}

/** What was freed still holds its bytes, which would be downloaded for nothing. */
function clearFreeMemory(heap) {
  const end = heap._sbrk(0);
  const taken = [];
  for (let size = 1 << 16; size >= 8; size >>= 1) {
    do {
      taken.push(heap._malloc(size));
      heap.HEAPU8.fill(0, taken.at(-1), taken.at(-1) + size);
    } while (taken.at(-1) < end);
  }
  for (const address of taken) heap._free(address);
}

/** The ranges of the memory that differ from a new one. */
function changedRanges(heap, initial) {
  const ranges = [];
  const [stackStart, heapStart] = [
    heap._emscripten_stack_get_end(),
    heap._emscripten_stack_get_base(),
  ];
  heap.HEAPU8.fill(0, stackStart, heapStart);
  for (let at = 0; at < heap._sbrk(0); at += PIECE) {
    const [now, before] = [heap.HEAPU8, initial].map((bytes) => bytes.subarray(at, at + PIECE));
    const isWrittenEarly = at + PIECE > heapStart && at < heapStart + EARLY_HEAP;
    if (!isWrittenEarly && Buffer.compare(now, before) === 0) continue;
    if (ranges.at(-1)?.[1] === at) ranges.at(-1)[1] += PIECE;
    else ranges.push([at, at + PIECE]);
  }
  return ranges;
}

function packed(python, initial) {
  const heap = python._module;
  const references = heap.API.serializeHiwireState();
  clearFreeMemory(heap);
  const ranges = changedRanges(heap, initial);
  const header = Buffer.from(JSON.stringify({ ranges, references }));
  const headerSize = new Uint8Array(new Uint32Array([header.length]).buffer);
  const contents = ranges.map(([start, end]) => heap.HEAPU8.subarray(start, end));
  return gzipSync(Buffer.concat([headerSize, header, ...contents]), { level: 9 });
}

const { script, wasm, removedModules } = trimmedRuntime(
  PYODIDE,
  CALLERS.map((path) => readFileSync(path, "utf8")),
);
write("pyodide.asm.mjs", script);
write("pyodide.asm.wasm", wasm);

let initial;
const python = await startPython((heap) => {
  initial = heap.HEAPU8.slice();
});
const run = (source) => python.runPython(`import gc, sitecustomize; ${source}`);
run(`import ${IMPORTED.join()}; None`);
const ruleFile = `"${rules}", ${inPython(readFileSync(`data/${rules}`))}`;
run(`from pyime.text.numbers import grammars; list(grammars.provide(${ruleFile})) and None`);
run(`sitecustomize.remove_built_in("${removedModules.join(" ")}")`);
const library = run("sitecustomize.split_off_library()");
const late = library.toJs();
library.destroy();
write("library.bin", late);
// The objects that exist now are never freed, so garbage collection can skip them.
run("gc.collect(); gc.freeze()");
write("snapshot.bin", packed(python, initial));
write("pyodide.asm.wasm", forSnapshot(wasm));

// This fails the build if a late module needs C code that was removed.
run(`import pyime.bundled as b; b.provide("library.bin", ${inPython(late)})`);
run("list(map(__import__, [*sitecustomize._in_library, *sitecustomize.MODULES])) and None");

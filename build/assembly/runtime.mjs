// Pyodide without what the engine never uses: the dynamic linker, and C modules such as SQLite.
//
// For the linker's sake the WebAssembly exports some 8,500 symbols, and the script binds and indexes
// each at every start. That is half of the script. The C modules are half of the compiled code.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { Wasm } from "./wasm.mjs";

const BINDING = /(\w+)=Module\["\1"\]=wasmExports\["(\w+)"\](?:\.value>>>0)?;/g;
const OFFER = /Module\["(\w+)"\]=\1;/g;
const WORD = /\w+/g;
const MEMBER = /[."]\w+/g;
const isOpenGL = (name) => name.startsWith("emscripten_gl");

/** Parts of the script, and what takes their place. */
const REPLACEMENTS = {
  // These serve only the dynamic linker.
  "updateGOT(origExports);": "",
  "updateTableMap(0,wasmTable.length)": "",
  // A module is compiled for each OpenGL function, in case its address is asked for.
  "Object.entries(GOT)": 'Object.entries(GOT).filter(([n])=>!n.startsWith("emscripten_gl"))',
  // The memory would grow by a fifth at a time, and it never shrinks.
  "oldSize*(1+.2/cutDown)": "oldSize+4194304",
};

/**
 * The C code that is removed. Functions lie in the order in which they were linked, so each part
 * reaches from one exported function up to another. A module starts with its `PyInit_`.
 */
const UNUSED_CODE = [
  ["PyInit__ctypes", "PyInit_zlib"],
  ["PyInit__hmac", "PyInit_array"],
  ["PyInit__asyncio", "PyInit__bisect"],
  ["PyInit__lsprof", "PyInit__struct"],
  ["PyInit__zoneinfo", "PyInit_math"],
  ["PyInit_cmath", "PyInit_binascii"],
  ["PyInit__md5", "PyInit_pyexpat"],
  ["PyInit__elementtree", "PyInit__codecs_cn"],
  ["PyInit__codecs_iso2022", "PyInit__codecs_tw"],
  ["PyInit_fcntl", "PyInit_atexit"],
  // The libraries of LZMA, SQLite and Zstandard.
  ["lzma_version_number", "emscripten_GetProcAddress"],
];
/** How many slots of the function table, on each side, tell which code a slot belongs to. */
const NEIGHBOURS = 16;

/**
 * The constant data that is cleared, by address. These were found from the addresses that each
 * part's functions and tables hold, and they are right only for the file with this SHA-256.
 */
const KNOWN_WASM = "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329";
const UNUSED_DATA = {
  "the Japanese and Korean codecs": [1030064, 1310612],
  "the names of Unicode characters": [1574000, 2020320],
  "the bytecode of frozen modules, which the snapshot has imported": [2279120, 2714600],
  "LZMA's checksums": [2715024, 2731408],
  "the C library's iconv": [2827936, 2946896],
  "the C++ library's powers of ten": [3017216, 3046592],
  "its negative powers of ten": [3046944, 3122136],
};
/** The C stack ends at this address, and the heap starts there. */
const STACK_TOP = 14539024;
const STACK_BYTES = 10 << 20;
/** The docstring of a C function starts with its signature, which ends in this. */
const END_OF_SIGNATURE = ")\n--\n\n";
/**
 * This holds the full model and the caches of ordinary typing, as the benchmark's heap shows. Pages
 * that are never written cost nothing, while growing the memory can stall a key for 60 ms in WebKit.
 */
const HEAP_BYTES = 99.5e6;

/** `otherScripts` are the texts that may also call into the WebAssembly. */
export function trimmedRuntime(folder, otherScripts) {
  let script = readFileSync(`${folder}/pyodide.asm.mjs`, "utf8");
  for (const [part, instead] of Object.entries(REPLACEMENTS)) {
    if (script.split(part).length !== 2) throw new Error(`This Pyodide has no single ${part}`);
    script = script.replace(part, instead);
  }
  // The linker's direct `eval` would keep every name in the script from being shortened.
  script = script.replace(/\beval\(/g, "(0,eval)(");
  const variables = declaredBindings(script);
  const others = [script.replace(variables, "").replace(BINDING, ""), ...otherScripts];
  const words = new Set(others.flatMap((text) => text.match(WORD)));
  const isUsed = (symbol) => words.has(symbol) || words.has(`_${symbol}`);

  const unused = new Set();
  script = script.replace(BINDING, (binding, variable, symbol) => {
    if (isUsed(symbol)) return binding;
    unused.add(variable);
    return "";
  });
  const stillBound = variables.split(",").filter((variable) => !unused.has(variable));
  const wasm = readFileSync(`${folder}/pyodide.asm.wasm`);
  if (createHash("sha256").update(wasm).digest("hex") !== KNOWN_WASM) {
    throw new Error("This is another Pyodide: check UNUSED_CODE, and find UNUSED_DATA again");
  }
  return {
    script: withoutUnusedCode(script.replace(variables, stillBound.join()), wasm, otherScripts),
    ...trimmedWasm(new Wasm(wasm), isUsed),
  };
}

/** The script offers OpenGL, SDL and more to extension modules. That is half of what is left. */
function withoutUnusedCode(script, wasm, otherScripts) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm));
  const imported = new Set(imports.map(({ name }) => name).filter((name) => !isOpenGL(name)));
  const [, body] = script.match(/^[^{]+\{\}\)\{(.*);return moduleRtn\}export default/s);
  const members = [body.replace(OFFER, ""), ...otherScripts].flatMap((text) => text.match(MEMBER));
  const read = new Set(members.map((member) => member.match(WORD)[0]));
  const isImported = (entry) => imported.has(entry.split(":")[0]);
  const lean = body
    .replace(OFFER, (offer, name) => (read.has(name) ? offer : ""))
    .replace(/\b_?(\w+)\.sig="\w+";/g, (signature, name) => (imported.has(name) ? signature : ""))
    .replace(/(?<=var wasmImports=\{)[^}]+/, (all) => all.split(",").filter(isImported).join());
  // esbuild drops unused declarations only at the top level, so the function's body is put there.
  const { code } = transformSync(`${lean};await moduleRtn`, { format: "esm", treeShaking: true });
  return `export default async function (moduleArg) {\n${code}return moduleArg;\n}\n`;
}

/** The result can restore a snapshot, but it can no longer start Python by itself. */
export function forSnapshot(bytes) {
  const wasm = new Wasm(bytes);
  const memory = wasm.initialMemory();
  for (const [start, end] of Object.values(UNUSED_DATA)) memory.fill(0, start, end);
  for (
    let at = memory.indexOf(END_OF_SIGNATURE);
    at >= 0;
    at = memory.indexOf(END_OF_SIGNATURE, at)
  ) {
    memory.fill(0, at, memory.indexOf(0, at));
  }
  wasm.setInitialMemory(memory);
  wasm.setInitialSize(HEAP_BYTES);
  return wasm.toBytes();
}

/** The list in the `var` statement that precedes the bindings. */
function declaredBindings(script) {
  const end = script.indexOf(";function assignWasmExports(");
  if (end < 0) throw new Error("This Pyodide binds its exports in an unknown way");
  return script.slice(script.lastIndexOf("var ", end) + "var ".length, end);
}

/** The browser's own stack is far smaller than the half, so deep calls use that one up first. */
function halveStack(wasm, constructors) {
  const top = STACK_TOP - STACK_BYTES / 2;
  wasm.replaceConstant(STACK_TOP, top);
  wasm.replaceConstant(STACK_BYTES, STACK_BYTES / 2, [wasm.bodies[constructors - wasm.firstBody]]);
  // One variable holds the end of the heap, which is empty so far.
  const memory = wasm.initialMemory();
  const heapEnd = Buffer.from(new Uint32Array([STACK_TOP]).buffer);
  memory.writeUInt32LE(top, memory.lastIndexOf(heapEnd));
  wasm.setInitialMemory(memory);
}

/** Also names the built-in modules that are gone. Importing one would stop Python. */
function trimmedWasm(wasm, isUsed) {
  const indexOf = (symbol) => {
    const found = wasm.exports.find(({ name }) => name === symbol);
    if (!found) throw new Error(`This Pyodide does not export ${symbol}`);
    return found.index;
  };
  const parts = UNUSED_CODE.map((symbols) => symbols.map(indexOf));
  const isUnused = (index) => parts.some(([first, end]) => first <= index && index < end);
  const removedModules = wasm.exports
    .filter(({ name, index }) => name.startsWith("PyInit_") && isUnused(index))
    .map(({ name }) => name.slice("PyInit_".length));

  // Equal functions were merged, so code that stays may point to a function in an unused part. But
  // slots are in the order of linking too, so such a pointer lies among others that stay.
  const table = wasm.table();
  const mostlyUnused = (slot) =>
    table.slice(slot, slot + NEIGHBOURS).filter(isUnused).length > NEIGHBOURS / 2;
  const pointedTo = table.filter(
    (index, slot) =>
      !(isUnused(index) && mostlyUnused(slot - NEIGHBOURS) && mostlyUnused(slot + 1)),
  );
  halveStack(wasm, indexOf("__wasm_call_ctors"));
  wasm.exports = wasm.exports.filter(({ name }) => isUsed(name));
  wasm.keepReachable(pointedTo);
  return { wasm: wasm.toBytes(), removedModules };
}

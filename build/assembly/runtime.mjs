// Removes Pyodide's dynamic linker. It loads extension modules, and the engine has none.
//
// For the linker, the WebAssembly exports some 8,500 symbols, and the script binds and indexes each
// at every start. That is half of the script, and a tenth of a first visit.
import { readFileSync } from "node:fs";

const EXPORT_SECTION = 7;
const BINDING = /(\w+)=Module\["\1"\]=wasmExports\["(\w+)"\](?:\.value>>>0)?;/g;
const WORD = /\w+/g;

/** Work that serves only the dynamic linker, and what takes its place. */
const LINKER_WORK = {
  "updateGOT(origExports);": "",
  "updateTableMap(0,wasmTable.length)": "",
  // A module is compiled for each OpenGL function, in case its address is asked for.
  "Object.entries(GOT)": 'Object.entries(GOT).filter(([n])=>!n.startsWith("emscripten_gl"))',
};

/** `otherScripts` are the texts that may also call into the WebAssembly. */
export function trimmedRuntime(folder, otherScripts) {
  let script = readFileSync(`${folder}/pyodide.asm.mjs`, "utf8");
  for (const [work, instead] of Object.entries(LINKER_WORK)) {
    if (script.split(work).length !== 2) throw new Error(`This Pyodide has no single ${work}`);
    script = script.replace(work, instead);
  }
  // The linker's direct `eval` would keep every name in the script from being shortened.
  script = script.replace(/\beval\(/g, "(0,eval)(");
  const wasm = readFileSync(`${folder}/pyodide.asm.wasm`);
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
  return { script: script.replace(variables, stillBound.join()), wasm: withExports(wasm, isUsed) };
}

/** The list in the `var` statement that precedes the bindings. */
function declaredBindings(script) {
  const end = script.indexOf(";function assignWasmExports(");
  if (end < 0) throw new Error("This Pyodide binds its exports in an unknown way");
  return script.slice(script.lastIndexOf("var ", end) + "var ".length, end);
}

function withExports(wasm, isKept) {
  let at = 8;
  const number = () => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      value |= (wasm[at] & 127) << shift;
      if (wasm[at++] < 128) return value;
    }
  };
  while (wasm[at++] !== EXPORT_SECTION) {
    const size = number();
    at += size;
  }
  const before = wasm.subarray(0, at);
  number(); // This skips the section's size.
  const kept = [];
  for (let count = number(); count > 0; count--) {
    const start = at;
    const length = number();
    const name = wasm.toString("utf8", at, at + length);
    at += length + 1; // The 1 skips the byte for the export's kind.
    number(); // This skips the export's index.
    if (isKept(name)) kept.push(wasm.subarray(start, at));
  }
  const section = Buffer.concat([leb128(kept.length), ...kept]);
  return Buffer.concat([before, leb128(section.length), section, wasm.subarray(at)]);
}

function leb128(value) {
  const bytes = [];
  for (; value >= 128; value >>= 7) bytes.push((value & 127) | 128);
  return Buffer.from([...bytes, value]);
}

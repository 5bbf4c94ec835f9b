// Usage: node library.mjs ENGINE.whl MICROPIP.whl OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { loadPyodide } from "pyodide";

const [engineWheel, micropipWheel, output] = process.argv.slice(2);
const beside = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

// Node would print the whole of Pyodide's one line of source before the cause.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});

// A fixed seed gives the same bytecode, and so the same file name, at every build.
const python = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
const wheel = `/tmp/${basename(engineWheel)}`;
python.FS.writeFile(wheel, readFileSync(engineWheel));
python.unpackArchive(new Uint8Array(readFileSync(micropipWheel)), "wheel", {
  extractDir: python.runPython("import site; site.getsitepackages()[0]"),
});
await python.pyimport("micropip").install(`emfs:${wheel}`);

python.runPython(beside("in_pyodide.py"));
const library = python.globals.get("Library")(
  beside("stand_ins.toml"),
  beside("site_customize.py"),
);
writeFileSync(output, library.draft().toJs());
const onDraft = await loadPyodide({ stdLibURL: output });
writeFileSync(output, library.pack(onDraft.runPython(library.trial())).toJs());

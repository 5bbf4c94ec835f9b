// Usage: node library.mjs ENGINE.whl MICROPIP.whl OUTPUT.zip
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { loadPyodide } from "pyodide";

const [engineWheel, micropipWheel, output] = process.argv.slice(2);
// A fixed seed gives the same bytecode, and so the same file name, at every build.
const python = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
const loadedAtStart = python.runPython("import sys; list(sys.modules)");
const wheel = `/tmp/${basename(engineWheel)}`;
python.FS.writeFile(wheel, readFileSync(engineWheel));
python.runPython(readFileSync(new URL("in_pyodide.py", import.meta.url), "utf8"));

// First, while micropip's own imports are not yet among the loaded modules.
const standardFiles = python.globals.get("standard_files_needed")(wheel, loadedAtStart);

python.unpackArchive(new Uint8Array(readFileSync(micropipWheel)), "wheel", {
  extractDir: python.runPython("import site; site.getsitepackages()[0]"),
});
await python.pyimport("micropip").install(`emfs:${wheel}`);
writeFileSync(output, python.globals.get("pack_library")(standardFiles).toJs());

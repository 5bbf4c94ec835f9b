// Usage: node bundle.mjs PLAN.json. Bundles web/ and lays the site out.
//
// Whatever a page loads goes under assets/ with a hash of its content in its name, so files of two
// versions can never be taken for each other, and a host may cache them for good.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import { bundleExtension } from "./extension.mjs";

const plan = JSON.parse(readFileSync(process.argv[2], "utf8"));
const written = new Map();
const common = { bundle: true, format: "esm", target: "es2022", minify: true, write: false };
const sha256 = (content, encoding) => createHash("sha256").update(content).digest(encoding);

function write(path, content) {
  mkdirSync(dirname(join(plan.site, path)), { recursive: true });
  writeFileSync(join(plan.site, path), content);
  written.set(path, content);
  return path;
}

function writeHashed(fileName, content) {
  const { name, ext } = parse(fileName);
  return write(`assets/${name}-${sha256(content, "hex").slice(0, 12)}${ext}`, content);
}

/** An esbuild plugin that answers imports matching `filter` with this source. */
function standIn(filter, contents) {
  const setup = (bundler) => {
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter, namespace: "stand-in" }, () => ({ contents }));
  };
  return { name: "stand-in", setup };
}

async function bundleOne(entry, options) {
  return (await build({ ...common, entryPoints: [entry], ...options })).outputFiles[0].contents;
}

/** The notices as one file. A bundler publishes only the files that the client names. */
function allNotices() {
  const titled = ([name, path]) => `===== ${name} =====\n\n${readFileSync(path, "utf8")}`;
  return Buffer.from(Object.entries(plan.notices).map(titled).join("\n\n"));
}

async function writeEngine() {
  const built = (name) => readFileSync(join(plan.python, name));
  const plugins = [
    standIn(/^pyodide\/pyodide\.asm\.mjs$/, built("pyodide.asm.mjs")),
    // Pyodide's branches for Node would make an embedder's bundler look for Node's modules.
    standIn(/^(node:|ws$)/, "export default {}"),
  ];
  const logOverride = { "commonjs-variable-in-esm": "silent" };
  const data = Object.entries(plan.data).map(([name, source]) => [
    name,
    writeHashed(basename(name), readFileSync(source)),
  ]);
  const wording = Object.entries(plan.wording).map(([region, table]) => [
    `wording/${region}.json`,
    writeHashed(`wording-${region}.json`, Buffer.from(JSON.stringify(table))),
  ]);
  return {
    worker: writeHashed(
      "worker.js",
      await bundleOne("web/worker/main.ts", { plugins, logOverride }),
    ),
    wasm: writeHashed("python.wasm", built("pyodide.asm.wasm")),
    snapshot: writeHashed("snapshot.bin", built("snapshot.bin")),
    library: writeHashed("library.bin", built("library.bin")),
    notices: writeHashed("pyime-licenses.txt", allNotices()),
    data: Object.fromEntries([...data, ...wording]),
  };
}

/** A plugin that provides "pyime:assets", the table of the engine's files. */
function assetTable({ data, ...runtime }) {
  // Literal `new URL(…, import.meta.url)` is the form in which Vite and webpack find assets.
  const entry = ([name, path]) =>
    `${JSON.stringify(name)}: {
      url: new URL("./${basename(path)}", import.meta.url).href,
      size: ${written.get(path).length},
    }`;
  const table = (assets) => Object.entries(assets).map(entry).join();
  const assets = `export default { ${table(runtime)}, data: { ${table(data)} } }`;
  return standIn(/^pyime:assets$/, assets);
}

async function writeClient(engine) {
  const options = { plugins: [assetTable(engine)], loader: { ".css": "text" } };
  const client = writeHashed("pyime.js", await bundleOne("web/index.ts", options));
  write("pyime.js", `export * from "./${client}";\n`);
  return client;
}

async function writePage(client, engine) {
  const shareClient = (bundler) =>
    bundler.onResolve({ filter: /^\.\.(\/|$)/ }, ({ path, resolveDir }) =>
      [resolve("web"), resolve("web/index")].includes(resolve(resolveDir, path))
        ? { path: `./${basename(client)}`, external: true }
        : undefined,
    );
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["web/page/main.ts"],
    outdir: join(plan.site, "assets"),
    splitting: true,
    entryNames: "[name]-[hash]",
    chunkNames: "page-[name]-[hash]",
    plugins: [{ name: "shared-client", setup: shareClient }, assetTable(engine)],
  });
  const renamed = { "pyime.js": client };
  for (const { path, contents } of outputFiles) {
    const { name, base, ext } = parse(path);
    write(`assets/${base}`, contents);
    if (name.startsWith("main-")) renamed[`main${ext}`] = `assets/${base}`;
  }

  for (const file of readdirSync("web/page", { recursive: true, withFileTypes: true })) {
    if (!file.isFile() || /^\.|\.(ts|css)$/.test(file.name)) continue;
    const source = join(file.parentPath, file.name);
    write(relative("web/page", source).replaceAll(sep, "/"), readFileSync(source));
  }
  const html = readFileSync("web/page/index.html", "utf8").replace(
    /\b(src|href)="(?:\.\/)?([\w.]+)"/g,
    (whole, attribute, name) => (name in renamed ? `${attribute}="${renamed[name]}"` : whole),
  );
  write("index.html", html);
  return renamed["main.js"];
}

async function writeServiceWorker(script, { data, notices }) {
  // The engine fetches and caches the other data files itself, when they are first needed.
  const { "models/starter.pyime": _starter, ...onDemand } = data;
  const leftOut = [notices, ...Object.values(onDemand)];
  const paths = [...written.keys()].filter((path) => !leftOut.includes(path));
  const integrity = (path) => [path, `sha256-${sha256(written.get(path), "base64")}`];
  const isHashed = (path) => path.startsWith("assets/");
  const site = {
    version: sha256(paths.map(integrity).join(), "hex").slice(0, 12),
    script,
    hashed: Object.fromEntries(paths.filter(isHashed).map(integrity)),
    named: paths.filter((path) => !isHashed(path)).map((path) => path.replace("index.html", "")),
  };
  const options = { format: "iife", define: { SITE: JSON.stringify(site) } };
  write("sw.js", await bundleOne("web/offline/service-worker.ts", options));
}

const engine = await writeEngine();
if (plan.extension) {
  await bundleExtension(plan.site, common, assetTable(engine));
} else {
  await writeServiceWorker(await writePage(await writeClient(engine), engine), engine);
}
const dataNames = Object.keys(plan.data).map((name) => [engine.data[name], name]);
writeFileSync(plan.result, JSON.stringify(Object.fromEntries(dataNames)));

// Bundles the scripts of web/extension. bundle.mjs has put the engine's files in assets/ by then.
import { join } from "node:path";
import { build } from "esbuild";

const SOURCES = "web/extension";

/** `common` are esbuild's options, and `assetTable` is the plugin that names the engine's files. */
export async function bundleExtension(folder, common, assetTable) {
  const options = { ...common, write: true, outdir: join(folder, "assets") };
  const inSources = (entries) =>
    Object.entries(entries).map(([out, path]) => ({ out, in: join(SOURCES, path) }));

  await build({
    ...options,
    entryPoints: inSources({
      offscreen: "engine/offscreen.ts",
      "background-chromium": "background/chromium.ts",
      "background-firefox": "background/firefox.ts",
      options: "pages/options.ts",
      popup: "pages/popup.ts",
    }),
    loader: { ".css": "text" },
    plugins: [assetTable],
  });
  await build({ ...options, entryPoints: inSources({ pages: "pages/pages.css" }) });

  // A content script cannot be a module. It never starts a worker, so it needs no table of files.
  await build({
    ...options,
    entryPoints: inSources({ content: "content.ts" }),
    outdir: folder,
    format: "iife",
    loader: { ".css": "text" },
    plugins: [{ name: "no-assets", setup: leaveOutAssets }],
  });
}

function leaveOutAssets(bundler) {
  bundler.onResolve({ filter: /^pyime:assets$/ }, ({ path }) => ({
    path,
    external: true,
    sideEffects: false,
  }));
}

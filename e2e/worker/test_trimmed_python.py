"""The build clears data from Python's WebAssembly. What the engine reads of it must be whole."""

import toolchain
from assembly.engine import build_python
from headless import visit_blank

# Unicode never changes the normal form of a character, so the versions of Python need not match.
_CHECKSUMS = [
    "import unicodedata, zlib",
    "text = ''.join(map(chr, [*range(0xD800), *range(0xF900, 0x10000), *range(0x20000, 0x2FA1E)]))",
    "old = ''.join(c for c in text if unicodedata.ucd_3_2_0.category(c) != 'Cn')",
    "codecs = 'gb2312 gbk gb18030 big5 big5hkscs cp950 cp1252'.split()",
    "results = [text.encode(name, 'ignore').decode(name) for name in codecs]",
    "results += [unicodedata.normalize(form, old) for form in ('NFC', 'NFD', 'NFKC')]",
    "' '.join(str(zlib.crc32(result.encode())) for result in results)",
]
_RUN = """async ([wasm, snapshot, source]) => {
  const { startPython } = await import("./runtime.js");
  const inflated = (await fetch(snapshot)).body.pipeThrough(new DecompressionStream("gzip"));
  const module = WebAssembly.compileStreaming(fetch(wasm));
  return (await startPython(module, new Response(inflated).bytes())).runPython(source);
}"""


def test_codecs_and_normal_forms_agree_with_cpython(page, host, site_directory, tmp_path):
    options = ["--bundle", "--format=esm", "--external:node:*", "--external:ws"]
    toolchain.node(
        toolchain.NODE_MODULES / "esbuild/bin/esbuild",
        "web/worker/python/runtime.ts",
        *options,
        f"--alias:pyodide/pyodide.asm.mjs={build_python() / 'pyodide.asm.mjs'}",
        f"--outdir={tmp_path}",
        "--log-level=error",
    )
    host.add("runtime.js", (tmp_path / "runtime.js").read_bytes())
    files = [next(site_directory.glob(f"assets/{name}-*")).name for name in ("python", "snapshot")]
    visit_blank(page, host)
    found = page.evaluate(_RUN, [*(f"assets/{name}" for name in files), "; ".join(_CHECKSUMS)])

    names = {}
    exec("\n".join(_CHECKSUMS[:-1]), names)
    assert found == eval(_CHECKSUMS[-1], names)

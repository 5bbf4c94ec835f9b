// Starts the worker's script. If it does not run, this finds the cause, because the browser's error
// event does not give one.
import { DataFiles, STARTER_MODEL } from "../shared/loading/data-files";
import { request, spareCopies } from "../shared/loading/download";
import {
  DownloadError,
  describe,
  gone,
  isOwnOrigin,
  LoadError,
  PROBE_LIMIT_MS,
  policySource,
  shortened,
  violationsDuring,
} from "../shared/loading/failures";
import type { Assets } from "../shared/protocol";
import { spawn, spawnFromBlob } from "../shared/spawn";
import { within } from "../shared/time-limit";

const UPDATE = "Use a current version of Chrome, Edge, Firefox or Safari.";

/** Throws a `LoadError` if this page cannot run the engine at all. */
export function launch(url: string, fromSpareCopy: boolean): Worker {
  if (url.startsWith("file:")) {
    throw new LoadError("A page from file: cannot start a worker. Serve it over HTTP.", "blocked");
  }
  if (typeof WebAssembly === "undefined") {
    const cure = "Safari's Lockdown Mode and some security settings do that. Exempt this site.";
    throw new LoadError(`WebAssembly is turned off in this browser. ${cure}`, "unsupported");
  }
  for (const name of ["Worker", "DecompressionStream"] as const) {
    if (!globalThis[name])
      throw new LoadError(`This browser has no ${name}. ${UPDATE}`, "unsupported");
  }
  const spare = fromSpareCopy && spareCopies.get(url);
  try {
    return spare ? spawnFromBlob(spare) : spawn(url);
  } catch (error) {
    if (!/Trusted/.test(describe(error))) throw workerBlocked(url, "The browser");
    const cure = "Add pyime to trusted-types in its Content Security Policy.";
    throw new LoadError(`The page's Trusted Types forbid the worker. ${cure}`, "blocked");
  }
}

/** Explains an error event from a worker whose script never ran. `thrown` is the event's message. */
export async function whyNotLaunched(url: string, thrown: string | undefined): Promise<LoadError> {
  let probe: Worker | undefined;
  const broken = await violationsDuring(async () => {
    try {
      probe = spawn(url);
      // On a busy device, Firefox checks the policy long after the call. Its error event follows.
      const failed = new Promise<Event>((resolve) => probe?.addEventListener("error", resolve));
      probe.onerror = (event) => event.preventDefault();
      await within(PROBE_LIMIT_MS, failed);
    } catch {
      // Some browsers throw for a worker that a policy forbids.
    }
  });
  probe?.terminate();
  if (broken.includes("worker-src")) return workerBlocked(url, "The Content Security Policy");

  let headers: Headers;
  try {
    const response = await request(url);
    headers = response.headers;
    await response.arrayBuffer();
  } catch (error) {
    return new DownloadError(url, error);
  }
  const type = headers.get("Content-Type") ?? "no type";
  if (type.startsWith("text/html")) return new DownloadError(url, gone("the host sent a web page"));
  if (!/(java|ecma)script/i.test(type)) {
    const cure = "It must send .js files as text/javascript.";
    return new LoadError(`The host sends ${shortened(url)} as ${type}. ${cure}`, "blocked");
  }
  if (crossOriginIsolated && isOwnOrigin(url) && !headers.has("Cross-Origin-Embedder-Policy")) {
    const cure = `The host must send the same header with ${shortened(url)}.`;
    return new LoadError(`The page has a Cross-Origin-Embedder-Policy. ${cure}`, "blocked");
  }
  if (thrown) return new LoadError(`The worker's script failed: ${describe(thrown)}. ${UPDATE}`);
  // The policy can also forbid the import inside a blob, and the page hears nothing of that.
  if (!isOwnOrigin(url)) return workerBlocked(url, "The browser");
  return new DownloadError(url, "the connection failed");
}

function workerBlocked(url: string, blocker: string): LoadError {
  const sources = isOwnOrigin(url) ? "'self'" : `blob: ${policySource(url)}`;
  const cure = `The page's policy must allow worker-src ${sources}`;
  return new LoadError(`${blocker} refused to start the worker. ${cure}`, "blocked");
}

/**
 * Makes spare copies of the worker's script and the starter model, if they have none yet. They come
 * from the caches, and are not downloaded again.
 */
export async function completeSpareCopies(assets: Assets): Promise<void> {
  const copy = async (url: string, find: () => Promise<Response | undefined>) => {
    const response = spareCopies.has(url) ? undefined : await find();
    if (response?.ok) spareCopies.set(url, await response.blob());
  };
  const files = new DataFiles(assets);
  const starter = files.asset(STARTER_MODEL);
  const { url } = assets.worker;
  // Only a request to the page's own origin can be confined to the HTTP cache.
  const fromHttpCache: RequestInit = isOwnOrigin(url)
    ? { cache: "only-if-cached", mode: "same-origin" }
    : { cache: "force-cache" };
  await Promise.allSettled([
    copy(url, () => fetch(url, fromHttpCache)),
    // A start from the unpacked starter model does not read its file.
    copy(starter.url, () => files.cached(starter)),
  ]);
}

// Finds out why the engine or one of its files did not load, and says how to cure that. Browsers
// hide the cause: a policy, CORS and a dead network all give "Failed to fetch".
import type { Problem, ProblemReason } from "../events";
import { LATE, within } from "../time-limit";

// This is the real `fetch`. worker/python/runtime.ts replaces the global one while Pyodide loads.
export const fetchFromNetwork = fetch.bind(globalThis);
const MAX_URL_LENGTH = 120;
const MAX_MESSAGE_LENGTH = 600;
export const PROBE_LIMIT_MS = 3000;
/** The event of a policy violation comes in a task of its own, soon after the failure. */
const VIOLATION_DELAY_MS = 100;

/** A failure whose cause is known. */
export class LoadError extends Error {
  constructor(
    message: string,
    readonly reason?: ProblemReason,
    readonly code: Problem["code"] = "startup",
  ) {
    super(message);
  }
}

export class DownloadError extends LoadError {
  constructor(url: string, cause: unknown) {
    const { reason = undefined, code = "download" } = cause instanceof LoadError ? cause : {};
    super(`Could not load ${shortened(url)}: ${describe(cause)}`, reason, code);
  }
}

export function loadingProblem(error: unknown, fatal: boolean): Problem {
  const { code = "startup", reason = undefined } = error instanceof LoadError ? error : {};
  let message = describe(error);
  if (!(error instanceof LoadError) && /out of memory|allocat|MemoryError/i.test(message)) {
    message = `There is not enough memory. Close some tabs and retry. (${message})`;
  }
  return { code, message, fatal, ...(reason && { reason }) };
}

/** A long message is a Python traceback, which has its cause at the end. */
export function describe(error: unknown): string {
  const text = (error instanceof Error ? error.message : String(error)).trim();
  return text.length > MAX_MESSAGE_LENGTH ? `…${text.slice(-MAX_MESSAGE_LENGTH)}` : text;
}

/** Shortens an address for a message. A `data:` address is as long as its file. */
export function shortened(url: string): string {
  if (url.startsWith("data:")) return "a file that the bundler has inlined";
  const half = MAX_URL_LENGTH / 2;
  return url.length > MAX_URL_LENGTH ? `${url.slice(0, half)}…${url.slice(-half)}` : url;
}

export const isOwnOrigin = (url: string) => new URL(url).origin === globalThis.origin;

/** How a Content Security Policy names the origin of `url`. */
export const policySource = (url: string) => (isOwnOrigin(url) ? "'self'" : new URL(url).origin);

/** The host does not have a file of this build. Most often a newer build has replaced it. */
export function gone(sign: string): LoadError {
  const cure = "If the site was updated, reload the page. Otherwise publish all of pyime's files.";
  return new LoadError(`${sign}. ${cure}`, "gone", "download");
}

export function statusError(status: number): Error {
  const sign = `HTTP status ${status}`;
  return status === 404 || status === 410 ? gone(sign) : new Error(sign);
}

/** Runs `work`, and returns the directives of the Content Security Policy that it broke. */
export async function violationsDuring(work: () => Promise<unknown>): Promise<string[]> {
  const directives: string[] = [];
  const note = (event: Event) => {
    const { disposition, effectiveDirective } = event as SecurityPolicyViolationEvent;
    if (disposition !== "report") directives.push(effectiveDirective);
  };
  addEventListener("securitypolicyviolation", note);
  await work();
  await new Promise((resolve) => setTimeout(resolve, VIOLATION_DELAY_MS));
  removeEventListener("securitypolicyviolation", note);
  return directives;
}

/** Explains a request that got no response, by making it again. */
export async function whyNoResponse(url: string): Promise<Error> {
  let reached = false;
  const broken = await violationsDuring(async () => {
    reached = await answers(url, "no-cors");
  });
  if (!reached && broken.includes("connect-src")) {
    const cure = `Add ${policySource(url)} to connect-src.`;
    return new LoadError(`the Content Security Policy forbids it. ${cure}`, "blocked");
  }
  if (!reached) {
    const message = "the network or the host cannot be reached, and this device has no copy of it.";
    return new LoadError(`${message} Retry when you are online.`, "offline", "download");
  }
  if (isOwnOrigin(url) || (await answers(url, "cors"))) return new Error("the connection failed");
  const cure = "Its host must have the file, and send Access-Control-Allow-Origin with it.";
  return new LoadError(`this origin may not read it (CORS). ${cure}`, "blocked", "download");
}

async function answers(url: string, mode: RequestMode): Promise<boolean> {
  const abort = new AbortController();
  try {
    const response = fetchFromNetwork(url, { mode, cache: "no-store", signal: abort.signal });
    return (await within(PROBE_LIMIT_MS, response)) !== LATE;
  } catch {
    return false;
  } finally {
    abort.abort();
  }
}

/**
 * Returns a clearer error if the page's policy forbids WebAssembly. Chromium and Firefox apply a
 * policy when a module is compiled, and WebKit when it is started.
 */
export async function blamingPolicy(error: unknown): Promise<unknown> {
  const emptyModule = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  try {
    await WebAssembly.instantiate(await WebAssembly.compile(emptyModule));
    return error;
  } catch {
    const cure = "Add 'wasm-unsafe-eval' to script-src.";
    return new LoadError(`The Content Security Policy forbids WebAssembly. ${cure}`, "blocked");
  }
}

export async function whyNotCompiled(url: string, failure: unknown): Promise<unknown> {
  const error = await blamingPolicy(failure);
  if (!(error instanceof WebAssembly.CompileError)) return error;
  const cure = "Retry in case it is damaged, or else update the browser.";
  return new LoadError(`This browser cannot compile ${shortened(url)}. ${cure} (${error.message})`);
}

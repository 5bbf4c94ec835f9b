// Lets the page work offline, and never mixes two versions of it.
//
// Everything that a page loads is named by a hash of its content, so index.html alone decides the
// version. It comes from the network when there is one, and otherwise from a cache that is used only
// once it holds every file of its version. The engine caches its data files itself.
import { LATE, within } from "../shared/time-limit";

declare const self: ServiceWorkerGlobalScope;
/** The site build fills this in. */
declare const SITE: {
  version: string;
  /** The page's script, which only this version's index.html names. */
  script: string;
  /** Integrity values by path. */
  hashed: Record<string, string>;
  /** Paths whose content changes from version to version. */
  named: string[];
};

const NETWORK_TIMEOUT_MS = 3000;
const CACHE_TIMEOUT_MS = 1000;
const { scope } = self.registration;
const CACHE_PREFIX = `pyime-site ${scope} `;
const CACHE_NAME = CACHE_PREFIX + SITE.version;
/** A path without its hash, so that it also stands for other versions of the file. */
const kindOf = (path: string) => path.replace(/-\w+\./, ".");
// The full model is left out, because an update of this worker would have to wait for that long
// download.
const CACHED_KINDS = new Set(Object.keys(SITE.hashed).map(kindOf));

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url
    .slice(scope.length)
    .replace(/[?#].*/, "")
    .replace(/^index\.html$/, "");
  if (SITE.named.includes(path)) event.respondWith(networkFirst(event.request, path));
  else if (CACHED_KINDS.has(kindOf(path))) event.respondWith(cacheFirst(event.request));
});

async function install(): Promise<void> {
  const files = await Promise.all([
    ...Object.entries(SITE.hashed).map(async ([path, integrity]) => ({
      path,
      response: await fetch(scope + path, { integrity }),
    })),
    ...SITE.named.map(async (path) => ({ path, response: await fetchNamed(path) })),
  ]);
  const cache = await caches.open(CACHE_NAME);
  await Promise.all(files.map(({ path, response }) => cache.put(scope + path, response)));
  await self.skipWaiting();
}

async function fetchNamed(path: string): Promise<Response> {
  const response = await fetch(scope + path, { cache: "no-cache" });
  if (!response.ok) throw new Error(`HTTP status ${response.status} for ${response.url}`);
  // The page's hash is not checked, because hosts and owners may add to the page.
  if (path === "" && !(await response.clone().text()).includes(SITE.script)) {
    throw new Error("index.html belongs to another version");
  }
  // The response is copied, because browsers refuse a redirected one for a navigation.
  return new Response(await response.blob(), { headers: response.headers });
}

async function activate(): Promise<void> {
  const names = await caches.keys();
  const older = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE_NAME);
  // The previous version stays, because a tab that is still open may ask for one of its files.
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function cacheFirst(request: Request): Promise<Response> {
  const cached = inAnyVersion(request.url).catch(() => undefined);
  const found = await within(CACHE_TIMEOUT_MS, cached);
  if (found && found !== LATE) return found;
  // If the network fails too, this waits for the cache, which may only have been slow.
  return fetch(request).catch(async () => (await cached) ?? Response.error());
}

async function inAnyVersion(url: string): Promise<Response | undefined> {
  for (const cacheName of await caches.keys()) {
    const cached = cacheName.startsWith(CACHE_PREFIX) && (await inCache(cacheName, url));
    if (cached) return cached;
  }
  return undefined;
}

/** A page must still load from the network when Cache Storage is broken. */
async function inCache(cacheName: string, url: string): Promise<Response | undefined> {
  try {
    return await caches.match(url, { cacheName, ignoreVary: true });
  } catch {
    return undefined;
  }
}

async function networkFirst(request: Request, path: string): Promise<Response> {
  const cached = inCache(CACHE_NAME, scope + path);
  const fresh = fetch(request, { cache: "no-cache" });
  const response = await within(NETWORK_TIMEOUT_MS, fresh).catch(() => undefined);
  if (response && response !== LATE && response.status < 500) return response;
  return (await cached) ?? fresh;
}

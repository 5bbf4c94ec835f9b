/** Keeps the page's files for use offline. Call it once the engine has loaded them. */
export function workOffline(): void {
  // Insecure pages and some private windows have no service workers, and work online only.
  navigator.serviceWorker?.register("sw.js").catch(() => {});
}

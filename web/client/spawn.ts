/** Starts the module worker at `url`, which may be on another origin than the page. */
export function spawn(url: string): Worker {
  const options = { type: "module", name: "pyime" } as const;
  if (new URL(url).origin === location.origin) return new Worker(url, options);
  // A worker's script must have the page's origin. A blob has it, and may import from anywhere.
  const loader = new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" });
  const loaderUrl = URL.createObjectURL(loader);
  try {
    return new Worker(loaderUrl, options);
  } finally {
    URL.revokeObjectURL(loaderUrl);
  }
}

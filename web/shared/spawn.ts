interface ScriptPolicy {
  createScriptURL(url: string): string;
}

declare const trustedTypes:
  | { createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy }
  | undefined;

let policy: ScriptPolicy | undefined;

/** Starts the module worker at `url`, which may be on another origin than the page. */
export function spawn(url: string): Worker {
  if (new URL(url).origin === globalThis.origin) return newWorker(url);
  // A worker's script must have the page's origin. A blob has it, and may import from anywhere.
  return spawnFromBlob(`import ${JSON.stringify(url)};`);
}

export function spawnFromBlob(script: BlobPart): Worker {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  try {
    return newWorker(url);
  } finally {
    URL.revokeObjectURL(url);
  }
}

function newWorker(url: string): Worker {
  const options = { type: "module", name: "pyime" } as const;
  policy ??= trustingPolicy();
  return new Worker(policy.createScriptURL(url), options);
}

/** A page that requires Trusted Types needs a policy. Only our worker's address goes through it. */
function trustingPolicy(): ScriptPolicy {
  const asItIs = { createScriptURL: (url: string) => url };
  try {
    return typeof trustedTypes === "undefined"
      ? asItIs
      : trustedTypes.createPolicy("pyime", asItIs);
  } catch {
    // The page allows no policy of this name, but may have a default one.
    return asItIs;
  }
}

// What the page keeps in localStorage. Storage may be denied or full, and typing goes on without it.
const VERSION = 1;

function read(name: string): { version?: unknown; value?: unknown } | null {
  try {
    return JSON.parse(localStorage.getItem(`pyime.${name}`) ?? "null");
  } catch {
    return null;
  }
}

export function load(name: string): unknown {
  const stored = read(name);
  return stored?.version === VERSION ? stored.value : undefined;
}

/** Returns whether the value was saved. What a later version wrote is left untouched. */
export function save(name: string, value: unknown): boolean {
  if (Number(read(name)?.version) > VERSION) return false;
  try {
    localStorage.setItem(`pyime.${name}`, JSON.stringify({ version: VERSION, value }));
    return true;
  } catch {
    return false;
  }
}

/** Calls back when another tab saves `name`. */
export function watch(name: string, changed: () => void): void {
  addEventListener("storage", (event) => event.key === `pyime.${name}` && changed());
}

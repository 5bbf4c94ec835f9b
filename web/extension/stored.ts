// What the extension keeps beside the dictionary. Unlike localStorage, all of its parts can read this.
const VERSION = 1;

type Name = "settings" | "sites";

let lastUpdate: Promise<unknown> = Promise.resolve();

async function read(name: Name): Promise<{ version?: unknown; value?: unknown }> {
  return Object((await chrome.storage.local.get(name))[name]);
}

export async function load(name: Name): Promise<unknown> {
  const { version, value } = await read(name);
  return version === VERSION ? value : undefined;
}

/** Updates run one at a time, so that none undoes another. */
export function update(name: Name, change: (value: unknown) => unknown): Promise<void> {
  const updating = lastUpdate.then(async () => {
    const { version, value } = await read(name);
    if (Number(version) > VERSION) throw new Error(`A later version of pyime saved the ${name}`);
    const changed = await change(version === VERSION ? value : undefined);
    await chrome.storage.local.set({ [name]: { version: VERSION, value: changed } });
  });
  lastUpdate = updating.catch(() => {});
  return updating;
}

/** Calls back when any part of the extension saves `name`. Returns a function that stops it. */
export function watch(name: Name, changed: () => void): () => void {
  const listener = (changes: object) => name in changes && changed();
  chrome.storage.onChanged.addListener(listener);
  return () => chrome.storage?.onChanged.removeListener(listener);
}

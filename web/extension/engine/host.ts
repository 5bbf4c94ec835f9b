// Runs the one engine that serves every tab, from the first port until some time after the last.
import { type Client, connectionFor } from "../../client/connection";
import { Relay } from "./relay";

/** The engine outlives its last port by this long, so that the next page finds it running. */
const LINGER_MS = 5 * 60_000;
/** The worker has this long to save what it has learned. */
const SAVING_MS = 5000;

/** The worker ends with its last client. This one keeps it going between ports. */
const keeper: Client = { restore: () => [], notify: () => {}, persists: () => false };

/** `changed` is told when the engine starts, and when it has stopped and saved everything. */
export function hostEngine(changed: (isRunning: boolean) => void): void {
  const engine = connectionFor(undefined);
  let ports = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function stop(): void {
    engine.remove(keeper);
    timer = setTimeout(() => changed(false), SAVING_MS);
  }

  chrome.runtime.onConnect.addListener((port) => {
    clearTimeout(timer);
    ports++;
    changed(true);
    engine.add(keeper);
    new Relay(port, engine, () => {
      if (--ports === 0) timer = setTimeout(stop, LINGER_MS);
    }).start();
  });
}

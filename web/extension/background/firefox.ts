// The background script in Firefox: a page, which can hold the engine itself.
import { hostEngine } from "../engine/host";
import { startControl } from "./control";

/** Firefox closes this page after 30 seconds without a call, even while its ports are open. */
const HEARTBEAT_MS = 20_000;

let heartbeat: ReturnType<typeof setInterval> | undefined;
let hasUpdate = false;

hostEngine((isRunning) => {
  clearInterval(heartbeat);
  heartbeat = isRunning ? setInterval(chrome.runtime.getPlatformInfo, HEARTBEAT_MS) : undefined;
  if (hasUpdate && !isRunning) chrome.runtime.reload();
});

// Without this listener, Firefox would update at once, even in the middle of a composition.
chrome.runtime.onUpdateAvailable.addListener(() => {
  hasUpdate = true;
  if (heartbeat === undefined) chrome.runtime.reload();
});

startControl(async () => {});

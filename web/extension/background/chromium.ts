// The background script in Chromium: a service worker, which the browser stops whenever it is idle.
import { startControl } from "./control";

let opening: Promise<void> | undefined;

async function openOffscreenPage(): Promise<void> {
  const open = await chrome.runtime.getContexts({ contextTypes: ["OFFSCREEN_DOCUMENT"] });
  if (open.length > 0) return;
  await chrome.offscreen.createDocument({
    url: "offscreen.html",
    reasons: ["WORKERS"],
    justification: "The input method's engine runs in a worker.",
  });
}

startControl(() => {
  // Several frames may ask at once, and there can be only one such page.
  opening ??= openOffscreenPage().finally(() => {
    opening = undefined;
  });
  return opening;
});

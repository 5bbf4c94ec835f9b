// Keeps the content script in the tabs of the sites that are on, and out of all others.
// The browser may stop this script at any time, so it remembers nothing in its own memory.
import { fetchWording } from "../../client/wording-file";
import type { Request, Standing } from "../messages";
import { hasAccess, isOn, requestAccess, siteOf, sitesThatAreOn, turnOff, turnOn } from "../sites";
import { watch } from "../stored";
import { survey } from "../survey";
import { showState } from "./icon";

const CONTENT_SCRIPT = "content.js";

let lastSync = Promise.resolve();

/** `openEngine` resolves once the engine's page takes connections. */
export function startControl(openEngine: () => Promise<void>): void {
  async function answer(request: Request, { tab, url }: chrome.Sender): Promise<unknown> {
    if (request.type === "openEngine") return openEngine();
    if (request.type === "wording") return [...(await fetchWording(request.region))];
    return tab && serveTab(tab.id, request.isTopFrame ? url : tab.url);
  }

  chrome.runtime.onMessage.addListener((request: Request, sender, reply) => {
    // A tab may close while it is being served.
    answer(request, sender).then(reply, () => reply());
    return true;
  });
  chrome.commands.onCommand.addListener((_name, tab) => void toggle(tab));
  watch("sites", sync);
  for (const event of [chrome.permissions.onAdded, chrome.permissions.onRemoved]) {
    event.addListener(sync);
  }
  // These only wake the script. No event tells that the extension was enabled again.
  for (const event of [chrome.runtime.onInstalled, chrome.runtime.onStartup]) {
    event.addListener(() => {});
  }
  void syncOnceAfterLoading();
}

/** The browser empties this storage whenever it loads the extension anew, as after an update. */
async function syncOnceAfterLoading(): Promise<void> {
  if ((await chrome.storage.session.get("isSynced")).isSynced) return;
  await sync();
  await chrome.storage.session.set({ isSynced: true });
}

function sync(): Promise<void> {
  lastSync = lastSync.then(syncNow).catch(console.error);
  return lastSync;
}

async function syncNow(): Promise<void> {
  const sites = await sitesThatAreOn();
  await register(sites);
  // A tab that is frozen or busy may not answer for long, so nothing waits for one.
  for (const { id, url } of await chrome.tabs.query({})) {
    if (sites.includes(siteOf(url) ?? "")) serveTab(id, url).catch(() => {});
    else chrome.tabs.sendMessage(id, "sitesChanged").catch(() => {});
  }
}

/** The browser itself puts the script in top frames, before any script of the page. */
async function register(matches: string[]): Promise<void> {
  const { scripting } = chrome;
  const [registered] = await scripting.getRegisteredContentScripts();
  const script = { id: "content", js: [CONTENT_SCRIPT], matches, runAt: "document_start" as const };
  if (matches.length === 0) await scripting.unregisterContentScripts();
  else if (registered) await scripting.updateContentScripts([script]);
  else await scripting.registerContentScripts([script]);
}

/** Inner frames get the script from here, because it is the tab's site that decides, not theirs. */
async function serveTab(tabId: number, url: string | undefined): Promise<Standing> {
  if (!(await isOn(siteOf(url)))) {
    await showState(tabId, "off");
    return "off";
  }
  const { english, obstacle, bareFrames = [] } = (await survey(tabId)) ?? {};
  for (const frameId of bareFrames) {
    const target = { tabId, frameIds: [frameId] };
    const injection = { target, files: [CONTENT_SCRIPT], injectImmediately: true };
    // The frame may have gone meanwhile.
    chrome.scripting.executeScript(injection).catch(() => {});
  }
  await showState(tabId, obstacle ?? (english ? "english" : "chinese"));
  return obstacle ? "warning" : "on";
}

/** Where the shortcut cannot help, the popup opens, says why, and offers its pad. */
async function toggle(tab: chrome.Tab | undefined): Promise<void> {
  const site = siteOf(tab?.url);
  if (!tab || !site) return chrome.action.openPopup();
  // A site that is on has its access already, so this shows no prompt there.
  const asking = requestAccess([site]);
  const granting = asking.catch(() => hasAccess(site));
  if (await isOn(site)) return granting.then(() => turnOff(site));
  await turnOn(site, granting);
  // Firefox shows no prompt for a shortcut, but it does for the popup's switch.
  if (!(await granting)) return void asking.catch(() => chrome.action.openPopup());
  const found = await survey(tab.id);
  if (!found || found.obstacle) await chrome.action.openPopup();
}

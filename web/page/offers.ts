// The lines under the editor that offer a backup, a reload or a region's input.
import type { StorageState } from "../client/types";
import { LATE, within } from "../shared/time-limit";
import type { InternalIme } from "../widget/attach";
import { button, create } from "../widget/dom";
import { byId, keepFocus, saveFile } from "./elements";
import { regionalChoices } from "./first-visit";
import { say, type Text } from "./language";
import { load, save } from "./stored";

/** Safari deletes a site's storage after seven days of use without a visit. */
const REMIND_AFTER_MS = 7 * 24 * 3600_000;
const PERSISTED_LIMIT_MS = 1000;
const UPDATE_CHECK_EVERY_MS = 3600_000;

const UNSAVED: Text = [
  "New words are not being saved in this browser. A backup keeps them.",
  "新学到的词无法保存在这个浏览器里，可以先存一份备份。",
];
const EVICTABLE: Text = [
  "This browser may delete your words when it runs short of space, or after a week without a visit.",
  "空间不足或一周未访问时，浏览器可能会删除你的词库。",
];
const REGIONAL: Text = ["Type Traditional Chinese?", "要输入繁体中文吗？"];
const UPDATED: Text = ["A new version of this page is available.", "本页面已有新版本。"];

let ime: InternalIme;
let storage: StorageState = "empty";
let isPersistent = true;
let backupOutcome: Text | undefined;
let isPostponed = false;
let isOutdated = false;
let lastUpdateCheck = Date.now();

export function startOffers(attached: InternalIme): void {
  ime = attached;
  ime._watchStorage((state) => {
    storage = state;
    backupOutcome = undefined;
    void checkPersistence();
  });
  // A prompt for persistent storage takes the focus, and gives it back when it is answered.
  addEventListener("focus", checkPersistence);
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden && Date.now() - lastUpdateCheck > UPDATE_CHECK_EVERY_MS)
      void checkUpdate();
  });
  try {
    // Another tab has loaded a later version, whose service worker now takes over.
    const hadController = navigator.serviceWorker.controller !== null;
    let changes = 0;
    navigator.serviceWorker.addEventListener("controllerchange", () => {
      if (++changes > 1 || hadController) void checkUpdate();
    });
  } catch {
    // Without a service worker, the other checks remain.
  }
}

/** Offers a reload if the host's page no longer names the script that this one runs. */
export async function checkUpdate(): Promise<void> {
  lastUpdateCheck = Date.now();
  const script = document.querySelector('script[src*="assets/main-"]')?.getAttribute("src");
  try {
    const response = await fetch(location.href, { cache: "no-cache" });
    const html = await response.text();
    isOutdated ||= response.ok && html.includes("assets/main-") && !html.includes(`${script}`);
  } catch {
    // A device that is offline has nothing newer to load.
  }
  drawOffers();
}

async function checkPersistence(): Promise<void> {
  try {
    const answer = await within(PERSISTED_LIMIT_MS, navigator.storage.persisted());
    isPersistent = answer !== LATE && answer;
  } catch {
    isPersistent = false;
  }
  drawOffers();
}

function remindLater(): void {
  save("backup-offered", Date.now());
  isPostponed = true;
  backupOutcome = undefined;
  drawOffers();
}

async function backUp(): Promise<void> {
  try {
    backupOutcome = saveFile(await ime.dictionary.backup(), "backup.gz");
    save("backup-offered", Date.now());
  } catch (error) {
    const { message } = error as Error;
    backupOutcome = [`No backup was made: ${message}`, `未能备份：${message}`];
  }
  drawOffers();
}

function offer(text: Text, ...actions: [Text, () => unknown][]): HTMLElement {
  const buttons = actions.map(([label, act], index) =>
    button({ class: index === 0 ? "offered" : "quiet" }, act, say(label)),
  );
  for (const each of buttons) keepFocus(each);
  return create("p", {}, create("span", {}, say(text)), ...buttons);
}

export function drawOffers(): void {
  const backup: [Text, () => unknown] = [["Back up now", "立即备份"], backUp];
  const isDue = !isPostponed && !(Date.now() - Number(load("backup-offered")) < REMIND_AFTER_MS);
  const offers = [];
  const regional = regionalChoices(ime);
  if (regional.length > 0) offers.push(offer(REGIONAL, ...regional));
  if (isOutdated) offers.push(offer(UPDATED, [["Reload", "刷新"], () => location.reload()]));
  if (storage === "unsaved") {
    offers.push(offer(backupOutcome ?? UNSAVED, backup));
  } else if (backupOutcome) {
    offers.push(offer(backupOutcome, [["Close", "关闭"], remindLater]));
  } else if (storage === "saved" && !isPersistent && isDue) {
    offers.push(offer(EVICTABLE, backup, [["Later", "以后再说"], remindLater]));
  }
  // A screen reader would read the same offers out again.
  const text = offers.map((each) => each.textContent).join("");
  if (text !== byId("offers").textContent) byId("offers").replaceChildren(...offers);
}

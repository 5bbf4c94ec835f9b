// The options page: the typing page's settings, dictionary manager and key guide, and the sites.
import assets from "pyime:assets";
import { byId } from "../../page/elements";
import { say, type Text } from "../../page/language";
import type { Value } from "../../page/settings";
import { settingGroups } from "../../page/settings-form";
import { drawTabs } from "../../page/tabs";
import { drawManager } from "../../page/views/dictionary/manager";
import { keyGuide } from "../../page/views/key-guide";
import type { AttachOptions } from "../../widget/attach-options";
import { create } from "../../widget/dom";
import { EngineLink } from "../engine/link";
import { ALL_GROUPS, loadSettings, saveSettings } from "../settings";
import { watch } from "../stored";
import { startTyping } from "../typing";
import { showSites } from "./site-list";
import { startPage } from "./start";

const link = new EngineLink();
// The user may have no other way to write a word in Chinese.
const { ime } = startTyping(byId("views"), link, { fixed: { learning: false, readPage: false } });

async function showSettings(panel: HTMLElement, signal: AbortSignal): Promise<void> {
  const groups = create("div", { id: "setting-groups" });
  const refusal = create("p", { id: "settings-error", role: "alert" });
  let shown: AttachOptions = {};

  async function change(name: keyof AttachOptions, value: Value | Promise<Value>): Promise<void> {
    refusal.textContent = "";
    try {
      const changes = { [name]: await value };
      // Only the engine can check a value from a file, and a bad one would reach every tab.
      if (value instanceof Promise) await ime.configure(changes);
      else Object.assign(shown, changes);
      await saveSettings(changes);
    } catch (error) {
      const { message } = error as Error;
      refusal.textContent = say([`Not changed: ${message}`, `未能更改：${message}`]);
      shown = {};
      await draw();
    }
  }

  /** The form is drawn anew only for a change from elsewhere, so that a control keeps the focus. */
  async function draw(): Promise<void> {
    const settings = await loadSettings();
    if (JSON.stringify(settings) === JSON.stringify(shown)) return;
    shown = settings;
    groups.replaceChildren(...settingGroups(ALL_GROUPS, settings, change));
    for (const heading of groups.querySelectorAll("h3")) heading.ariaLevel = "2";
  }

  panel.append(refusal, groups);
  signal.addEventListener("abort", watch("settings", draw));
  await draw();
}

async function showDictionary(panel: HTMLElement, signal: AbortSignal): Promise<void> {
  drawManager(panel, ime.dictionary, await loadSettings(), signal);
}

async function showKeys(panel: HTMLElement): Promise<void> {
  await keyGuide(panel, await loadSettings())(ime);
}

function linkTo(href: string, label: Text): HTMLElement {
  return create("a", { href }, say(label));
}

link.wake();
await startPage();
byId("tagline").textContent = say([
  "Type Chinese on any site. Nothing leaves this device.",
  "在任何网站上输入中文，文字不离开这台设备。",
]);
byId("links").append(
  linkTo(say(["privacy.html#en", "privacy.html#zh"]), ["Privacy", "隐私声明"]),
  linkTo(assets.notices.url, ["Licences", "许可证"]),
);
drawTabs([
  { title: ["Settings", "设置"], show: showSettings },
  { title: ["Dictionary", "词库"], show: showDictionary },
  { title: ["Sites", "网站"], show: showSites },
  { title: ["Keys", "按键"], show: showKeys },
]);

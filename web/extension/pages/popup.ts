// The popup of the toolbar's button: the switch for the tab's site, and a pad for where that fails.
import { editor, startEditor } from "../../page/editor";
import { byId } from "../../page/elements";
import { say, type Text } from "../../page/language";
import { settingRow } from "../../page/settings-form";
import { button, create } from "../../widget/dom";
import { EngineLink } from "../engine/link";
import { isOn, nameOf, requestAccess, siteOf, turnOff, turnOn } from "../sites";
import { type Survey, survey } from "../survey";
import { startTyping } from "../typing";
import { startPage } from "./start";

const ADVICE: Record<"closed" | NonNullable<Survey["obstacle"]>, Text> = {
  closed: [
    "pyime cannot type on this page, because the browser keeps extensions out of it. Type here and copy.",
    "浏览器不允许扩展在这个页面上输入。请在下面输入后复制。",
  ],
  canvas: [
    "pyime cannot type in an editor that is drawn on a canvas. Type here and copy.",
    "这个编辑器画在画布上，pyime 无法在里面输入。请在下面输入后复制。",
  ],
  embedded: [
    "This page has pyime built in, so the extension stands aside.",
    "此网页已内置 pyime，扩展不会重复接管。",
  ],
  frame: [
    "The field is in a frame from another site. Allow that site to type there.",
    "这个输入框在另一个网站的框架里，授权后才能输入。",
  ],
};

async function shortcutHint(): Promise<Text | undefined> {
  const { shortcut } = (await chrome.commands.getAll()).find(({ name }) => name === "toggle") ?? {};
  return shortcut ? [`Shortcut: ${shortcut}`, `快捷键：${shortcut}`] : undefined;
}

async function siteSwitch(tab: chrome.Tab, site: string, on: boolean): Promise<HTMLElement> {
  const label: Text = [`Type Chinese on ${nameOf(site)}`, `在 ${nameOf(site)} 输入中文`];
  const setting = { name: "site", label, hint: await shortcutHint(), initial: false };
  return settingRow(setting, on, (wanted) => {
    redrawAfter(tab, wanted ? turnOn(site, requestAccess([site])) : turnOff(site));
  });
}

function frameRow(tab: chrome.Tab, site: string): HTMLElement {
  const name = say([`Frame from ${nameOf(site)}`, `来自 ${nameOf(site)} 的框架`]);
  const allow = () => redrawAfter(tab, requestAccess([site]));
  return create(
    "div",
    { class: "setting" },
    create("span", {}, name),
    button({ class: "offered" }, allow, say(["Allow", "授权"])),
  );
}

function redrawAfter(tab: chrome.Tab, change: Promise<unknown>): void {
  change.then(
    () => draw(tab),
    async ({ message }) => {
      await draw(tab);
      byId("advice").textContent = say([`Not changed: ${message}`, `未能更改：${message}`]);
    },
  );
}

async function draw(tab: chrome.Tab | undefined): Promise<void> {
  const site = siteOf(tab?.url);
  const found = tab && site ? await survey(tab.id) : undefined;
  const on = await isOn(site);
  const rows = tab && site && found ? [await siteSwitch(tab, site, on)] : [];
  if (tab && found && on) rows.push(...found.closedSites.map((each) => frameRow(tab, each)));
  byId("site").replaceChildren(...rows);
  const obstacle = found ? found.obstacle : "closed";
  const advice = obstacle && (on || obstacle !== "frame") ? say(ADVICE[obstacle]) : "";
  byId("advice").textContent = advice;
  if (on || obstacle === "closed" || obstacle === "canvas") editor.focus();
  else byId("site").querySelector("input")?.focus();
}

function startPad(isPrivate: boolean): void {
  editor.placeholder = say(["Type here, then copy", "在此输入，然后复制"]);
  startEditor({ keepsDraft: !isPrivate });
  const link = new EngineLink({ isPrivate });
  // To look at the switch does not load the engine.
  startTyping(editor, link, {
    fixed: { readPage: false, modeSwitch: true, layout: "horizontal" },
    focused: (field) => field && link.wake(),
  });
}

await startPage();
const LABELS: Record<string, Text> = {
  "open-options": ["Settings and dictionary", "设置与词库"],
  clear: ["Clear", "清空"],
  copy: ["Copy", "复制"],
};
for (const [id, label] of Object.entries(LABELS)) byId(id).textContent = say(label);
byId("open-options").addEventListener("click", () => chrome.runtime.openOptionsPage().then(close));

const [activeTab] = await chrome.tabs.query({ active: true, currentWindow: true });
startPad(activeTab?.incognito === true);
await draw(activeTab);

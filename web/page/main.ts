import { attach } from "../index";
import type { InternalIme } from "../widget/attach";
import { drawEditor, editor, showStatus, startEditor } from "./editor";
import { byId, keepFocus } from "./elements";
import { drawHint } from "./first-visit";
import { say, type Text } from "./language";
import { startLanguage } from "./language-choice";
import { checkUpdate, drawOffers, startOffers } from "./offers";
import { cachePage, drawOffline } from "./offline";
import {
  applyToPage,
  drawSettings,
  followShortcut,
  SETTINGS_CHANGED,
  settings,
} from "./settings-dialog";
import { drawSwitches } from "./switches";
import { drawViews } from "./views";
import "./page.css";
import "./settings.css";
import "./views/views.css";
import "./views/dictionary/dictionary.css";

/** The texts of the elements in index.html that have a `data-text`. */
const TEXTS: Record<string, Text> = {
  tagline: [
    "Type Chinese in your browser. Nothing leaves this device.",
    "浏览器里的拼音输入法，文字不离开这台设备。",
  ],
  settings: ["Settings", "设置"],
  done: ["Done", "完成"],
  clear: ["Clear", "清空"],
  copy: ["Copy", "复制"],
};

let english = false;

// The first save follows a key or a click, so the browser is never asked to persist unprompted.
// The page's own labels are no context. The reference view names its box when it opens.
const attaching = attach(editor, {
  ...settings,
  modeSwitch: false,
  persist: true,
  readPage: false,
});
const ime = attaching.ime as InternalIme;
// After a failed download the widget itself says why, and offers a retry.
attaching.catch((error) => error.code ?? reportError(error));

function showMode(isEnglish: boolean): void {
  english = isEnglish;
  byId("mode").classList.toggle("english", english);
  byId("mode").ariaLabel = english
    ? say(["中 英: typing English", "中 英：当前为英文"])
    : say(["中 英: typing Chinese", "中 英：当前为中文"]);
}

function drawTexts(): void {
  document.title = say(["pyime · Chinese input", "pyime · 拼音输入法"]);
  for (const element of document.querySelectorAll<HTMLElement>("[data-text]")) {
    const text = TEXTS[element.dataset.text ?? ""];
    if (text) element.textContent = say(text);
  }
  drawEditor();
  showMode(english);
  applyToPage();
  drawSettings(ime);
  drawOffers();
  if (byId<HTMLDialogElement>("settings").open) void drawOffline(ime);
  drawHint();
  void drawSwitches(ime);
  drawViews({ ime: Promise.resolve(ime), editor });
}

editor.addEventListener("pyime-state", ({ detail }) => {
  showMode(detail.english);
  followShortcut(ime, detail.switched);
});
editor.addEventListener("pyime-options", ({ detail }) => followShortcut(ime, detail));
editor.addEventListener(SETTINGS_CHANGED, () => {
  drawHint();
  drawOffers();
  void drawSwitches(ime);
});
editor.addEventListener("pyime-progress", ({ detail: { stage, loaded, total } }) => {
  const percent = `${Math.floor((100 * loaded) / total) || 0}%`;
  // Screen readers would read out every step.
  byId("status").ariaBusy = "true";
  if (stage === "engine") {
    const loading: Text = [`Loading ${percent}`, `正在加载 ${percent}`];
    showStatus(loading);
    byId("settings-progress").textContent = say(loading);
  } else {
    showStatus([`Full dictionary ${percent}`, `完整词库 ${percent}`]);
    if (loaded === total) finishLoading();
  }
});
for (const type of ["pyime-error", SETTINGS_CHANGED]) editor.addEventListener(type, clearProgress);
editor.addEventListener("pyime-ready", () => {
  clearProgress();
  finishLoading();
  void cachePage();
});

function clearProgress(): void {
  byId("status").ariaBusy = null;
  byId("settings-progress").textContent = "";
  showStatus(undefined);
}

function finishLoading(): void {
  ime.fullModel.then(clearProgress, clearProgress);
}

keepFocus(byId("mode"));
byId("mode").addEventListener("click", () => {
  const before = english;
  editor.focus();
  showMode(!before);
  // While the engine is down the mode cannot change, and the widget has said why.
  ime.configure({ english }).catch(() => showMode(before));
});
byId("open-settings").addEventListener("click", () => {
  void drawOffline(ime);
  byId<HTMLDialogElement>("settings").showModal();
});
editor.addEventListener(SETTINGS_CHANGED, () => drawOffline(ime));
editor.addEventListener("pyime-error", ({ detail }) => detail.reason === "gone" && checkUpdate());

startEditor();
startOffers(ime);
startLanguage(drawTexts);
editor.focus();

// Applies and remembers the settings.
import type { AttachOptions, Ime } from "../index";
import { editor } from "./editor";
import { byId } from "./elements";
import { say, type Text } from "./language";
import { explain } from "./offline";
import { GROUPS, loadSettings, saveSettings, type Value } from "./settings";
import { settingGroups } from "./settings-form";

/** This event is fired on the editor once the engine has taken or refused a change. */
export const SETTINGS_CHANGED = "settings-changed";

export const settings = loadSettings();

function remember(changes: AttachOptions): void {
  Object.assign(settings, changes);
  saveSettings(changes);
  applyToPage();
}

export function applyToPage(): void {
  document.documentElement.dataset.theme = settings.theme;
  editor.placeholder = say(["Type here", "在此输入"]);
}

/** Returns the reason if the engine refuses the change. */
export async function change(
  ime: Ime,
  name: keyof AttachOptions,
  value: Value | Promise<Value>,
): Promise<Text | undefined> {
  let refusal: Text | undefined;
  const before = settings[name];
  const isFromFile = value instanceof Promise;
  byId("settings-error").textContent = "";
  // A value from the list is known to be valid, so it is saved before the engine has loaded it.
  if (!isFromFile) remember({ [name]: value });
  try {
    const changes = { [name]: await value };
    await ime.configure(changes);
    if (isFromFile) {
      remember(changes);
      drawSettings(ime);
    }
  } catch (error) {
    const [english, chinese] = explain(error);
    refusal = [`Not changed: ${english}`, `未能更改：${chinese}`];
    byId("settings-error").textContent = say(refusal);
    remember({ [name]: before });
    drawSettings(ime);
  }
  editor.dispatchEvent(new Event(SETTINGS_CHANGED));
  return refusal;
}

/** Remembers what a shortcut or the widget's menu has switched, as if it had been chosen in the dialog. */
export function followShortcut(ime: Ime, switched: AttachOptions): void {
  if (Object.keys(switched).length === 0) return;
  remember(switched);
  drawSettings(ime);
  editor.dispatchEvent(new Event(SETTINGS_CHANGED));
}

export function drawSettings(ime: Ime): void {
  const groups = settingGroups(GROUPS, settings, (name, value) => change(ime, name, value));
  byId("setting-groups").replaceChildren(...groups);
}

// The typing page's settings, and those that make sense only on other people's pages.
import { GROUPS, type Group, settingsFrom } from "../page/settings";
import type { AttachOptions } from "../widget/attach-options";
import { load, update } from "./stored";

const ON_SITES: Group = {
  title: ["On sites", "在网页上"],
  settings: [
    {
      name: "readPage",
      label: ["Favour the words on the page", "优先推荐网页上出现的词"],
      hint: ["The text is never stored or sent", "网页文字不会被保存或发送"],
      initial: true,
    },
    { name: "modeSwitch", label: ["Show 中 in the field", "在输入框里显示“中”"], initial: true },
  ],
};

export const ALL_GROUPS = [...GROUPS, ON_SITES];
export const INITIAL_SETTINGS = settingsFrom({}, ALL_GROUPS);

export async function loadSettings(): Promise<AttachOptions> {
  return settingsFrom(Object(await load("settings")), ALL_GROUPS);
}

export function saveSettings(changes: AttachOptions): Promise<void> {
  return update("settings", (saved) => ({ ...Object(saved), ...changes }));
}

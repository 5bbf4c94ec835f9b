// The settings, as a table. A row's name is an option of `attach`: adding a row is all it takes
// to have it drawn, remembered and applied.
import type { AttachOptions } from "../index";
import type { Text } from "./language";
import { load, save } from "./stored";

export type Value = string | number | boolean;

export interface Setting {
  name: keyof AttachOptions;
  label: Text;
  hint?: Text;
  initial: Value;
  /** Without choices, a setting is a switch. */
  choices?: readonly (readonly [Value, Text])[];
}

const AUTOMATIC = ["auto", ["Auto", "自动"]] as const;

export const GROUPS: readonly { title: Text; settings: readonly Setting[] }[] = [
  {
    title: ["Typing", "输入"],
    settings: [
      {
        name: "chinesePunctuation",
        label: ["Chinese punctuation", "中文标点"],
        hint: ["Type ，。？ for , . ?", "用 , . ? 输入 ，。？"],
        initial: true,
      },
      {
        name: "learning",
        label: ["Learn from my typing", "记住我的用词"],
        hint: ["Your words stay in this browser", "只保存在这个浏览器里"],
        initial: true,
      },
    ],
  },
  {
    title: ["Candidates", "候选词"],
    settings: [
      {
        name: "pageSize",
        label: ["Per page", "每页个数"],
        initial: 5,
        choices: [3, 5, 7, 9].map((size) => [size, [`${size}`, `${size}`]]),
      },
      {
        name: "layout",
        label: ["Direction", "排列方向"],
        initial: "horizontal",
        choices: [
          ["horizontal", ["Horizontal", "横排"]],
          ["vertical", ["Vertical", "竖排"]],
        ],
      },
    ],
  },
  {
    title: ["Appearance", "外观"],
    settings: [
      {
        name: "theme",
        label: ["Theme", "主题"],
        initial: "auto",
        choices: [AUTOMATIC, ["light", ["Light", "浅色"]], ["dark", ["Dark", "深色"]]],
      },
      {
        name: "keyboard",
        label: ["On-screen keyboard", "屏幕键盘"],
        initial: "auto",
        choices: [AUTOMATIC, ["always", ["On", "开"]], ["never", ["Off", "关"]]],
      },
    ],
  },
];

function saved(): Record<string, unknown> {
  return Object(load("settings"));
}

/** The remembered settings. A value that the table does not offer gives way to the initial one. */
export function loadSettings(): AttachOptions {
  const values = saved();
  const entries = GROUPS.flatMap((group) => group.settings).map(({ name, initial, choices }) => {
    const offered: unknown[] = choices?.map(([value]) => value) ?? [true, false];
    return [name, offered.includes(values[name]) ? values[name] : initial];
  });
  return Object.fromEntries(entries);
}

export function saveSettings(changes: AttachOptions): void {
  save("settings", { ...saved(), ...changes });
}

import type { KeyLabels } from "../../client/types";
import { create } from "../../widget/dom";
import { schemeRows } from "../../widget/view/keycaps";
import { say, type Text } from "../language";
import { SETTINGS_CHANGED, settings } from "../settings-dialog";
import type { ViewContext } from "./view";

type Entry = readonly [keys: string[], meaning: Text];

const ROMANISED: readonly Entry[] = [
  [["Space"], ["Take the highlighted word", "选定高亮的词"]],
  [
    ["1", "–", "9"],
    ["Pick by number", "按序号选词"],
  ],
  [["Enter"], ["Keep the letters", "直接输入字母"]],
  [
    ["-", "="],
    ["Previous or next page", "前后翻页"],
  ],
  [["'"], ["Split syllables: xi'an", "分隔音节：xi'an"]],
  [
    ["[", "]"],
    ["First or last character", "取词的首字或末字"],
  ],
];
const ZHUYIN: readonly Entry[] = [
  [["Space"], ["First tone, or take the word", "一声，或选定高亮的词"]],
  [
    ["↓", "1", "–", "9"],
    ["Pick by number", "按序号选词"],
  ],
  [["Enter"], ["Take the sentence", "选定整句"]],
  [
    ["PgUp", "PgDn"],
    ["Previous or next page", "前后翻页"],
  ],
  [
    ["<", ">"],
    ["Comma or full stop", "逗号或句号"],
  ],
];
const PINYIN: readonly Entry[] = [[["v"], ["Stands for ü: nv, lv", "代替 ü：nv、lv"]]];
const ALWAYS: readonly Entry[] = [
  [["Esc"], ["Cancel", "取消输入"]],
  [["Shift"], ["Chinese or English", "切换中英文"]],
  [
    ["Shift", "+", "Del"],
    ["Forget a learned word", "删除记住的词"],
  ],
  [
    ["A", "–", "Z"],
    ["Start an English word", "开始输入英文单词"],
  ],
  [["`"], ["Symbols", "符号菜单"]],
];

function guideRows(layout: KeyLabels): HTMLElement[] {
  const isZhuyin = Object.values(layout).flat().includes("ㄅ");
  const own = isZhuyin ? ZHUYIN : [...ROMANISED, ...(settings.scheme === "pinyin" ? PINYIN : [])];
  const key = (name: string) => (name === "–" || name === "+" ? name : create("kbd", {}, name));
  return [...own, ...ALWAYS].flatMap(([keys, meaning]) => [
    create("dt", {}, ...keys.map(key)),
    create("dd", {}, say(meaning)),
  ]);
}

function layoutRows(layout: KeyLabels): HTMLElement[] {
  if (Object.keys(layout).length === 0) return [];
  const cap = (key: string) =>
    create("kbd", {}, create("b", {}, key.toUpperCase()), " ", layout[key]?.join(", ") ?? "");
  return schemeRows(layout).map((row) => create("div", {}, ...row.map(cap)));
}

export function show(panel: HTMLElement, { ime, editor, signal }: ViewContext): void {
  const guide = create("dl", { class: "guide" }, ...guideRows({}));
  const keyboard = create("section", {
    class: "layout",
    "aria-label": say(["Key layout", "键位图"]),
  });
  panel.append(keyboard, guide);

  const draw = async () => {
    const layout = await (await ime)._layout().catch(() => ({}));
    keyboard.replaceChildren(...layoutRows(layout));
    guide.replaceChildren(...guideRows(layout));
  };
  for (const type of [SETTINGS_CHANGED, "pyime-ready"])
    editor.addEventListener(type, draw, { signal });
  void draw();
}

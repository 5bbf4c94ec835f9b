import type { KeyLabels } from "../../client/types";
import { create } from "../../widget/dom";
import { schemeRows } from "../../widget/keycaps";
import { say, type Text } from "../language";
import { SETTINGS_CHANGED } from "../settings-dialog";
import type { ViewContext } from "../tabs";

const GUIDE: readonly [keys: string[], meaning: Text][] = [
  [["Space"], ["Take the highlighted word", "选定高亮的词"]],
  [
    ["1", "–", "9"],
    ["Pick by number", "按序号选词"],
  ],
  [["Esc"], ["Cancel", "取消输入"]],
  [["Enter"], ["Keep the letters", "直接输入字母"]],
  [
    ["-", "="],
    ["Previous or next page", "前后翻页"],
  ],
  [["'"], ["Split syllables: xi'an", "分隔音节：xi'an"]],
  [["Shift"], ["Chinese or English", "切换中英文"]],
  [
    ["Shift", "+", "Del"],
    ["Forget a learned word", "删除记住的词"],
  ],
  [["v"], ["Stands for ü: nv, lv", "代替 ü：nv、lv"]],
  [
    ["[", "]"],
    ["First or last character", "取词的首字或末字"],
  ],
  [
    ["A", "–", "Z"],
    ["Start an English word", "开始输入英文单词"],
  ],
  [["`"], ["Symbols", "符号菜单"]],
];

function layoutRows(layout: KeyLabels): HTMLElement[] {
  if (Object.keys(layout).length === 0) return [];
  const cap = (key: string) =>
    create("kbd", {}, create("b", {}, key.toUpperCase()), " ", layout[key]?.join(", ") ?? "");
  return schemeRows(layout).map((row) => create("div", {}, ...row.map(cap)));
}

export function show(panel: HTMLElement, { ime, editor, signal }: ViewContext): void {
  const key = (name: string) => (name === "–" || name === "+" ? name : create("kbd", {}, name));
  const entries = GUIDE.flatMap(([keys, meaning]) => [
    create("dt", {}, ...keys.map(key)),
    create("dd", {}, say(meaning)),
  ]);
  const layout = create("section", {
    class: "layout",
    "aria-label": say(["Key layout", "键位图"]),
  });
  panel.append(layout, create("dl", { class: "guide" }, ...entries));

  const drawLayout = async () => {
    layout.replaceChildren(...layoutRows(await (await ime).layout().catch(() => ({}))));
  };
  for (const type of [SETTINGS_CHANGED, "pyime-ready"])
    editor.addEventListener(type, drawLayout, { signal });
  void drawLayout();
}

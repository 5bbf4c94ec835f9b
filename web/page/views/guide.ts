import { create } from "../../widget/dom";
import { say, type Text } from "../language";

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
];

export function show(panel: HTMLElement): void {
  const key = (name: string) => (name === "–" || name === "+" ? name : create("kbd", {}, name));
  const entries = GUIDE.flatMap(([keys, meaning]) => [
    create("dt", {}, ...keys.map(key)),
    create("dd", {}, say(meaning)),
  ]);
  panel.append(create("dl", { class: "guide" }, ...entries));
}

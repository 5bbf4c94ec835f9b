// What the keys do, with the scheme and the settings in use.
import type { ChosenKeys, KeyLabels } from "../../client/types";
import type { InternalIme } from "../../widget/attach";
import type { AttachOptions } from "../../widget/attach-options";
import { create } from "../../widget/dom";
import { APPLE, DEFAULT_KEYS } from "../../widget/input/key-routing";
import { isZhuyin, schemeRows } from "../../widget/view/keycaps";
import { say, type Text } from "../language";

type Entry = readonly [keys: string[], meaning: Text];

const UNDO = APPLE ? "Option+Backspace" : "Control+Backspace";

const ROMANISED: readonly Entry[] = [
  [["Space"], ["Take the highlighted word", "选定高亮的词"]],
  [
    ["1", "–", "9"],
    ["Pick by number", "按序号选词"],
  ],
  [["Enter"], ["Keep the letters", "直接输入字母"]],
];
const ZHUYIN: readonly Entry[] = [
  [["Space"], ["First tone, or take the word", "一声，或选定高亮的词"]],
  [
    ["↓", "1", "–", "9"],
    ["Pick by number", "按序号选词"],
  ],
  [["Enter"], ["Take the sentence", "选定整句"]],
  [
    ["←", "↓"],
    ["Go back to a word and replace it", "移回某个词，单独改选"],
  ],
  [
    ["PgUp", "PgDn"],
    ["Previous or next page", "前后翻页"],
  ],
  [
    ["<", ">"],
    ["Comma or full stop", "逗号或句号"],
  ],
];
const PINYIN: readonly Entry[] = [
  [["v"], ["Stands for ü: nv, lv", "代替 ü：nv、lv"]],
  [["r"], ["Adds 儿: nar 哪儿", "儿化音：nar 哪儿"]],
];
const ALWAYS: readonly Entry[] = [
  [
    ["Shift", "+", "↓"],
    ["Show all candidates", "展开全部候选词"],
  ],
  [["Esc"], ["Cancel", "取消输入"]],
  [
    ["Shift", "+", "Del"],
    ["Forget a learned word", "删除记住的词"],
  ],
  [
    ["A", "–", "Z"],
    ["Start an English word", "开始输入英文单词"],
  ],
  [["`"], ["Symbols", "符号菜单"]],
  [
    ["Ctrl", "+", "/"],
    ["Convert the selection again", "重新转换选中的文字"],
  ],
];

function lines(shown: unknown, keys: string[], meaning: Text): Entry[] {
  return shown ? [[keys, meaning]] : [];
}

function shortcut(name: string, meaning: Text): Entry[] {
  return lines(name, name.replace("Control", "Ctrl").split(/(\+)/), meaning);
}

/** The lines that depend on the chosen keys. Zhuyin spells with most of those keys. */
function chosenLines({ pageKeys, pickKeys }: ChosenKeys, settings: AttachOptions): Entry[] {
  return [
    ...lines(true, pageKeys ? [...pageKeys] : ["PgUp", "PgDn"], [
      "Previous or next page",
      "前后翻页",
    ]),
    ...lines(pickKeys, [...pickKeys], ["Second or third candidate", "选第二、三个候选"]),
    ...lines(
      settings.englishWords,
      ["a", "–", "z"],
      ["English needs no switch: woyongpython", "英文直接夹在拼音里：woyongpython"],
    ),
    ...lines(!pickKeys, ["'"], ["Split syllables: xi'an", "分隔音节：xi'an"]),
    ...lines(!pageKeys.includes("["), ["[", "]"], ["First or last character", "取词的首字或末字"]),
    [
      ["@", ".", "/", "_"],
      ["Addresses stay as typed: qq.com", "网址、邮箱原样输入：qq.com"],
    ],
  ];
}

/** Other schemes spell with u and v, so there the capitals start these modes. */
function modeLines(keys: ChosenKeys, settings: AttachOptions): Entry[] {
  const [u, v] = settings.scheme === "pinyin" ? "uv" : "UV";
  return [
    [
      [`${u}`],
      [
        `By parts or strokes: ${u}niuniuniu 犇, ${u}hspn 木`,
        `拆字或笔画：${u}niuniuniu 犇、${u}hspn 木`,
      ],
    ],
    ...shortcut(keys.strokeKey, [
      "Filter by strokes: h 一 s 丨 p 丿 n 丶 z 乛",
      "笔画筛选：h 横 s 竖 p 撇 n 捺 z 折",
    ]),
    ...lines(
      settings.numbers,
      [`${v}`],
      [
        `Numerals, money, dates, sums: ${v}123.45, ${v}1+2`,
        `数字、金额、日期、算式：${v}123.45、${v}1+2`,
      ],
    ),
    ...shortcut(keys.modeKey, ["Chinese or English", "切换中英文"]),
    ...shortcut(keys.punctuationKey, ["Chinese or English punctuation", "切换中英文标点"]),
    ...shortcut(keys.scriptKey, ["Simplified or Traditional", "切换简繁"]),
    ...shortcut(settings.replaceText ? UNDO : "", ["Undo the last commit", "撤销上屏，恢复拼音"]),
  ];
}

function guideRows(layout: KeyLabels, chosen: ChosenKeys, settings: AttachOptions): HTMLElement[] {
  const own = isZhuyin(layout)
    ? ZHUYIN
    : [
        ...ROMANISED,
        ...chosenLines(chosen, settings),
        ...(settings.scheme === "pinyin" ? PINYIN : []),
      ];
  const key = (name: string) => (name === "–" || name === "+" ? name : create("kbd", {}, name));
  return [...own, ...modeLines(chosen, settings), ...ALWAYS].flatMap(([keys, meaning]) => [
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

/** Draws the default keys, and returns a function that draws those that the engine names. */
export function keyGuide(
  panel: HTMLElement,
  settings: AttachOptions,
): (ime: InternalIme) => Promise<void> {
  const guide = create("dl", { class: "guide" }, ...guideRows({}, DEFAULT_KEYS, settings));
  const keyboard = create("section", {
    class: "layout",
    "aria-label": say(["Key layout", "键位图"]),
  });
  panel.append(keyboard, guide);

  return async (ime) => {
    const layout = await ime._layout().catch(() => ({}));
    const chosen = await ime._keys().catch(() => DEFAULT_KEYS);
    keyboard.replaceChildren(...layoutRows(layout));
    guide.replaceChildren(...guideRows(layout, chosen, settings));
  };
}

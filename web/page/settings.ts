// The settings, as a table. A row's name is an option of `attach`: adding a row is all it takes
// to have it drawn, remembered and applied.
import type { AttachOptions } from "../index";
import type { Text } from "./language";
import { load, save } from "./stored";

export type Value = string | number | boolean | null | object;

export interface Setting<Name extends string = keyof AttachOptions> {
  name: Name;
  label: Text;
  hint?: Text;
  /** If it is an array, several choices can be on at once. */
  initial: Value;
  /** Without choices, a setting is a switch. */
  choices?: readonly (readonly [Value, Text])[];
  /** Whether the choices are in a menu, and not side by side. By default their number decides. */
  inMenu?: boolean;
  /** The name of a further choice, whose value is an object read from the user's JSON file. */
  own?: Text;
}

export interface Group {
  title: Text;
  settings: readonly Setting[];
}

const AUTOMATIC = ["auto", ["Auto", "自动"]] as const;

const PRESETS_KEY = [null, ["As the preset", "跟随按键方案"]] as const;
const NO_KEY = ["", ["None", "不使用"]] as const;

/** The choices for a key: the preset's, those given, or none. */
function keyChoices(...keys: string[]): Setting["choices"] & {} {
  const named = keys.map((key) => {
    const isPairs = /^(-=|,\.|\[\]|;')+$/.test(key);
    const label = isPairs ? [...key].join(" ") : key.replace("Control", "Ctrl");
    return [key, [label, label]] as const;
  });
  return [PRESETS_KEY, ...named, NO_KEY];
}

const FUZZY_PAIRS =
  "z-zh c-ch s-sh f-h g-k l-n l-r an-ang en-eng in-ing ian-iang uan-uang u-ou u-v";

export const GROUPS: readonly Group[] = [
  {
    title: ["Spelling", "拼写"],
    settings: [
      {
        name: "scheme",
        label: ["Scheme", "输入方案"],
        initial: "pinyin",
        choices: [
          ["pinyin", ["Pinyin", "全拼"]],
          ["xiaohe", ["Double pinyin: Xiaohe", "小鹤双拼"]],
          ["ziranma", ["Double pinyin: Ziranma", "自然码双拼"]],
          ["microsoft", ["Double pinyin: Microsoft", "微软双拼"]],
          ["sogou", ["Double pinyin: Sogou", "搜狗双拼"]],
          ["ziguang", ["Double pinyin: Ziguang", "紫光双拼"]],
          ["abc", ["Double pinyin: ABC", "智能 ABC 双拼"]],
          ["jiajia", ["Double pinyin: Jiajia", "拼音加加双拼"]],
          ["zhuyin", ["Zhuyin: standard", "注音：标准"]],
          ["eten", ["Zhuyin: ETen", "注音：倚天"]],
          ["eten26", ["Zhuyin: ETen 26", "注音：倚天 26 键"]],
          ["hsu", ["Zhuyin: Hsu", "注音：许氏"]],
          ["ibm", ["Zhuyin: IBM", "注音：IBM"]],
          ["gin-yieh", ["Zhuyin: Gin-Yieh", "注音：精业"]],
          ["luoma", ["Luoma pinyin", "罗马拼音"]],
          ["secondary-zhuyin", ["Secondary zhuyin", "注音二式"]],
          ["jyutping", ["Cantonese: Jyutping", "粤拼"]],
        ],
        own: ["Your own table", "自定义双拼表"],
      },
      { name: "typos", label: ["Correct typos", "自动纠错"], initial: true },
      {
        name: "tones",
        label: ["Digits are tones", "用数字标声调"],
        hint: ["mai3 买, mai4 卖", "mai3 买，mai4 卖"],
        initial: false,
      },
      {
        name: "fuzzy",
        label: ["Fuzzy pinyin", "模糊音"],
        initial: [],
        choices: FUZZY_PAIRS.split(" ").map((pair) => {
          const label = pair.replace("-", " = ").replace("v", "ü");
          return [pair, [label, label]];
        }),
      },
    ],
  },
  {
    title: ["Text", "文字"],
    settings: [
      {
        name: "script",
        label: ["Characters", "简繁"],
        initial: null,
        choices: [
          [null, ["Usual for the scheme", "跟随输入方案"]],
          ["simplified", ["Simplified", "简体"]],
          ["traditional", ["Traditional", "繁体"]],
          ["taiwan", ["Traditional: Taiwan", "台湾正体"]],
          ["hongkong", ["Traditional: Hong Kong", "香港繁体"]],
        ],
      },
      {
        name: "chinesePunctuation",
        label: ["Chinese punctuation", "中文标点"],
        initial: true,
      },
      {
        name: "fullWidth",
        label: ["Full-width letters and digits", "全角字母和数字"],
        initial: false,
      },
    ],
  },
  {
    title: ["Candidates", "候选词"],
    settings: [
      {
        name: "learning",
        label: ["Learn from my typing", "记住我的用词"],
        hint: ["Turn off for private typing", "关闭即为无痕输入"],
        initial: true,
      },
      { name: "prediction", label: ["Suggest the next word", "联想下一个词"], initial: false },
      { name: "englishWords", label: ["English words", "英文单词"], initial: true },
      {
        name: "latinSpacing",
        label: ["Spaces around English", "中英文之间加空格"],
        hint: ["我用 Python 写代码", "我用 Python 写代码"],
        initial: false,
      },
      { name: "emoji", label: ["Emoji and symbols", "表情和符号"], initial: true },
      {
        name: "numbers",
        label: ["Numbers as digits", "数字写法"],
        hint: ["三百五十元 also as 350元", "三百五十元 也可写作 350元"],
        initial: true,
      },
      {
        name: "meanings",
        label: ["Pinyin and meaning", "显示拼音和英文释义"],
        hint: ["For learners: 你好 nǐ hǎo, hello", "你好 nǐ hǎo, hello"],
        initial: false,
      },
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
    title: ["Keys", "按键"],
    settings: [
      {
        name: "keyPreset",
        label: ["Keys as in", "按键方案"],
        initial: "pyime",
        choices: [
          ["pyime", ["pyime", "pyime"]],
          ["sogou", ["Sogou", "搜狗"]],
          ["microsoft", ["Microsoft", "微软"]],
          ["rime", ["RIME", "RIME"]],
        ],
      },
      {
        name: "pageKeys",
        label: ["Turn the page", "翻页"],
        initial: null,
        choices: keyChoices("-=", ",.", "[]", "-=,.", "-=[]", "-=,.[]"),
      },
      {
        name: "pickKeys",
        label: ["Second and third candidate", "选第二、三个候选"],
        hint: ["' then no longer splits syllables", "' 不再用于分隔音节"],
        initial: null,
        choices: keyChoices(";'"),
      },
      {
        name: "strokeKey",
        label: ["Filter by strokes", "笔画筛选"],
        initial: null,
        choices: keyChoices("|", "`", "Tab"),
      },
      {
        name: "modeKey",
        label: ["Switch to English", "切换中英文"],
        initial: null,
        choices: keyChoices("Shift", "Control", "Control+Space"),
      },
      {
        name: "punctuationKey",
        label: ["Switch punctuation", "切换中英文标点"],
        initial: null,
        choices: keyChoices("Control+.", "Control+Shift+3", "Alt+."),
      },
      {
        name: "scriptKey",
        label: ["Switch Simplified and Traditional", "切换简繁"],
        initial: null,
        choices: keyChoices("Control+Shift+F", "Control+Shift+4", "Alt+Shift+F"),
      },
      {
        name: "replaceText",
        label: ["Take a commit back", "允许改写已上屏的文字"],
        hint: ["baidu.com, and Ctrl+Backspace", "用于 baidu.com 和 Ctrl+Backspace"],
        initial: true,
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
      { name: "inline", label: ["Show pinyin at the caret", "在光标处显示拼音"], initial: true },
      {
        name: "keyboard",
        label: ["On-screen keyboard", "屏幕键盘"],
        initial: "auto",
        choices: [AUTOMATIC, ["always", ["On", "开"]], ["never", ["Off", "关"]]],
      },
    ],
  },
];

/** Whether the user has ever chosen a scheme or a script. */
export function hasChosenScheme(): boolean {
  return "scheme" in saved() || "script" in saved();
}

function saved(): Record<string, unknown> {
  return Object(load("settings"));
}

function isOffered({ initial, choices, own }: Setting, value: unknown): boolean {
  const offered: unknown[] = choices?.map(([choice]) => choice) ?? [true, false];
  if (Array.isArray(initial))
    return Array.isArray(value) && value.every((each) => offered.includes(each));
  return offered.includes(value) || (own !== undefined && isOwn(value));
}

export function isOwn(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function loadSettings(): AttachOptions {
  return settingsFrom(saved(), GROUPS);
}

/** A value that the table does not offer gives way to the initial one. */
export function settingsFrom(
  values: Record<string, unknown>,
  groups: readonly Group[],
): AttachOptions {
  const entries = groups
    .flatMap((group) => group.settings)
    .map((setting) => {
      const { name, initial } = setting;
      return [name, isOffered(setting, values[name]) ? values[name] : initial];
    });
  return Object.fromEntries(entries);
}

export function saveSettings(changes: AttachOptions): void {
  save("settings", { ...saved(), ...changes });
}

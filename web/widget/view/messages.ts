import { closest } from "../dom";

const ENGLISH = {
  lang: "en",
  bar: "Pinyin input",
  candidates: "Candidates",
  previousPage: "Previous page",
  nextPage: "Next page",
  chineseMode: "中: switch to English",
  englishMode: "英: switch to Chinese",
  loading: "Loading pinyin input…",
  learned: "Learned from you. Right-click or hold to forget it.",
  forget: "Forget",
  failed: "Pinyin input could not load. Plain typing still works.",
  stopped: "Pinyin input has stopped. Plain typing still works.",
  smallModel: "The full dictionary could not load, so suggestions are less accurate.",
  storageUnavailable: "Learned words cannot be saved, and last until this page closes.",
  storageDamaged: "Some learned words could not be read, and were set aside.",
  storageNewer: "A newer version saved your words. Reload the page to use them.",
  retry: "Retry",
  dismiss: "Dismiss",
  keyboard: "On-screen keyboard",
  hideKeyboard: "Hide keyboard",
  systemKeyboard: "Use the system keyboard",
  shift: "Shift",
  separator: "Syllable separator",
  backspace: "Backspace",
  enter: "Enter",
  space: "Space",
};

export type Messages = typeof ENGLISH;

const CHINESE: Messages = {
  lang: "zh-Hans",
  bar: "拼音输入",
  candidates: "候选词",
  previousPage: "上一页",
  nextPage: "下一页",
  chineseMode: "中：切换到英文",
  englishMode: "英：切换到中文",
  loading: "正在加载拼音输入法…",
  learned: "已记住的词。右键或长按可以删除。",
  forget: "不再记住",
  failed: "拼音输入法加载失败，仍可直接输入。",
  stopped: "拼音输入法已停止，仍可直接输入。",
  smallModel: "完整词库加载失败，候选词的准确率会低一些。",
  storageUnavailable: "无法保存学到的词，关闭页面后将会丢失。",
  storageDamaged: "部分学到的词无法读取，已另行保留。",
  storageNewer: "词库由较新的版本保存，请刷新页面后使用。",
  retry: "重试",
  dismiss: "关闭",
  keyboard: "屏幕键盘",
  hideKeyboard: "收起键盘",
  systemKeyboard: "改用系统键盘",
  shift: "大写",
  separator: "分词",
  backspace: "删除",
  enter: "回车",
  space: "空格",
};

/** The widget speaks the page's language. A field's own `lang` is only that of its text. */
export function messagesFor(element: Element): Messages {
  const lang =
    element.ownerDocument.documentElement.lang ||
    closest(element, "[lang]")?.getAttribute("lang") ||
    navigator.language;
  return /^(zh|yue|cmn)\b/i.test(lang) ? CHINESE : ENGLISH;
}

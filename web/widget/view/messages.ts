import {
  REGION_TAGS,
  type Region,
  regionOf,
  reword,
  type WordingSource,
} from "../../shared/wording";
import { closest } from "../dom";
import { isGuest } from "../guest";

const ENGLISH = {
  lang: "en",
  bar: "Pinyin input",
  candidates: "Candidates",
  previousPage: "Previous page",
  nextPage: "Next page",
  composition: "Composition",
  allCandidates: "All candidates",
  menu: "Input options",
  scheme: "Scheme",
  script: "Characters",
  punctuation: "Punctuation",
  pinyin: "Pinyin",
  xiaohe: "Xiaohe",
  ziranma: "Ziranma",
  microsoft: "Microsoft",
  zhuyin: "Zhuyin",
  jyutping: "Jyutping",
  fullWidth: "Chinese ，。",
  halfWidth: "English , .",
  symbols: "Emoji and symbols",
  symbolGroups: "Kinds of symbols",
  noSymbols: "The symbols could not load. Open this again to retry.",
  chineseMode: "中: switch to English",
  englishMode: "英: switch to Chinese",
  loading: "Loading pinyin input…",
  learned: "Learned from you. Right-click or hold to forget it.",
  forget: "Forget",
  failed: "Pinyin input could not load. Plain typing still works.",
  stopped: "Pinyin input has stopped. Plain typing still works.",
  smallModel: "The full dictionary could not load, so suggestions are less accurate.",
  blocked: "This site's setup blocks pinyin input. Plain typing still works.",
  unsupported: "This browser cannot run pinyin input. Plain typing still works.",
  gone: "Part of pinyin input is no longer on this site. Reload the page to get the current version.",
  offline:
    "Part of pinyin input is not on this device yet, so some suggestions are missing offline.",
  storageUnavailable: "Learned words are not being saved. Closing this page would lose them.",
  storageDamaged: "Some learned words could not be read, and were set aside.",
  storageNewer: "A newer version saved your words. Reload the page to use them.",
  retry: "Retry",
  reload: "Reload",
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
  composition: "正在输入",
  allCandidates: "全部候选词",
  menu: "输入法选项",
  scheme: "输入方案",
  script: "简繁",
  punctuation: "标点",
  pinyin: "全拼",
  xiaohe: "小鹤双拼",
  ziranma: "自然码",
  microsoft: "微软双拼",
  zhuyin: "注音",
  jyutping: "粤拼",
  fullWidth: "中文 ，。",
  halfWidth: "英文 , .",
  symbols: "表情和符号",
  symbolGroups: "符号分类",
  noSymbols: "符号加载失败，重新打开即可重试。",
  chineseMode: "中：切换到英文",
  englishMode: "英：切换到中文",
  loading: "正在加载拼音输入法…",
  learned: "已记住的词。右键或长按可以删除。",
  forget: "不再记住",
  failed: "拼音输入法加载失败，仍可直接输入。",
  stopped: "拼音输入法已停止，仍可直接输入。",
  smallModel: "完整词库加载失败，候选词的准确率会低一些。",
  blocked: "本网站的配置阻止了拼音输入法，仍可直接输入。",
  unsupported: "此浏览器无法运行拼音输入法，仍可直接输入。",
  gone: "输入法的部分文件已不在本网站上，请刷新页面以使用最新版本。",
  offline: "输入法的部分数据尚未下载到本机，离线时会缺少一些候选词。",
  storageUnavailable: "学到的词暂时无法保存，现在关闭页面将会丢失。",
  storageDamaged: "部分学到的词无法读取，已另行保留。",
  storageNewer: "词库由较新的版本保存，请刷新页面后使用。",
  retry: "重试",
  reload: "刷新",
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

const regional: Partial<Record<Region, Messages>> = {};
const fetches: Partial<Record<Region, Promise<void>>> = {};

async function fetchMessages(
  region: Region,
  fetchWording: WordingSource | undefined,
): Promise<void> {
  // If the file cannot be had, Simplified serves these readers better than English.
  const wording = await fetchWording?.(region).catch(() => undefined);
  const texts = Object.entries(CHINESE).map(([name, text]) => [
    name,
    wording && reword(text, wording),
  ]);
  regional[region] = wording
    ? { ...Object.fromEntries(texts), lang: REGION_TAGS[region] }
    : CHINESE;
}

/**
 * The widget speaks the page's language. A field's own `lang` is only that of its text.
 * As a guest, it speaks the browser's.
 * A region's messages have to be fetched. Simplified stands in until `arrived` is called.
 */
export function messagesFor(
  element: Element,
  source: WordingSource | undefined,
  arrived: () => void,
): Messages {
  const lang =
    (isGuest() && navigator.language) ||
    element.ownerDocument.documentElement.lang ||
    closest(element, "[lang]")?.getAttribute("lang") ||
    navigator.language;
  // A bare "zh" leaves the script open, so the reader's own decides.
  const region = regionOf(/^zh$/i.test(lang) ? navigator.language : lang);
  if (region) {
    fetches[region] ??= fetchMessages(region, source).then(arrived);
    return regional[region] ?? CHINESE;
  }
  return /^(zh|yue|cmn)\b/i.test(lang) ? CHINESE : ENGLISH;
}

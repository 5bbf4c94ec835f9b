// The names of the file formats. The keys are those of `pyime/userdict/formats/registry.py`.
import { create } from "../../../widget/dom";
import { say, type Text } from "../../language";

export const FORMATS: Record<string, Text> = {
  table: ["CSV or TSV table", "CSV、TSV 表格"],
  xlsx: ["Excel .xlsx", "Excel .xlsx"],
  anki: ["Anki", "Anki"],
  pleco: ["Pleco text", "Pleco 文本"],
  "pleco-xml": ["Pleco XML", "Pleco XML"],
  cedict: ["CC-CEDICT", "CC-CEDICT"],
  "rime-userdb": ["RIME userdb.txt", "RIME userdb.txt"],
  rime: ["RIME table", "RIME 码表"],
  "rime-dict": ["RIME dict.yaml", "RIME dict.yaml"],
  "rime-phrases": ["RIME phrases", "RIME 自定义短语"],
  ibus: ["ibus-libpinyin", "ibus-libpinyin"],
  fcitx5: ["fcitx5", "fcitx5"],
  "fcitx5-quickphrase": ["fcitx5 quick phrases", "fcitx5 快速输入"],
  baidu: ["Baidu text", "百度文本词库"],
  "plain-runs": ["Several words a line", "每行多个词"],
  "fcitx5-phrases": ["fcitx5 phrases", "fcitx5 自定义短语"],
  gboard: ["Gboard", "Gboard"],
  sogou: ["Sogou text", "搜狗文本词库"],
  scel: ["Sogou .scel", "搜狗细胞词库"],
  qpyd: ["QQ Pinyin .qpyd", "QQ 拼音分类词库"],
  bdict: ["Baidu .bdict", "百度分类词库"],
  microsoft: ["Microsoft Pinyin phrases", "微软拼音自定义短语"],
  macos: ["macOS text replacements", "macOS 文本替换"],
  bopomofo: ["McBopomofo or chewing", "小麦注音、新酷音"],
  "chewing-json": ["chewing JSON", "新酷音 JSON"],
  plain: ["List of words", "纯词表"],
  backup: ["pyime backup", "pyime 备份"],
};

export function formatName(format: string): string {
  return say(FORMATS[format] ?? [format, format]);
}

export function formatMenu(label: Text, formats: readonly string[]): HTMLSelectElement {
  const options = formats.map((format) => new Option(formatName(format), format));
  return create("select", { "aria-label": say(label) }, ...options);
}

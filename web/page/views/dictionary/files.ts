// Words in and out: import, export, backup, and erasing everything.
import type { Dictionary, ImportReport } from "../../../index";
import { button, create } from "../../../widget/dom";
import { saveFile } from "../../elements";
import { say, type Text } from "../../language";
import { causeOf } from "./causes";
import { number, Outcome, type Part, type PartContext } from "./parts";

const FORMATS: Record<string, Text> = {
  "rime-userdb": ["RIME userdb.txt", "RIME userdb.txt"],
  rime: ["RIME table", "RIME 码表"],
  "rime-dict": ["RIME dict.yaml", "RIME dict.yaml"],
  "rime-phrases": ["RIME phrases", "RIME 自定义短语"],
  ibus: ["ibus-libpinyin", "ibus-libpinyin"],
  fcitx5: ["fcitx5", "fcitx5"],
  "fcitx5-phrases": ["fcitx5 phrases", "fcitx5 自定义短语"],
  gboard: ["Gboard", "Gboard"],
  sogou: ["Sogou text", "搜狗文本词库"],
  scel: ["Sogou .scel", "搜狗细胞词库"],
  plain: ["List of words", "纯词表"],
  backup: ["pyime backup", "pyime 备份"],
};
const EXPORTS = ["rime", "ibus", "fcitx5-phrases"] as const;

export function filesPart(context: PartContext): Part {
  const { dictionary } = context;
  const tasks = [
    importing(context),
    exporting(context),
    backingUp(dictionary),
    erasing(dictionary),
  ];
  return { element: create("section", {}, ...tasks) };
}

function task(title: Text, hint: Text, controls: HTMLElement[], ...below: HTMLElement[]) {
  const caption = create("div", {}, create("h2", {}, say(title)), create("small", {}, say(hint)));
  const row = create("div", { class: "controls" }, ...controls);
  return create("div", { class: "task" }, caption, row, ...below);
}

function formatName(format: string): string {
  return say(FORMATS[format] ?? [format, format]);
}

function formatMenu(label: Text, formats: readonly string[]): HTMLSelectElement {
  const options = formats.map((format) => new Option(formatName(format), format));
  return create("select", { "aria-label": say(label) }, ...options);
}

function importing({ dictionary, lang }: PartContext): HTMLElement {
  const outcome = new Outcome();
  const format = formatMenu(["Format to import", "导入格式"], Object.keys(FORMATS));
  format.prepend(new Option(say(["Detect format", "自动识别格式"]), "", true, true));
  const picker = create("input", { type: "file", hidden: "" });
  const choose = button(
    { class: "primary" },
    () => picker.click(),
    say(["Choose file", "选择文件"]),
  );
  const progress = create("progress", { hidden: "", "aria-label": say(["Importing", "正在导入"]) });
  const skipped = create("div");

  async function read(file: File): Promise<Text> {
    const report = await dictionary.importFile(file, {
      lang,
      ...(format.value && { format: format.value }),
      onProgress: (share) => {
        progress.value = share;
      },
    });
    if (report.skippedCount > 0) skipped.append(skippedLines(report));
    return summary(file.name, report);
  }

  picker.addEventListener("change", async () => {
    const file = picker.files?.[0];
    if (!file) return;
    outcome.tell(say([`Importing ${file.name}…`, `正在导入 ${file.name}…`]), false);
    skipped.replaceChildren();
    progress.removeAttribute("value");
    [choose.disabled, progress.hidden] = [true, false];
    await outcome.of(() => read(file));
    [choose.disabled, progress.hidden] = [false, true];
    // So that choosing the same file again is a change too.
    picker.value = "";
  });
  return task(
    ["Import or restore", "导入或恢复"],
    [
      "From RIME, ibus, fcitx5, Gboard or Sogou, a plain list of words, or a backup. Up to 1,000,000 lines and 64 MB.",
      "支持 RIME、ibus、fcitx5、Gboard、搜狗的词库，以及纯词表和备份文件。最多 100 万行、64 MB。",
    ],
    [format, choose, picker],
    progress,
    outcome.element,
    skipped,
  );
}

function summary(name: string, report: ImportReport): Text {
  const kind = [formatName(report.format), report.encoding?.toUpperCase()].filter(Boolean);
  const counts = [report.words, report.phrases, report.new, report.skippedCount];
  const [words, phrases, fresh, skipped] = counts.map(number);
  return [
    `${name} (${kind.join(", ")}): words ${words}, custom phrases ${phrases}, new ${fresh}, skipped ${skipped}.`,
    `${name}（${kind.join("，")}）：词语 ${words} 条，自定义短语 ${phrases} 条，其中新增 ${fresh} 条；跳过 ${skipped} 行。`,
  ];
}

function skippedLines({ skipped, skippedCount }: ImportReport): HTMLElement {
  const rows = skipped.map(({ line, code, cause, text }) =>
    create(
      "li",
      {},
      create("small", {}, say([`Line ${line}`, `第 ${line} 行`])),
      create("span", { class: "entry" }, text),
      create("span", {}, causeOf(code, cause)),
    ),
  );
  const more = number(skippedCount - skipped.length);
  if (more !== "0") rows.push(create("li", {}, say([`${more} more`, `另有 ${more} 行`])));
  const label = say(["Skipped lines", "跳过的行"]);
  return create("ul", { class: "rows skipped", tabindex: "0", "aria-label": label }, ...rows);
}

function exporting({ dictionary, lang }: PartContext): HTMLElement {
  const outcome = new Outcome();
  const menu = formatMenu(["Format to export", "导出格式"], EXPORTS);
  const write = async () => {
    const format = EXPORTS[menu.selectedIndex];
    return saveFile(await dictionary.export(format, { lang }), `${format}.txt`);
  };
  return task(
    ["Export", "导出"],
    [
      "As text for another input method. ibus takes only words of Chinese characters.",
      "导出为文本，供其他输入法使用。ibus 格式只包含纯汉字的词。",
    ],
    [menu, button({ class: "plain" }, () => outcome.of(write), say(["Export", "导出"]))],
    outcome.element,
  );
}

function backingUp(dictionary: Dictionary): HTMLElement {
  const outcome = new Outcome();
  const write = async () => saveFile(await dictionary.backup(), "backup.gz");
  return task(
    ["Back up", "备份"],
    [
      "Words, phrases and habits in one file. Restoring it merges with what a device already has.",
      "把词语、短语和用词习惯存成一个文件。恢复时会与设备上已有的内容合并。",
    ],
    [button({ class: "plain" }, () => outcome.of(write), say(["Save backup", "保存备份"]))],
    outcome.element,
  );
}

function erasing(dictionary: Dictionary): HTMLElement {
  const outcome = new Outcome();
  const erase = async (): Promise<Text> => {
    dialog.close();
    await dictionary.erase();
    return ["Everything was erased.", "已全部清除。"];
  };
  const question = say(["Erase everything?", "确定全部清除？"]);
  const warning = say([
    "All your words, custom phrases and habits will be removed from this browser. Only a backup can bring them back.",
    "这个浏览器里的所有词语、自定义短语和用词习惯都会被删除，之后只能通过备份找回。",
  ]);
  const dialog: HTMLDialogElement = create(
    "dialog",
    { role: "alertdialog", "aria-label": question },
    create("h2", {}, question),
    create("p", {}, warning),
    create(
      "div",
      { class: "controls" },
      button({ class: "plain", autofocus: "" }, () => dialog.close(), say(["Cancel", "取消"])),
      button({ class: "danger" }, () => outcome.of(erase), say(["Erase", "清除"])),
    ),
  );
  return task(
    ["Erase", "清除"],
    [
      "Removes all that pyime has learned in this browser.",
      "删除 pyime 在这个浏览器里记住的一切。",
    ],
    [button({ class: "plain" }, () => dialog.showModal(), say(["Erase everything…", "全部清除…"]))],
    outcome.element,
    dialog,
  );
}

// Words in and out: import, export, backup, and erasing everything.
import type { Dictionary } from "../../../index";
import { button, create } from "../../../widget/dom";
import { saveFile } from "../../elements";
import { say, type Text } from "../../language";
import { importing } from "./importing";
import { importList } from "./imports";
import { formatMenu } from "./names";
import { Outcome, type Part, type PartContext, task } from "./parts";

const EXPORTS = ["rime", "ibus", "fcitx5-phrases"] as const;

export function filesPart(context: PartContext): Part {
  const { dictionary } = context;
  const imports = importList(dictionary);
  const tasks = [
    importing(context, imports.refresh),
    imports.element,
    exporting(context),
    backingUp(dictionary),
    erasing(dictionary, imports.refresh),
  ];
  return { element: create("section", {}, ...tasks), refresh: imports.refresh };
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

function erasing(dictionary: Dictionary, changed: () => Promise<void>): HTMLElement {
  const outcome = new Outcome();
  const erase = async (): Promise<Text> => {
    dialog.close();
    await dictionary.erase();
    await changed();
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

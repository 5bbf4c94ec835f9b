// Importing a file. A dry run shows what would happen, and nothing is stored until the user agrees.
import type { ImportOptions, ImportReport } from "../../../index";
import { button, create } from "../../../widget/dom";
import { say, type Text } from "../../language";
import { causeOf } from "./causes";
import { FORMATS, formatMenu, formatName } from "./names";
import { number, Outcome, type PartContext, task } from "./parts";

const ENCODINGS = ["utf-8", "utf-16", "gb18030", "big5"];

interface Choice {
  readonly encoding: string;
  readonly text: string;
}

export function importing(
  { dictionary, lang }: PartContext,
  changed: () => Promise<void>,
): HTMLElement {
  const outcome = new Outcome();
  const format = formatMenu(["Format to import", "导入格式"], Object.keys(FORMATS));
  format.prepend(new Option(say(["Detect format", "自动识别格式"]), "", true, true));
  const encoding = create(
    "select",
    { "aria-label": say(["Encoding", "编码"]) },
    new Option(say(["Detect encoding", "自动识别编码"]), ""),
    ...ENCODINGS.map((name) => new Option(name.toUpperCase(), name)),
  );
  const picker = create("input", { type: "file", hidden: "" });
  const choose = button(
    { class: "primary" },
    () => picker.click(),
    say(["Choose file", "选择文件"]),
  );
  const progress = create("progress", { hidden: "", "aria-label": say(["Reading", "正在读取"]) });
  const details = create("div");
  const confirm = button({ class: "primary" }, () => run(store), say(["Import", "导入"]));
  const cancel = button({ class: "plain" }, abandon, say(["Cancel", "取消"]));
  const controls = create(
    "div",
    { class: "controls decision", hidden: "" },
    format,
    encoding,
    cancel,
    confirm,
  );
  let file: File | undefined;

  function options(): ImportOptions {
    return {
      lang,
      ...(format.value && { format: format.value }),
      ...(encoding.value && { encoding: encoding.value }),
      onProgress: (share) => {
        progress.value = share;
      },
    };
  }

  async function preview(chosen: File): Promise<Text> {
    try {
      const report = await dictionary.importFile(chosen, { ...options(), dryRun: true });
      details.append(...sampleRows(report), ...skippedRows(report));
      // A backup with no words may still carry deletions.
      confirm.disabled = report.words + report.phrases === 0 && report.format !== "backup";
      const [english, chinese] = summary(chosen.name, report, lang);
      return [`Preview of ${english} Nothing is stored yet.`, `预览 ${chinese}尚未导入。`];
    } catch (error) {
      const { choices } = error as { choices?: Choice[] };
      if (!choices) throw error;
      details.append(create("div", { class: "controls encodings" }, ...choices.map(choiceButton)));
      return [
        `The encoding of ${chosen.name} is not clear. Choose the text that is right.`,
        `无法确定 ${chosen.name} 的编码，请选择显示正确的一项。`,
      ];
    }
  }

  function choiceButton(choice: Choice): HTMLElement {
    const take = () => {
      encoding.value = choice.encoding.startsWith("gb") ? "gb18030" : "big5";
      return run(preview);
    };
    return button({ class: "plain" }, take, `${choice.text} (${choice.encoding.toUpperCase()})`);
  }

  async function store(chosen: File): Promise<Text> {
    // If storing fails, the user may try again.
    const report = await dictionary.importFile(chosen, options()).finally(() => {
      confirm.disabled = false;
    });
    file = undefined;
    details.append(...skippedRows(report));
    await changed();
    const [english, chinese] = summary(chosen.name, report, lang);
    return [`Imported ${english}`, `已导入 ${chinese}`];
  }

  async function run(action: (chosen: File) => Promise<Text>): Promise<void> {
    const chosen = file;
    if (!chosen) return;
    const focused = document.activeElement;
    const locked = [choose, format, encoding, cancel];
    outcome.tell(say([`Reading ${chosen.name}…`, `正在读取 ${chosen.name}…`]), false);
    details.replaceChildren();
    progress.removeAttribute("value");
    progress.hidden = false;
    for (const control of [...locked, confirm]) control.disabled = true;
    await outcome.of(() => action(chosen));
    for (const control of locked) control.disabled = false;
    progress.hidden = true;
    controls.hidden = !file;
    // A control loses the focus while it is disabled. It gets it back, unless the user has moved on.
    if (document.activeElement === document.body || document.activeElement === focused) {
      const menu = [format, encoding].find((one) => one === focused);
      (file ? (menu ?? (confirm.disabled ? cancel : confirm)) : choose).focus();
    }
  }

  function abandon(): void {
    file = undefined;
    controls.hidden = true;
    details.replaceChildren();
    outcome.tell("", false);
    choose.focus();
  }

  picker.addEventListener("change", () => {
    file = picker.files?.[0] ?? file;
    // The picker is cleared so that choosing the same file again is a change too.
    picker.value = format.value = encoding.value = "";
    return run(preview);
  });
  for (const menu of [format, encoding]) menu.addEventListener("change", () => run(preview));
  return task(
    ["Import or restore", "导入或恢复"],
    [
      "A spreadsheet, flashcards, another input method's dictionary, or a backup. You see a preview first. Up to 1,000,000 lines and 64 MB.",
      "支持表格、单词卡、其他输入法的词库和备份文件，导入前先预览。最多 100 万行、64 MB。",
    ],
    [choose, picker],
    progress,
    outcome.element,
    details,
    controls,
  );
}

function summary(name: string, report: ImportReport, lang: string): Text {
  const kind = [formatName(report.format), report.encoding?.toUpperCase()].filter(Boolean);
  if (report.lang && report.lang !== lang) {
    const cantonese: Text = ["Jyutping, for your Cantonese words", "粤拼，归入粤语词库"];
    const mandarin: Text = ["pinyin, for your Mandarin words", "拼音，归入普通话词库"];
    kind.push(say(report.lang === "yue" ? cantonese : mandarin));
  }
  const counts = [report.words, report.phrases, report.new, report.skippedCount, report.removed];
  const [words, phrases, fresh, skipped, removed] = counts.map(number);
  const deletions = report.removed
    ? [` It deletes ${removed} of your entries.`, `同时删除 ${removed} 条现有内容。`]
    : ["", ""];
  return [
    `${name} (${kind.join(", ")}): words ${words}, custom phrases ${phrases}, new ${fresh}, skipped ${skipped}.${deletions[0]}`,
    `${name}（${kind.join("，")}）：词语 ${words} 条，自定义短语 ${phrases} 条，其中新增 ${fresh} 条；跳过 ${skipped} 行。${deletions[1]}`,
  ];
}

function sampleRows({ sample }: ImportReport): HTMLElement[] {
  const rows = sample.map(({ text, pinyin, source }) => {
    const kind: Text = source === "phrase" ? ["Phrase", "短语"] : ["Word", "词语"];
    return row(say(kind), text, pinyin);
  });
  return list(["First entries", "前几条内容"], rows);
}

function skippedRows({ skipped, skippedCount }: ImportReport): HTMLElement[] {
  const rows = skipped.map(({ line, code, cause, text }) =>
    row(say([`Line ${line}`, `第 ${line} 行`]), text, causeOf(code, cause)),
  );
  const more = number(skippedCount - skipped.length);
  if (more !== "0") rows.push(create("li", {}, say([`${more} more`, `另有 ${more} 行`])));
  return list(["Skipped lines", "跳过的行"], rows);
}

function row(label: string, text: string, note: string): HTMLElement {
  const entry = create("span", { class: "entry", lang: "zh-Hans" }, text);
  return create("li", {}, create("small", {}, label), entry, create("span", {}, note));
}

function list(title: Text, rows: HTMLElement[]): HTMLElement[] {
  if (rows.length === 0) return [];
  const attributes = { class: "rows report", tabindex: "0", "aria-label": say(title) };
  return [create("h3", {}, say(title)), create("ul", attributes, ...rows)];
}

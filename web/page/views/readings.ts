// Shows pasted text, or else the editor's, with its readings as ruby to correct, copy and print.
import { piecesOf } from "../../client/pieces";
import { type Annotation, annotate } from "../../index";
import { button, create } from "../../widget/dom";
import { say } from "../language";
import { explain } from "../offline";
import type { Setting } from "../settings";
import { settingRow } from "../settings-form";
import { Corrections } from "./corrections";
import { copy, editableWord, moveByArrows, print } from "./ruby-output";
import type { ViewContext } from "./view";

// Even a text area takes seconds over a megabyte.
const MAX_SHOWN_SOURCE = 20_000;
// This is about a hundred printed pages. Laying out more ruby would freeze the tab.
const MAX_EXPORTED = 50_000;

const STYLE: Setting<string> = {
  name: "reading",
  label: ["Reading", "读音"],
  initial: "marked",
  inMenu: false,
  choices: [
    ["marked", ["Pīnyīn", "pīnyīn"]],
    ["pinyin", ["Pin1yin1", "pin1yin1"]],
    ["zhuyin", ["Zhuyin", "注音"]],
    ["jyutping", ["Jyutping", "粤拼"]],
    ["yale", ["Yale", "耶鲁"]],
  ],
};
const DIGITS: Setting<string> = {
  name: "digits",
  label: ["Read digits", "读出数字"],
  initial: false,
};

const SANDHI: Setting<string> = {
  name: "sandhi",
  label: ["Tone changes of 一 and 不", "“一”“不”变调"],
  initial: false,
};

const TAIWAN: Setting<string> = {
  name: "taiwan",
  label: ["As read in Taiwan", "台湾读音"],
  initial: false,
};
const USUAL_READINGS: Record<string, string> = { "zh-TW": "zhuyin", "zh-HK": "jyutping" };

// The text and its corrections stay here while another view is open.
let pasted = "";
let reading = USUAL_READINGS[document.documentElement.lang] ?? "marked";
let taiwan = reading === "zhuyin";
let readDigits = false;
let sandhi = false;
const corrections = { cmn: new Corrections(), yue: new Corrections() };

const language = () => (reading === "jyutping" || reading === "yale" ? "yue" : "cmn");
const style = () => (reading === "pinyin" || reading === "jyutping" ? "numbers" : "marks");

/** Reads a part of the text that starts at an offset, and gives each word with its own offset. */
async function read(part: string, start: number): Promise<[Annotation, number][]> {
  const lang = language();
  const forMandarin = lang === "cmn" ? { sandhi, taiwan, zhuyin: reading === "zhuyin" } : {};
  const options = { lang, readDigits, choices: true, ...forMandarin } as const;
  let next = start;
  return (await annotate(part, options)).map((word) => {
    next += word.word.length;
    return [word, next - word.word.length];
  });
}

async function readCorrected(text: string): Promise<Annotation[]> {
  if (text.length > MAX_EXPORTED) {
    const limit = MAX_EXPORTED.toLocaleString();
    throw new Error(
      say([
        `Copy or print at most ${limit} characters at once.`,
        `一次最多复制或打印 ${limit} 字。`,
      ]),
    );
  }
  const chosen = corrections[language()];
  return (await read(text, 0)).map(([word, start]) => chosen.applied(word, start));
}

export function show(panel: HTMLElement, { editor, signal }: ViewContext): void {
  const source = create("textarea", {
    rows: "2",
    lang: "zh",
    "aria-label": say(["Text to read", "要注音的文字"]),
  });
  const output = create("p", { class: "ruby", lang: "zh" });
  const status = create("span", { role: "status" });
  const previous = button({ class: "quiet" }, () => turn(-1), say(["Previous", "上一页"]));
  const next = button({ class: "quiet" }, () => turn(1), say(["Next", "下一页"]));
  const copyButton = button({ class: "quiet" }, copyAll, say(["Copy with readings", "复制注音"]));
  const printButton = button({ class: "quiet" }, printAll, say(["Print", "打印"]));
  const outcome = create("span", { role: "status" });
  const hint = say(["Click a dotted reading to change it.", "点击带虚线的注音，可换成其他读音。"]);
  const actions = create(
    "div",
    { class: "reading-actions" },
    create("small", {}, hint),
    outcome,
    copyButton,
    printButton,
  );
  const wholeText = () => pasted || editor.value;
  let pageNumber = 0;
  let latest = 0;

  async function draw(): Promise<void> {
    const request = ++latest;
    // Laying out ruby is slow, so a long text is read a page at a time.
    const pages = piecesOf(wholeText());
    for (const chosen of Object.values(corrections)) chosen.follow(wholeText());
    sandhiRow.hidden = taiwanRow.hidden = language() === "yue";
    outcome.textContent = "";
    pageNumber = Math.max(0, Math.min(pageNumber, pages.length - 1));
    previous.hidden = next.hidden = pages.length < 2;
    previous.disabled = pageNumber === 0;
    next.disabled = pageNumber === pages.length - 1;
    const page = pages[pageNumber];
    if (page && !output.hasChildNodes()) status.textContent = say(["Loading…", "正在加载…"]);
    const start = pages.slice(0, pageNumber).reduce((sum, before) => sum + before.length, 0);
    const result = page ? await read(page, start).catch((error: Error) => error) : [];
    if (request !== latest) return;
    const failed = result instanceof Error;
    const words = failed ? [] : result;
    output.lang = source.lang = editor.lang;
    const chosen = corrections[language()];
    output.replaceChildren(...words.map(([word, at]) => editableWord(word, at, style(), chosen)));
    output.querySelector("[role=button]")?.setAttribute("tabindex", "0");
    actions.hidden = words.length === 0;
    status.textContent = failed
      ? say(explain(result))
      : pages.length > 1
        ? `${pageNumber + 1} / ${pages.length}`
        : "";
  }

  async function report(work: () => Promise<string>): Promise<void> {
    outcome.textContent = say(["Working…", "正在处理…"]);
    outcome.textContent = await work().catch((error: Error) => say(explain(error)));
  }

  function copyAll(): void {
    void report(async () => {
      await copy(readCorrected(wholeText()), style());
      return say(["Copied", "已复制"]);
    });
  }

  function printAll(): void {
    void report(async () => {
      print(await readCorrected(wholeText()), style());
      return "";
    });
  }

  function turn(step: number): void {
    pageNumber += step;
    void draw();
  }

  function setSource(text: string): void {
    pasted = text;
    const isLong = text.length > MAX_SHOWN_SOURCE;
    if (source.value !== text) source.value = isLong ? "" : text;
    const length = text.length.toLocaleString();
    source.placeholder = isLong
      ? say([
          `${length} characters pasted. Type or paste to replace them.`,
          `已粘贴 ${length} 字。输入或粘贴即可替换。`,
        ])
      : say([
          "Paste any text here. While this is empty, the text above is read.",
          "在此粘贴任意文字。留空则为上方的正文注音。",
        ]);
    void draw();
  }

  source.addEventListener("input", () => setSource(source.value));
  source.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= MAX_SHOWN_SOURCE) return;
    event.preventDefault();
    pageNumber = 0;
    setSource(text);
  });
  editor.addEventListener("input", () => pasted || draw(), { signal });
  moveByArrows(output);
  const sandhiRow = settingRow(SANDHI, sandhi, (value) => {
    sandhi = value === true;
    void draw();
  });
  const taiwanRow = settingRow(TAIWAN, taiwan, (value) => {
    taiwan = value === true;
    void draw();
  });
  const options = [
    settingRow(STYLE, reading, (value) => {
      reading = `${value}`;
      void draw();
    }),
    settingRow(DIGITS, readDigits, (value) => {
      readDigits = value === true;
      void draw();
    }),
    sandhiRow,
    taiwanRow,
  ];
  panel.append(
    create(
      "div",
      { class: "readings" },
      source,
      create(
        "div",
        { class: "reading-options" },
        ...options,
        create("div", { class: "pager" }, previous, status, next),
      ),
      actions,
      output,
    ),
  );
  actions.hidden = true;
  setSource(pasted);
}

// Shows pasted text, or else the editor's, with its readings as ruby.
import { piecesOf } from "../../client/pieces";
import { type Annotation, annotate } from "../../index";
import { button, create } from "../../widget/dom";
import { say } from "../language";
import { explain } from "../offline";
import type { Setting } from "../settings";
import { settingRow } from "../settings-form";
import type { ViewContext } from "./view";

// Even a text area takes seconds over a megabyte.
const MAX_SHOWN_SOURCE = 20_000;

const STYLE: Setting<string> = {
  name: "reading",
  label: ["Reading", "读音"],
  initial: "marked",
  choices: [
    ["marked", ["Pīnyīn", "pīnyīn"]],
    ["pinyin", ["Pin1yin1", "pin1yin1"]],
    ["jyutping", ["Jyutping", "粤拼"]],
    ["yale", ["Yale", "耶鲁"]],
  ],
};
const DIGITS: Setting<string> = {
  name: "digits",
  label: ["Read digits", "读出数字"],
  initial: false,
};

// The text stays here while another view is open.
let pasted = "";
let style = "marked";
let readDigits = false;

function ruby(annotation: Annotation): Node | string {
  const { word } = annotation;
  const reading = (annotation as Record<string, string | readonly string[] | null>)[style];
  if (!reading) return word;
  const syllables = typeof reading === "string" ? reading.split(" ") : reading;
  const characters = [...word];
  const pair = (base: string, text = "") => create("ruby", {}, base, create("rt", {}, text));
  const oneEach = characters.length === syllables.length && !/[\da-z]/i.test(word);
  const pairs = oneEach
    ? characters.map((character, index) => pair(character, syllables[index]))
    : [pair(word, syllables.join(" "))];
  return create("span", {}, ...pairs);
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
  let pageNumber = 0;
  let latest = 0;

  async function draw(): Promise<void> {
    const request = ++latest;
    // Laying out ruby is slow, so a long text is read a page at a time.
    const pages = piecesOf(pasted || editor.value);
    pageNumber = Math.max(0, Math.min(pageNumber, pages.length - 1));
    previous.hidden = next.hidden = pages.length < 2;
    previous.disabled = pageNumber === 0;
    next.disabled = pageNumber === pages.length - 1;
    const page = pages[pageNumber];
    if (page && !output.hasChildNodes()) status.textContent = say(["Loading…", "正在加载…"]);
    const lang = style === "jyutping" || style === "yale" ? "yue" : "cmn";
    const result = page
      ? await annotate(page, { lang, readDigits }).catch((error: Error) => error)
      : [];
    if (request !== latest) return;
    const failed = result instanceof Error;
    output.replaceChildren(...(failed ? [] : result.map(ruby)));
    status.textContent = failed
      ? say(explain(result))
      : pages.length > 1
        ? `${pageNumber + 1} / ${pages.length}`
        : "";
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
  const options = [
    settingRow(STYLE, style, (value) => {
      style = `${value}`;
      void draw();
    }),
    settingRow(DIGITS, readDigits, (value) => {
      readDigits = value === true;
      void draw();
    }),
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
      output,
    ),
  );
  setSource(pasted);
}

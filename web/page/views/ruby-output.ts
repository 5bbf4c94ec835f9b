// Draws words as ruby whose readings change with a click, and copies or prints them.
import { type RubyOptions, rubyPairs, syllablesOf } from "../../client/ruby";
import { type Annotation, toRuby } from "../../index";
import { create } from "../../widget/dom";
import { say } from "../language";
import { type Corrections, offsetsIn } from "./corrections";

type Style = RubyOptions["style"];

function ruby([base, text]: readonly [string, string]): HTMLElement {
  return create("ruby", {}, base, create("rt", {}, text));
}

/** A word whose characters with several readings are buttons. `start` is its offset in the text. */
export function editableWord(
  word: Annotation,
  start: number,
  style: Style,
  corrections: Corrections,
): Node | string {
  const given = syllablesOf(word, style);
  if (given.length === 0) return word.word;
  const offsets = offsetsIn(word.word, start);
  const parts = rubyPairs(word.word, given).map((pair, index) => {
    const element = ruby(pair);
    const choices = word.choices?.[index] ?? {};
    const shown = style === "marks" ? Object.values(choices) : Object.keys(choices);
    if (shown.length < 2) return element;
    const draw = () => {
      const reading = syllablesOf(corrections.applied(word, start), style)[index] ?? "";
      element.lastElementChild?.replaceChildren(reading);
      element.classList.toggle("corrected", reading !== given[index]);
      element.ariaLabel = `${pair[0]} ${reading}`;
    };
    Object.assign(element, { role: "button", tabIndex: -1, title: shown.join(" / ") });
    element.addEventListener("click", () => {
      corrections.advance(offsets[index] ?? start, Object.keys(choices));
      draw();
    });
    draw();
    return element;
  });
  return create("span", {}, ...parts);
}

/** Makes the buttons one stop for Tab, because a page has hundreds. The arrows move among them. */
export function moveByArrows(output: HTMLElement): void {
  output.addEventListener("keydown", (event) => {
    const buttons = [...output.querySelectorAll<HTMLElement>("[role=button]")];
    const at = buttons.indexOf(event.target as HTMLElement);
    if (event.key === "ArrowRight") buttons[at + 1]?.focus();
    else if (event.key === "ArrowLeft") buttons[at - 1]?.focus();
    else if (event.key === "Enter" || event.key === " ") buttons[at]?.click();
    else return;
    event.preventDefault();
  });
  output.addEventListener("focusin", ({ target }) => {
    output.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
    (target as HTMLElement).tabIndex = 0;
  });
}

function inBrackets(words: readonly Annotation[], style: Style): string {
  const parts = words.map((word) => {
    const reading = syllablesOf(word, style).join(" ");
    return reading ? `${word.word}(${reading})` : word.word;
  });
  return parts.join("");
}

/** Copies HTML ruby for word processors, and 银行(yín háng) for plain editors. */
export async function copy(words: Promise<Annotation[]>, style: Style): Promise<void> {
  const forms = words.then((found) => ({
    "text/html": `<meta charset="utf-8"><p>${toRuby(found, style && { style })}</p>`,
    "text/plain": inBrackets(found, style),
  }));
  if (navigator.clipboard && "ClipboardItem" in window) {
    // Safari allows a copy only during the click, so the item is made before the words have come.
    const blob = async (type: "text/html" | "text/plain") =>
      new Blob([(await forms)[type]], { type });
    const item = { "text/html": blob("text/html"), "text/plain": blob("text/plain") };
    await Promise.all([forms, navigator.clipboard.write([new ClipboardItem(item)])]);
    return;
  }
  // Pages on plain HTTP have no clipboard interface.
  const data = Object.entries(await forms);
  const fill = (event: ClipboardEvent) => {
    for (const [type, text] of data) event.clipboardData?.setData(type, text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!copied) throw new Error(say(["Could not copy", "复制失败"]));
}

/** Prints the words alone. The style sheet hides the rest of the page while the sheet is there. */
export function print(words: readonly Annotation[], style: Style): void {
  const sheet = create("p", { class: "ruby printed", lang: "zh" });
  for (const word of words) {
    const syllables = syllablesOf(word, style);
    const pairs = syllables.length > 0 ? rubyPairs(word.word, syllables) : undefined;
    sheet.append(pairs ? create("span", {}, ...pairs.map(ruby)) : word.word);
  }
  document.querySelector(".printed")?.remove();
  document.body.append(sheet);
  addEventListener("afterprint", () => sheet.remove(), { once: true });
  window.print();
}

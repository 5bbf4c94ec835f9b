// The list of imports, each of which can be removed again.
import type { Dictionary, ImportEntry } from "../../../index";
import { button, create } from "../../../widget/dom";
import { say, type Text } from "../../language";
import { number, Outcome, task } from "./parts";

/** The engine's name for the words that were imported before imports had names. */
const EARLIER = "Earlier imports";

export function importList(dictionary: Dictionary) {
  const outcome = new Outcome();
  const title: Text = ["Your imports", "已导入的文件"];
  const rows = create("ul", { class: "rows imports", tabindex: "-1", "aria-label": say(title) });
  const hint: Text = [
    "Removing one keeps the words that you have typed, picked or added.",
    "移除后，你打过、选过或手动添加的词仍会保留。",
  ];
  const element = task(title, hint, [], rows, outcome.element);
  element.hidden = true;

  async function draw(): Promise<undefined> {
    const entries = await dictionary.imports();
    const hadFocus = rows.contains(document.activeElement);
    rows.replaceChildren(...entries.map(row));
    if (hadFocus) rows.focus({ preventScroll: true });
    // Once shown, the list stays, so that the outcome of removing its last row can be read.
    if (entries.length > 0) element.hidden = false;
  }

  function row({ name, lang, words, phrases }: ImportEntry): HTMLElement {
    const shown = name === EARLIER ? say([EARLIER, "以前导入的词"]) : name;
    const size = number(words + phrases);
    const remove = async (): Promise<Text> => {
      control.disabled = true;
      rows.focus({ preventScroll: true });
      const gone = number(await dictionary.removeImport(name, { lang }).finally(draw));
      return [
        `Removed ${shown}. Entries taken out: ${gone}.`,
        `已移除 ${shown}，共删除 ${gone} 条。`,
      ];
    };
    const verb = say(["Remove", "移除"]);
    const attributes = { class: "quiet", "aria-label": `${verb} ${shown}` };
    const control = button(attributes, () => outcome.of(remove), verb);
    return create(
      "li",
      {},
      create("span", { class: "entry" }, shown),
      create("small", {}, lang === "yue" ? say(["Cantonese", "粤语"]) : ""),
      create("small", {}, say([`Entries: ${size}`, `${size} 条`])),
      control,
    );
  }

  return { element, refresh: () => outcome.of(draw) };
}

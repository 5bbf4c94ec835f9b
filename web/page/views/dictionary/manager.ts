// The dictionary manager: words, custom phrases, and files in and out.
import type { AttachOptions, Dictionary } from "../../../index";
import { create } from "../../../widget/dom";
import { say, type Text } from "../../language";
import { filesPart } from "./files";
import type { Part, PartContext } from "./parts";
import { phrasesPart } from "./phrases";
import { wordsPart } from "./words";

const PARTS: readonly (readonly [Text, (context: PartContext) => Part])[] = [
  [["Words", "词语"], wordsPart],
  [["Custom phrases", "自定义短语"], phrasesPart],
  [["Import and export", "导入与导出"], filesPart],
];

let chosen = 0;

export function drawManager(
  panel: HTMLElement,
  dictionary: Dictionary,
  settings: AttachOptions,
  signal: AbortSignal,
): HTMLElement {
  const lang = settings.scheme === "jyutping" ? "yue" : "cmn";
  const refresh = () => parts[chosen]?.refresh?.();
  const parts = PARTS.map(([, build]) => build({ dictionary, lang }));

  const choose = (index: number) => {
    chosen = index;
    for (const [at, part] of parts.entries()) part.element.hidden = at !== index;
    refresh();
  };
  const choices = PARTS.map(([title], index) => {
    const radio = create("input", { type: "radio", name: "dictionary-part" });
    radio.checked = index === chosen;
    radio.addEventListener("change", () => choose(index));
    return create("label", {}, radio, say(title));
  });
  const label = say(["Part of the dictionary", "词库的部分"]);
  const manager = create(
    "div",
    { class: "dictionary" },
    create("div", { role: "radiogroup", "aria-label": label }, ...choices),
    ...parts.map((part) => part.element),
  );
  if (lang === "yue") {
    const note = say([
      "Showing your Cantonese words, read in Jyutping.",
      "当前显示粤语词库，读音用粤拼。",
    ]);
    manager.prepend(create("p", { class: "language" }, note));
  }
  panel.replaceChildren(manager);
  choose(chosen);

  // These show the words that were learned meanwhile, here or in another tab.
  const committed = ({ target }: Event) => manager.contains(target as Node) || refresh();
  window.addEventListener("pyime-commit", committed, { signal });
  window.addEventListener("focus", refresh, { signal });
  return manager;
}

import { create } from "../../../widget/dom";
import { say, type Text } from "../../language";
import {
  addingForm,
  field,
  LATIN,
  Listing,
  Outcome,
  type Part,
  type PartContext,
  ROWS_A_PAGE,
} from "./parts";

const NO_MATCH: Text = ["No phrase matches.", "没有匹配的短语。"];
const NO_PHRASES: Text = [
  "No custom phrases yet. One puts a text, such as your address, among the candidates for a few letters, such as dz.",
  "还没有自定义短语。设置后，输入几个字母（如 dz）就能打出一段文字（如你的地址）。",
];

export function phrasesPart({ dictionary, lang }: PartContext): Part {
  const outcome = new Outcome();
  const shortcut = field("input", ["Shortcut", "缩写"], { ...LATIN, required: "", class: "short" });
  const text = field("textarea", ["Phrase", "短语"], { required: "", rows: "1", lang: "zh-Hans" });
  const position = create("input", {
    ...LATIN,
    type: "number",
    min: "1",
    max: "99",
    value: "1",
    required: "",
  });
  const query = field("input", ["Search phrases", "搜索短语"], { ...LATIN, type: "search" });

  const listing = new Listing(outcome, async (offset) => {
    const part = query.value.trim().toLowerCase();
    const phrases = (await dictionary.phrases({ lang })).filter(
      (phrase) => phrase.shortcut.startsWith(part) || phrase.text.toLowerCase().includes(part),
    );
    const rows = phrases.slice(offset, offset + ROWS_A_PAGE).map((phrase) => ({
      text: phrase.text,
      keys: phrase.shortcut,
      note: say([`Position ${phrase.position}`, `第 ${phrase.position} 位`]),
      remove: () => dictionary.deletePhrase(phrase.shortcut, phrase.text, { lang }),
    }));
    return { rows, total: phrases.length, none: part ? NO_MATCH : NO_PHRASES };
  });
  query.addEventListener("input", () => listing.refresh(0));

  async function add(): Promise<Text> {
    const phrase = await dictionary.addPhrase(shortcut.value, text.value, position.valueAsNumber, {
      lang,
    });
    shortcut.value = text.value = query.value = "";
    await listing.refresh(0);
    return [
      `Added. Type ${phrase.shortcut} to use it.`,
      `已添加，输入 ${phrase.shortcut} 即可使用。`,
    ];
  }

  const place = create("label", {}, say(["Position", "位置"]), position);
  const form = addingForm([shortcut, text, place], () => outcome.of(add));
  return {
    element: create("section", {}, form, outcome.element, query, listing.element),
    refresh: () => listing.refresh(),
  };
}

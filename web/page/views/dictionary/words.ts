import type { Word } from "../../../index";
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

const SOURCES: Record<Word["source"], Text> = {
  added: ["Added", "手动添加"],
  learned: ["Learned", "自动记住"],
  imported: ["Imported", "导入"],
  used: ["Used", "用过"],
  phrase: ["Custom phrase", "自定义短语"],
};
const NO_MATCH: Text = ["No word matches.", "没有匹配的词。"];
const NO_WORDS: Text = [
  "No words yet. Those that you pick, add or import appear here.",
  "还没有词。你选过、添加或导入的词会列在这里。",
];

export function wordsPart({ dictionary, lang }: PartContext): Part {
  const outcome = new Outcome();
  const text = field("input", ["Word", "词语"], { required: "", lang: "zh-Hans" });
  const pinyin = field("input", ["Pinyin (optional)", "拼音（可不填）"], LATIN);
  const query = field(
    "input",
    ["Search by word, pinyin or first letters", "按词语、拼音或首字母搜索"],
    {
      ...LATIN,
      type: "search",
    },
  );

  const listing = new Listing(outcome, async (offset) => {
    const none = query.value.trim() ? NO_MATCH : NO_WORDS;
    const found = await dictionary.search(query.value, { offset, limit: ROWS_A_PAGE, lang });
    const rows = found.words.map((word) => ({
      text: word.text,
      keys: word.pinyin,
      note: say(SOURCES[word.source]),
      remove: () => dictionary.delete(word.text, word.pinyin, { lang }),
    }));
    return { rows, total: found.total, none };
  });
  query.addEventListener("input", () => listing.refresh(0));

  async function add(): Promise<Text> {
    const word = await dictionary.add(text.value, pinyin.value, { lang });
    text.value = pinyin.value = query.value = "";
    await listing.refresh(0);
    const entry = `${word.text} (${word.pinyin})`;
    return word.source === "phrase"
      ? [`Added as a custom phrase: ${entry}`, `已添加为自定义短语：${entry}`]
      : [`Added ${entry}`, `已添加 ${entry}`];
  }

  const form = addingForm([text, pinyin], () => outcome.of(add));
  return {
    element: create("section", {}, form, outcome.element, query, listing.element),
    refresh: () => listing.refresh(),
  };
}

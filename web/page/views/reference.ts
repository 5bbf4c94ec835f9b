// A place to paste the article or thread that the user is answering. The widget reads the box.
import { create } from "../../widget/dom";
import { say } from "../language";
import type { ViewContext } from "./view";

// The box outlives its view, so its text stays while other tabs are open. Spell checking and
// form restoration are off, because the browser would send or store the text for them.
const box = create("textarea", { rows: "5", lang: "zh", spellcheck: "false", autocomplete: "off" });

export async function show(panel: HTMLElement, { ime }: ViewContext): Promise<void> {
  box.ariaLabel = say(["Reference text", "参考文本"]);
  box.placeholder = say([
    "Paste the article or messages that you are answering",
    "在此粘贴你要回复的文章或消息",
  ]);
  const note = say([
    "Its words and names then come first as you type. The last 20,000 characters count. The text is not saved.",
    "打字时，其中的词语和人名会排在前面。只看最后 20,000 字，文本不会保存。",
  ]);
  panel.append(create("div", { class: "reference" }, box, create("p", {}, note)));
  await (await ime).configure({ readPage: box });
}

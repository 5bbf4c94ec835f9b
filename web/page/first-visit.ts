// One line that tells a new user what to try. It goes away once they have typed a little.
import { create } from "../widget/dom";
import { editor } from "./editor";
import { byId } from "./elements";
import { say } from "./language";
import { settings } from "./settings-dialog";
import { load, save } from "./stored";

/** The line suggests two things, so it stays for two commits. */
let commitsLeft = load("taught") || load("draft") ? 0 : 2;

export function drawHint(): void {
  const hint = byId("hint");
  hint.hidden = commitsLeft <= 0 || settings.scheme !== "pinyin";
  hint.replaceChildren(
    say(["Try ", "试试输入 "]),
    create("kbd", {}, "nihao"),
    say([" or ", " 或 "]),
    create("kbd", {}, "woyongpythonxiedaima"),
    say([", then Space.", "，再按空格。"]),
  );
}

editor.addEventListener("pyime-commit", () => {
  if (commitsLeft-- <= 0) return;
  save("taught", true);
  drawHint();
});

// What a new user sees: a line that tells what to try, which goes away once they have typed a
// little, and in Taiwan or Hong Kong an offer of the region's scheme and script.
import type { AttachOptions, Ime } from "../index";
import { type Region, regionOf } from "../shared/wording";
import { create } from "../widget/dom";
import { editor, flash } from "./editor";
import { byId } from "./elements";
import { say, type Text } from "./language";
import { hasChosenScheme } from "./settings";
import { change, drawSettings, settings } from "./settings-dialog";
import { load, save } from "./stored";

/** The keys to try in each scheme, and what to press after them. */
const EXAMPLES: Record<string, [string, string, Text]> = {
  pinyin: ["nihao", "woyongpythonxiedaima", [", then Space.", "，再按空格。"]],
  zhuyin: ["su3cl3", "w96j0", [", then Enter.", "，再按 Enter。"]],
  jyutping: ["neihou", "yumcha", [", then Space.", "，再按空格。"]],
};

const REGIONAL: Record<Region, [Text, AttachOptions][]> = {
  taiwan: [
    [["Zhuyin", "注音"], { scheme: "zhuyin" }],
    [["Pinyin, Taiwan's characters", "拼音（台湾正体）"], { script: "taiwan" }],
  ],
  hongkong: [
    [["Cantonese", "粤拼"], { scheme: "jyutping", script: "hongkong" }],
    [["Pinyin, Hong Kong's characters", "拼音（香港繁体）"], { script: "hongkong" }],
  ],
};

/** The line suggests two things, so it stays for two commits. */
let commitsLeft = load("taught") || load("draft") ? 0 : 2;

export function drawHint(): void {
  const hint = byId("hint");
  const example = EXAMPLES[`${settings.scheme}`];
  hint.hidden = commitsLeft <= 0 || !example;
  if (!example) return;
  const [first, second, ending] = example;
  hint.replaceChildren(
    say(["Try ", "试试输入 "]),
    create("kbd", {}, first),
    say([" or ", " 或 "]),
    create("kbd", {}, second),
    say(ending),
  );
}

/** The answers to the offer of a region's input. There are none once the user has chosen. */
export function regionalChoices(ime: Ime): [Text, () => unknown][] {
  const region = navigator.languages.map(regionOf).find(Boolean);
  const prefersSimplified = /^zh/i.test(navigator.language) && !regionOf(navigator.language);
  if (!region || prefersSimplified || hasChosenScheme()) return [];
  const take = async (options: AttachOptions) => {
    editor.focus();
    const names = Object.keys(options) as (keyof AttachOptions)[];
    const refusals = await Promise.all(
      names.map((name) => change(ime, name, options[name] ?? null)),
    );
    const refusal = refusals.find(Boolean);
    if (refusal) flash(refusal);
    drawSettings(ime);
  };
  const unchanged: [Text, AttachOptions] = [["Keep Simplified", "继续用简体"], { script: null }];
  return [...REGIONAL[region], unchanged].map(([label, options]) => [label, () => take(options)]);
}

editor.addEventListener("pyime-commit", () => {
  if (commitsLeft-- <= 0) return;
  save("taught", true);
  drawHint();
});

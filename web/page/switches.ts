// The toolbar's switches: the settings that people change most often, one click away.
import type { AttachOptions } from "../index";
import { tagOfScript } from "../shared/wording";
import type { InternalIme } from "../widget/attach";
import { button, create, icon } from "../widget/dom";
import { editor, flash } from "./editor";
import { byId, keepFocus } from "./elements";
import { say, type Text } from "./language";
import { GROUPS, isOwn, type Value } from "./settings";
import { change, drawSettings, settings } from "./settings-dialog";

const SMILE = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M8.5 14.5c1.8 2 5.2 2 7 0M9 9.5v1m6-1v1";

/** The script in effect. Unless a setting names one, only the engine knows the scheme's own. */
let script = settings.script ?? "simplified";
/** A click on 简 goes back to the Traditional script that was used last. */
let traditional: AttachOptions["script"] = "traditional";

async function choose(ime: InternalIme, name: keyof AttachOptions, value: Value): Promise<void> {
  editor.focus();
  const refusal = await change(ime, name, value);
  if (refusal) flash(refusal);
  drawSettings(ime);
}

function schemeMenu(ime: InternalIme): HTMLElement {
  const setting = GROUPS.flatMap((group) => group.settings).find(({ name }) => name === "scheme");
  const choices = [...(setting?.choices ?? [])];
  if (isOwn(settings.scheme) && setting?.own) choices.push([settings.scheme, setting.own]);
  const options = choices.map(([, label]) => new Option(say(label)));
  const menu = create("select", { "aria-label": say(["Input method", "输入法"]) }, ...options);
  menu.selectedIndex = choices.findIndex(([value]) => value === settings.scheme);
  menu.addEventListener("change", () =>
    choose(ime, "scheme", choices[menu.selectedIndex]?.[0] ?? null),
  );
  return menu;
}

function tool(face: string | Node, label: Text, action: () => void): HTMLElement {
  // A name starts with the visible text, so that voice control finds the button by it.
  const name = typeof face === "string" ? `${face} ${say(label)}` : say(label);
  const element = button({ class: "quiet", title: say(label), "aria-label": name }, action, face);
  keepFocus(element);
  return element;
}

function draw(ime: InternalIme): void {
  const isSimplified = script === "simplified";
  if (!isSimplified) traditional = script;
  editor.lang = tagOfScript(script);
  const { chinesePunctuation } = settings;
  const symbols = tool(icon(SMILE), ["Emoji and symbols", "表情和符号"], () => {
    editor.focus();
    ime._toggleSymbols(symbols);
  });
  const scriptLabel: Text = isSimplified
    ? ["Switch to Traditional", "切换到繁体"]
    : ["Switch to Simplified", "切换到简体"];
  const punctuationLabel: Text = chinesePunctuation
    ? ["Switch to half-width punctuation", "切换到半角标点"]
    : ["Switch to full-width punctuation", "切换到全角标点"];
  byId("switches").replaceChildren(
    schemeMenu(ime),
    tool(isSimplified ? "简" : "繁", scriptLabel, () =>
      choose(ime, "script", isSimplified ? (traditional ?? null) : "simplified"),
    ),
    tool(chinesePunctuation ? "。，" : ". ,", punctuationLabel, () =>
      choose(ime, "chinesePunctuation", !chinesePunctuation),
    ),
    symbols,
  );
}

export async function drawSwitches(ime: InternalIme): Promise<void> {
  draw(ime);
  const actual = await ime._script().catch(() => script);
  if (actual === script) return;
  script = actual;
  draw(ime);
}

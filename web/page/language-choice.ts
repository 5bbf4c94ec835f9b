// The page's language: the header's switch, the row in the settings, and the saved choice.
import { create } from "../widget/dom";
import { flash } from "./editor";
import { byId } from "./elements";
import {
  browserLanguage,
  isLanguage,
  LANGUAGES,
  type Language,
  prepareLanguage,
  say,
} from "./language";
import { explain } from "./offline";
import { settingRow } from "./settings-form";
import { load, save } from "./stored";

const page = document.documentElement;
let redraw: () => void;
let wanted: Language;
/** The header's switch goes between English and this. */
let chinese: Language = browserLanguage() === "en" ? "zh-Hans" : browserLanguage();

/** Draws the page now, and again whenever its language changes. */
export function startLanguage(draw: () => void): void {
  redraw = draw;
  byId("language").addEventListener("click", () => choose(page.lang === "en" ? chinese : "en"));
  const saved = load("language");
  const language = isLanguage(saved) ? saved : browserLanguage();
  // The page stays in the English of index.html while a region's texts are on their way.
  if (use(language)) show("en");
}

function choose(language: Language): void {
  save("language", language);
  use(language);
}

/** Returns whether the language has to be fetched first. */
function use(language: Language): boolean {
  wanted = language;
  if (language !== "en") chinese = language;
  const fetching = prepareLanguage(language);
  if (!fetching) show(language);
  fetching?.then(
    () => wanted === language && show(language),
    (error) => {
      if (wanted !== language) return;
      show("zh-Hans");
      flash(explain(error));
    },
  );
  return fetching !== undefined;
}

function show(language: Language): void {
  page.lang = language;
  byId("language").textContent = language === "en" ? "中文" : "English";
  byId("language").lang = language === "en" ? chinese : "en";
  const choices = Object.entries(LANGUAGES).map(([tag, name]) => [tag, [name, name]] as const);
  const row = settingRow(
    { name: "interface", label: ["Language", "界面语言"], initial: "en", choices, inMenu: true },
    language,
    (value) => isLanguage(value) && choose(value),
  );
  const hadFocus = byId("interface").contains(document.activeElement);
  byId("interface").replaceChildren(create("h3", {}, say(["Interface", "界面"])), row);
  if (hadFocus) row.querySelector("select")?.focus();
  redraw();
}

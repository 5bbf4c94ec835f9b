// What the options page and the popup both do as they open.
import { browserLanguage, prepareLanguage } from "../../page/language";
import { loadSettings } from "../settings";
import { forgetRefused } from "../sites";
import { watch } from "../stored";

/** Takes the browser's language, and follows the chosen theme. */
export async function startPage(): Promise<void> {
  const page = document.documentElement;
  page.lang = browserLanguage();
  const applyTheme = async () => {
    page.dataset.theme = (await loadSettings()).theme;
  };
  watch("settings", applyTheme);
  void applyTheme();
  forgetRefused().catch(console.error);
  await prepareLanguage(browserLanguage())?.catch(console.error);
}

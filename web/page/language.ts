import { fetchWording } from "../client/wording-file";
import { REGION_TAGS, regionOf, reword, type Wording } from "../shared/wording";

/** Every text of the page is written in English and in Simplified Chinese, where it is used. */
export type Text = readonly [english: string, chinese: string];

/** Each language that the page speaks, with its own name for itself. */
export const LANGUAGES = {
  en: "English",
  "zh-Hans": "简体中文",
  "zh-TW": "繁體中文（台灣）",
  "zh-HK": "繁體中文（香港）",
} as const;
export type Language = keyof typeof LANGUAGES;

const wordings = new Map<string, Wording>();

export function say([english, chinese]: Text): string {
  const { lang } = document.documentElement;
  if (lang === "en") return english;
  const wording = wordings.get(lang);
  return wording ? reword(chinese, wording, english) : chinese;
}

export function isLanguage(value: unknown): value is Language {
  return typeof value === "string" && Object.hasOwn(LANGUAGES, value);
}

export function browserLanguage(): Language {
  const region = regionOf(navigator.language);
  if (region) return REGION_TAGS[region];
  return /^(zh|yue)\b/i.test(navigator.language) ? "zh-Hans" : "en";
}

/** Fetches what `say` needs for a language. It is undefined if nothing is needed. */
export function prepareLanguage(language: Language): Promise<unknown> | undefined {
  const region = regionOf(language);
  if (!region || wordings.has(language)) return undefined;
  return fetchWording(region).then((wording) => wordings.set(language, wording));
}

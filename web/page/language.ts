/** Every text of the page is written in both languages, where it is used. */
export type Text = readonly [english: string, chinese: string];
export type Language = "en" | "zh-Hans";

export function say([english, chinese]: Text): string {
  return document.documentElement.lang === "en" ? english : chinese;
}

export function browserLanguage(): Language {
  return /^(zh|yue)\b/i.test(navigator.language) ? "zh-Hans" : "en";
}

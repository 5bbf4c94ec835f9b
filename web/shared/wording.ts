// Turns the interface's Simplified texts into those of Taiwan or Hong Kong. The site build makes a
// table for each region (build/assembly/wording.py), which is fetched only by those who need it.

export type Region = "taiwan" | "hongkong";
/** A table from Simplified phrases to a region's. */
export type Wording = ReadonlyMap<string, string>;
export type WordingSource = (region: Region) => Promise<Wording>;

export const REGION_TAGS = { taiwan: "zh-TW", hongkong: "zh-HK" } as const;

/** The language tag that gives the text of a script its glyphs. */
export function tagOfScript(script: string): string {
  const tags: Record<string, string> = { ...REGION_TAGS, simplified: "zh-Hans" };
  return tags[script] ?? "zh-Hant";
}

/** No run of characters between two punctuation marks is longer. */
const LONGEST_PHRASE = 40;

/** The region of a language tag that asks for Traditional Chinese. Plain zh-Hant is Taiwan's. */
export function regionOf(tag: string): Region | undefined {
  if (!/^(zh|cmn|yue)\b/i.test(tag) || /-Hans\b/i.test(tag)) return undefined;
  if (/-(HK|MO)\b|\byue\b(?!-CN)/i.test(tag)) return "hongkong";
  return /-(TW|Hant)\b/i.test(tag) ? "taiwan" : undefined;
}

/**
 * `english` is the same text in English. Chinese that stands in both, such as the user's word or
 * the name of a file, is quoted and not said by the interface, so it stays as it is.
 */
export function reword(chinese: string, wording: Wording, english = ""): string {
  const quoted = english.match(/\p{Script=Han}+/gu) ?? [];
  let result = "";
  for (let at = 0; at < chinese.length; ) {
    const kept = quoted.filter((each) => chinese.startsWith(each, at));
    const shortest = Math.max(0, ...kept.map((each) => each.length));
    let phrase = chinese.slice(at, at + LONGEST_PHRASE);
    while (phrase.length > shortest && !wording.has(phrase)) phrase = phrase.slice(0, -1);
    const regional = phrase.length > shortest ? wording.get(phrase) : undefined;
    const length = regional === undefined ? shortest || 1 : phrase.length;
    result += regional ?? chinese.slice(at, at + length);
    at += length;
  }
  return result;
}

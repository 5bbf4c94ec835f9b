// Writes the words that `annotate` gave as HTML. pyime/text/ruby.py does the same in Python.
import type { Annotation } from "./annotate";

export interface RubyOptions {
  /** How tones are shown. By default, pinyin has marks and Cantonese has numbers. */
  style?: "marks" | "numbers";
}

/** Tells whether all of a word is Chinese characters, so that each can have its own syllable. */
const ALL_HAN = /^[々-〇\u3400-\u9fff\uf900-\ufaff\u{20000}-\u{323af}]+$/u;
const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#x27;",
};

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? character);
}

/** A word's syllables in one style. It is empty if the word has no reading. */
export function syllablesOf(word: Annotation, style: RubyOptions["style"]): readonly string[] {
  const [numbers, marks, usual] =
    "jyutping" in word
      ? [word.jyutping, word.yale, "numbers"]
      : [word.pinyin, word.marked, "marks"];
  return ((style ?? usual) === "marks" ? marks : numbers?.split(" ")) ?? [];
}

/** Pairs each character with its syllable, or the whole word with all if it has letters or digits. */
export function rubyPairs(word: string, syllables: readonly string[]): [string, string][] {
  const characters = [...word];
  return characters.length === syllables.length && ALL_HAN.test(word)
    ? characters.map((character, index) => [character, syllables[index] ?? ""])
    : [[word, syllables.join(" ")]];
}

/** HTML with a `<ruby>` element for each word that has a reading. All text is escaped. */
export function toRuby(words: readonly Annotation[], { style }: RubyOptions = {}): string {
  if (!Array.isArray(words) || words.some((word) => typeof word?.word !== "string")) {
    throw new TypeError("words must be the list that annotate gives");
  }
  if (style !== undefined && style !== "marks" && style !== "numbers") {
    throw new RangeError(`style must be "marks" or "numbers", not ${style}`);
  }
  const parts = words.map((word: Annotation) => {
    const syllables = syllablesOf(word, style);
    if (syllables.length === 0) return escaped(word.word);
    const pairs = rubyPairs(word.word, syllables).map(
      ([base, text]) => `${escaped(base)}<rp>(</rp><rt>${escaped(text)}</rt><rp>)</rp>`,
    );
    return `<ruby>${pairs.join("")}</ruby>`;
  });
  return parts.join("").replaceAll("\n", "<br>\n");
}

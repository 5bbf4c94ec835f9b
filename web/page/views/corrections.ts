// The readings that the user chose in place of the engine's. They live only while the page does.
import type { Annotation } from "../../index";

/** The chosen syllables, with tone numbers, by their characters' offsets in one text. */
export class Corrections {
  private text = "";
  private chosen = new Map<number, string>();

  /** Takes an edited text. Corrections before and after the edit stay with their characters. */
  follow(text: string): void {
    const old = this.text;
    this.text = text;
    if (old === text || this.chosen.size === 0) return;
    const shorter = Math.min(old.length, text.length);
    let head = 0;
    while (head < shorter && old[head] === text[head]) head++;
    let tail = 0;
    while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const kept = [...this.chosen].filter(([at]) => at < head || at >= old.length - tail);
    const shift = text.length - old.length;
    this.chosen = new Map(kept.map(([at, syllable]) => [at < head ? at : at + shift, syllable]));
  }

  /** Moves a character on to its next reading. After the last one, the engine's returns. */
  advance(at: number, choices: readonly string[]): void {
    const next = choices[Math.max(0, choices.indexOf(this.chosen.get(at) ?? "")) + 1];
    if (next) this.chosen.set(at, next);
    else this.chosen.delete(at);
  }

  /** Returns a word that starts at an offset, with the corrections made. */
  applied(word: Annotation, start: number): Annotation {
    if (!word.choices) return word;
    const offsets = offsetsIn(word.word, start);
    const syllables = word.choices.map((choices, index): [string, string] => {
      const entries = Object.entries(choices);
      const wanted = this.chosen.get(offsets[index] ?? -1);
      return entries.find(([numbered]) => numbered === wanted) ?? entries[0] ?? ["", ""];
    });
    const numbered = syllables.map(([syllable]) => syllable).join(" ");
    const marked = syllables.map(([, syllable]) => syllable);
    return "jyutping" in word
      ? { ...word, jyutping: numbered, yale: marked }
      : { ...word, pinyin: numbered, marked };
  }
}

/** The offset of each character of a word. A rare character takes two places. */
export function offsetsIn(word: string, start: number): number[] {
  let next = start;
  return [...word].map((character) => {
    next += character.length;
    return next - character.length;
  });
}

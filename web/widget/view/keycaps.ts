// Decides what the character keys of the on-screen keyboard show.
import type { KeyLabels } from "../../client/types";
import { create } from "../dom";

export type Layer = "letters" | "numbers" | "symbols";

const QWERTY = ["1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./"];
const SYMBOL_ROWS = {
  numbers: {
    chinese: ["1234567890", "-/：；（）￥@“”", "、？！.:…—"],
    english: ["1234567890", '-/:;()$&@"', "?!'#%+="],
  },
  symbols: {
    chinese: ["【】{}#%^*+=", "_\\|～《》$&·‘", "’「」<>°€"],
    english: ["[]{}#%^*+=", "_\\|~<>€£¥`", "?!'\":;·"],
  },
};

/**
 * Returns the rows of keys: the letters and the scheme's other keys, placed as on a real keyboard.
 */
export function schemeRows(layout: KeyLabels): string[][] {
  return QWERTY.map((row) => [...row].filter((key) => /[a-z]/.test(key) || layout[key])).filter(
    (row) => row.length > 0,
  );
}

export function characterRows(layer: Layer, english: boolean, layout: KeyLabels): string[][] {
  if (layer === "letters") return schemeRows(layout);
  return SYMBOL_ROWS[layer][english ? "english" : "chinese"].map((row) => [...row]);
}

/** Zhuyin symbols replace the key's letter. Double pinyin's finals go under it. */
export function keyFace(key: string, layout: KeyLabels): Node | string {
  const labels = layout[key]?.filter((label) => label !== key) ?? [];
  const isLatin = labels.every((label) => /^[a-zü]+$/.test(label));
  if (Object.keys(layout).length === 0) return key;
  if (isLatin) return create("span", { class: "cap" }, key, create("small", {}, labels.join(" ")));
  return create("span", { class: labels.length > 1 ? "cap several" : "cap" }, labels.join(""));
}

export function isZhuyin(layout: KeyLabels): boolean {
  return Object.values(layout).flat().includes("ㄅ");
}

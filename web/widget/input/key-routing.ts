// Decides whether a key goes to the engine or to the page. The browser needs this answer at once,
// before the worker can give one.
import type { ChosenKeys } from "../../client/types";

/** A KeyboardEvent, or a key of the on-screen keyboard. */
export interface Stroke {
  readonly key: string;
  readonly code?: string;
  readonly keyCode?: number;
  readonly shiftKey?: boolean;
  readonly ctrlKey?: boolean;
  readonly altKey?: boolean;
  readonly metaKey?: boolean;
  getModifierState?(name: string): boolean;
}

/** The part of the engine's latest state that decides where a key goes. */
export interface Mode {
  readonly composing: boolean;
  /** Whether candidates show, which they may also do outside a composition. */
  readonly listing: boolean;
  /** True in English mode without full width, where characters go to the field as they are. */
  readonly verbatim: boolean;
  readonly failed: boolean;
  /** The last key committed a composition, which Ctrl+Backspace would bring back. */
  readonly undoable: boolean;
  /** The shortcuts that the options have chosen, such as "Control+Shift+F". */
  readonly shortcuts: readonly string[];
}

/** These keys are used until the engine has said which keys its options choose. */
export const DEFAULT_KEYS: ChosenKeys = {
  pageKeys: "-=",
  pickKeys: "",
  strokeKey: "|",
  modeKey: "Shift",
  punctuationKey: "",
  scriptKey: "",
};

const EDITING_KEY = /^(Backspace|Delete|Enter|Escape|Tab|Home|End|Page(Up|Down)|Arrow\w+)$/;
const SYLLABLE_KEY = /^(Backspace|ArrowLeft|ArrowRight)$/;
const ACUTE = "\u0301";
/** A dead key gives these accents where a US keyboard has ASCII punctuation. */
const ASCII_ACCENTS: Record<string, string> = { ˆ: "^", "˜": "~", "´": "'" };
export const APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? "");

/** Whether the stroke types a character. Option and AltGr choose characters, not commands. */
export function isPrintable(stroke: Stroke): boolean {
  if ([...stroke.key].length !== 1 || stroke.metaKey) return false;
  return stroke.getModifierState?.("AltGraph") || !(stroke.ctrlKey || (stroke.altKey && !APPLE));
}

export function byWord(stroke: Stroke): boolean {
  return Boolean(APPLE ? stroke.altKey : stroke.ctrlKey);
}

export function isPlain(stroke: Stroke): boolean {
  return !(stroke.ctrlKey || stroke.altKey || stroke.metaKey);
}

export function hasCapsLock(stroke: Stroke): boolean {
  return stroke.getModifierState?.("CapsLock") ?? false;
}

/** The letter of Ctrl+A, Ctrl+Y or Ctrl+Z: shortcuts whose effect depends on earlier keys. */
export function editingShortcut(stroke: Stroke): string | undefined {
  const command = (APPLE ? stroke.metaKey : stroke.ctrlKey) && !stroke.altKey;
  return command && /^[ayz]$/i.test(stroke.key) ? stroke.key.toLowerCase() : undefined;
}

const KEYS_OF_CODES: Record<string, string> = {
  ...{ Space: "Space", Minus: "-", Equal: "=", Comma: ",", Period: ".", Slash: "/" },
  ...{ Semicolon: ";", Quote: "'", Backquote: "`", Backslash: "\\" },
  ...{ BracketLeft: "[", BracketRight: "]" },
};

/** The name that the options give a stroke with Ctrl or Alt, such as "Control+Shift+4". */
export function shortcutName(stroke: Stroke): string | undefined {
  const { key, code = "", ctrlKey, altKey, shiftKey } = stroke;
  if (!(ctrlKey || altKey) || stroke.metaKey || stroke.getModifierState?.("AltGraph")) {
    return undefined;
  }
  // Shift and Option change the character, as from 4 to $. The key's position then names it.
  const isOwnName = /^[a-z]$/i.test(key) || (!shiftKey && /^[!-~]$/.test(key));
  const name = isOwnName
    ? key.toUpperCase()
    : (KEYS_OF_CODES[code] ?? /^(?:Key|Digit)(.)/.exec(code)?.[1]);
  return (
    name && `${ctrlKey ? "Control+" : ""}${altKey ? "Alt+" : ""}${shiftKey ? "Shift+" : ""}${name}`
  );
}

/** Whether the stroke asks to convert a selection again. Any other selection is the page's. */
export function reconverts(stroke: Stroke, selected: () => string): boolean {
  const asks = stroke.key === "Convert" || shortcutName(stroke) === "Control+/";
  return asks && /^(?=.*\p{Script=Han})[\p{Script=Han}A-Za-z]{1,32}$/u.test(selected());
}

function chosenShortcut(stroke: Stroke, mode: Mode): string | undefined {
  const name = shortcutName(stroke);
  return name && mode.shortcuts.includes(name) ? name : undefined;
}

/**
 * The keys that the result of a dead key stands for in pinyin. On a US International keyboard the
 * apostrophe is a dead key, so `xi'an` arrives as `xián`.
 */
export function keysOfDeadKey(text: string): string[] {
  return [...text].flatMap((character) => {
    const [letter = "", mark] = character.normalize("NFD");
    const canStartSyllable = mark === ACUTE && /^[aeo]$/.test(letter);
    return canStartSyllable ? ["'", letter] : [ASCII_ACCENTS[character] ?? character];
  });
}

/**
 * Whether a shortcut would edit the field or move its caret, as Ctrl+Z and Ctrl+Home do. In a
 * composition such a key does nothing, as in a system IME. Alt with an arrow turns the page.
 */
export function disturbsComposition(stroke: Stroke): boolean {
  if (isPlain(stroke)) return false;
  if (/^(Backspace|Delete)$/.test(stroke.key) || editingShortcut(stroke)) return true;
  return /^(Home|End|Arrow\w+)$/.test(stroke.key) && (APPLE || !stroke.altKey);
}

/** The engine's name for a stroke, or undefined if the stroke belongs to the page. */
export function engineKey(stroke: Stroke, mode: Mode): string | undefined {
  const { key } = stroke;
  if (mode.failed) return undefined;
  const shortcut = chosenShortcut(stroke, mode);
  if (shortcut) return shortcut;
  if (!mode.composing) {
    const undoes = mode.undoable && key === "Backspace" && byWord(stroke) && !stroke.shiftKey;
    if (undoes) return "Control+Backspace";
    if (isPrintable(stroke)) return mode.verbatim || hasCapsLock(stroke) ? undefined : key;
    const aboutList = mode.listing && isPlain(stroke) && EDITING_KEY.test(key) && key !== "Tab";
    return aboutList ? key : undefined;
  }
  // Enter is taken with any modifier, since chat boxes send on Ctrl+Enter too.
  if (key === "Enter" || isPrintable(stroke)) return key;
  // Caps Lock commits the letters, as Enter does. The engine would also count it as a switch of the
  // lock, which is not needed, because each stroke tells the lock's state.
  if (key === "CapsLock") return "Enter";
  if (stroke.shiftKey && isPlain(stroke) && /^(Delete|Tab)$/.test(key)) return `Shift+${key}`;
  if (byWord(stroke) && SYLLABLE_KEY.test(key)) return `Control+${key}`;
  return isPlain(stroke) && EDITING_KEY.test(key) ? key : undefined;
}

/**
 * Whether to take a key from the browser. `waiting` holds the strokes not yet answered: while
 * there are any, whatever edits the field or moves its caret has to queue behind them.
 */
export function takes(stroke: Stroke, mode: Mode, waiting: readonly Stroke[]): boolean {
  const last = waiting.at(-1);
  if (mode.composing && !mode.failed && disturbsComposition(stroke)) return true;
  if (!last || chosenShortcut(stroke, mode)) return engineKey(stroke, mode) !== undefined;
  // Only the browser can move the focus, so Tab is taken only if it surely follows pinyin.
  if (stroke.key === "Tab") {
    const composes = /^([a-zA-Z']|Tab)$/.test(last.key) && isPlain(last) && !hasCapsLock(last);
    return composes && isPlain(stroke) && !mode.verbatim;
  }
  if (stroke.altKey && !APPLE && !isPrintable(stroke)) return false;
  return (
    isPrintable(stroke) ||
    EDITING_KEY.test(stroke.key) ||
    stroke.key === "CapsLock" ||
    editingShortcut(stroke) !== undefined
  );
}

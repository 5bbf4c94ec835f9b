// Decides which elements Chinese may be typed in.
import { closest, isElement } from "../dom";
import { isGuest } from "../guest";
import { editContextOf } from "./edit-context";

export type TextControl = HTMLInputElement | HTMLTextAreaElement;

const PROSE_TYPES = new Set(["text", "search"]);
const ASCII_INPUT_MODES = new Set(["numeric", "decimal", "tel", "email", "url"]);
// A "show password" button turns the field into type=text, but leaves its autocomplete hint.
const SECRET = /password|one-time-code/i;
const SECRET_NAME = /pass(word|wd|code|phrase)|pwd/i;

const seenAsPassword = new WeakSet<Element>();

export function isTextControl(element: Element): element is TextControl {
  return element.localName === "input" || element.localName === "textarea";
}

export function isTerminal(field: Element): boolean {
  return field.classList.contains("xterm-helper-textarea");
}

/** These editors keep the focus in a small hidden element. */
export const HIDDEN_FIELD_EDITORS = ".monaco-editor, .xterm, .ace_editor, .CodeMirror";

/** What the user sees as the field. */
export function visibleElement(field: HTMLElement): HTMLElement {
  return field.closest(HIDDEN_FIELD_EDITORS) ?? field;
}

function marking(field: Element): string | null | undefined {
  return closest(field, "[data-pyime]")?.getAttribute("data-pyime");
}

/** A page that embeds the widget can mark its secrets. On other pages, every sign of one counts. */
function isSecret(control: TextControl): boolean {
  if (SECRET.test(control.getAttribute("autocomplete") ?? "")) return true;
  if (!isGuest() || control.localName !== "input") return false;
  if (control.type === "password") seenAsPassword.add(control);
  const masking = getComputedStyle(control).getPropertyValue("-webkit-text-security");
  return (
    seenAsPassword.has(control) ||
    /disc|circle|square/.test(masking) ||
    SECRET_NAME.test(`${control.name} ${control.id}`)
  );
}

function takesProse(element: HTMLElement): boolean {
  if (!isTextControl(element)) return element.isContentEditable || !!editContextOf(element);
  if (element.readOnly || element.disabled) return false;
  if (isSecret(element)) return false;
  return element.localName === "textarea" || PROSE_TYPES.has(element.type);
}

/** Whether Chinese may be typed into this focused element. */
export function isField(target: unknown): target is HTMLElement {
  return (
    isElement(target) &&
    takesProse(target) &&
    !ASCII_INPUT_MODES.has(target.inputMode) &&
    target.getAttribute("aria-readonly") !== "true" &&
    marking(target) !== "off"
  );
}

export function isPrivate(field: Element): boolean {
  return marking(field) === "private";
}

export function hasFocus(field: Element): boolean {
  return field.isConnected && (field.getRootNode() as Document).activeElement === field;
}

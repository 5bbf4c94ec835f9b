// A key that waited in the queue has missed its default action. If the engine does not want the
// key, this module gives the page its events and does what the browser would have done.
import { closest } from "../dom";
import { edit } from "./editing";
import { hasFocus, isTextControl, type TextControl } from "./fields";
import { byWord, editingShortcut, isPlain, isPrintable, type Stroke } from "./key-routing";
import { rangeIn } from "./selection";

type Direction = "backward" | "forward";

const MOVES: Record<string, [Direction, unit: string, wideUnit: string]> = {
  ArrowLeft: ["backward", "character", "word"],
  ArrowRight: ["forward", "character", "word"],
  ArrowUp: ["backward", "line", "line"],
  ArrowDown: ["forward", "line", "line"],
  Home: ["backward", "lineboundary", "documentboundary"],
  End: ["forward", "lineboundary", "documentboundary"],
};
// Older editors read keyCode, which on-screen keys lack.
const KEY_CODES: Record<string, number> = { Backspace: 8, Enter: 13, " ": 32 };
const synthetic = new WeakSet<Event>();

export function isSynthetic(event: Event): boolean {
  return synthetic.has(event);
}

function dispatchKey(field: HTMLElement, type: string, stroke: Stroke): boolean {
  const {
    key,
    code = "",
    shiftKey = false,
    ctrlKey = false,
    altKey = false,
    metaKey = false,
  } = stroke;
  const charCode = type !== "keypress" ? 0 : key === "Enter" ? 13 : key.charCodeAt(0);
  const keyCode = charCode || (stroke.keyCode ?? KEY_CODES[key] ?? 0);
  const event = new KeyboardEvent(type, {
    ...{ key, code, keyCode, charCode, shiftKey, ctrlKey, altKey, metaKey },
    ...{ bubbles: true, cancelable: true, composed: true },
  });
  synthetic.add(event);
  return field.dispatchEvent(event);
}

/** Submits a form as Enter in one of its inputs does. HTML calls this implicit submission. */
function submit(form: HTMLFormElement): void {
  const controls = [...form.elements] as HTMLInputElement[];
  const submitter = controls.find((control) => control.type === "submit");
  const blocking = controls.filter(
    (control) =>
      control.localName === "input" &&
      !/^(hidden|checkbox|radio|button|reset|file|range|color)$/.test(control.type),
  );
  if (submitter) submitter.click();
  else if (blocking.length === 1) form.requestSubmit();
}

function enter(field: HTMLElement, stroke: Stroke): void {
  const form = field.localName === "input" ? (field as HTMLInputElement).form : null;
  // WebKit submits a form even for a keypress that a script made.
  let submitted = false;
  const note = () => {
    submitted = true;
  };
  for (const type of ["click", "submit"]) form?.addEventListener(type, note, true);
  const allowed = dispatchKey(field, "keypress", stroke);
  for (const type of ["click", "submit"]) form?.removeEventListener(type, note, true);
  if (!allowed || submitted) return;
  if (!isTextControl(field)) edit(field, stroke.shiftKey ? "insertLineBreak" : "insertParagraph");
  else if (field.localName === "textarea") edit(field, "insertLineBreak");
  else if (form) submit(form);
}

/**
 * Moves the caret by offsets, because Firefox's Selection.modify does not work in text controls. It
 * ignores the wrapping of lines.
 */
function moveByOffsets(field: TextControl, extend: boolean, direction: Direction, unit: string) {
  const { value } = field;
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  const [anchor, focus] = field.selectionDirection === "backward" ? [end, start] : [start, end];
  const forward = direction === "forward";
  const passed = forward ? value.slice(focus) : [...value.slice(0, focus)].reverse().join("");
  const patterns: Record<string, RegExp> = {
    character: /^./su,
    word: /^\s*([\p{L}\p{N}]+|.)/su,
    line: /^.*\n?/,
    lineboundary: /^.*/,
  };
  const distance = (patterns[unit] ?? /.*/s).exec(passed)?.[0].length ?? 0;
  let target = forward ? focus + distance : focus - distance;
  if (!extend && start !== end && unit === "character") target = forward ? end : start;
  const from = extend ? anchor : target;
  const side = target < from ? "backward" : "forward";
  field.setSelectionRange(Math.min(from, target), Math.max(from, target), side);
}

/** Firefox's Selection.modify cannot go to the start or end of a contenteditable field. */
function moveToEdge(field: HTMLElement, extend: boolean, direction: Direction): void {
  const child = direction === "forward" ? "lastChild" : "firstChild";
  let node: Node = field;
  for (let next = node[child]; next?.hasChildNodes() || next?.nodeValue; next = next[child]) {
    node = next;
  }
  const offset = direction === "forward" ? (node.nodeValue ?? node.childNodes).length : 0;
  field.ownerDocument.getSelection()?.[extend ? "extend" : "collapse"](node, offset);
}

function move(field: HTMLElement, extend: boolean, direction: Direction, unit: string): void {
  const { ownerDocument: document } = field;
  const modify = () => document.getSelection()?.modify(extend ? "extend" : "move", direction, unit);
  if (isTextControl(field)) {
    const { selectionStart, selectionEnd } = field;
    modify();
    const stayed = field.selectionStart === selectionStart && field.selectionEnd === selectionEnd;
    if (stayed) moveByOffsets(field, extend, direction, unit);
    return;
  }
  if (unit === "documentboundary") moveToEdge(field, extend, direction);
  else modify();
  // The browser's own event comes too late for a deletion by word, and editors rely on it.
  document.dispatchEvent(new Event("selectionchange"));
}

function erase(field: HTMLElement, stroke: Stroke): void {
  const backward = stroke.key === "Backspace";
  const collapsed = isTextControl(field)
    ? field.selectionStart === field.selectionEnd
    : rangeIn(field)?.collapsed;
  if (collapsed && !isPlain(stroke)) {
    move(field, true, backward ? "backward" : "forward", byWord(stroke) ? "word" : "lineboundary");
  }
  edit(field, backward ? "deleteContentBackward" : "deleteContentForward");
}

function act(field: HTMLElement, stroke: Stroke): void {
  const { key, shiftKey = false } = stroke;
  const shortcut = editingShortcut(stroke);
  const movement = MOVES[key];
  if (isPrintable(stroke)) {
    if (dispatchKey(field, "keypress", stroke)) edit(field, "insertText", key);
  } else if (key === "Enter") {
    if (isPlain(stroke)) enter(field, stroke);
  } else if (key === "Backspace" || key === "Delete") {
    erase(field, stroke);
  } else if (key === "Escape") {
    (closest(field, "dialog:modal") as HTMLDialogElement | undefined)?.requestClose?.();
  } else if (movement) {
    const [direction, unit, wideUnit] = movement;
    const commandUnit = unit === "character" ? "lineboundary" : "documentboundary";
    move(
      field,
      shiftKey,
      direction,
      stroke.metaKey ? commandUnit : isPlain(stroke) ? unit : wideUnit,
    );
  } else if (shortcut === "a") {
    field.ownerDocument.execCommand("selectAll");
  } else if (shortcut) {
    edit(field, shortcut === "y" || shiftKey ? "historyRedo" : "historyUndo");
  }
}

/** TinyMCE opens a step of undo, and marks its text as changed, only when it sees a key. */
export function announceTyping(field: HTMLElement): void {
  if (!field.classList.contains("mce-content-body")) return;
  // This is the key that a page sees from a system IME.
  dispatchKey(field, "keydown", { key: "Process", keyCode: 229 });
  queueMicrotask(() => dispatchKey(field, "keyup", { key: "Process", keyCode: 229 }));
}

export function performKey(field: HTMLElement, stroke: Stroke): void {
  if (dispatchKey(field, "keydown", stroke) && hasFocus(field)) act(field, stroke);
  dispatchKey(field, "keyup", stroke);
}

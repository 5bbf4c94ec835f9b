// Makes each change to a field as one edit that looks like typing: the page gets `beforeinput`
// once, then the browser's own editing command runs. Undo, maxlength, frameworks and rich
// editors then work as they do for any input.
import { isGuest } from "../guest";
import { editContextOf, updateEditContext } from "./edit-context";
import { isTerminal, isTextControl } from "./fields";
import { selectBeforeCaret } from "./replacing";
import { rangeIn, selectRange } from "./selection";

const COMMANDS = {
  insertText: "insertText",
  insertLineBreak: "insertLineBreak",
  insertParagraph: "insertParagraph",
  deleteContentBackward: "delete",
  deleteContentForward: "forwardDelete",
  historyUndo: "undo",
  historyRedo: "redo",
};
export type InputType = keyof typeof COMMANDS;

/** WebKit fires `beforeinput` for `execCommand`, and so does Firefox when an extension calls it. */
function commandsFireBeforeInput(): boolean {
  // HTML fixes the vendor string of each engine, so WebKit's holds for every browser on iOS too.
  const { vendor } = navigator;
  return vendor === "Apple Computer, Inc." || (vendor === "" && isGuest());
}

let editing = false;

/** Whether the input events that fire right now come from the widget's edit, not from the user. */
export function isEditing(): boolean {
  return editing;
}

/** The content that an edit of a contenteditable field replaces. CKEditor 5 fails without it. */
function targetRanges(field: HTMLElement, inputType: InputType): StaticRange[] {
  const selected = isTextControl(field) || editContextOf(field) ? undefined : rangeIn(field);
  if (!selected || inputType.startsWith("history")) return [];
  if (!selected.collapsed || !inputType.startsWith("delete")) return [new StaticRange(selected)];
  const direction = inputType === "deleteContentBackward" ? "backward" : "forward";
  field.ownerDocument.getSelection()?.modify("extend", direction, "character");
  const deleted = new StaticRange(rangeIn(field) ?? selected);
  selectRange(field, selected);
  return [deleted];
}

/** Returns false if the page cancels the event, and so makes the change itself. */
function allows(field: HTMLElement, type: string, init: InputEventInit): boolean {
  const flags = { bubbles: true, cancelable: true, composed: true };
  return field.dispatchEvent(new InputEvent(type, { ...flags, ...init }));
}

function runEdit(field: HTMLElement, inputType: InputType, data: string | null): boolean {
  const context = editContextOf(field);
  const beforeInput = () =>
    allows(field, "beforeinput", { inputType, data, targetRanges: targetRanges(field, inputType) });
  // A second `beforeinput` from us would double the text.
  if ((context || !commandsFireBeforeInput()) && !beforeInput()) return false;
  if (context) {
    updateEditContext(context, inputType, data);
    return false;
  }
  // React makes `onBeforeInput` from this older event, and Draft.js crashes without it.
  if (inputType === "insertText" && !allows(field, "textInput", { data })) return false;
  if (inputType === "insertText" && isTerminal(field)) {
    // xterm.js drops a composed `input` event while any key is down, such as the Shift of ？.
    allows(field, "input", { inputType, data, composed: false });
    return false;
  }
  return field.ownerDocument.execCommand(COMMANDS[inputType], false, data ?? undefined);
}

/** Edits the focused field. Returns false if an editor took the change over from the browser. */
export function edit(field: HTMLElement, inputType: InputType, data?: string): boolean {
  editing = true;
  try {
    return runEdit(field, inputType, data ?? null);
  } finally {
    editing = false;
  }
}

/** Browsers merge consecutive typing into one undo step until the selection is set. */
function endUndoStep(field: HTMLElement): void {
  if (isTextControl(field)) {
    field.setSelectionRange(field.selectionStart, field.selectionEnd);
  } else if (!editContextOf(field)) {
    const range = rangeIn(field);
    if (range) selectRange(field, range);
  }
}

/**
 * Replaces the selection of the focused field, as one edit and one step of undo. If `replaces`
 * still stands before the caret, that text is replaced instead.
 */
export function commit(field: HTMLElement, text: string, replaces = ""): void {
  endUndoStep(field);
  const selected = replaces !== "" && selectBeforeCaret(field, replaces);
  if (text === "" && !selected) return;
  const byBrowser = text ? edit(field, "insertText", text) : edit(field, "deleteContentBackward");
  if (byBrowser) endUndoStep(field);
}

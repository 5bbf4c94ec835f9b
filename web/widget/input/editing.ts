// Every change goes through the browser's own editing commands, so that undo, maxlength,
// frameworks and rich editors see ordinary input.
import { isTextControl } from "./fields";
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

/** Edits the focused field. Editors that cancel `beforeinput` make the change themselves. */
export function edit(field: HTMLElement, inputType: keyof typeof COMMANDS, data?: string): void {
  const init = { inputType, data: data ?? null, bubbles: true, cancelable: true, composed: true };
  if (field.dispatchEvent(new InputEvent("beforeinput", init))) {
    field.ownerDocument.execCommand(COMMANDS[inputType], false, data);
  }
}

/** Browsers merge consecutive typing into one undo step until the selection is set. */
function endUndoStep(field: HTMLElement): void {
  if (isTextControl(field)) {
    field.setSelectionRange(field.selectionStart, field.selectionEnd);
  } else {
    const range = rangeIn(field);
    if (range) selectRange(field, range);
  }
}

/** Replaces the selection of the focused field, as one step of undo. */
export function commit(field: HTMLElement, text: string): void {
  endUndoStep(field);
  edit(field, "insertText", text);
  endUndoStep(field);
}

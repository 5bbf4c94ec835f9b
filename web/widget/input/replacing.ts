// Finds the text that a commit is to replace. The engine names that text, but the page may have
// changed it since, so it is selected only if it still stands right before the caret.
import { editContextOf } from "./edit-context";
import { isTextControl, visibleElement } from "./fields";
import { rangeIn, selectRange } from "./selection";

/** Terminals and editors that draw their own text cannot be told to select a part of it. */
export function canReplace(field: HTMLElement): boolean {
  return visibleElement(field) === field && !editContextOf(field);
}

export function selectedText(field: HTMLElement): string {
  if (!canReplace(field)) return "";
  if (!isTextControl(field)) return rangeIn(field)?.toString() ?? "";
  return field.value.slice(field.selectionStart ?? 0, field.selectionEnd ?? 0);
}

/** Selects `text` if it stands right before the caret, and says whether it did. */
export function selectBeforeCaret(field: HTMLElement, text: string): boolean {
  if (!canReplace(field)) return false;
  if (isTextControl(field)) {
    const { selectionStart: start, selectionEnd: end } = field;
    if (start === null || start !== end || !field.value.endsWith(text, start)) return false;
    field.setSelectionRange(start - text.length, end);
    return true;
  }
  const range = rangeIn(field);
  if (!range?.collapsed || !extendBackward(range, field, text.length)) return false;
  if (range.toString() !== text || range.cloneContents().querySelector("br, p, div, img, li")) {
    return false;
  }
  selectRange(field, range);
  // Rich editors copy the selection into their model at this event, which would come too late.
  field.ownerDocument.dispatchEvent(new Event("selectionchange"));
  return true;
}

/** Moves the start of a range back over some text, which may lie in several nodes. */
function extendBackward(range: Range, field: HTMLElement, length: number): boolean {
  const texts = field.ownerDocument.createTreeWalker(field, NodeFilter.SHOW_TEXT);
  const caret = range.startContainer;
  const earlier: Text[] = [];
  while (texts.nextNode() && range.comparePoint(texts.currentNode, 0) <= 0) {
    earlier.push(texts.currentNode as Text);
  }
  let left = length;
  for (const node of earlier.reverse()) {
    const available = node === caret ? range.endOffset : node.length;
    if (available >= left) {
      range.setStart(node, available - left);
      return true;
    }
    left -= available;
  }
  return false;
}

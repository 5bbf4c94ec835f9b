// Reads and sets a field's selection, and reads the text before its caret.
import { isElement, isShadowRoot } from "../dom";
import { editContextOf, selectionOf } from "./edit-context";
import { isTextControl } from "./fields";

const CONTEXT_LENGTH = 32;

function selectedRange(field: HTMLElement): AbstractRange | undefined {
  const root = field.getRootNode();
  let selection = field.ownerDocument.getSelection();
  if (isShadowRoot(root)) {
    if (selection?.getComposedRanges)
      return selection.getComposedRanges({ shadowRoots: [root] })[0];
    // Chromium before 137 has its own way into a shadow root.
    selection =
      (root as ShadowRoot & Partial<Pick<Document, "getSelection">>).getSelection?.() ?? selection;
  }
  return selection?.rangeCount ? selection.getRangeAt(0) : undefined;
}

/** A live copy of the selection in a contenteditable field. */
export function rangeIn(field: HTMLElement): Range | undefined {
  const selected = selectedRange(field);
  if (!selected || !field.contains(selected.startContainer)) return undefined;
  const range = field.ownerDocument.createRange();
  range.setStart(selected.startContainer, selected.startOffset);
  range.setEnd(selected.endContainer, selected.endOffset);
  return range;
}

export function selectRange(field: HTMLElement, range: Range): void {
  const { startContainer, startOffset, endContainer, endOffset } = range;
  field.ownerDocument
    .getSelection()
    ?.setBaseAndExtent(startContainer, startOffset, endContainer, endOffset);
}

function paragraphBeforeCaret(field: HTMLElement): string {
  const range = rangeIn(field);
  if (!range) return "";
  range.collapse(true);
  let block = range.startContainer;
  const isInline = (node: Node) => !isElement(node) || getComputedStyle(node).display === "inline";
  while (block !== field && block.parentNode && isInline(block)) block = block.parentNode;
  range.setStart(block, 0);
  const before = range.cloneContents();
  for (const lineBreak of before.querySelectorAll("br, p, div")) lineBreak.after("\n");
  return before.textContent ?? "";
}

export function textBeforeCaret(field: HTMLElement): string {
  const context = editContextOf(field);
  let text: string;
  if (context) text = context.text.slice(0, selectionOf(context)[0]);
  else if (isTextControl(field)) text = field.value.slice(0, field.selectionStart ?? 0);
  else text = paragraphBeforeCaret(field);
  // The cut must not leave half of a surrogate pair.
  return text.slice(-CONTEXT_LENGTH).replace(/^[\udc00-\udfff]/, "");
}

// Reads and sets a field's selection, and reads the text on both sides of it.
import { isElement, isShadowRoot } from "../dom";
import { editContextOf, selectionOf } from "./edit-context";
import { isTextControl } from "./fields";

/** The engine uses this many characters of the draft, and as many of the page. */
export const CONTEXT_LENGTH = 20_000;
/** The text after the caret shares its room with the page, and must leave most of it. */
const LENGTH_AFTER = 5000;
const LINE_LENGTH = 300;
/** The draft is read at a composition's first key, which must not wait for a huge tree. */
const MAX_PIECES = 4000;
/** Editors put these invisible characters where the caret needs a text node. */
const FILLERS = /[\u200b\u2060\ufeff]/g;
const NOT_DRAFT = "[data-pyime=off], [data-slate-placeholder], rt";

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

export type Direction = "backward" | "forward";

/** The node and its siblings in one direction. */
export function* along(node: Node | null | undefined, direction: Direction): Generator<Node> {
  const step = direction === "forward" ? "nextSibling" : "previousSibling";
  for (let each = node; each; each = each[step]) yield each;
}

function edgeOf(element: Element): string {
  return element.localName === "br" || !/^inline/.test(getComputedStyle(element).display)
    ? "\n"
    : "";
}

/** Yields the text of a node of a contenteditable field, with "\n" at the edges of blocks. */
function* textUnder(node: Node, direction: Direction): Generator<string> {
  if (node.nodeType === Node.TEXT_NODE) yield (node as Text).data;
  if (!isElement(node) || !node.checkVisibility() || node.matches(NOT_DRAFT)) return;
  const edge = edgeOf(node);
  yield edge;
  const first = direction === "forward" ? node.firstChild : node.lastChild;
  for (const child of along(first, direction)) yield* textUnder(child, direction);
  yield edge;
}

/** Yields the text of a contenteditable field, from its selection outwards. */
function* textFromSelection(field: HTMLElement, direction: Direction): Generator<string> {
  const range = rangeIn(field);
  if (!range) return;
  const forward = direction === "forward";
  range.collapse(!forward);
  const { startContainer: container, startOffset: offset } = range;
  if (container.nodeType === Node.TEXT_NODE) {
    yield (container as Text).data.slice(...(forward ? [offset] : [0, offset]));
  }
  let first: Node | null | undefined = container.childNodes[forward ? offset : offset - 1];
  for (let parent: Node | null = container; parent; parent = parent.parentNode) {
    for (const node of along(first, direction)) yield* textUnder(node, direction);
    if (parent === field) return;
    if (isElement(parent)) yield edgeOf(parent);
    first = forward ? parent.nextSibling : parent.previousSibling;
  }
}

function textBeside(field: HTMLElement, direction: Direction, limit: number): string {
  const forward = direction === "forward";
  const context = editContextOf(field);
  if (context) {
    const [start, end] = selectionOf(context);
    return forward ? context.text.slice(end) : context.text.slice(0, start);
  }
  if (isTextControl(field)) {
    const { value, selectionStart, selectionEnd } = field;
    return forward ? value.slice(selectionEnd ?? 0) : value.slice(0, selectionStart ?? 0);
  }
  let text = "";
  let pieces = 0;
  for (const piece of textFromSelection(field, direction)) {
    text = forward ? text + piece : piece + text;
    if (text.length > limit || ++pieces > MAX_PIECES) break;
  }
  return text.replace(FILLERS, "");
}

export function textBeforeCaret(field: HTMLElement, limit = CONTEXT_LENGTH): string {
  const text = textBeside(field, "backward", limit).slice(-limit);
  // The cut must not leave half of a surrogate pair.
  return text.replace(/^[\udc00-\udfff]/, "");
}

/** The rest of the caret's paragraph, as far as it could show on one line. */
export function lineAfterCaret(field: HTMLElement): string {
  return /^.*/.exec(textBeside(field, "forward", LINE_LENGTH).slice(0, LINE_LENGTH))?.[0] ?? "";
}

export function textAfterCaret(field: HTMLElement): string {
  return textBeside(field, "forward", LENGTH_AFTER).slice(0, LENGTH_AFTER).trim();
}

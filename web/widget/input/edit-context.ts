// An editor such as Monaco keeps its text in an EditContext and draws it by itself. The browser's
// editing commands do nothing there, so the widget takes the steps that the EditContext
// specification gives the browser.

/** The part of the API that the widget uses. TypeScript's own library does not have it. */
export interface EditContext extends EventTarget {
  readonly text: string;
  readonly selectionStart: number;
  readonly selectionEnd: number;
  readonly characterBoundsRangeStart: number;
  updateText(start: number, end: number, text: string): void;
  updateSelection(start: number, end: number): void;
  characterBounds(): DOMRect[];
}

declare const TextUpdateEvent: new (type: string, init: object) => Event;
declare const CharacterBoundsUpdateEvent: new (type: string, init: object) => Event;

export function editContextOf(element: Element): EditContext | undefined {
  return (element as { editContext?: EditContext | null }).editContext ?? undefined;
}

/** The selection in text order. A backward selection has its start after its end. */
export function selectionOf({ selectionStart, selectionEnd }: EditContext): [number, number] {
  return [Math.min(selectionStart, selectionEnd), Math.max(selectionStart, selectionEnd)];
}

/** Inserts or deletes text, and tells the editor. The editor handles all other edits itself. */
export function updateEditContext(context: EditContext, inputType: string, data: string | null) {
  if (!/^(insertText|deleteContent)/.test(inputType)) return;
  let [start, end] = selectionOf(context);
  if (start === end && data === null) {
    const backward = inputType === "deleteContentBackward";
    const character = new Intl.Segmenter()
      .segment(context.text)
      .containing(backward ? start - 1 : start);
    if (!character) return;
    [start, end] = [character.index, character.index + character.segment.length];
  }
  const text = data ?? "";
  const caret = start + text.length;
  context.updateText(start, end, text);
  context.updateSelection(caret, caret);
  const replaced = { updateRangeStart: start, updateRangeEnd: end };
  const selection = { selectionStart: caret, selectionEnd: caret };
  context.dispatchEvent(new TextUpdateEvent("textupdate", { text, ...replaced, ...selection }));
}

/**
 * Asks the editor where it drew a character beside the caret, as a system IME does. There is no
 * answer on an empty line.
 */
export function caretInEditContext(context: EditContext): DOMRect | undefined {
  const [caret] = selectionOf(context);
  const rangeStart = [caret - 1, caret].find((offset) => /./.test(context.text[offset] ?? ""));
  if (rangeStart === undefined) return undefined;
  const range = { rangeStart, rangeEnd: rangeStart + 1 };
  context.dispatchEvent(new CharacterBoundsUpdateEvent("characterboundsupdate", range));
  const box = context.characterBounds()[rangeStart - context.characterBoundsRangeStart];
  return box && new DOMRect(rangeStart < caret ? box.right : box.left, box.top, 0, box.height);
}

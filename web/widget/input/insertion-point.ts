import { deepFocus, isElement } from "../dom";
import { announceTyping, performKey } from "./default-actions";
import { commit } from "./editing";
import { hasFocus, isField, isPrivate, isTextControl } from "./fields";
import type { Stroke } from "./key-routing";
import { canReplace, selectedText } from "./replacing";
import { rangeIn, selectRange, textBeforeCaret } from "./selection";

type Offsets = { start: number; end: number };

/** Waits for the next frame. A hidden tab draws no frames, so a timer ends the wait there. */
function afterNextFrame(): Promise<unknown> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });
}

/**
 * Where a run of keys was typed. If the user moves on before the keys are answered, the point
 * is pinned, and their text still lands there.
 */
export class InsertionPoint {
  /**
   * True while the focus is briefly moved to a pinned point. The user did not cause those focus
   * events.
   */
  static borrowing = false;

  readonly field: HTMLElement;
  #pinned = false;
  #drawing: Promise<unknown> | undefined;
  #offsets: Offsets | undefined;
  #range: Range | undefined;

  constructor(field: HTMLElement) {
    this.field = field;
  }

  get isPrivate(): boolean {
    return isPrivate(this.field);
  }

  get canReplace(): boolean {
    return canReplace(this.field);
  }

  get selectedText(): string {
    return selectedText(this.field);
  }

  /** Inserts text, and says whether the field was still there to take it. */
  commit(text: string, others: Iterable<InsertionPoint>, replaces = ""): boolean {
    this.#expectDrawing();
    return this.#visit(() => {
      announceTyping(this.field);
      commit(this.field, text, replaces);
    }, others);
  }

  /** Gives the page a key that the engine did not want. */
  perform(stroke: Stroke, others: Iterable<InsertionPoint>): void {
    this.#expectDrawing();
    this.#visit(() => performKey(this.field, stroke), others);
  }

  /**
   * Resolves once a rich editor has drawn the last edit. Editors such as Slate update the page a
   * moment after their own model, and a key that came sooner would use the old caret.
   */
  get drawn(): Promise<unknown> | undefined {
    return this.#drawing;
  }

  #expectDrawing(): void {
    if (!isTextControl(this.field)) this.#drawing = afterNextFrame();
  }

  /** Deletes `text` if it stands right before the caret, and says whether it did. */
  async takeBack(text: string, others: Iterable<InsertionPoint>): Promise<boolean> {
    // Editors read a finished system composition a moment after its last event.
    await afterNextFrame();
    if (!this.textBefore()?.endsWith(text)) return false;
    for (const _ of text) {
      this.perform({ key: "Backspace" }, others);
      await this.drawn;
    }
    return true;
  }

  textBefore(): string | undefined {
    let text: string | undefined;
    this.#visit(() => {
      text = textBeforeCaret(this.field);
    }, []);
    return text;
  }

  /** Holds on to the selection, because the user's caret is about to leave it. */
  pin(): this {
    this.#pinned = true;
    this.#remember();
    return this;
  }

  /**
   * Remembers the selection now, because WebKit drops that of a contenteditable field before
   * `blur`.
   */
  expectBlur(): void {
    if (!this.#pinned) this.#remember();
  }

  #remember(): void {
    const { field } = this;
    if (isTextControl(field)) {
      this.#offsets = { start: field.selectionStart ?? 0, end: field.selectionEnd ?? 0 };
    } else {
      this.#range = rangeIn(field) ?? this.#range;
    }
  }

  /**
   * Runs `action` with the caret here, or not at all if the field can no longer be typed in.
   * `others` are the points still waiting, whose offsets an edit may move.
   */
  #visit(action: () => void, others: Iterable<InsertionPoint>): boolean {
    const { field } = this;
    if (!field.isConnected || !isField(field)) return false;
    if (!this.#pinned && hasFocus(field)) {
      action();
      return true;
    }
    const focused = deepFocus(document);
    const user = isElement(focused) ? new InsertionPoint(focused).pin() : undefined;
    InsertionPoint.borrowing = true;
    try {
      this.#restore();
      if (!hasFocus(field)) return false;
      const before = this.pin().#offsets;
      action();
      const after = this.pin().#offsets;
      for (const other of new Set([...others, user])) {
        if (before && after && other && other !== this && other.field === field) {
          other.#shift(before.end, after.end - before.end);
        }
      }
      return true;
    } finally {
      if (focused !== field) field.blur();
      if (user) user.#restore();
      InsertionPoint.borrowing = false;
    }
  }

  #shift(from: number, distance: number): void {
    if (!this.#offsets) return;
    if (this.#offsets.start >= from) this.#offsets.start += distance;
    if (this.#offsets.end >= from) this.#offsets.end += distance;
  }

  #restore(): void {
    const { field } = this;
    field.focus({ preventScroll: true });
    if (this.#range) selectRange(field, this.#range);
    // Number and e-mail inputs have no selection to set.
    else if (this.#offsets && isTextControl(field) && field.selectionStart !== null) {
      field.setSelectionRange(this.#offsets.start, this.#offsets.end);
    }
  }
}

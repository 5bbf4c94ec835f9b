import { deepFocus, isElement } from "../dom";
import { hasFocus, isField, isTextControl } from "./fields";
import { rangeIn, selectRange } from "./selection";

type Offsets = { start: number; end: number };

/**
 * Where a run of keys was typed. If the user moves on before the keys are answered, the place
 * is pinned, and their text still lands there.
 */
export class Place {
  /** True while focus is on loan to a pinned place: those focus events are not the user's. */
  static borrowing = false;

  readonly field: HTMLElement;
  #pinned = false;
  #offsets: Offsets | undefined;
  #range: Range | undefined;

  constructor(field: HTMLElement) {
    this.field = field;
  }

  pin(): this {
    const { field } = this;
    this.#pinned = true;
    if (isTextControl(field)) {
      this.#offsets = { start: field.selectionStart ?? 0, end: field.selectionEnd ?? 0 };
    } else {
      this.#range = rangeIn(field);
    }
    return this;
  }

  /**
   * Runs `action` with the caret here, or not at all if the field can no longer be typed in.
   * `others` are the places still waiting, whose offsets an edit may move.
   */
  visit(action: (field: HTMLElement) => void, others: Iterable<Place>): void {
    const { field } = this;
    if (!field.isConnected || !isField(field)) return;
    if (!this.#pinned && hasFocus(field)) {
      action(field);
      return;
    }
    const focused = deepFocus(document);
    const user = isElement(focused) ? new Place(focused).pin() : undefined;
    Place.borrowing = true;
    try {
      this.#restore();
      if (!hasFocus(field)) return;
      const before = this.pin().#offsets;
      action(field);
      const after = this.pin().#offsets;
      for (const other of new Set([...others, user])) {
        if (before && after && other && other !== this && other.field === field) {
          other.#shift(before.end, after.end - before.end);
        }
      }
    } finally {
      if (focused !== field) field.blur();
      if (user) user.#restore();
      Place.borrowing = false;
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

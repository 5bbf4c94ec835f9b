// Draws the composition at the caret, in the field's own font. It is an overlay: the field's
// value and undo history do not change. The text after the caret is covered, and drawn again
// behind the composition, so that it seems to move aside.
import { create, fill, isElement } from "../dom";
import { WIDGET_HOST } from "../guest";
import { isTerminal, isTextControl, visibleElement } from "../input/fields";
import { lineAfterCaret } from "../input/selection";
import { caretRect } from "./caret";
import { Popover } from "./popover";
import type { Scene } from "./scene";

const FONT = `font-family font-weight font-style font-stretch font-feature-settings
  font-variation-settings letter-spacing word-spacing`.split(/\s+/);
const CLEAR = /^transparent$|^rgba\(.*, 0\)$/;

/** The element whose font and colour the next character will have. */
function elementAtCaret(field: HTMLElement): HTMLElement {
  const node = isTextControl(field) ? field : field.ownerDocument.getSelection()?.anchorNode;
  const element = isElement(node) ? node : node?.parentElement;
  return element && field.contains(element) ? element : field;
}

/** The colours behind a point as one CSS background, or undefined if a picture shows there. */
function backgroundAt(field: HTMLElement, x: number, y: number): string | undefined {
  const layers: string[] = [];
  const behind = (field.getRootNode() as Document).elementsFromPoint(x, y);
  for (const element of new Set([...behind, field.ownerDocument.body])) {
    if (element.matches(WIDGET_HOST)) continue;
    const { backgroundColor: colour, backgroundImage } = getComputedStyle(element);
    if (element.matches("img, video, canvas")) return undefined;
    // A field's own picture is usually an icon at its edge.
    if (backgroundImage !== "none" && element !== field) return undefined;
    layers.push(`linear-gradient(${colour}, ${colour})`);
    if (colour.startsWith("rgb(")) break;
  }
  return [...layers, "Canvas"].join();
}

export class InlineComposition {
  readonly #rest = create("span", { class: "rest", "aria-hidden": "true" });
  readonly popover = new Popover({ part: "composition", role: "region" }, this.#rest);

  #field: HTMLElement | undefined;
  #state: Scene["state"] | undefined;
  /** Once a composition has moved to the bar it stays there, so that it does not flicker. */
  #fits = false;
  #room = 0;
  #hiddenCaret: Animation | undefined;

  /** Takes the preedit element and shows it. Returns false if the caller must show it instead. */
  show({ field, state, messages, loading, inline }: Scene, preedit: HTMLElement): boolean {
    // A commit that starts the next composition with the same key has moved the caret.
    if (state !== this.#state && (state.commit || state.replaces)) this.close();
    this.#state = state;
    if (!inline || loading || preedit.hidden) {
      this.close();
      return false;
    }
    this.popover.element.ariaLabel = messages.composition;
    if (field !== this.#field) {
      this.close();
      this.#field = field;
      this.#fits = this.#begin(field);
    }
    if (!this.#fits) return false;
    if (preedit.parentNode !== this.popover.element) this.#rest.before(preedit);
    this.popover.openAt(field, "inline");
    // An animation hides the field's own caret without a change to the field's attributes.
    const hidden = { caretColor: ["transparent", "transparent"] };
    this.#hiddenCaret ??= field.animate(hidden, { fill: "both" });
    this.#fits = preedit.offsetWidth <= this.#room;
    if (!this.#fits) this.#hide();
    return this.#fits;
  }

  close(): void {
    this.#field = undefined;
    this.#hide();
  }

  #hide(): void {
    this.popover.close();
    this.#hiddenCaret?.cancel();
    this.#hiddenCaret = undefined;
  }

  /** Copies the look of the field at its caret. Returns false if it cannot be matched. */
  #begin(field: HTMLElement): boolean {
    const style = getComputedStyle(elementAtCaret(field));
    const isLeftToRight = style.direction === "ltr" && style.writingMode === "horizontal-tb";
    if (isTerminal(field) || !isLeftToRight) return false;
    const visible = visibleElement(field);
    const caret = caretRect(field);
    const box = visible.getBoundingClientRect();
    const scale = box.width / visible.offsetWidth || 1;
    const padding = Number.parseFloat(getComputedStyle(visible).paddingRight);
    const edge = box.left + (visible.clientLeft + visible.clientWidth - padding) * scale;
    const right = Math.min(edge, field.ownerDocument.documentElement.clientWidth);

    const rest = lineAfterCaret(field);
    const hasPlaceholder = field.matches(":placeholder-shown") || field.textContent === "";
    const mustCover = rest !== "" || (isTextControl(field) ? field.value === "" : hasPlaceholder);
    const background = backgroundAt(field, caret.left + 1, caret.top + caret.height / 2);
    if (!background && (rest !== "" || field.matches(":placeholder-shown"))) return false;

    const { element } = this.popover;
    // The page's zoom applies to the overlay too, but not to the rectangles measured above.
    const zoom = element.parentElement?.currentCSSZoom ?? 1;
    const pixels = (length: number) => `${length / zoom}px`;
    this.#room = (right - caret.left) / zoom;
    fill(this.#rest, rest);
    for (const name of FONT) element.style.setProperty(name, style.getPropertyValue(name));
    Object.assign(element.style, {
      fontSize: pixels(Number.parseFloat(style.fontSize) * scale),
      lineHeight: pixels(caret.height),
      width: mustCover ? `${this.#room}px` : "",
      color: CLEAR.test(style.color) ? getComputedStyle(visible).color : style.color,
      colorScheme: getComputedStyle(field.ownerDocument.documentElement).colorScheme,
      background: background ?? "none",
    });
    return true;
  }
}

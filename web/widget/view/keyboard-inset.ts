import { getOverflowAncestors } from "@floating-ui/dom";
import { ancestry, create, isElement, isFrame } from "../dom";
import { caretRect } from "./caret";

const HEIGHT_PROPERTY = "--pyime-keyboard-height";
const MARGIN = 40;

/** What the on-screen keyboard changes in the page. All of it is undone by `release`. */
export class KeyboardInset {
  /** Lengthens the page, so that a field at its end can scroll clear of the keyboard. */
  readonly spacer = create("div", { class: "spacer", hidden: "" });

  #field: HTMLElement | undefined;
  #inputMode: string | null = null;

  /** Keeps the system keyboard away from the field. */
  hold(field: HTMLElement): void {
    if (field === this.#field) return;
    this.release();
    this.#field = field;
    this.#inputMode = field.getAttribute("inputmode");
    field.inputMode = "none";
  }

  /** Scrolls the caret out from under the keyboard. */
  reveal(keyboard: HTMLElement): void {
    const field = this.#field;
    const { documentElement: page, defaultView: view } = keyboard.ownerDocument;
    if (!field || !view) return;
    page.style.setProperty(HEIGHT_PROPERTY, `${keyboard.offsetHeight}px`);
    const frames = [...ancestry(field)]
      .filter(isFrame)
      .filter((frame) => frame !== view.frameElement);
    const overlap = () =>
      frames.reduce((y, frame) => y + frame.getBoundingClientRect().top, caretRect(field).bottom) +
      MARGIN -
      keyboard.getBoundingClientRect().top;
    for (const scroller of getOverflowAncestors(field)) {
      if (overlap() <= 0) return;
      if (isElement(scroller)) scroller.scrollBy({ top: overlap(), behavior: "instant" });
    }
    if (overlap() <= 0) return;
    this.spacer.hidden = false;
    this.spacer.style.height = `${view.scrollY + view.innerHeight + overlap()}px`;
    view.scrollBy({ top: overlap(), behavior: "instant" });
  }

  release(): void {
    const field = this.#field;
    if (!field) return;
    this.#field = undefined;
    if (this.#inputMode === null) field.removeAttribute("inputmode");
    else field.setAttribute("inputmode", this.#inputMode);
    this.spacer.hidden = true;
    const page = this.spacer.ownerDocument.documentElement;
    page.style.removeProperty(HEIGHT_PROPERTY);
    if (page.getAttribute("style") === "") page.removeAttribute("style");
  }
}

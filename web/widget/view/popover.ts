import { autoUpdate, computePosition, getOverflowAncestors } from "@floating-ui/dom";
import { create, isElement } from "../dom";
import { visibleElement } from "../input/fields";
import { caretRect } from "./caret";
import { BESIDE, type Box, CORNER, cornerOf, INLINE, MENU, type Positioning } from "./placement";

type Anchoring = "caret" | "inline" | "corner" | "menu" | "below";

/** Measures the boxes that clip a field, for the 中/英 button at its visible corner. */
function cornerRect(field: HTMLElement): Box {
  const { documentElement, defaultView } = field.ownerDocument;
  const viewport = new DOMRect(0, 0, documentElement.clientWidth, defaultView?.innerHeight);
  const visible = visibleElement(field);
  const clipping = [visible, ...getOverflowAncestors(visible, [], false).filter(isElement)];
  return cornerOf([viewport, ...clipping.map((element) => element.getBoundingClientRect())]);
}

const ANCHORINGS: Record<Anchoring, [(anchor: HTMLElement) => Box, Positioning]> = {
  caret: [caretRect, BESIDE],
  inline: [caretRect, INLINE],
  corner: [cornerRect, CORNER],
  menu: [(anchor) => anchor.getBoundingClientRect(), MENU],
  below: [(anchor) => anchor.getBoundingClientRect(), BESIDE],
};

/** A box that follows an anchor. It is in the top layer, so the page cannot clip or cover it. */
export class Popover {
  readonly element: HTMLElement;
  #anchor: HTMLElement | undefined;
  #unfollow: (() => void) | undefined;
  #position: (() => void) | undefined;

  constructor(attributes: Record<string, string>, ...children: Node[]) {
    this.element = create("div", { popover: "manual", ...attributes }, ...children);
  }

  get isOpen(): boolean {
    return this.element.matches(":popover-open");
  }

  open(): void {
    if (!this.isOpen && this.element.isConnected) this.element.showPopover();
  }

  openAt(anchor: HTMLElement, anchoring: Anchoring): void {
    if (anchor === this.#anchor && this.isOpen) {
      this.#position?.();
      return;
    }
    this.#unfollow?.();
    this.open();
    this.#anchor = anchor;
    const { element } = this;
    const [rectOf, positioning] = ANCHORINGS[anchoring];
    const reference = { contextElement: anchor, getBoundingClientRect: () => rectOf(anchor) };
    this.#position = async () => {
      const { x, y } = await computePosition(reference, element, positioning);
      element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    };
    // No event tells of everything that moves a caret, so look at every frame while composing.
    const animationFrame = anchoring === "caret" || anchoring === "inline";
    this.#unfollow = autoUpdate(reference, element, this.#position, { animationFrame });
  }

  close(): void {
    this.#unfollow?.();
    this.#anchor = this.#unfollow = this.#position = undefined;
    if (this.isOpen) this.element.hidePopover();
  }
}

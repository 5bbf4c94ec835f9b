import { autoUpdate, computePosition, getOverflowAncestors } from "@floating-ui/dom";
import { create, isElement } from "../dom";
import { visibleElement } from "../input/fields";
import { caretRect } from "./caret";
import { BESIDE, type Box, CORNER, cornerOf, INLINE, MENU, type Positioning } from "./placement";

const LOOK_EVERY_MS = 40;

type Anchoring = "caret" | "inline" | "corner" | "menu" | "below";

interface Reference {
  readonly contextElement: HTMLElement;
  getBoundingClientRect(): Box;
}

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

/**
 * Calls `update` when the caret moves on the screen or the box changes its size, until the result is
 * called. No event tells of everything that moves a caret, so this looks. It asks for frames only
 * while the caret moves: if a frame is due at a key press, Chromium holds the engine's answer back
 * until that frame is painted.
 */
function followCaret(caret: Reference, box: HTMLElement, update: () => void): () => void {
  const place = () => {
    const { left, top, height } = caret.getBoundingClientRect();
    return `${left} ${top} ${height}`;
  };
  let last = place();
  let frame = 0;
  const look = () => {
    const now = place();
    if (now === last) return;
    last = now;
    update();
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(look);
  };
  const timer = setInterval(look, LOOK_EVERY_MS);
  caret.contextElement.addEventListener("scroll", look, true);
  // Floating UI would ask for a frame after each change of size.
  const unfollow = autoUpdate(caret, box, update, { elementResize: false });
  const sizes = new ResizeObserver(update);
  sizes.observe(box);
  return () => {
    clearInterval(timer);
    cancelAnimationFrame(frame);
    caret.contextElement.removeEventListener("scroll", look, true);
    unfollow();
    sizes.disconnect();
  };
}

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
    const follow = rectOf === caretRect ? followCaret : autoUpdate;
    this.#unfollow = follow(reference, element, this.#position);
  }

  close(): void {
    this.#unfollow?.();
    this.#anchor = this.#unfollow = this.#position = undefined;
    if (this.isOpen) this.element.hidePopover();
  }
}

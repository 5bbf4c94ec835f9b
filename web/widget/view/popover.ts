import {
  autoUpdate,
  computePosition,
  flip,
  getOverflowAncestors,
  type Middleware,
  offset,
  type Placement,
  shift,
} from "@floating-ui/dom";
import { ancestry, create, isElement } from "../dom";
import barStyles from "./bar.css";
import baseStyles from "./base.css";
import { caretRect } from "./caret";
import keyboardStyles from "./keyboard.css";

// Outside these, a click would be inert or would dismiss them.
const LAYERS =
  "dialog, [popover], [role=dialog], [role=alertdialog], [aria-modal=true], :fullscreen";
const EDGE = 6;
const OUT_OF_SIGHT = -10_000;

/** The shadow root that holds everything the widget draws. */
export class Surface {
  readonly host: HTMLElement;
  readonly root = create("div", { class: "root" });

  constructor(home: Document) {
    this.host = home.createElement("pyime-widget");
    const shadow = this.host.attachShadow({ mode: "open" });
    // An adopted sheet needs no 'unsafe-inline', but must be made by the window that adopts it.
    const sheet = new (home.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync(baseStyles + barStyles + keyboardStyles);
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.root);
    // The field keeps the focus, and the page sees no click outside it.
    this.root.addEventListener("mousedown", (event) => event.preventDefault());
    for (const type of ["pointerdown", "mousedown", "touchstart", "click"]) {
      this.root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
    }
  }

  /** Puts the host in the same layer of the page as `element`. */
  mountNear(element: Element): void {
    const home = this.host.ownerDocument;
    const layer = [...ancestry(element)].find(
      (ancestor) =>
        ancestor.ownerDocument === home &&
        ancestor.matches(LAYERS) &&
        !ancestor.matches(":read-write, iframe"),
    );
    const parent = layer ?? (home.body.isContentEditable ? home.documentElement : home.body);
    if (this.host.parentNode !== parent) parent.append(this.host);
  }
}

type Anchoring = "caret" | "corner" | "below";

/** The part of an element that scrolling has left in view. It may have no height. */
function visibleBox(element: HTMLElement): { top: number; right: number; bottom: number } {
  const document = element.ownerDocument;
  const scrollers = getOverflowAncestors(element, [], false)
    .filter(isElement)
    .map((scroller) => scroller.getBoundingClientRect());
  const viewport = new DOMRect(
    0,
    0,
    document.documentElement.clientWidth,
    document.defaultView?.innerHeight,
  );
  const boxes = [element.getBoundingClientRect(), viewport, ...scrollers];
  return {
    top: Math.max(...boxes.map((box) => box.top)),
    right: Math.min(...boxes.map((box) => box.right)),
    bottom: Math.min(...boxes.map((box) => box.bottom)),
  };
}

function cornerRect(field: HTMLElement): DOMRect {
  const { top, right, bottom } = visibleBox(field);
  if (bottom <= top) return new DOMRect(OUT_OF_SIGHT, OUT_OF_SIGHT);
  // Inside a tall field. On the border of a short one, where it would hide the text.
  return new DOMRect(right - 8, bottom - top > 64 ? bottom - 28 : Math.max(0, top - 13));
}

const BESIDE = [
  offset(EDGE),
  flip({ crossAxis: false, flipAlignment: false }),
  shift({ crossAxis: true, padding: EDGE }),
];
const ANCHORINGS: Record<Anchoring, [(anchor: HTMLElement) => DOMRect, Placement, Middleware[]]> = {
  caret: [caretRect, "bottom-start", BESIDE],
  corner: [cornerRect, "bottom-end", []],
  below: [(anchor) => anchor.getBoundingClientRect(), "bottom-start", BESIDE],
};

/** A popover: in the top layer, nothing of the page can clip or cover it. */
export class Panel {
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
    const [rectOf, placement, middleware] = ANCHORINGS[anchoring];
    const reference = { contextElement: anchor, getBoundingClientRect: () => rectOf(anchor) };
    this.#position = async () => {
      const { x, y } = await computePosition(reference, element, {
        strategy: "fixed",
        placement,
        middleware,
      });
      element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    };
    // No event tells of everything that moves a caret, so look at every frame while composing.
    const animationFrame = anchoring === "caret";
    this.#unfollow = autoUpdate(reference, element, this.#position, { animationFrame });
  }

  close(): void {
    this.#unfollow?.();
    this.#anchor = this.#unfollow = this.#position = undefined;
    if (this.isOpen) this.element.hidePopover();
  }
}

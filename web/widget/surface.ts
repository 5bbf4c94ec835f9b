import { autoUpdate, computePosition, flip, offset, type Placement, shift } from "@floating-ui/dom";
import barStyles from "./bar.css";
import baseStyles from "./base.css";
import { caretRect } from "./caret";
import { ancestry, create } from "./dom";
import keyboardStyles from "./keyboard.css";

// Outside these, a click would be inert or would dismiss them.
const LAYERS =
  "dialog, [popover], [role=dialog], [role=alertdialog], [aria-modal=true], :fullscreen";
const EDGE = 6;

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

export type Anchoring = "caret" | "corner" | "below";

function anchorRect(anchor: HTMLElement, anchoring: Anchoring): DOMRect {
  if (anchoring === "caret") return caretRect(anchor);
  const box = anchor.getBoundingClientRect();
  if (anchoring === "below") return box;
  // Inside a tall field. On the border of a short one, where it would hide the text.
  const y = box.height > 64 ? box.bottom - 32 : box.top - 18;
  return new DOMRect(box.right - 8, y, 0, 0);
}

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
    this.close();
    this.open();
    this.#anchor = anchor;
    const { element } = this;
    const reference = {
      contextElement: anchor,
      getBoundingClientRect: () => anchorRect(anchor, anchoring),
    };
    const placement: Placement = anchoring === "corner" ? "bottom-end" : "bottom-start";
    const middleware =
      anchoring === "corner"
        ? [offset(EDGE)]
        : [
            offset(EDGE),
            flip({ crossAxis: false, flipAlignment: false }),
            shift({ crossAxis: true, padding: EDGE }),
          ];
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

// Firefox gives the page the very node that a pointer or the focus is on, even in a closed shadow
// root, as an event's `originalTarget`. So there a guest's boxes are inert, and an empty pane lies
// over them. The pane takes the pointer's events, and repeats them where the page cannot listen.
import { ancestry, create } from "../dom";

const TAKES_POINTER = ":scope > :popover-open:not([part=composition], .loading)";
const REPEATED = ["pointerdown", "pointerup", "pointercancel", "click", "contextmenu"] as const;
/** A pointer that moves further than this while it is down scrolls, and does not click. */
const DRAG_PIXELS = 8;
const WHEEL_LINE_PIXELS = 20;

export function needsGlass(): boolean {
  return "originalTarget" in Event.prototype;
}

export class Glass {
  readonly element = create("div", { popover: "manual", "aria-hidden": "true" });

  readonly #root: HTMLElement;
  #isDue = false;
  #press: { target: Element; x: number; y: number; isDrag: boolean } | undefined;

  constructor(root: HTMLElement) {
    this.#root = root;
    const { element } = this;
    element.style.cssText = `all: initial; position: fixed; inset: 0; clip-path: inset(50%);
      cursor: pointer; touch-action: none`;
    const changes = { attributes: true, childList: true, subtree: true };
    new MutationObserver(() => this.#changed()).observe(root, changes);
    new ResizeObserver(() => this.#changed()).observe(element);
    root.addEventListener("toggle", () => this.#changed(), true);
    for (const type of REPEATED) {
      element.addEventListener(type, (event) => event.isTrusted && this.#repeat(event));
    }
    element.addEventListener("pointermove", (event) => event.isTrusted && this.#drag(event));
    element.addEventListener("wheel", (event) => event.isTrusted && this.#wheel(event));
  }

  #setInert(isInert: boolean): void {
    // The live region is no box, so screen readers still hear the highlighted candidate.
    for (const box of this.#root.querySelectorAll(":scope > [popover]")) {
      box.toggleAttribute("inert", isInert);
    }
  }

  #changed(): void {
    this.#setInert(true);
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#fit();
    });
  }

  /** Cuts the pane to the boxes. Percentages hold whatever the page's zoom is. */
  #fit(): void {
    const { element } = this;
    const boxes = [...this.#root.querySelectorAll(TAKES_POINTER)];
    const pane = element.getBoundingClientRect();
    const at = (x: number, y: number) =>
      `${(100 * (x - pane.x)) / pane.width}% ${(100 * (y - pane.y)) / pane.height}%`;
    const outlines = boxes.map((box) => {
      const { left, top, right, bottom } = box.getBoundingClientRect();
      const corners = [at(left, top), at(right, top), at(right, bottom), at(left, bottom)];
      return [...corners, at(left, top), "0 0"];
    });
    element.style.clipPath = `polygon(${["0 0", ...outlines.flat()]})`;
    if (element.isConnected) element.togglePopover(boxes.length > 0);
  }

  #targetAt({ clientX, clientY }: MouseEvent): Element | undefined {
    this.#setInert(false);
    const found = (this.#root.getRootNode() as ShadowRoot).elementsFromPoint(clientX, clientY);
    this.#setInert(true);
    return found.find((element) => this.#root.contains(element));
  }

  #repeat(event: PointerEvent): void {
    const { type, button, detail, pointerType, clientX: x, clientY: y } = event;
    const target = this.#targetAt(event);
    if (type === "pointerdown") this.#press = target && { target, x, y, isDrag: false };
    if (type === "click" && this.#press?.isDrag) return;
    const init = { bubbles: true, cancelable: true, button, detail, pointerType };
    if (target?.dispatchEvent(new PointerEvent(type, init)) === false) event.preventDefault();
  }

  #drag({ buttons, clientX: x, clientY: y }: PointerEvent): void {
    const press = this.#press;
    if (!press || buttons === 0) return;
    if (!press.isDrag && Math.hypot(x - press.x, y - press.y) < DRAG_PIXELS) return;
    if (!this.#scroll(press.target, press.x - x, press.y - y)) return;
    press.target.dispatchEvent(new PointerEvent("pointercancel", { bubbles: true }));
    Object.assign(press, { x, y, isDrag: true });
  }

  #wheel(event: WheelEvent): void {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS;
    const target = this.#targetAt(event);
    if (target && this.#scroll(target, event.deltaX * unit, event.deltaY * unit)) {
      event.preventDefault();
    }
  }

  /** Returns false if `target` is in no list that scrolls. */
  #scroll(target: Element, x: number, y: number): boolean {
    const scroller = [...ancestry(target)].find(
      (each) => this.#root.contains(each) && /auto|scroll/.test(getComputedStyle(each).overflow),
    );
    scroller?.scrollBy(x, y);
    return scroller !== undefined;
  }
}

// Helpers for the DOM. They test a node's type, because `instanceof` fails for a node from another
// frame.
import { isGuest } from "./guest";

export function isElement(node: unknown): node is HTMLElement {
  return (node as Node | null)?.nodeType === Node.ELEMENT_NODE;
}

export function isShadowRoot(node: unknown): node is ShadowRoot {
  return (
    (node as Node | null)?.nodeType === Node.DOCUMENT_FRAGMENT_NODE && "host" in (node as Node)
  );
}

export function isFrame(node: unknown): node is HTMLIFrameElement {
  return isElement(node) && node.localName === "iframe";
}

/** The element and everything that holds it, through slots, shadow roots and frames. */
export function* ancestry(element: Element): Generator<Element> {
  let node: Node | null | undefined = element;
  while (node) {
    if (isElement(node)) {
      yield node;
      node = node.assignedSlot ?? node.parentNode;
    } else if (isShadowRoot(node)) {
      node = node.host;
    } else {
      node = (node as Document).defaultView?.frameElement;
    }
  }
}

export function closest(element: Element, selector: string): Element | undefined {
  return [...ancestry(element)].find((ancestor) => ancestor.matches(selector));
}

/** The focused element, through open shadow roots and same-origin frames. */
export function deepFocus(root: DocumentOrShadowRoot): Element | null {
  const active = root.activeElement;
  const inner = isFrame(active) ? active.contentDocument : active?.shadowRoot;
  return (inner && deepFocus(inner)) ?? active;
}

/** Builds an element. Strings become text nodes, so nothing is ever parsed as HTML. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  fill(element, ...children);
  return element;
}

/** Replaces an element's content. All of the widget's text goes through here: see guest.ts. */
export function fill(element: Element, ...children: (Node | string)[]): void {
  element.replaceChildren(...(isGuest() ? children.map(veiled) : children));
}

/** guest.css draws the value. Screen readers get that text, but a search of the page does not. */
function veiled(child: Node | string): Node | string {
  return typeof child === "string" && child !== "" ? create("data", { value: child }) : child;
}

export function button(
  attributes: Record<string, string>,
  action: () => void,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const element = create("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", action);
  return element;
}

/** A stroked icon on a 24-unit grid. */
export function icon(outline: string): SVGSVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", outline);
  return svg;
}

export function isTouchScreen(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

// Finds the visible text around a field, nearest first. The walk is a generator that yields after
// every node, so that page-reader.ts can spread it over short tasks.
import { ancestry, isElement, isFrame, isShadowRoot } from "../dom";
import { editContextOf } from "./edit-context";
import { HIDDEN_FIELD_EDITORS, isTextControl } from "./fields";
import { along, CONTEXT_LENGTH, type Direction } from "./selection";

/**
 * This is called with each shadow root and frame, because an outer observer cannot see their
 * changes.
 */
type TreeListener = (tree: Node) => void;

/** A page of mostly empty elements must not keep the walk going for ever. */
const MAX_NODES = 50_000;
/** What a user answers usually stands above the field, so that side is read this much faster. */
const BACKWARD_SHARE = 3;
/**
 * These elements are not read. Ruby readings would split the words under them, and the others hold
 * fallback content or are fields.
 */
const UNREAD = `rt, rp, noscript, canvas, object, audio, video, select, input, textarea,
  pyime-widget, [role=textbox], [data-pyime=off], ${HIDDEN_FIELD_EDITORS}`;

/** Pages hide text from the eye but not from screen readers by clipping it or moving it away. */
function isOutOfSight(element: HTMLElement, style: CSSStyleDeclaration): boolean {
  const clips = style.overflowX !== "visible" && !/^(body|html)$/.test(element.localName);
  if (!clips && style.position !== "absolute") return false;
  const { width, height, right } = element.getBoundingClientRect();
  const isCollapsed = clips && style.display !== "contents" && Math.min(width, height) <= 1;
  return isCollapsed || right < -(element.ownerDocument.defaultView?.innerWidth ?? 0);
}

/** Whether nothing in the element may be read. */
function isSkipped(element: HTMLElement, style: CSSStyleDeclaration): boolean {
  return (
    /^(none|)$/.test(style.display) ||
    style.opacity === "0" ||
    style.contentVisibility === "hidden" ||
    element.matches(UNREAD) ||
    element.isContentEditable ||
    editContextOf(element) !== undefined ||
    isOutOfSight(element, style)
  );
}

/** These styles are inherited, and a child may show its own text again. */
function showsText(style: CSSStyleDeclaration): boolean {
  const isMasked = /disc|circle|square/.test(style.getPropertyValue("-webkit-text-security"));
  return style.visibility === "visible" && style.fontSize !== "0px" && !isMasked;
}

/** The children as they are drawn: a shadow tree's, a slot's, or a frame's. */
function childrenOf(element: HTMLElement, direction: Direction, entered: TreeListener) {
  let shown: Node[] = [];
  if (element.localName === "slot") shown = (element as HTMLSlotElement).assignedNodes();
  if (element.matches("details:not([open])")) {
    return [...element.querySelectorAll(":scope > summary")].values();
  }
  if (shown.length > 0) return (direction === "forward" ? shown : shown.reverse()).values();
  const tree = isFrame(element) ? element.contentDocument : element.shadowRoot;
  if (tree) entered(tree);
  const parent = tree ?? (isFrame(element) ? undefined : element);
  return along(parent?.[direction === "forward" ? "firstChild" : "lastChild"], direction);
}

function siblingsOf(element: Element, direction: Direction): Iterator<Node> {
  const slotted = element.assignedSlot?.assignedNodes();
  if (!slotted) {
    return along(element[direction === "forward" ? "nextSibling" : "previousSibling"], direction);
  }
  if (direction === "backward") slotted.reverse();
  return slotted.slice(slotted.indexOf(element) + 1).values();
}

/** Yields the text in and under `nodes`, "\n" at the edge of a block, and "" for other nodes. */
function* textOf(
  nodes: Iterator<Node>,
  parent: Element,
  direction: Direction,
  entered: TreeListener,
): Generator<string> {
  const stack = [{ nodes, isShown: showsText(getComputedStyle(parent)), edge: "" }];
  for (let level = stack[0]; level; level = stack.at(-1)) {
    const node: Node | undefined = level.nodes.next().value;
    if (!node) {
      stack.pop();
      yield level.edge;
    } else if (isElement(node)) {
      const style = getComputedStyle(node);
      const isInline = /^(inline|contents|ruby.*|none)$/.test(style.display);
      const edge = isInline && node.localName !== "br" ? "" : "\n";
      if (!isSkipped(node, style)) {
        stack.push({
          nodes: childrenOf(node, direction, entered),
          isShown: showsText(style),
          edge,
        });
      }
      yield node.matches("rt, rp") ? "" : edge;
    } else {
      const text = level.isShown && node.nodeType === Node.TEXT_NODE ? (node as Text).data : "";
      const near = direction === "forward" ? [0, CONTEXT_LENGTH] : [-CONTEXT_LENGTH];
      yield text.slice(...near).replace(/\s+/g, " ");
    }
  }
}

/** Yields the text on one side of the field: its siblings', then its parent's siblings'. */
function* outwards(field: HTMLElement, root: HTMLElement, side: Direction, entered: TreeListener) {
  const chain = [...ancestry(field)];
  if (!chain.includes(root)) {
    const isAfter = field.compareDocumentPosition(root) & Node.DOCUMENT_POSITION_FOLLOWING;
    const isOff = [...ancestry(root)].some((each) => each.matches("[data-pyime=off]"));
    if (!isOff && side === (isAfter ? "forward" : "backward")) {
      yield* textOf([root].values(), root, side, entered);
    }
    return;
  }
  // The field may be inside an editor, or inside a part of the page that must not be read.
  const isUnread = (each: Element) => each.matches(UNREAD) || each === field;
  for (let level = chain.findLastIndex(isUnread); chain[level] !== root; level++) {
    const [element, parent] = chain.slice(level, level + 2);
    if (!element || !parent || level > chain.indexOf(root)) return;
    const tree = element.parentNode;
    if (tree && (isShadowRoot(tree) || isFrame(parent))) entered(tree);
    yield* textOf(siblingsOf(element, side), parent, side, entered);
    if (getComputedStyle(parent).display !== "inline") yield "\n";
  }
}

/** One side of the walk, which joins pieces of text into paragraphs. */
class Side {
  length = 0;
  isDone = false;
  #paragraph = "";

  constructor(
    readonly direction: Direction,
    readonly pieces: Iterator<string>,
  ) {}

  /** Reads one piece, and returns the paragraph that it completes, if any. */
  step(): string {
    const { done, value = "\n" } = this.pieces.next();
    this.isDone = done === true;
    if (value === "\n") return this.flush();
    if (value !== " ") this.length += value.length;
    this.#paragraph =
      this.direction === "forward" ? this.#paragraph + value : value + this.#paragraph;
    return "";
  }

  flush(): string {
    const paragraph = this.#paragraph.trim();
    this.#paragraph = "";
    return paragraph;
  }
}

/** Returns the paragraphs of `root` around the field, one to a line, with the nearest last. */
export function* readPage(
  field: HTMLElement,
  root: HTMLElement,
  entered: TreeListener,
): Generator<void, string> {
  // A text box is read only if the host names it.
  if (isTextControl(root)) {
    return root === field || root.type === "password" ? "" : root.value.slice(-CONTEXT_LENGTH);
  }
  const before = new Side("backward", outwards(field, root, "backward", entered));
  const after = new Side("forward", outwards(field, root, "forward", entered));
  const paragraphs: string[] = [];
  for (let nodes = 0; nodes < MAX_NODES && before.length + after.length < CONTEXT_LENGTH; nodes++) {
    if (before.isDone && after.isDone) break;
    const isBehind = after.length * BACKWARD_SHARE < before.length;
    paragraphs.push((before.isDone || (isBehind && !after.isDone) ? after : before).step());
    yield;
  }
  paragraphs.push(before.flush(), after.flush());
  return paragraphs.filter(Boolean).reverse().join("\n").slice(-CONTEXT_LENGTH);
}

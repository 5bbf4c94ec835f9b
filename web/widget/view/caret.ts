// Measures where the caret is on the screen. placement.ts decides where the bar goes from there.
import { isElement } from "../dom";
import { caretInEditContext, editContextOf } from "../input/edit-context";
import { isTerminal, isTextControl, type TextControl, visibleElement } from "../input/fields";
import { rangeIn } from "../input/selection";
import { type Box, keepInside } from "./placement";

interface Measurement {
  /** The measurement is valid while `value` and `shape` stay the same. */
  value: string;
  shape: string;
  /** The position is relative to the padding box, before scrolling and scaling. */
  x: number;
  y: number;
  height: number;
}

const LAYOUT_PROPERTIES = `direction font-family font-feature-settings font-kerning font-size
  font-stretch font-style font-variant font-variation-settings font-weight letter-spacing
  line-break line-height overflow-wrap padding-bottom padding-left padding-right padding-top tab-size text-align
  text-indent text-rendering text-transform white-space word-break word-spacing`.split(/\s+/);

const LONG_TEXT = 2000;
// This character gives an empty line its height, and takes no width.
const EMPTY_LINE = "\u200b";

const measurements = new WeakMap<TextControl, Measurement>();

/** An element that the page's CSS cannot touch. */
function insulated(document: Document, styles: Record<string, string>): HTMLElement {
  const element = document.createElement("pyime-ruler");
  for (const [name, value] of Object.entries({ all: "unset", ...styles })) {
    element.style.setProperty(name, value, "important");
  }
  return element;
}

/** Text controls do not tell where their caret is, so lay out a hidden copy of their text. */
function measure(field: TextControl): Omit<Measurement, "value" | "shape"> {
  const { ownerDocument: document, value, clientWidth } = field;
  const style = getComputedStyle(field);
  const copy = insulated(document, {
    ...Object.fromEntries(LAYOUT_PROPERTIES.map((name) => [name, style.getPropertyValue(name)])),
    ...(field.localName === "input" && { "white-space": "pre" }),
    ...{ position: "fixed", top: "0", left: "0", visibility: "hidden" },
    ...{ "box-sizing": "border-box", width: `${clientWidth}px` },
  });
  const caret = field.selectionStart ?? 0;
  // Near the end of a long text, it is much quicker to lay out the end and count from the bottom.
  const paragraph = caret > 0 ? value.lastIndexOf("\n", caret - 1) + 1 : 0;
  const fromEnd =
    paragraph > Math.max(LONG_TEXT, value.length / 2) && field.scrollHeight > field.clientHeight;
  const after = value.slice(caret);
  // The rest of the paragraph decides where the word at the caret wraps.
  const rest = insulated(document, {});
  const restOfParagraph = /^.*/.exec(after)?.[0] ?? "";
  rest.textContent = restOfParagraph || EMPTY_LINE;
  copy.append(value.slice(fromEnd ? paragraph : 0, caret), rest);
  if (fromEnd) copy.append(after.slice(restOfParagraph.length), EMPTY_LINE);
  document.documentElement.append(copy);
  const origin = copy.getBoundingClientRect();
  const line = rest.getClientRects()[0] ?? origin;
  copy.remove();
  const scale = origin.width / clientWidth || 1;
  const height = line.height / scale;
  const top = fromEnd ? field.scrollHeight - origin.height / scale : 0;
  return {
    x: ((style.direction === "rtl" ? line.right : line.left) - origin.left) / scale,
    y:
      field.localName === "input"
        ? (field.clientHeight - height) / 2
        : top + (line.top - origin.top) / scale,
    height,
  };
}

function caretInControl(field: TextControl): DOMRect {
  const { value } = field;
  const { font, padding } = getComputedStyle(field);
  const shape = [field.selectionStart, field.clientWidth, field.clientHeight, font, padding].join();
  let caret = measurements.get(field);
  if (caret?.value !== value || caret.shape !== shape) {
    caret = { value, shape, ...measure(field) };
    measurements.set(field, caret);
  }
  const box = field.getBoundingClientRect();
  const scale = box.width / field.offsetWidth || 1;
  return new DOMRect(
    box.left + (field.clientLeft + caret.x - field.scrollLeft) * scale,
    box.top + (field.clientTop + caret.y - field.scrollTop) * scale,
    0,
    caret.height * scale,
  );
}

function caretInEditable(field: HTMLElement): DOMRect {
  const range = rangeIn(field);
  range?.collapse(true);
  const inText = range?.getClientRects()[0];
  if (inText) return inText;
  // Between elements or on an empty line, a range has no rectangle: ask its neighbours.
  const container = range?.startContainer ?? field;
  const offset = range?.startOffset ?? 0;
  const next = container.childNodes[offset];
  const neighbour = next ?? container.childNodes[offset - 1];
  if (range && neighbour) {
    range.selectNode(neighbour);
    const lines = [...(isElement(neighbour) ? neighbour : range).getClientRects()];
    const line = lines.at(next ? 0 : -1);
    if (line) return new DOMRect(next ? line.left : line.right, line.top, 0, line.height);
  }
  const block = isElement(container) ? container : (container.parentElement ?? field);
  const { left, top } = block.getBoundingClientRect();
  const { paddingLeft, paddingTop, fontSize } = getComputedStyle(block);
  const pixels = Number.parseFloat;
  return new DOMRect(
    left + pixels(paddingLeft),
    top + pixels(paddingTop),
    0,
    pixels(fontSize) * 1.3,
  );
}

/** The caret in the field's own viewport. */
export function caretRect(field: HTMLElement): Box {
  // A terminal moves its hidden field to the cursor, and the field's own text means nothing.
  if (isTerminal(field)) return field.getBoundingClientRect();
  if (isTextControl(field)) return keepInside(caretInControl(field), field.getBoundingClientRect());
  const context = editContextOf(field);
  const caret = (context && caretInEditContext(context)) ?? caretInEditable(field);
  return keepInside(caret, visibleElement(field).getBoundingClientRect());
}

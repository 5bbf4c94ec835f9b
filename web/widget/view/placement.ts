// Decides the position of the bar, the notice and the 中/英 button. It only computes with
// rectangles: caret.ts and popover.ts measure them.
import {
  type ClientRectObject,
  type ComputePositionConfig,
  flip,
  offset,
  shift,
} from "@floating-ui/dom";

export type Box = ClientRectObject;
export type Positioning = Pick<ComputePositionConfig, "strategy" | "placement" | "middleware">;

/** The gap to the anchor and to the window's edge, in pixels. */
const GAP = 6;
const OUT_OF_SIGHT = -10_000;
/** A lower field has no room for the button beside its text. */
const TALL_FIELD = 64;

const STAY_IN_WINDOW = [
  flip({ crossAxis: false, flipAlignment: false }),
  shift({ crossAxis: true, padding: GAP }),
];

/** Below the anchor, or above it where there is no room, and always inside the window. */
export const BESIDE: Positioning = {
  strategy: "fixed",
  placement: "bottom-start",
  middleware: [offset(GAP), ...STAY_IN_WINDOW],
};

/** The menu's button sits on a short field's upper border, so the menu starts below that field. */
export const MENU: Positioning = {
  strategy: "fixed",
  placement: "bottom-end",
  middleware: [offset(3 * GAP), ...STAY_IN_WINDOW],
};

/** Over the line of text, from the caret onwards. */
export const INLINE: Positioning = { strategy: "fixed", placement: "right" };

export const CORNER: Positioning = { strategy: "fixed", placement: "bottom-end" };

function verticalLine(x: number, y: number, height: number): Box {
  return { x, y, width: 0, height, left: x, right: x, top: y, bottom: y + height };
}

/** A caret that is scrolled out of its field counts as being at the field's edge. */
export function keepInside(caret: Box, field: Box): Box {
  const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(value, high));
  return verticalLine(
    clamp(caret.left, field.left, field.right),
    clamp(caret.top, field.top, field.bottom - caret.height),
    caret.height,
  );
}

/** The anchor of the button, in the part of a field that all of these boxes leave in view. */
export function cornerOf(boxes: readonly Box[]): Box {
  const top = Math.max(...boxes.map((box) => box.top));
  const right = Math.min(...boxes.map((box) => box.right));
  const bottom = Math.min(...boxes.map((box) => box.bottom));
  if (bottom <= top) return verticalLine(OUT_OF_SIGHT, OUT_OF_SIGHT, 0);
  // The button sits inside a tall field, and on the upper border of a short one.
  const y = bottom - top > TALL_FIELD ? bottom - 28 : Math.max(0, top - 13);
  return verticalLine(right - 8, y, 0);
}

import assert from "node:assert/strict";
import { test } from "node:test";
import { computePosition } from "@floating-ui/dom";
import { BESIDE, type Box, cornerOf, keepInside } from "./placement";

function box(x: number, y: number, width: number, height: number): Box {
  return { x, y, width, height, left: x, top: y, right: x + width, bottom: y + height };
}

const WINDOW = box(0, 0, 800, 600);
const BAR = box(0, 0, 300, 60);

async function barAt(caret: Box): Promise<number[]> {
  const platform = {
    getElementRects: () => ({ reference: caret, floating: BAR }),
    getClippingRect: () => WINDOW,
    getDimensions: () => BAR,
    getOffsetParent: () => undefined,
    isElement: () => false,
    isRTL: () => false,
    getScale: () => ({ x: 1, y: 1 }),
    getDocumentElement: () => undefined,
    convertOffsetParentRelativeRectToViewportRelativeRect: ({ rect }) => rect,
  };
  const { x, y } = await computePosition(caret, BAR, { ...BESIDE, platform });
  return [x, y];
}

test("the bar hangs under the caret", async () => {
  assert.deepEqual(await barAt(box(100, 100, 0, 20)), [100, 126]);
});

test("the bar goes above a caret at the foot of the window", async () => {
  assert.deepEqual(await barAt(box(100, 560, 0, 20)), [100, 494]);
});

test("the bar stays inside the window at both sides", async () => {
  assert.deepEqual(await barAt(box(790, 100, 0, 20)), [494, 126]);
  assert.deepEqual(await barAt(box(-50, 100, 0, 20)), [6, 126]);
});

test("a caret that is scrolled away counts as at its field's edge", () => {
  const field = box(100, 100, 200, 100);
  assert.deepEqual(keepInside(box(150, 120, 0, 20), field), box(150, 120, 0, 20));
  assert.deepEqual(keepInside(box(900, 900, 0, 20), field), box(300, 180, 0, 20));
  assert.deepEqual(keepInside(box(0, 0, 0, 20), field), box(100, 100, 0, 20));
});

test("the button is in the visible corner of a tall field, and on the border of a short one", () => {
  assert.deepEqual(cornerOf([WINDOW, box(100, 100, 200, 2000)]), box(292, 572, 0, 0));
  assert.deepEqual(cornerOf([WINDOW, box(100, 100, 200, 30)]), box(292, 87, 0, 0));
});

test("the button leaves with a field that is scrolled out of view", () => {
  assert.ok(cornerOf([WINDOW, box(100, 700, 200, 100)]).bottom < -1000);
});

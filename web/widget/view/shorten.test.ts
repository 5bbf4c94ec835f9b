import assert from "node:assert/strict";
import { test } from "node:test";
import { shorten } from "./shorten";

const FIRST = "我们明天下午去哪里吃饭";

for (const [text, shown] of [
  [FIRST, FIRST],
  ["我们明天", "我们明天"],
  ["我们明天下午去那里吃饭", "…去那里…"],
  ["我门明天下午去哪里迟饭", "我门明…里迟饭"],
  ["我们明天下午去", "…午去"],
  ["我们明天下午去Nali吃饭", "…去Nali吃饭"],
  ["完全不同的另一句话", "完全不同的另一句话"],
  ["我们明天下午去𠮷里吃饭", "…去𠮷里…"],
]) {
  test(`${text} is shown as ${shown}`, () => {
    const pieces = shorten(text, FIRST);
    assert.equal(pieces.map((piece) => (piece.hidden ? "…" : piece.text)).join(""), shown);
    assert.equal(pieces.map((piece) => piece.text).join(""), text);
  });
}

test("a Latin word stays whole", () => {
  assert.deepEqual(shorten("international", "internationally"), [
    { text: "international", hidden: false },
  ]);
});

test("a Latin word beside a difference is not cut", () => {
  const pieces = shorten("明天的meeting该到下午", "明天的meeting改到下午");
  assert.equal(pieces.find((piece) => !piece.hidden)?.text, "meeting该到");
});

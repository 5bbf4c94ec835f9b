import assert from "node:assert/strict";
import { test } from "node:test";
import { engineKey, type Mode, reconverts, shortcutName, takes } from "./key-routing";

const IDLE: Mode = {
  composing: false,
  listing: false,
  verbatim: false,
  failed: false,
  undoable: false,
  shortcuts: [],
};
const COMPOSING: Mode = { ...IDLE, composing: true, listing: true };

test("editing keys go to the engine only in a composition", () => {
  for (const key of ["Backspace", "Enter", "ArrowLeft", "Escape", "Tab"]) {
    assert.equal(engineKey({ key }, IDLE), undefined);
    assert.equal(engineKey({ key }, COMPOSING), key);
  }
});

test("an editing key queues behind a key that has no answer yet", () => {
  assert.equal(takes({ key: "Backspace" }, IDLE, []), false);
  assert.equal(takes({ key: "Backspace" }, IDLE, [{ key: "n" }]), true);
});

test("a shortcut is named by its key, whatever character Shift gives that key", () => {
  const control = { ctrlKey: true };
  const shifted = { ctrlKey: true, shiftKey: true };
  assert.equal(shortcutName({ key: ".", code: "Period", ...control }), "Control+.");
  assert.equal(shortcutName({ key: "$", code: "Digit4", ...shifted }), "Control+Shift+4");
  assert.equal(shortcutName({ key: "F", code: "KeyY", ...shifted }), "Control+Shift+F");
  assert.equal(shortcutName({ key: " ", code: "Space", ...control }), "Control+Space");
  assert.equal(shortcutName({ key: "f", code: "KeyF" }), undefined);
});

test("only the chosen shortcuts are taken from the page", () => {
  const stroke = { key: ".", code: "Period", ctrlKey: true };
  const chosen = { ...IDLE, shortcuts: ["Control+."] };
  assert.equal(takes(stroke, IDLE, []), false);
  assert.equal(engineKey(stroke, chosen), "Control+.");
  assert.equal(takes(stroke, chosen, [{ key: "n" }]), true);
});

test("Ctrl+Backspace undoes only straight after a commit", () => {
  const stroke = { key: "Backspace", ctrlKey: true, altKey: true };
  assert.equal(engineKey(stroke, IDLE), undefined);
  assert.equal(engineKey(stroke, { ...IDLE, undoable: true }), "Control+Backspace");
});

test("Ctrl+/ is the page's unless Chinese is selected", () => {
  const asks = (selected: string) => reconverts({ key: "/", ctrlKey: true }, () => selected);
  assert.deepEqual(["事件", "", "let x", "好".repeat(33)].map(asks), [true, false, false, false]);
  assert.deepEqual(["用Python", "Python"].map(asks), [true, false]);
});

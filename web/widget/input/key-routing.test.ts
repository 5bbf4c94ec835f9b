import assert from "node:assert/strict";
import { test } from "node:test";
import { engineKey, type Mode, takes } from "./key-routing";

const IDLE: Mode = { composing: false, listing: false, verbatim: false, failed: false };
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

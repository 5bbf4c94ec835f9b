import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as drained } from "node:timers/promises";
import { KeyQueue } from "./key-queue";

// Node lacks this function of browsers.
globalThis.reportError = assert.ifError;

/** Writes down what the queue does to a field. */
function point(name: string, log: string[], isPrivate = false) {
  return {
    isPrivate,
    pin: () => {},
    textBefore: () => "",
    commit: (text: string) => log.push(`${name} gets ${text}`) > 0,
    perform: ({ key }) => log.push(`${name} sees ${key}`),
  };
}

/** A queue whose engine composes letters, and commits them in capitals at a space. */
function setUp() {
  const log: string[] = [];
  let keys = "";
  const state = (consumed: boolean, commit = "") => ({
    ...{ consumed, commit, keys, preedit: keys, unfinished: keys, english: false },
    candidates: keys ? [{ text: keys.toUpperCase() }] : [],
  });
  const session = {
    async press(key: string) {
      if (queue.failed) throw new Error("The engine is down");
      const before = keys;
      if (/^[a-z]$/.test(key)) keys += key;
      else if (key === " ") keys = "";
      return state(keys !== before, keys ? "" : before.toUpperCase());
    },
    async reset() {
      keys = "";
      return state(true);
    },
    async configure({ learning }) {
      log.push(`learning ${learning}`);
      return state(true);
    },
    setContext: () => {},
  };
  const queue = new KeyQueue(
    session,
    {},
    {
      changed: () => {},
      queued: () => {},
      beginning: () => {},
      intercept: () => undefined,
      committed: () => {},
    },
  );
  queue.moveTo(point("A", log));
  const type = (...strokes: string[]) => strokes.map((key) => queue.offer({ key }));
  return { queue, log, type };
}

test("a key that the engine does not want waits for the text before it", async () => {
  const { log, type } = setUp();
  assert.deepEqual(type("Enter", "n", " ", "Enter", "h", " "), [false, ...Array(5).fill(true)]);
  assert.deepEqual(log, []);
  await drained();
  assert.deepEqual(log, ["A gets N", "A sees Enter", "A gets H"]);
});

test("text lands where it was typed, though the caret has moved on", async () => {
  const { queue, log, type } = setUp();
  type("n", " ");
  queue.moveTo(point("B", log));
  type("h", " ");
  await drained();
  assert.deepEqual(log, ["A gets N", "B gets H"]);
});

test("an unfinished composition stays in the field that it was typed in", async () => {
  const { queue, log, type } = setUp();
  type("n", "i");
  queue.moveTo(point("B", log));
  type("h");
  await drained();
  queue.finish();
  assert.deepEqual(log, ["A gets ni", "B gets h"]);
  type("a", " ");
  await drained();
  assert.deepEqual(log.slice(2), ["B gets A"]);
});

test("learning is off for a private field only", async () => {
  const { queue, log, type } = setUp();
  queue.moveTo(point("B", log, true));
  type("n", " ");
  queue.moveTo(point("C", log));
  type("h", " ");
  await drained();
  assert.deepEqual(log, ["learning false", "B gets N", "learning true", "C gets H"]);
});

test("when the engine fails, the letters go to the field as typed", async () => {
  const { queue, log, type } = setUp();
  type("n", "i");
  await drained();
  type("h");
  queue.fail();
  await drained();
  assert.deepEqual(log, ["A gets ni", "A sees h"]);
  assert.deepEqual(type("a"), [false]);
});

test("a stopped queue leaves the page alone", async () => {
  const { queue, log, type } = setUp();
  type("n", " ", "Enter");
  queue.stop();
  await drained();
  assert.deepEqual(log, []);
});

test("a click on a candidate that later keys replaced does nothing", async () => {
  const { queue, type } = setUp();
  type("n");
  await drained();
  const shown = queue.state;
  const asked: string[] = [];
  queue.requestAbout(shown, async () => void asked.push("in time"));
  type("i");
  queue.requestAbout(shown, async () => void asked.push("too late"));
  await drained();
  assert.deepEqual(asked, ["in time"]);
});

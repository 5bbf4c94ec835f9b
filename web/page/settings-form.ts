import type { AttachOptions } from "../index";
import { button, create } from "../widget/dom";
import { say, type Text } from "./language";
import { type Group, isOwn, type Setting, type Value } from "./settings";

type Choices = readonly (readonly [Value, Text])[];
/** A file's value arrives as a promise, which rejects if the file cannot be read. */
export type Change = (value: Value | Promise<Value>) => void;

const MAX_SEGMENTS = 4;
const MAX_FILE_BYTES = 64_000;

async function readObject(file: File): Promise<object> {
  if (file.size > MAX_FILE_BYTES)
    throw new Error(`${file.name} is over ${MAX_FILE_BYTES / 1000} kB`);
  // Unlike File.text, a FileReader takes the encoding from a byte order mark.
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsText(file);
  });
  if (reader.error) throw reader.error;
  let value: unknown;
  try {
    value = JSON.parse(`${reader.result}`);
  } catch (error) {
    throw new Error(`${file.name} is not JSON: ${(error as Error).message}`);
  }
  if (!isOwn(value)) throw new Error(`${file.name} does not hold a JSON object`);
  return value;
}

function filePicker(label: Text, change: Change): HTMLElement[] {
  const input = create("input", { type: "file", accept: ".json,application/json", hidden: "" });
  input.addEventListener("change", () => {
    const [file] = input.files ?? [];
    if (file) change(readObject(file));
  });
  return [button({ class: "link" }, () => input.click(), `${say(label)}…`), input];
}

function toggle(on: boolean, change: Change): HTMLElement {
  const input = create("input", { type: "checkbox", role: "switch" });
  input.checked = on;
  input.addEventListener("change", () => change(input.checked));
  return input;
}

function menu(choices: Choices, current: unknown, change: Change): HTMLElement {
  const select = create("select", {}, ...choices.map(([, label]) => new Option(say(label))));
  select.selectedIndex = choices.findIndex(([value]) => value === current);
  select.addEventListener("change", () => change(choices[select.selectedIndex]?.[0] ?? null));
  return select;
}

function segments(name: string, choices: Choices, current: unknown, change: Change): HTMLElement {
  const labels = choices.map(([value, label]) => {
    const radio = create("input", { type: "radio", name });
    radio.checked = value === current;
    radio.addEventListener("change", () => change(value));
    return create("label", {}, radio, say(label));
  });
  return create("div", { role: "radiogroup" }, ...labels);
}

function chips(choices: Choices, current: unknown[], change: Change): HTMLElement {
  const boxes = choices.map(([value, label]) => {
    const box = create("input", { type: "checkbox" });
    box.checked = current.includes(value);
    return { value, box, chip: create("label", {}, box, say(label)) };
  });
  const group = create("div", { role: "group", class: "chips" }, ...boxes.map(({ chip }) => chip));
  group.addEventListener("change", () =>
    change(boxes.filter(({ box }) => box.checked).map(({ value }) => value)),
  );
  return group;
}

function control(
  { name, choices, own, inMenu }: Setting<string>,
  current: unknown,
  change: Change,
): HTMLElement {
  if (!choices) return toggle(current === true, change);
  if (Array.isArray(current)) return chips(choices, current, change);
  if (!(inMenu ?? choices.length > MAX_SEGMENTS)) return segments(name, choices, current, change);
  return menu(own && isOwn(current) ? [...choices, [current, own]] : choices, current, change);
}

export function settingRow(
  setting: Setting<string>,
  current: unknown,
  change: Change,
): HTMLElement {
  const { name, label, hint, own } = setting;
  const input = control(setting, current, change);
  input.setAttribute("aria-labelledby", `${name}-label`);
  return create(
    "div",
    { class: "setting" },
    create(
      "div",
      {},
      create("span", { id: `${name}-label` }, say(label)),
      hint ? create("small", {}, say(hint)) : "",
      ...(own ? filePicker(own, change) : []),
    ),
    input,
  );
}

export function settingGroups(
  groups: readonly Group[],
  current: AttachOptions,
  change: (name: keyof AttachOptions, value: Value | Promise<Value>) => void,
): HTMLElement[] {
  const row = (setting: Setting) =>
    settingRow(setting, current[setting.name], (value) => change(setting.name, value));
  return groups.map(({ title, settings }) =>
    create("section", {}, create("h3", {}, say(title)), ...settings.map(row)),
  );
}

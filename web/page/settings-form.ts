import type { AttachOptions } from "../index";
import { create } from "../widget/dom";
import { say } from "./language";
import { GROUPS, type Setting, type Value } from "./settings";

const MAX_SEGMENTS = 4;

function control(setting: Setting, current: unknown, change: (value: Value) => void): HTMLElement {
  const { name, choices } = setting;
  const labelled = { "aria-labelledby": `${name}-label` };
  if (!choices) {
    const toggle = create("input", { type: "checkbox", role: "switch", ...labelled });
    toggle.checked = current === true;
    toggle.addEventListener("change", () => change(toggle.checked));
    return toggle;
  }
  if (choices.length > MAX_SEGMENTS) {
    const menu = create("select", labelled, ...choices.map(([, label]) => new Option(say(label))));
    menu.selectedIndex = choices.findIndex(([value]) => value === current);
    menu.addEventListener("change", () =>
      change(choices[menu.selectedIndex]?.[0] ?? setting.initial),
    );
    return menu;
  }
  const segments = choices.map(([value, label]) => {
    const radio = create("input", { type: "radio", name });
    radio.checked = value === current;
    radio.addEventListener("change", () => change(value));
    return create("label", {}, radio, say(label));
  });
  return create("div", { role: "radiogroup", ...labelled }, ...segments);
}

export function settingsForm(
  values: AttachOptions,
  change: (changes: AttachOptions) => void,
): HTMLElement[] {
  const row = (setting: Setting) => {
    const { name, label, hint } = setting;
    return create(
      "div",
      { class: "setting" },
      create(
        "div",
        {},
        create("span", { id: `${name}-label` }, say(label)),
        hint ? create("small", {}, say(hint)) : "",
      ),
      control(setting, values[name], (value) => change({ [name]: value })),
    );
  };
  return GROUPS.map(({ title, settings }) =>
    create("section", {}, create("h3", {}, say(title)), ...settings.map(row)),
  );
}

import type { SessionOptions } from "../client/types";
import { isElement } from "./dom";

export interface WidgetOptions {
  /** Default `"auto"`, which follows the system. */
  theme?: "auto" | "light" | "dark";
  /** The direction of the candidate list. Default `"horizontal"`. */
  layout?: "horizontal" | "vertical";
  /** The on-screen keyboard. Default `"auto"`: shown when a field is touched. */
  keyboard?: "auto" | "always" | "never";
  /** Whether the focused field shows a 中/英 button. Default `true`. */
  modeSwitch?: boolean;
  /** Whether the composition shows at the caret, or only in the bar. Default `true`. */
  inline?: boolean;
  /** Whether the highlighted candidate shows its toned pinyin and meaning. Default `false`. */
  meanings?: boolean;
  /**
   * Whether the words on the page become likelier. An element limits that to its own text.
   * Default `true`. The text stays in memory on the device.
   */
  readPage?: boolean | HTMLElement;
}

export type AttachOptions = WidgetOptions & SessionOptions;
export type Appearance = Required<Omit<WidgetOptions, "readPage">>;

const CHOICES: Record<string, readonly unknown[]> = {
  theme: ["auto", "light", "dark"],
  layout: ["horizontal", "vertical"],
  keyboard: ["auto", "always", "never"],
  modeSwitch: [true, false],
  inline: [true, false],
  meanings: [true, false],
};

export const DEFAULT_APPEARANCE: Appearance = {
  theme: "auto",
  layout: "horizontal",
  keyboard: "auto",
  modeSwitch: true,
  inline: true,
  meanings: false,
};

/** Checks the widget's own options and parts them from the engine's, which the engine checks. */
export function splitOptions(options: AttachOptions): [WidgetOptions, SessionOptions] {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`pyime: options must be an object, not ${JSON.stringify(options)}`);
  }
  const widget: Record<string, unknown> = {};
  const engine: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (name === "readPage") {
      if (typeof value !== "boolean" && !isElement(value)) {
        throw new TypeError(`pyime: readPage must be true, false or an element, not ${value}`);
      }
      widget[name] = value;
      continue;
    }
    const choices = Object.hasOwn(CHOICES, name) ? CHOICES[name] : undefined;
    if (choices && !choices.includes(value)) {
      const allowed = choices.map((choice) => JSON.stringify(choice)).join(", ");
      throw new TypeError(`pyime: ${name} must be one of ${allowed}, not ${JSON.stringify(value)}`);
    }
    (choices ? widget : engine)[name] = value;
  }
  return [widget, engine];
}

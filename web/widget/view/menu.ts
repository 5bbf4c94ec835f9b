// The widget's small menu, with the switches that people change most often.
import type { SessionOptions } from "../../client/types";
import { button, create } from "../dom";
import type { Messages } from "./messages";

/** The values that the menu shows as chosen. `script` is the one in effect. */
export type Switches = Pick<SessionOptions, "scheme" | "script" | "chinesePunctuation">;

export interface MenuActions {
  change(changes: Switches): void;
  openSymbols(): void;
}

export class Menu {
  readonly element = create("div", { class: "switches" });
  readonly #actions: MenuActions;
  #drawn = "";

  constructor(actions: MenuActions) {
    this.#actions = actions;
  }

  show(switches: Switches, messages: Messages): void {
    const { scheme = "pinyin", script, chinesePunctuation = true } = switches;
    const drawn = JSON.stringify([scheme, script, chinesePunctuation, messages.lang]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    const { pinyin, xiaohe, ziranma, microsoft, zhuyin, jyutping } = messages;
    const schemes = Object.entries({ pinyin, xiaohe, ziranma, microsoft, zhuyin, jyutping });
    const scripts = { simplified: "简体", traditional: "繁體", taiwan: "台灣", hongkong: "香港" };
    this.element.replaceChildren(
      this.#row(messages.scheme, "scheme", scheme, schemes),
      this.#row(messages.script, "script", script, Object.entries(scripts)),
      this.#row(messages.punctuation, "chinesePunctuation", chinesePunctuation, [
        [true, messages.fullWidth],
        [false, messages.halfWidth],
      ]),
      button({ class: "more", tabindex: "-1" }, this.#actions.openSymbols, messages.symbols),
    );
  }

  #row(label: string, name: keyof Switches, chosen: unknown, choices: [unknown, string][]) {
    const chips = choices.map(([value, face]) =>
      button(
        { tabindex: "-1", "aria-pressed": `${value === chosen}` },
        () => this.#actions.change({ [name]: value }),
        face,
      ),
    );
    const title = create("span", { "aria-hidden": "true" }, label);
    return create(
      "div",
      { role: "group", "aria-label": label },
      title,
      create("div", {}, ...chips),
    );
  }
}

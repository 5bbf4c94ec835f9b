// A panel of emoji and symbols, in groups. A click types one, and the panel stays for the next.
import type { SymbolGroup } from "../../client/types";
import { button, create } from "../dom";
import type { Messages } from "./messages";

function isEmoji(symbol = ""): boolean {
  return /\p{Emoji_Presentation}/u.test(symbol);
}

export class SymbolPanel {
  readonly #symbols = create("div", { class: "cells", tabindex: "0", role: "group" });
  readonly #groups = create("div", { class: "groups", tabindex: "0", role: "group", lang: "zh" });
  readonly element = create("div", { class: "symbols" }, this.#symbols, this.#groups);

  readonly #type: (symbol: string) => void;
  #chosen = 0;

  constructor(type: (symbol: string) => void) {
    this.#type = type;
  }

  async load(loading: Promise<readonly SymbolGroup[]>, messages: Messages): Promise<void> {
    this.#groups.ariaLabel = messages.symbolGroups;
    this.#symbols.ariaLabel = messages.symbols;
    const groups = await loading.catch(() => []);
    if (groups.length === 0) this.#symbols.replaceChildren(create("p", {}, messages.noSymbols));
    const choose = (index: number) => {
      this.#chosen = index;
      for (const [at, tab] of tabs.entries()) tab.ariaPressed = `${at === index}`;
      const cell = (symbol: string) => button({ tabindex: "-1" }, () => this.#type(symbol), symbol);
      this.#symbols.replaceChildren(...(groups[index]?.symbols.map(cell) ?? []));
      this.#symbols.classList.toggle("emoji", isEmoji(groups[index]?.symbols[0]));
      this.#symbols.scrollTop = 0;
    };
    const tabs = groups.map(({ name, symbols }, index) => {
      const face = create("span", { "aria-hidden": "true" }, symbols[0] ?? "");
      face.classList.toggle("emoji", isEmoji(symbols[0]));
      return button({ tabindex: "-1" }, () => choose(index), face, name);
    });
    this.#groups.replaceChildren(...tabs);
    if (groups.length > 0) choose(this.#chosen);
  }
}

// Holds the menu or the symbols: in a popover at a button, or in place of the touch keyboard's keys.
import type { SymbolGroup } from "../../client/types";
import { create } from "../dom";
import { Menu, type Switches } from "./menu";
import type { Messages } from "./messages";
import { Popover } from "./popover";
import { SymbolPanel } from "./symbol-panel";

export interface PanelActions {
  change(changes: Switches): void;
  loadSymbols(): Promise<readonly SymbolGroup[]>;
  type(symbol: string): void;
  /** The panel has opened, closed or changed its content. */
  toggled(): void;
}

export class Panel {
  readonly element = create("div", { class: "panel" });
  readonly popover = new Popover({ part: "menu", role: "region" });
  content: "menu" | "symbols" | undefined;

  readonly #actions: PanelActions;
  readonly #menu: Menu;
  readonly #symbols: SymbolPanel;
  #anchor: HTMLElement | undefined;
  #drawn: Panel["content"];
  #whileOpen = new AbortController();

  constructor(actions: PanelActions) {
    this.#actions = actions;
    const openSymbols = () => this.toggle("symbols", this.#anchor);
    this.#menu = new Menu({ change: actions.change, openSymbols });
    this.#symbols = new SymbolPanel(actions.type);
  }

  toggle(content: "menu" | "symbols", anchor?: HTMLElement): void {
    const opens = content !== this.content;
    this.close();
    if (opens) {
      this.content = content;
      this.#anchor = anchor;
      this.#whileOpen = new AbortController();
      // Clicks in the widget do not bubble this far, so each of these is outside it.
      const dismiss = (event: Event) => {
        if (anchor && event.composedPath().includes(anchor)) return;
        this.close();
        this.#actions.toggled();
      };
      for (const type of ["pointerdown", "keydown"]) {
        this.element.ownerDocument.addEventListener(type, dismiss, this.#whileOpen);
      }
    }
    this.#actions.toggled();
  }

  close(): void {
    this.content = this.#drawn = undefined;
    this.#whileOpen.abort();
    this.element.remove();
    this.popover.close();
  }

  /** Draws the open panel in `holder`, or else in the popover. */
  show(switches: Switches, messages: Messages, holder: HTMLElement | undefined): void {
    if (!this.content) return;
    if (this.content === "menu") this.#menu.show(switches, messages);
    if (this.content !== this.#drawn) {
      this.#drawn = this.content;
      const isMenu = this.content === "menu";
      if (!isMenu) void this.#symbols.load(this.#actions.loadSymbols(), messages);
      this.element.replaceChildren(isMenu ? this.#menu.element : this.#symbols.element);
      this.popover.element.ariaLabel = isMenu ? messages.menu : messages.symbols;
    }
    const parent = holder ?? this.popover.element;
    if (this.element.parentNode !== parent) parent.append(this.element);
    const isOurs = this.#anchor?.getRootNode() === parent.getRootNode();
    if (!holder && this.#anchor) this.popover.openAt(this.#anchor, isOurs ? "menu" : "below");
    else this.popover.close();
  }
}

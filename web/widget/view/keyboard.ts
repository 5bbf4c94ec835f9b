// Phones' own keyboards send no usable key codes, so touch devices get this one.
import type { KeyLabels } from "../../client/types";
import { button, create, icon } from "../dom";
import type { KeyQueue } from "../input/key-queue";
import { MeaningLine } from "./candidates";
import { InlineComposition } from "./inline-composition";
import { characterRows, keyFace, type Layer } from "./keycaps";
import type { Messages } from "./messages";
import type { Panel } from "./panel";
import { Popover } from "./popover";
import { Preedit } from "./preedit";
import type { Scene } from "./scene";
import { ScrollingList } from "./scrolling-list";

const ICONS = {
  shift: "M12 4 4 12.5h4.5V19h7v-6.5H20z",
  backspace: "M9 5.5h11v13H9L3 12zm2.5 3.5 6 6m0-6-6 6",
  enter: "M19 6v7H6m4-4-4 4 4 4",
  hide: "m6 9.5 6 6 6-6",
  symbols: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M8.5 14.5c1.8 2 5.2 2 7 0M9 9.5v1m6-1v1",
  menu: "M4 8h9m4 0h3M4 16h3m4 0h9M15 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 14a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  system: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18c-5 5-5 13 0 18 5-5 5-13 0-18M3 12h18",
};
const REPEAT_DELAY_MS = 450;
const REPEAT_INTERVAL_MS = 70;

interface KeyboardActions {
  hide(): void;
  useSystemKeyboard(): void;
}

export class Keyboard {
  readonly popover: Popover;
  readonly inline = new InlineComposition();
  /** The room of the keys, which the menu and the symbols take while they are open. */
  readonly board = create("div", { class: "board" });

  readonly #queue: KeyQueue;
  readonly #preedit = new Preedit();
  readonly #strip: ScrollingList;
  readonly #system: HTMLButtonElement;
  readonly #meaning = new MeaningLine();
  readonly #panel: Panel;
  readonly #symbols: HTMLButtonElement;
  readonly #menu: HTMLButtonElement;
  readonly #hide: HTMLButtonElement;
  readonly #keys = create("div", { class: "keys" });
  #scene: Scene | undefined;
  #layer: Layer = "letters";
  #shifted = false;
  #isExpanded = false;
  #drawn = "";
  #separator: HTMLElement | undefined;
  #shift: HTMLElement | undefined;
  #repeat: ReturnType<typeof setTimeout> | undefined;

  constructor(queue: KeyQueue, panel: Panel, actions: KeyboardActions) {
    this.#queue = queue;
    this.#panel = panel;
    this.#strip = new ScrollingList(queue);
    const { list } = this.#strip;
    this.#system = button(
      { class: "tool", tabindex: "-1" },
      actions.useSystemKeyboard,
      icon(ICONS.system),
    );
    const tool = (content: "symbols" | "menu") =>
      button({ class: "tool", tabindex: "-1" }, () => panel.toggle(content), icon(ICONS[content]));
    this.#symbols = tool("symbols");
    this.#menu = tool("menu");
    // While there are candidates, this key opens their grid. Hiding would end the composition.
    const expandOrHide = () => {
      if (!this.#scene?.state.candidates.length) return actions.hide();
      this.#isExpanded = !this.#isExpanded;
      this.show(this.#scene);
    };
    this.#hide = button({ class: "tool last", tabindex: "-1" }, expandOrHide, icon(ICONS.hide));
    this.board.append(this.#keys);
    this.popover = new Popover(
      { part: "keyboard", role: "region" },
      create(
        "div",
        { class: "head" },
        this.#preedit.element,
        this.#meaning.element,
        list.forgetButton,
      ),
      create(
        "div",
        { class: "strip" },
        this.#system,
        this.#symbols,
        this.#menu,
        this.#preedit.progress,
        list.element,
        this.#hide,
      ),
      this.board,
    );
    for (const type of ["pointerup", "pointercancel", "pointerleave"]) {
      this.popover.element.addEventListener(type, () => clearTimeout(this.#repeat));
    }
    this.popover.element.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  show(scene: Scene): void {
    const { state, messages } = scene;
    const isListing = state.candidates.length > 0;
    this.#isExpanded &&= state === this.#scene?.state;
    this.#scene = scene;
    this.popover.element.ariaLabel = messages.keyboard;
    this.#system.ariaLabel = messages.systemKeyboard;
    this.#symbols.ariaLabel = messages.symbols;
    this.#menu.ariaLabel = messages.menu;
    this.#symbols.ariaExpanded = `${this.#panel.content === "symbols"}`;
    this.#menu.ariaExpanded = `${this.#panel.content === "menu"}`;
    this.#hide.ariaLabel = isListing ? messages.allCandidates : messages.hideKeyboard;
    this.#hide.ariaExpanded = isListing ? `${this.#isExpanded}` : null;
    this.#system.hidden = this.#symbols.hidden = this.#menu.hidden = isListing;
    this.#strip.list.element.hidden = !isListing;
    this.#strip.list.element.classList.toggle("grid", this.#isExpanded);
    this.#keys.inert = this.#isExpanded || this.#panel.content !== undefined;
    this.#meaning.show(isListing ? scene.glosses : undefined);
    this.#preedit.show(scene);
    const { element: preedit } = this.#preedit;
    if (!this.inline.show(scene, preedit)) this.#meaning.element.before(preedit);
    this.#drawKeys();
    this.popover.open();
    this.#strip.show(state, messages);
  }

  close(): void {
    clearTimeout(this.#repeat);
    this.#layer = "letters";
    this.#shifted = this.#isExpanded = false;
    this.inline.close();
    this.popover.close();
  }

  #drawKeys(): void {
    if (!this.#scene) return;
    const { state, messages } = this.#scene;
    const layout = state.english || this.#shifted ? {} : this.#scene.layout;
    // Keys are redrawn only when their faces change, since a finger may be resting on one.
    const faces = JSON.stringify([
      this.#layer,
      this.#shifted,
      state.english,
      messages.lang,
      layout,
    ]);
    if (faces !== this.#drawn) {
      this.#drawn = faces;
      const rows = this.#rows(state.english, layout, messages);
      this.#keys.replaceChildren(...rows.map((keys) => create("div", { class: "row" }, ...keys)));
    }
    if (this.#shift) this.#shift.hidden = state.preedit !== "";
    if (this.#separator) this.#separator.hidden = state.preedit === "";
  }

  #rows(english: boolean, layout: KeyLabels, messages: Messages): HTMLElement[][] {
    const queue = this.#queue;
    const press = (key: string) => () => queue.press({ key });
    // A scheme may spell with the comma and full stop keys.
    const mark = (key: string, chinese: string) =>
      this.#key(
        english ? key : chinese,
        "",
        undefined,
        layout[key] ? () => queue.insert(chinese, " ") : press(key),
      );
    const rows = characterRows(this.#layer, english, layout).map((row) =>
      row.map((character) => this.#characterKey(character, layout)),
    );
    const bottom = rows.pop() ?? [];
    const layerKey = (layer: Layer, face: string) =>
      this.#key(face, "wide", undefined, () => {
        this.#layer = layer;
        this.#drawKeys();
      });
    this.#shift = this.#key(icon(ICONS.shift), "wide", messages.shift, () =>
      this.#setShift(!this.#shifted),
    );
    this.#shift.ariaPressed = `${this.#shifted}`;
    this.#separator = this.#key("'", "wide", messages.separator, press("'"));
    const modifiers = {
      letters: bottom.length > 7 ? [] : [this.#shift, this.#separator],
      numbers: [layerKey("symbols", "#+=")],
      symbols: [layerKey("numbers", "123")],
    };
    const backspace = this.#key(
      icon(ICONS.backspace),
      "wide",
      messages.backspace,
      press("Backspace"),
    );
    backspace.addEventListener("pointerdown", () => this.#repeatBackspace(REPEAT_DELAY_MS));
    const mode = english ? messages.englishMode : messages.chineseMode;
    return [
      ...rows,
      [...modifiers[this.#layer], ...bottom, backspace],
      [
        this.#layer === "letters" ? layerKey("numbers", "123") : layerKey("letters", "abc"),
        this.#key(english ? "英" : "中", "wide", mode, () => queue.toggleEnglish()),
        mark(",", "，"),
        this.#key(messages.space, "space", undefined, press(" ")),
        mark(".", "。"),
        this.#key(icon(ICONS.enter), "wide enter", messages.enter, press("Enter")),
      ],
    ];
  }

  #characterKey(character: string, layout: KeyLabels): HTMLElement {
    const queue = this.#queue;
    const key = this.#shifted ? character.toUpperCase() : character;
    const spells = this.#layer === "letters" && !this.#shifted;
    return this.#key(spells ? keyFace(key, layout) : key, "", undefined, () => {
      // Other keys type what they show: a digit here may be a tone, but never picks a candidate.
      const isTone = /\d/.test(key) && queue.spellsWithDigits && !layout[key];
      if (spells || isTone) queue.press({ key });
      else queue.insert(key, " ");
      this.#setShift(false);
    });
  }

  #setShift(shifted: boolean): void {
    this.#shifted = shifted;
    this.#drawKeys();
  }

  #repeatBackspace(delay: number): void {
    clearTimeout(this.#repeat);
    this.#repeat = setTimeout(() => {
      if (this.#queue.waiting.length === 0) this.#queue.press({ key: "Backspace" });
      this.#repeatBackspace(REPEAT_INTERVAL_MS);
    }, delay);
  }

  #key(face: Node | string, kind: string, label: string | undefined, action: () => void) {
    const key = create(
      "button",
      { type: "button", part: "key", class: kind, tabindex: "-1" },
      face,
    );
    key.ariaLabel = label ?? null;
    // On the way down: two thumbs often lift in another order than they land.
    key.addEventListener("pointerdown", (event) => event.button === 0 && action());
    // Assistive technology clicks without a pointer.
    key.addEventListener("click", (event) => event.detail === 0 && !event.pointerType && action());
    return key;
  }
}

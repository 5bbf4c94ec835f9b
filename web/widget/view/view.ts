// Decides which of the bar, the keyboard, the menu and the notice are on screen.

import type {
  Gloss,
  InternalSession,
  KeyLabels,
  Problem,
  State,
  SymbolGroup,
} from "../../client/types";
import { tagOfScript, type WordingSource } from "../../shared/wording";
import type { Appearance } from "../attach-options";
import { button, create, fill, icon, isTouchScreen } from "../dom";
import type { KeyQueue } from "../input/key-queue";
import { isPrintable, type Stroke } from "../input/key-routing";
import { Bar } from "./bar";
import { Keyboard } from "./keyboard";
import { KeyboardInset } from "./keyboard-inset";
import type { Switches } from "./menu";
import { messagesFor } from "./messages";
import { Notice } from "./notice";
import { Panel } from "./panel";
import { Popover } from "./popover";
import type { Scene } from "./scene";
import { ShadowHost } from "./shadow-host";

interface ViewActions {
  retry(): void;
  /** The user chose something in the menu. */
  change(changes: Switches): void;
  loadSymbols(): Promise<readonly SymbolGroup[]>;
  readonly fetchWording: WordingSource | undefined;
}

const views = new Set<View>();

function drawAll(): void {
  for (const view of views) view.draw();
}

export class View {
  appearance: Appearance;
  /** What the scheme in use has on each key. */
  layout: KeyLabels = {};
  /** The script in effect, which the scheme decides unless an option does. */
  script: Switches["script"];
  glosses: readonly Gloss[] = [];
  /** From 0 to 1 while the engine loads, or the files that new options need. */
  progress: number | undefined = 0;

  readonly #scope: HTMLElement;
  readonly #queue: KeyQueue;
  readonly #fetchWording: WordingSource | undefined;
  readonly #shadow: ShadowHost;
  readonly #bar: Bar;
  readonly #keyboard: Keyboard;
  readonly #inset = new KeyboardInset();
  readonly #notice: Notice;
  readonly #modeButton: HTMLButtonElement;
  readonly #menuButton: HTMLButtonElement;
  readonly #panel: Panel;
  readonly #modeSwitch: Popover;
  // The focus stays in the field, and aria-activedescendant cannot point into a shadow root.
  readonly #speech = create("div", {
    class: "speech",
    "aria-live": "polite",
    "aria-atomic": "true",
  });
  #spoken = "";
  #field: HTMLElement | undefined;
  #problem: Problem | undefined;
  #touch = isTouchScreen();
  /** The field for which the user chose the system's keyboard. */
  #declined: HTMLElement | undefined;

  constructor(scope: HTMLElement, queue: KeyQueue, appearance: Appearance, actions: ViewActions) {
    this.#scope = scope;
    this.#queue = queue;
    this.#fetchWording = actions.fetchWording;
    this.appearance = appearance;
    this.#shadow = new ShadowHost(scope.ownerDocument);
    this.#bar = new Bar(queue);
    this.#notice = new Notice(
      () => {
        this.#dismiss();
        actions.retry();
      },
      () => this.#dismiss(),
    );
    this.#panel = new Panel({
      change: actions.change,
      loadSymbols: actions.loadSymbols,
      type: (symbol) => queue.insert(symbol, " "),
      toggled: () => this.draw(),
    });
    this.#keyboard = new Keyboard(queue, this.#panel, {
      hide: () => this.#field?.blur(),
      useSystemKeyboard: () => this.#reopen(this.#field),
    });
    this.#modeButton = button({ part: "mode", tabindex: "-1" }, () => {
      if (this.#declined) this.#reopen(undefined);
      else queue.toggleEnglish();
    });
    this.#menuButton = button(
      { part: "menu-button", tabindex: "-1" },
      () => this.#panel.toggle(this.#panel.content ?? "menu", this.#menuButton),
      icon("M12 5.5v.5m0 5.8v.5m0 5.7v.5"),
    );
    const corner = { class: "corner", role: "region" };
    this.#modeSwitch = new Popover(corner, this.#modeButton, this.#menuButton);
    const parts = [this.#notice, this.#bar, this.#panel, this.#keyboard];
    const compositions = [this.#bar.inline, this.#keyboard.inline];
    this.#shadow.root.append(
      this.#modeSwitch.element,
      ...[...compositions, ...parts].map(({ popover }) => popover.element),
      this.#inset.spacer,
      this.#speech,
    );
    views.add(this);
  }

  focus(field: HTMLElement | undefined): void {
    this.#field = field;
    this.#panel.close();
    if (field !== this.#declined) this.#declined = undefined;
    this.#drawWithOthers();
  }

  report(problem: Problem | undefined): void {
    this.#problem = problem;
    this.#drawWithOthers();
  }

  touch(touch: boolean): void {
    if (touch === this.#touch) return;
    this.#touch = touch;
    this.draw();
  }

  /** Answers a key that belongs to the grid of candidates, and returns undefined for any other. */
  press(stroke: Stroke, session: InternalSession): Promise<State | undefined> | undefined {
    return this.#bar.press(stroke, session);
  }

  toggleSymbols(anchor: HTMLElement): void {
    this.#panel.toggle("symbols", anchor);
  }

  draw(): void {
    if (!views.has(this)) return;
    const field = this.#field;
    const messages = messagesFor(this.#scope, this.#fetchWording, drawAll);
    const { root } = this.#shadow;
    const { state, failed } = this.#queue;
    const { theme, layout, inline } = this.appearance;
    const attributes = { lang: messages.lang, "data-theme": theme, "data-layout": layout };
    for (const [name, value] of Object.entries(attributes)) {
      // Setting even the same language makes the browser compute every style again.
      if (root.getAttribute(name) !== value) root.setAttribute(name, value);
    }
    const problem = this.#problemToTell();
    if (field || problem) this.#shadow.mountNear(field ?? this.#scope);

    const glosses = this.appearance.meanings ? this.glosses : undefined;
    const scene =
      field && !failed
        ? { field, state, messages, layout: this.layout, glosses, inline, loading: this.#loading() }
        : undefined;
    const onKeyboard = scene !== undefined && this.#wantsKeyboard();
    const isTyping = state.preedit !== "" || state.candidates.length > 0;
    const active = scene && (scene.loading || isTyping);
    if (isTyping || !scene) this.#panel.close();
    this.#drawKeyboard(onKeyboard ? scene : undefined);
    if (active && !onKeyboard) this.#bar.show(scene);
    else this.#bar.close();
    this.#drawModeSwitch(onKeyboard ? undefined : scene);
    const switches = { ...this.#queue.options, script: this.script };
    this.#panel.show(switches, messages, onKeyboard ? this.#keyboard.board : undefined);

    this.#chooseGlyphs(this.script ? tagOfScript(this.script) : messages.lang);

    if (problem) this.#notice.show(problem, field ?? this.#scope, messages);
    else this.#notice.popover.close();

    const candidate = field && state.candidates[state.highlighted];
    const speech = candidate
      ? `${candidate.text} ${candidate.comment}, ${state.highlighted + 1}`
      : "";
    if (speech !== this.#spoken) fill(this.#speech, speech);
    this.#spoken = speech;
  }

  destroy(): void {
    this.#problem = undefined;
    this.focus(undefined);
    views.delete(this);
    this.#shadow.host.remove();
  }

  /** The fonts follow the script. Android has no names for its fonts, and goes by `lang` alone. */
  #chooseGlyphs(tag: string): void {
    const { root } = this.#shadow;
    if (root.dataset.glyphs !== tag) root.dataset.glyphs = tag;
    if (!this.script) return;
    const texts = `:is([part=preedit], [role=listbox]):not([lang=${tag}])`;
    for (const text of root.querySelectorAll(texts)) text.setAttribute("lang", tag);
  }

  #drawWithOthers(): void {
    for (const view of views) if (view === this || view.#problem) view.draw();
  }

  /** Attachments share the worker and its problems. One of them tells, for all. */
  #problemToTell(): Problem | undefined {
    const troubled = [...views].filter((view) => view.#problem);
    const teller = troubled.find((view) => view.#field) ?? troubled[0];
    return teller === this ? this.#problem : undefined;
  }

  #dismiss(): void {
    for (const view of views) view.report(undefined);
  }

  #loading(): Scene["loading"] {
    if (this.progress === undefined) return undefined;
    const typed = this.#queue.waiting.filter(isPrintable).map((stroke) => stroke.key);
    return { progress: this.progress, typed: this.#queue.state.preedit + typed.join("") };
  }

  #wantsKeyboard(): boolean {
    const { keyboard } = this.appearance;
    return !this.#declined && (keyboard === "always" || (keyboard === "auto" && this.#touch));
  }

  #drawKeyboard(scene: Scene | undefined): void {
    if (scene) {
      this.#inset.hold(scene.field);
      this.#keyboard.show(scene);
      this.#inset.reveal(this.#keyboard.popover.element);
    } else {
      this.#keyboard.close();
      this.#inset.release();
    }
  }

  #drawModeSwitch(scene: Scene | undefined): void {
    // Beside the system's keyboard, the same button is the way back to ours.
    if (!scene || !(this.appearance.modeSwitch || this.#declined)) {
      this.#modeSwitch.close();
      return;
    }
    const { messages, state, field } = scene;
    const [face, label] = this.#declined
      ? ["拼", messages.keyboard]
      : state.english
        ? ["英", messages.englishMode]
        : ["中", messages.chineseMode];
    // A click is lost if the node under the pointer is replaced between its press and release.
    if (label !== this.#modeButton.title) fill(this.#modeButton, face);
    this.#modeButton.title =
      this.#modeButton.ariaLabel =
      this.#modeSwitch.element.ariaLabel =
        label;
    this.#menuButton.title = this.#menuButton.ariaLabel = messages.menu;
    this.#menuButton.ariaExpanded = `${this.#panel.content !== undefined}`;
    this.#modeSwitch.openAt(field, "corner");
  }

  /** Phones read `inputmode` only as a field takes the focus. */
  #reopen(declined: HTMLElement | undefined): void {
    const field = this.#field;
    field?.blur();
    this.#declined = declined;
    field?.focus();
  }
}

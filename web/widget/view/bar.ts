// Draws the candidate bar. placement.ts decides where it goes.
import type { InternalSession, State } from "../../client/types";
import { button, create, icon } from "../dom";
import type { KeyQueue } from "../input/key-queue";
import type { Stroke } from "../input/key-routing";
import { CandidateList, MeaningLine } from "./candidates";
import { Grid } from "./grid";
import { InlineComposition } from "./inline-composition";
import type { Messages } from "./messages";
import { Popover } from "./popover";
import { Preedit } from "./preedit";
import type { Scene } from "./scene";

/** The bar widens by steps of this many pixels, so that most keys leave its size alone. */
const WIDTH_STEP = 80;

export class Bar {
  readonly popover: Popover;
  readonly inline = new InlineComposition();

  readonly #preedit = new Preedit();
  readonly #head = create("div", { class: "head" });
  readonly #list: CandidateList;
  readonly #grid: Grid;
  readonly #meaning = new MeaningLine();
  readonly #previous: HTMLButtonElement;
  readonly #next: HTMLButtonElement;
  readonly #expand: HTMLButtonElement;
  readonly #controls: HTMLElement;
  #scene: Scene | undefined;
  #width = 0;
  #wasInline = false;

  constructor(queue: KeyQueue) {
    const request = (ask: (session: InternalSession) => Promise<State | undefined>) => {
      if (this.#scene) queue.requestAbout(this.#scene.state, ask);
    };
    this.#list = new CandidateList({
      select: (index) => request((session) => session.select(index)),
      forget: (index) => request((session) => session.forget(index)),
    });
    this.#grid = new Grid(queue);
    const control = (outline: string, ask: Parameters<typeof request>[0]) =>
      button({ tabindex: "-1" }, () => request(ask), icon(outline));
    this.#previous = control("m14.5 6-6 6 6 6", (session) => session.press("PageUp"));
    this.#next = control("m9.5 6 6 6-6 6", (session) => session.press("PageDown"));
    this.#expand = control("m6 9.5 6 6 6-6", async (session) => {
      const stroke = this.#grid.isOpen ? { key: "Escape" } : { key: "ArrowDown", shiftKey: true };
      return this.press(stroke, session);
    });
    this.#expand.setAttribute("part", "expand");
    this.#controls = create("div", { class: "pages" }, this.#previous, this.#next, this.#expand);
    const { list: cells } = this.#grid.cells;
    this.popover = new Popover(
      { part: "bar", role: "region" },
      this.#head,
      create("div", { class: "line" }, this.#list.element, cells.element, this.#controls),
      this.#meaning.element,
      this.#list.forgetButton,
      cells.forgetButton,
      this.#preedit.progress,
    );
  }

  /** Answers a key that opens the grid or moves in it, and returns undefined for any other. */
  press(stroke: Stroke, session: InternalSession): Promise<State | undefined> | undefined {
    return this.#scene && this.#grid.press(stroke, session, this.#scene.messages);
  }

  show(scene: Scene): void {
    const { state, messages, field, loading } = scene;
    // One key can commit and start the next composition, whose bar begins small again.
    if (state !== this.#scene?.state && (state.commit || state.replaces)) this.#restart();
    this.#scene = scene;
    this.#preedit.show(scene);
    this.#drawCandidates(state, messages);
    this.#meaning.show(state.candidates.length > 0 ? scene.glosses : undefined);
    const { element } = this.popover;
    element.ariaLabel = messages.bar;
    element.classList.toggle("loading", loading !== undefined);

    // The rest measures, so it comes after the changes above and they cost one layout.
    const { element: preedit } = this.#preedit;
    const isInline = this.inline.show(scene, preedit);
    if (!isInline && preedit.parentNode !== this.#head) this.#head.append(preedit);
    // A composition that outgrows its line moves in under the candidates, which then stay put.
    this.#wasInline ||= isInline;
    this.#head.classList.toggle("under", this.#wasInline);

    this.popover.openAt(field, "caret");
    this.#keepWidth();
  }

  close(): void {
    this.#scene = undefined;
    this.#restart();
    this.popover.close();
  }

  #restart(): void {
    this.#grid.isOpen = this.#wasInline = false;
    this.#width = 0;
    this.inline.close();
  }

  #drawCandidates(state: State, messages: Messages): void {
    this.#grid.follow(state);
    const { isOpen, cells } = this.#grid;
    this.#list.show(state.candidates, state.highlighted, messages, state.keys.length);
    this.#list.element.hidden = isOpen || state.candidates.length === 0;
    this.#list.element.classList.toggle("unnumbered", !state.digitsPick);
    cells.list.element.hidden = !isOpen;
    if (isOpen) this.#grid.draw(state, messages);
    else cells.list.forgetButton.hidden = true;
    this.#controls.hidden = state.candidates.length === 0 || state.preedit === "";
    this.#previous.hidden = this.#next.hidden = isOpen;
    this.#previous.disabled = state.page === 0;
    this.#next.disabled = !state.hasNextPage;
    this.#previous.ariaLabel = messages.previousPage;
    this.#next.ariaLabel = messages.nextPage;
    this.#expand.ariaLabel = messages.allCandidates;
    this.#expand.title = `${messages.allCandidates} (Shift+↓)`;
    this.#expand.ariaExpanded = `${isOpen}`;
  }

  /** The bar never narrows within a composition. Its styles limit how wide it gets. */
  #keepWidth(): void {
    const { element } = this.popover;
    if (this.#width === 0) element.style.removeProperty("--width");
    if (this.#grid.isOpen || element.offsetWidth <= this.#width) return;
    this.#width = Math.ceil(element.offsetWidth / WIDTH_STEP) * WIDTH_STEP;
    element.style.setProperty("--width", `${this.#width}px`);
  }
}

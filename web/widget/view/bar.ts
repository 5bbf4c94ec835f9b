// Draws the candidate bar. placement.ts decides where it goes.
import type { KeyLabels, State } from "../../client/types";
import { button, create, icon } from "../dom";
import type { KeyQueue } from "../input/key-queue";
import { CandidateList } from "./candidates";
import type { Messages } from "./messages";
import { Popover } from "./popover";

/** All that the bar or the keyboard needs to draw itself. */
export interface Scene {
  field: HTMLElement;
  state: State;
  messages: Messages;
  layout: KeyLabels;
  /** While keys wait for a download: how much has arrived, from 0 to 1, and the keys that wait. */
  loading: { progress: number; typed: string } | undefined;
}

/** The letters being composed, or the progress of loading with the letters that wait for it. */
export class Preedit {
  readonly element = create("div", { part: "preedit", lang: "zh" });
  readonly #label = create("span");
  readonly #meter = create("progress");
  readonly progress = create("label", { part: "progress" }, this.#label, this.#meter);

  show({ state, loading, messages }: Scene): void {
    const text = loading?.typed ?? state.preedit;
    const cursor = loading ? text.length : state.cursor;
    this.element.hidden = text === "";
    const marks = loading ? [] : state.marks;
    const cuts = [...new Set([0, cursor, ...marks.flat(), text.length])].sort((a, b) => a - b);
    this.element.replaceChildren(
      ...cuts.flatMap((start, index) => {
        const piece = text.slice(start, cuts[index + 1]);
        const corrected = marks.some(([from, to]) => from <= start && start < to);
        return [
          start === cursor ? create("span", { class: "cursor" }) : "",
          corrected ? create("span", { part: "correction" }, piece) : piece,
        ];
      }),
    );
    this.progress.hidden = !loading;
    this.#label.textContent = messages.loading;
    this.#meter.value = loading?.progress ?? 1;
  }
}

/** The candidate bar at the caret. */
export class Bar {
  readonly popover: Popover;

  readonly #preedit = new Preedit();
  readonly #list: CandidateList;
  readonly #previous: HTMLButtonElement;
  readonly #next: HTMLButtonElement;
  readonly #pages: HTMLElement;
  #shown: State;

  constructor(queue: KeyQueue) {
    this.#shown = queue.state;
    this.#list = new CandidateList({
      select: (index) => queue.requestAbout(this.#shown, (session) => session.select(index)),
      forget: (index) => queue.requestAbout(this.#shown, (session) => session.forget(index)),
    });
    const pager = (key: string, outline: string) =>
      button(
        { tabindex: "-1" },
        () => queue.requestAbout(this.#shown, (session) => session.press(key)),
        icon(outline),
      );
    this.#previous = pager("PageUp", "m14.5 6-6 6 6 6");
    this.#next = pager("PageDown", "m9.5 6 6 6-6 6");
    this.#pages = create("div", { class: "pages" }, this.#previous, this.#next);
    this.popover = new Popover(
      { part: "bar", role: "region" },
      create("div", { class: "head" }, this.#preedit.element, this.#pages),
      this.#list.element,
      this.#list.forgetButton,
      this.#preedit.progress,
    );
  }

  show(scene: Scene): void {
    const { state, messages, field, loading } = scene;
    this.#shown = state;
    this.#preedit.show(scene);
    this.#list.show(state.candidates, state.highlighted, messages);
    this.#pages.hidden = state.candidates.length === 0 || state.preedit === "";
    this.#list.element.classList.toggle("unnumbered", !state.digitsPick);
    this.#previous.disabled = state.page === 0;
    this.#next.disabled = !state.hasNextPage;
    this.#previous.ariaLabel = messages.previousPage;
    this.#next.ariaLabel = messages.nextPage;
    this.popover.element.ariaLabel = messages.bar;
    this.popover.element.classList.toggle("loading", loading !== undefined);
    this.popover.openAt(field, "caret");
  }
}

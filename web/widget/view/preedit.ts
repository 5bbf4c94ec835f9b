import { create, fill } from "../dom";
import type { Scene } from "./scene";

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
    fill(
      this.element,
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
    fill(this.#label, messages.loading);
    this.#meter.value = loading?.progress ?? 1;
  }
}

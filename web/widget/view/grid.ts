// The bar's grid of candidates, and the keys that move in it. Any other key closes the grid and
// goes to the engine.
import type { InternalSession, State } from "../../client/types";
import type { KeyQueue } from "../input/key-queue";
import { isPlain, type Stroke } from "../input/key-routing";
import type { Messages } from "./messages";
import { ScrollingList } from "./scrolling-list";

const ROWS_DOWN: Record<string, number> = {
  ...{ ArrowDown: 1, "=": 1, PageDown: 5 },
  ...{ ArrowUp: -1, "-": -1, PageUp: -5 },
};
const CELLS_ON: Record<string, number> = { ArrowRight: 1, Tab: 1, ArrowLeft: -1 };

export class Grid {
  readonly cells: ScrollingList;
  isOpen = false;

  readonly #queue: KeyQueue;

  constructor(queue: KeyQueue) {
    this.#queue = queue;
    this.cells = new ScrollingList(queue);
    this.cells.list.element.classList.add("grid");
  }

  open(messages: Messages): void {
    this.isOpen = true;
    this.cells.show(this.#queue.state, messages);
  }

  /** A state that the grid did not ask for has another list, so it closes the grid. */
  follow(state: State): void {
    this.isOpen &&= this.cells.shows(state);
  }

  draw(state: State, messages: Messages): void {
    this.cells.show(state, messages);
    // Digits pick in the highlighted row, so only that row is numbered.
    const row = this.#row();
    for (const cell of this.#options) cell.dataset.key = `${row.indexOf(cell) + 1 || ""}`;
  }

  /** Answers a key that is the grid's, and returns undefined for any other. */
  press(stroke: Stroke, session: InternalSession, messages: Messages) {
    const { key, shiftKey } = stroke;
    const { state } = this.#queue;
    if (key === "ArrowDown" && (shiftKey || !isPlain(stroke)) && state.candidates.length > 0) {
      if (!this.isOpen) this.open(messages);
      return this.cells.grow(session);
    }
    if (!this.isOpen || !isPlain(stroke)) return undefined;
    const at = this.cells.highlighted;
    if (key === "Escape") {
      this.isOpen = false;
      return Promise.resolve(undefined);
    }
    if (key === " " || key === "Enter") return this.cells.act(session, at, "select");
    if (/^[1-9]$/.test(key)) {
      const cell = this.#row()[Number(key) - 1];
      if (!cell) return Promise.resolve(undefined);
      return this.cells.act(session, this.#options.indexOf(cell), "select");
    }
    const step = CELLS_ON[key];
    if (step) return this.#move(session, () => Math.max(0, at + (shiftKey ? -1 : step)));
    const rows = ROWS_DOWN[key];
    return rows ? this.#move(session, () => this.#below(rows)) : undefined;
  }

  get #options(): HTMLElement[] {
    return [...this.cells.list.element.children] as HTMLElement[];
  }

  #row(): HTMLElement[] {
    const options = this.#options;
    const top = options[this.cells.highlighted]?.offsetTop;
    return options.filter((cell) => cell.offsetTop === top);
  }

  /** The index of the cell that is so many rows under the highlighted one. */
  #below(rows: number): number {
    const options = this.#options;
    const from = options[this.cells.highlighted];
    if (!from) return 0;
    const tops = [...new Set(options.map((cell) => cell.offsetTop))];
    const row = Math.max(0, Math.min(tops.indexOf(from.offsetTop) + rows, tops.length - 1));
    return options.findLastIndex(
      (cell) => cell.offsetTop === tops[row] && cell.offsetLeft <= from.offsetLeft,
    );
  }

  async #move(session: InternalSession, target: () => number): Promise<State> {
    // Keys that repeat quickly can outrun the scrolling that fetches more.
    if (target() + 20 > this.#options.length) await this.cells.grow(session);
    return this.cells.highlight(session, target());
  }
}

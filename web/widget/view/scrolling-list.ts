// The whole candidate list, fetched as it is scrolled. It is the touch keyboard's strip, and with
// other styles the grid of the keyboard and of the bar.
import type { InternalSession, State } from "../../client/types";
import type { KeyQueue } from "../input/key-queue";
import { CandidateList } from "./candidates";
import type { Messages } from "./messages";

const READ_AHEAD = 40;

export class ScrollingList {
  readonly list: CandidateList;

  readonly #queue: KeyQueue;
  #shown: { state: State; messages: Messages; canGrow: boolean } | undefined;

  constructor(queue: KeyQueue) {
    this.#queue = queue;
    this.list = new CandidateList({
      select: (index) => this.#request((session) => this.act(session, index, "select")),
      forget: (index) => this.#request((session) => this.act(session, index, "forget")),
    });
    this.list.element.tabIndex = 0;
    this.list.element.addEventListener("scroll", () => this.#readAhead(), { passive: true });
  }

  /** Whether the list is this state's. A move of its own highlight leaves it the same list. */
  shows(state: State): boolean {
    return state === this.#shown?.state;
  }

  show(state: State, messages: Messages): void {
    if (!this.shows(state)) {
      const isStart = state.page === 0;
      this.#shown = { state, messages, canGrow: state.hasNextPage || !isStart };
      this.list.show(isStart ? state.candidates : [], state.highlighted, messages);
      this.list.element.scrollTo(0, 0);
    }
    this.#readAhead();
  }

  /** The highlight's place in the whole list. */
  get highlighted(): number {
    const { page, highlighted } = this.#shown?.state ?? this.#queue.state;
    return page * (this.#queue.options.pageSize ?? 5) + highlighted;
  }

  async highlight(session: InternalSession, index: number): Promise<State> {
    const state = await session._highlight(index);
    if (this.#shown) this.#shown.state = state;
    this.list.highlight(this.highlighted);
    return state;
  }

  /** The engine acts only on its current page, so the highlight goes to the candidate first. */
  async act(session: InternalSession, index: number, action: "select" | "forget"): Promise<State> {
    const { highlighted } = await session._highlight(index);
    return session[action](highlighted);
  }

  /** Fetches the next candidates. Call it only from a job of the queue. */
  async grow(session: InternalSession): Promise<undefined> {
    const shown = this.#shown;
    if (!shown) return;
    const start = this.list.element.childElementCount;
    const more = await session._peek(start, start + READ_AHEAD);
    if (shown !== this.#shown) return;
    this.list.extend(more, shown.messages);
    if (this.highlighted >= start) this.list.highlight(this.highlighted);
    shown.canGrow = more.length === READ_AHEAD;
  }

  #readAhead(): void {
    const shown = this.#shown;
    if (!shown?.canGrow || this.#queue.waiting.length > 0) return;
    const { element } = this.list;
    const isWrapped = getComputedStyle(element).display === "grid";
    const isNearEnd = isWrapped
      ? element.scrollTop + 2 * element.clientHeight > element.scrollHeight
      : element.scrollLeft + 2 * element.clientWidth > element.scrollWidth;
    if (!isNearEnd && this.highlighted < element.childElementCount) return;
    shown.canGrow = false;
    this.#request((session) => this.grow(session));
  }

  #request(request: (session: InternalSession) => Promise<State | undefined>): void {
    if (this.#shown) this.#queue.requestAbout(this.#shown.state, request);
  }
}

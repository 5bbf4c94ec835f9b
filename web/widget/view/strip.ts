import type { InternalSession, State } from "../../client/types";
import type { KeyQueue } from "../input/key-queue";
import { CandidateList } from "./candidates";
import type { Messages } from "./messages";

const READ_AHEAD = 30;

async function turn(
  session: InternalSession,
  key: string,
  pages: number,
): Promise<State | undefined> {
  return (await Promise.all(Array.from({ length: pages }, () => session.press(key)))).at(-1);
}

/** The keyboard's scrolling row of candidates: the engine's page, and more as it is scrolled. */
export class Strip {
  readonly list: CandidateList;

  readonly #queue: KeyQueue;
  #shown: { state: State; messages: Messages; canGrow: boolean } | undefined;

  constructor(queue: KeyQueue) {
    this.#queue = queue;
    this.list = new CandidateList({
      select: (index) => this.#act(index, "select"),
      forget: (index) => this.#act(index, "forget"),
    });
    this.list.element.addEventListener("scroll", () => this.#readAhead(), { passive: true });
  }

  show(state: State, messages: Messages): void {
    if (state !== this.#shown?.state) {
      this.#shown = { state, messages, canGrow: state.hasNextPage };
      this.list.show(state.candidates, state.highlighted, messages);
      this.list.element.scrollLeft = 0;
    }
    this.#readAhead();
  }

  #readAhead(): void {
    const shown = this.#shown;
    if (!shown?.canGrow || this.#queue.waiting.length > 0) return;
    const { scrollLeft, scrollWidth, clientWidth, childElementCount } = this.list.element;
    if (scrollLeft + 2 * clientWidth <= scrollWidth) return;
    const { state, messages } = shown;
    const start = state.page * state.candidates.length + childElementCount;
    shown.canGrow = false;
    this.#queue.requestAbout(state, async (session) => {
      const more = await session._peek(start, start + READ_AHEAD);
      this.list.extend(more, messages);
      shown.canGrow = more.length === READ_AHEAD;
      return undefined;
    });
  }

  /** The engine acts only on its current page, so turn to the candidate's. */
  #act(index: number, action: "select" | "forget"): void {
    const state = this.#shown?.state;
    if (!state) return;
    const pageSize = state.candidates.length;
    const pages = Math.floor(index / pageSize);
    this.#queue.requestAbout(state, async (session) => {
      await turn(session, "PageDown", pages);
      const reply = await session[action](index % pageSize);
      return (action === "forget" && (await turn(session, "PageUp", pages))) || reply;
    });
  }
}

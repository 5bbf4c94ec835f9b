import type { Session, State } from "../client/types";
import { CandidateList } from "./candidates";
import type { Messages } from "./messages";
import type { Typist } from "./typist";

async function turnTo(session: Session, from: State, page: number): Promise<State> {
  let state = from;
  while (state.page !== page) {
    const before = state.page;
    state = await session.press(page > before ? "PageDown" : "PageUp");
    if (state.page === before) break;
  }
  return state;
}

/**
 * The keyboard's scrolling row of candidates. The engine deals in pages, so the strip reads ahead
 * as it is scrolled, and turns back so that Space still takes the first candidate.
 */
export class Strip {
  readonly list: CandidateList;

  readonly #typist: Typist;
  #state: State | undefined;
  #pages: State[] = [];
  #messages: Messages | undefined;
  /** The state in which reading ahead left the engine: the same list, so no reason to redraw. */
  #turnedBack: State | undefined;
  #reading = false;

  constructor(typist: Typist) {
    this.#typist = typist;
    this.list = new CandidateList({
      select: (index) => this.#act(index, (session, onPage) => session.select(onPage)),
      forget: (index) =>
        this.#act(index, async (session, onPage) =>
          turnTo(session, await session.forget(onPage), 0),
        ),
    });
    this.list.element.addEventListener("scroll", () => this.#readAhead(), { passive: true });
  }

  show(state: State, messages: Messages): void {
    this.#messages = messages;
    if (state !== this.#state) {
      this.#state = state;
      this.#reading = false;
      if (state !== this.#turnedBack) {
        this.#pages = [state];
        this.list.show(state.candidates, state.highlighted, messages);
        this.list.element.scrollLeft = 0;
      }
    }
    this.#readAhead();
  }

  #readAhead(): void {
    const { scrollLeft, scrollWidth, clientWidth, lastElementChild } = this.list.element;
    const pages = this.#pages;
    const [first, last] = [pages[0], pages.at(-1)];
    const nearEnd =
      lastElementChild && clientWidth > 0 && scrollLeft + 2 * clientWidth > scrollWidth;
    const idle = !this.#reading && this.#typist.waiting.length === 0;
    const messages = this.#messages;
    if (!messages || !first || !last?.hasNextPage || !nearEnd || !idle) return;
    this.#reading = true;
    this.#typist.about(first, async (session) => {
      // Each visit has to page there and back, so double the list every time.
      let state = await turnTo(session, this.#typist.state, last.page);
      for (let wanted = Math.max(2, pages.length); wanted > 0 && state.hasNextPage; wanted--) {
        state = await session.press("PageDown");
        pages.push(state);
        this.list.extend(state.candidates, messages);
      }
      this.#turnedBack = await turnTo(session, state, first.page);
      return this.#turnedBack;
    });
  }

  #act(index: number, request: (session: Session, onPage: number) => Promise<State>): void {
    const entries = this.#pages.flatMap((page) =>
      page.candidates.map((_, onPage) => ({ page, onPage })),
    );
    const entry = entries[index];
    if (!entry) return;
    this.#typist.about(entry.page, async (session) => {
      await turnTo(session, this.#typist.state, entry.page.page);
      return request(session, entry.onPage);
    });
  }
}

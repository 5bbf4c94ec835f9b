// Sends the page's text to the engine while a field has the focus. The text goes only to the
// worker's memory. The page is read in short tasks, and again after it changes.
import { ancestry, isElement } from "../dom";
import { readPage } from "./page-text";
import { textAfterCaret } from "./selection";

/** One task reads for this long, which leaves most of a frame to the page. */
const SLICE_MS = 3;
/** The pause before a change is read. It doubles while the page keeps changing. */
const SHORTEST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1600;
const CHANGES: MutationObserverInit = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ["class", "style", "hidden", "open", "contenteditable", "data-pyime"],
};

export class PageReader {
  readonly #send: (text: string) => void;
  readonly #observer = new MutationObserver((records) => {
    if (records.some(({ target }) => !this.#field?.contains(target))) this.#changed();
  });
  #source: boolean | HTMLElement;
  #field: HTMLElement | undefined;
  #listening = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isStale = false;
  #pause = SHORTEST_PAUSE_MS;
  #readAt = 0;
  #page = "";
  #draft = "";
  #sent = "";

  constructor(source: boolean | HTMLElement, send: (text: string) => void) {
    this.#source = source;
    this.#send = send;
  }

  /** True is the whole page, false is nothing, and an element is that element alone. */
  setSource(source: boolean | HTMLElement): void {
    this.#source = source;
    this.#page = "";
    this.#report();
    this.focus(this.#field);
  }

  focus(field: HTMLElement | undefined): void {
    this.#field = field;
    this.#draft = "";
    this.#pause = SHORTEST_PAUSE_MS;
    this.#read();
  }

  /**
   * Adds the text after the caret to the reference text. It is not context, because the new words
   * do not follow it.
   */
  beginComposition(field: HTMLElement): void {
    this.#draft = textAfterCaret(field);
    this.#report();
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#isStale = false;
    this.#observer.disconnect();
    this.#listening.abort();
  }

  #read(): void {
    this.#stop();
    const field = this.#field;
    if (!field || this.#source === false) return;
    const wholePage = [...ancestry(field)].at(-1)?.ownerDocument.body;
    const root = this.#source === true ? wholePage : this.#source;
    if (!isElement(root)) return;
    this.#listening = new AbortController();
    // A MutationObserver does not see a change of a text box's value.
    const changedBox = ({ target }: Event) => target === root && root !== field && this.#changed();
    root.addEventListener("input", changedBox, { signal: this.#listening.signal });
    const observe = (tree: Node) => this.#isStale || this.#observer.observe(tree, CHANGES);
    observe(root);
    this.#readOn(readPage(field, root, observe));
  }

  #readOn(reading: Generator<void, string>): void {
    const end = performance.now() + SLICE_MS;
    let step = reading.next();
    while (!step.done && performance.now() < end) step = reading.next();
    if (!step.done) {
      this.#timer = setTimeout(() => this.#readOn(reading));
      return;
    }
    this.#timer = undefined;
    this.#readAt = performance.now();
    this.#page = step.value;
    this.#report();
    if (this.#isStale) this.#changed();
  }

  /** Stops observing at the first change, so that a busy page does not pay for every other. */
  #changed(): void {
    this.#observer.disconnect();
    this.#isStale = true;
    if (this.#timer !== undefined) return;
    const keepsChanging = performance.now() - this.#readAt < SHORTEST_PAUSE_MS;
    this.#pause = keepsChanging ? Math.min(2 * this.#pause, LONGEST_PAUSE_MS) : SHORTEST_PAUSE_MS;
    this.#timer = setTimeout(() => this.#read(), this.#pause);
  }

  #report(): void {
    const text = [this.#page, this.#draft].filter(Boolean).join("\n");
    if (text !== this.#sent) this.#send(text);
    this.#sent = text;
  }
}

// Follows the system's own composition, which a page cannot cancel. If it is another IME's, the
// widget steps aside. If it is a dead key's, such as ¨ before u, the widget's composition goes on:
// the character that the system put in the field is taken out again and typed as keys.
import type { KeyQueue } from "./key-queue";

/** A system composition that starts with one of these comes from a dead key. */
const ACCENT = /^[\p{Sk}'"~°ˆˇ]$/u;

export class SystemComposition {
  readonly #queue: KeyQueue;
  readonly #stepAside: () => void;
  #kind: "none" | "unknown" | "deadKey" | "ime" = "none";
  #text = "";

  constructor(queue: KeyQueue, stepAside: () => void) {
    this.#queue = queue;
    this.#stepAside = stepAside;
  }

  get awaitsDeadKey(): boolean {
    return this.#kind === "deadKey";
  }

  /** Call this for an ordinary key, which shows that an earlier composition will give no result. */
  forget(): void {
    this.#kind = "none";
  }

  start(): void {
    this.#kind = "unknown";
  }

  /** Browsers name and order a dead key's `keydown` differently, but all compose its accent. */
  update(text: string): void {
    this.#text = text;
    if (this.#kind !== "unknown" || text === "") return;
    this.#kind = ACCENT.test(text) ? "deadKey" : "ime";
    if (this.#kind === "ime") this.#stepAside();
  }

  /** The `compositionend` of an EditContext may have no text. Its last update has it. */
  end(text = this.#text): void {
    // On Linux, Firefox and WebKit end a dead key's composition empty, and send the result later.
    if (text === "") return;
    if (this.#kind === "deadKey") this.#queue.retype(text);
    this.#kind = "none";
  }
}

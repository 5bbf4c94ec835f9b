import type { Candidate, Gloss } from "../../client/types";
import { button, create, fill } from "../dom";
import type { Messages } from "./messages";
import { shorten } from "./shorten";

const LONG_PRESS_MS = 500;

interface CandidateActions {
  select(index: number): void;
  forget(index: number): void;
}

/** One line under the candidates, with the pinyin and the meaning of the highlighted one. */
export class MeaningLine {
  readonly element = create("div", { part: "meaning", lang: "en" });
  #shown: readonly Gloss[] | undefined;

  show(glosses: readonly Gloss[] | undefined): void {
    this.element.hidden = !glosses;
    if (!glosses || glosses === this.#shown) return;
    this.#shown = glosses;
    // The words of a sentence get only their first meaning, so that more of them fit.
    const brief = (meaning: string) => (glosses.length > 2 ? meaning.split(";")[0] : meaning);
    this.element.replaceChildren(
      ...glosses.map(([pinyin, meaning]) =>
        create("span", {}, create("b", { lang: "zh-Latn" }, pinyin), ` ${brief(meaning)} `),
      ),
    );
  }
}

/** A listbox of candidates, and the button that forgets a word. */
export class CandidateList {
  readonly element = create("div", { role: "listbox", part: "candidates", lang: "zh" });
  readonly forgetButton: HTMLButtonElement;

  readonly #actions: CandidateActions;
  #shown: readonly Candidate[] = [];
  #toForget = 0;

  constructor(actions: CandidateActions) {
    this.#actions = actions;
    this.forgetButton = button({ class: "forget", tabindex: "-1", hidden: "" }, () =>
      actions.forget(this.#toForget),
    );
  }

  /** With `keyCount`, the keys of the composition, long candidates are shortened for one line. */
  show(
    candidates: readonly Candidate[],
    highlighted: number,
    messages: Messages,
    keyCount?: number,
  ): void {
    this.element.ariaLabel = messages.candidates;
    if (candidates === this.#shown) return;
    this.#shown = candidates;
    this.forgetButton.hidden = true;
    const first = keyCount === undefined ? "" : (candidates[0]?.text ?? "");
    const options = candidates.map((candidate, index) => {
      const option = this.#option(candidate, index, index > 0 ? first : "", messages);
      // A sentence that is too long keeps its end, where the user types. A phrase keeps its start.
      option.classList.toggle("sentence", index === 0 && candidate.text.length <= (keyCount ?? 0));
      return option;
    });
    this.element.replaceChildren(...options);
    this.#mark(highlighted);
  }

  /** Moves the highlight, and scrolls the list to it. */
  highlight(index: number): void {
    this.#mark(index);
    const { element } = this;
    const option = element.children[index] as HTMLElement | undefined;
    if (!option) return;
    const lowest = option.offsetTop + option.offsetHeight - element.clientHeight;
    element.scrollTop = Math.min(option.offsetTop, Math.max(element.scrollTop, lowest));
  }

  #mark(index: number): void {
    const before = this.element.querySelector("[aria-selected=true]");
    const after = this.element.children[index];
    for (const option of [before, after]) {
      option?.setAttribute("aria-selected", `${option === after}`);
      option?.part.toggle("highlighted", option === after);
    }
  }

  /** Adds to the end, leaving alone the options that a finger may be on. */
  extend(candidates: readonly Candidate[], messages: Messages): void {
    for (const candidate of candidates) {
      this.element.append(this.#option(candidate, this.element.childElementCount, "", messages));
    }
  }

  #option(candidate: Candidate, index: number, first: string, messages: Messages) {
    const { text, comment, learned } = candidate;
    const pieces = shorten(text, first).map((piece) =>
      piece.hidden ? create("span", { class: "agreed" }, piece.text) : piece.text,
    );
    const option = create(
      "div",
      {
        role: "option",
        part: learned ? "candidate learned" : "candidate",
        "aria-selected": "false",
        "data-key": `${(index + 1) % 10}`,
      },
      create("span", { class: "text" }, create("bdi", {}, ...pieces)),
    );
    // A cell of the grid holds two characters. A comment's letters are much narrower than those.
    const cells = Math.ceil(([...text].length + comment.length / 2.5 + 1) / 3);
    option.style.setProperty("--cells", `${cells}`);
    option.classList.toggle("long", cells > 2);
    if (comment) option.append(create("span", { part: "comment" }, comment));

    let held = false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const offerToForget = () => {
      if (!option.isConnected) return;
      held = true;
      this.#toForget = index;
      fill(this.forgetButton, `${messages.forget} “${text}”`);
      this.forgetButton.hidden = false;
    };
    option.addEventListener("click", () => held || this.#actions.select(index));
    option.addEventListener("contextmenu", (event) => {
      event.preventDefault();
      if (learned) offerToForget();
    });
    if (learned) {
      option.title = messages.learned;
      // Safari on iOS sends no contextmenu event for a long press.
      option.addEventListener("pointerdown", (event) => {
        held = false;
        if (event.pointerType !== "mouse") timer = setTimeout(offerToForget, LONG_PRESS_MS);
      });
      for (const type of ["pointerup", "pointercancel"]) {
        option.addEventListener(type, () => clearTimeout(timer));
      }
    }
    return option;
  }
}

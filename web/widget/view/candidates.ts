import type { Candidate } from "../../client/types";
import { button, create } from "../dom";
import type { Messages } from "./messages";

const LONG_PRESS_MS = 500;

interface CandidateActions {
  select(index: number): void;
  forget(index: number): void;
}

/** The listbox of the bar and of the keyboard's strip, and the button that forgets a word. */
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

  show(candidates: readonly Candidate[], highlighted: number, messages: Messages): void {
    this.element.ariaLabel = messages.candidates;
    if (candidates === this.#shown) return;
    this.#shown = candidates;
    this.forgetButton.hidden = true;
    this.element.hidden = candidates.length === 0;
    this.element.replaceChildren(
      ...candidates.map((candidate, index) =>
        this.#option(candidate, index, index === highlighted, messages),
      ),
    );
  }

  /** Adds to the end, leaving alone the options that a finger may be on. */
  extend(candidates: readonly Candidate[], messages: Messages): void {
    for (const candidate of candidates) {
      this.element.append(this.#option(candidate, this.element.childElementCount, false, messages));
    }
  }

  #option(candidate: Candidate, index: number, highlighted: boolean, messages: Messages) {
    const { text, comment, learned } = candidate;
    const part = ["candidate", highlighted && "highlighted", learned && "learned"];
    const option = create(
      "div",
      {
        role: "option",
        part: part.filter(Boolean).join(" "),
        "aria-selected": `${highlighted}`,
        "data-key": `${(index + 1) % 10}`,
      },
      create("span", { class: "text" }, text),
    );
    if (comment) option.append(create("span", { part: "comment" }, comment));

    let held = false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const offerToForget = () => {
      if (!option.isConnected) return;
      held = true;
      this.#toForget = index;
      this.forgetButton.textContent = `${messages.forget} “${text}”`;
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

import type { Problem } from "../../client/types";
import { button, create, icon } from "../dom";
import type { Messages } from "./messages";
import { Popover } from "./popover";

function headline({ code, fatal }: Problem, messages: Messages): string {
  if (code === "crash") return messages.stopped;
  if (code === "download" || code === "startup")
    return fatal ? messages.failed : messages.smallModel;
  return messages[code];
}

/** Tells the user of a problem, until it is dismissed or retried. */
export class Notice {
  readonly popover = new Popover({ part: "notice", role: "alert" });

  readonly #retry: () => void;
  readonly #dismiss: () => void;
  #shown: Problem | undefined;

  constructor(retry: () => void, dismiss: () => void) {
    this.#retry = retry;
    this.#dismiss = dismiss;
  }

  show(problem: Problem, anchor: HTMLElement, messages: Messages): void {
    if (problem !== this.#shown) {
      this.#shown = problem;
      const canRetry = problem.fatal || problem.code === "download";
      const cause = create("small", { lang: "en" }, problem.message);
      this.popover.element.replaceChildren(
        create("div", {}, headline(problem, messages), cause),
        canRetry ? button({ class: "retry" }, this.#retry, messages.retry) : "",
        button({ "aria-label": messages.dismiss }, this.#dismiss, icon("m7 7 10 10m0-10L7 17")),
      );
    }
    this.popover.openAt(anchor, "below");
  }
}

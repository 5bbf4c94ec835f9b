import type { Problem } from "../../client/types";
import { button, create, icon } from "../dom";
import type { Messages } from "./messages";
import { Popover } from "./popover";

function headline({ code, fatal, reason }: Problem, messages: Messages): string {
  if (code === "crash") return messages.stopped;
  if (code !== "download" && code !== "startup") return messages[code];
  if (!fatal)
    return reason === "gone" || reason === "offline" ? messages[reason] : messages.smallModel;
  return reason === "blocked" || reason === "unsupported" ? messages[reason] : messages.failed;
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
      const needsReload = problem.reason === "gone" || problem.code === "storageNewer";
      const reload = () => location.reload();
      const actions = [
        needsReload ? button({ class: "reload" }, reload, messages.reload) : "",
        canRetry ? button({ class: "retry" }, this.#retry, messages.retry) : "",
      ];
      const cause = create("small", { lang: "en" }, problem.message);
      this.popover.element.replaceChildren(
        create("div", {}, headline(problem, messages), cause, ...actions),
        button({ "aria-label": messages.dismiss }, this.#dismiss, icon("m7 7 10 10m0-10L7 17")),
      );
    }
    this.popover.openAt(anchor, "below");
  }
}

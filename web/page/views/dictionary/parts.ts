// What the parts of the manager are built from. Users' text only ever becomes text nodes.
import type { Dictionary } from "../../../index";
import { button, create } from "../../../widget/dom";
import { say, type Text } from "../../language";
import { causeOf } from "./causes";

export const ROWS_A_PAGE = 50;

export interface PartContext {
  readonly dictionary: Dictionary;
  readonly lang: "cmn" | "yue";
}

export interface Part {
  readonly element: HTMLElement;
  refresh?(): void;
}

export function number(count: number): string {
  return count.toLocaleString("en");
}

/** One line that tells how the last action went. */
export class Outcome {
  readonly element = create("p", { class: "outcome", role: "status" });

  /** `action` resolves to what to say of its success. */
  async of(action: () => Promise<Text | undefined>): Promise<void> {
    try {
      const text = await action();
      if (text) this.tell(say(text), false);
    } catch (error) {
      const { code, message } = error as Error & { code?: string };
      const cause = causeOf(code, message);
      this.tell(say([`Nothing was changed: ${cause}`, `未作任何更改：${cause}`]), true);
    }
  }

  tell(text: string, failed: boolean): void {
    this.element.textContent = text;
    this.element.classList.toggle("failed", failed);
  }
}

/** These attributes are for fields that take letters. The input method leaves them alone. */
export const LATIN = { "data-pyime": "off", autocapitalize: "off", spellcheck: "false" };

export function field<Tag extends "input" | "textarea">(
  tag: Tag,
  label: Text,
  attributes: Record<string, string> = {},
): HTMLElementTagNameMap[Tag] {
  const name = say(label);
  return create(tag, { "aria-label": name, placeholder: name, autocomplete: "off", ...attributes });
}

export function addingForm(fields: HTMLElement[], add: () => void): HTMLFormElement {
  const submit = create("button", { type: "submit", class: "primary" }, say(["Add", "添加"]));
  const form = create("form", {}, ...fields, submit);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    add();
  });
  return form;
}

export interface Row {
  readonly text: string;
  readonly keys: string;
  readonly note: string;
  remove(): Promise<unknown>;
}

/** Rows that can be deleted, a page at a time. */
export class Listing {
  readonly element = create("div");
  private readonly rows = create("ul", { class: "rows", tabindex: "-1" });
  private readonly summary = create("span");
  private readonly previous = this.pager(["Previous", "上一页"], -ROWS_A_PAGE);
  private readonly next = this.pager(["Next", "下一页"], ROWS_A_PAGE);
  private offset = 0;
  private loading = false;
  private stale = false;

  constructor(
    private readonly outcome: Outcome,
    private readonly load: (offset: number) => Promise<{ rows: Row[]; total: number; none: Text }>,
  ) {
    const foot = create("div", { class: "foot" }, this.summary, this.previous, this.next);
    this.previous.hidden = this.next.hidden = true;
    this.element.append(this.rows, foot);
  }

  /** Draws the rows again. Calls that come during a refresh are joined into one more refresh. */
  async refresh(offset = this.offset): Promise<void> {
    this.offset = Math.max(0, offset);
    this.stale = true;
    if (this.loading) return;
    this.loading = true;
    while (this.stale) {
      this.stale = false;
      await this.outcome.of(() => this.draw());
    }
    this.loading = false;
  }

  private async draw(): Promise<undefined> {
    const { offset } = this;
    const { rows, total, none } = await this.load(offset);
    if (offset > 0 && rows.length === 0) return void this.refresh(offset - ROWS_A_PAGE);
    const hadFocus = this.rows.contains(document.activeElement);
    this.rows.replaceChildren(...rows.map((row) => this.item(row)));
    if (hadFocus) this.rows.focus({ preventScroll: true });
    const range = `${number(offset + 1)}–${number(offset + rows.length)}`;
    const all = number(total);
    this.summary.textContent = say(
      total ? [`${range} of ${all}`, `第 ${range} 条，共 ${all} 条`] : none,
    );
    this.previous.hidden = this.next.hidden = total <= ROWS_A_PAGE;
    this.previous.disabled = offset === 0;
    this.next.disabled = offset + rows.length >= total;
  }

  private item({ text, keys, note, remove }: Row): HTMLElement {
    const deleteIt = async (): Promise<Text> => {
      await remove();
      await this.refresh();
      return [`Deleted ${text}`, `已删除 ${text}`];
    };
    const name = say(["Delete", "删除"]);
    return create(
      "li",
      {},
      create("span", { class: "entry", lang: "zh-Hans" }, text),
      create("span", {}, keys),
      create("small", {}, note),
      button(
        { class: "quiet", "aria-label": `${name} ${text}` },
        () => this.outcome.of(deleteIt),
        name,
      ),
    );
  }

  private pager(label: Text, step: number): HTMLButtonElement {
    const turn = async () => {
      await this.refresh(this.offset + step);
      this.rows.scrollTop = 0;
    };
    return button({ class: "quiet" }, turn, say(label));
  }
}

/** A titled row of controls, with anything else below it. */
export function task(title: Text, hint: Text, controls: HTMLElement[], ...below: HTMLElement[]) {
  const caption = create("div", {}, create("h2", {}, say(title)), create("small", {}, say(hint)));
  const row = create("div", { class: "controls" }, ...controls);
  return create("div", { class: "task" }, caption, row, ...below);
}

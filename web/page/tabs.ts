// A row of tabs, and the panel of the chosen one.
import { button, create } from "../widget/dom";
import { byId, keepFocus } from "./elements";
import { say, type Text } from "./language";

interface Tab {
  title: Text;
  /** `signal` is aborted when the panel is closed. */
  show(panel: HTMLElement, signal: AbortSignal): unknown;
}

let selected = 0;
let lifetime = new AbortController();

function open(view: Tab): void {
  lifetime.abort();
  lifetime = new AbortController();
  const panel = create("div", { role: "tabpanel", tabindex: "0", "aria-label": say(view.title) });
  byId("views").replaceChildren(panel);
  view.show(panel, lifetime.signal);
}

export function drawTabs(views: readonly Tab[]): void {
  const select = (index: number) => {
    selected = (index + views.length) % views.length;
    tabs.forEach((tab, position) => {
      tab.ariaSelected = `${position === selected}`;
      tab.tabIndex = position === selected ? 0 : -1;
    });
    const view = views[selected];
    if (view) open(view);
  };
  const tabs = views.map(({ title }, index) => {
    const tab = button({ role: "tab" }, () => select(index), say(title));
    keepFocus(tab);
    tab.addEventListener("keydown", ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      select(index + (key === "ArrowLeft" ? -1 : 1));
      tabs[selected]?.focus();
    });
    return tab;
  });
  byId("tabs").replaceChildren(...tabs);
  select(selected);
}

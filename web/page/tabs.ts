// The views under the editor. Each is a module, fetched when its tab is first opened.
import { button, create } from "../widget/dom";
import { byId, keepFocus } from "./elements";
import { say, type Text } from "./language";
import { checkUpdate } from "./offers";
import type { ViewContext } from "./views/view";

interface View {
  title: Text;
  load(): Promise<{ show(panel: HTMLElement, context: ViewContext): void }>;
}

const VIEWS: readonly View[] = [
  { title: ["Keys", "按键"], load: () => import("./views/guide") },
  { title: ["Reference", "参考文本"], load: () => import("./views/reference") },
  { title: ["Dictionary", "词库"], load: () => import("./views/dictionary") },
  { title: ["Why this candidate", "候选词的由来"], load: () => import("./views/why") },
  { title: ["Readings", "注音"], load: () => import("./views/readings") },
];

let selected = 0;
let lifetime = new AbortController();

async function open(view: View, context: Omit<ViewContext, "signal">): Promise<void> {
  lifetime.abort();
  lifetime = new AbortController();
  const { signal } = lifetime;
  const panel = create("div", { role: "tabpanel", tabindex: "0", "aria-label": say(view.title) });
  byId("views").replaceChildren(panel);
  const module = await view.load().catch(() => undefined);
  if (signal.aborted) return;
  if (module) return module.show(panel, { ...context, signal });
  panel.append(say(["This view could not load. Reload the page.", "加载失败，请刷新页面。"]));
  void checkUpdate();
}

export function drawTabs(context: Omit<ViewContext, "signal">): void {
  const select = (index: number) => {
    selected = (index + VIEWS.length) % VIEWS.length;
    tabs.forEach((tab, position) => {
      tab.ariaSelected = `${position === selected}`;
      tab.tabIndex = position === selected ? 0 : -1;
    });
    const view = VIEWS[selected];
    if (view) void open(view, context);
  };
  const tabs = VIEWS.map(({ title }, index) => {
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

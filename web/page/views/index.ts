// The views under the editor. Each is a module, fetched when its tab is first opened.
import { say, type Text } from "../language";
import { checkUpdate } from "../offers";
import { drawTabs } from "../tabs";
import type { ViewContext } from "./view";

interface View {
  title: Text;
  load(): Promise<{ show(panel: HTMLElement, context: ViewContext): void }>;
}

const VIEWS: readonly View[] = [
  { title: ["Keys", "按键"], load: () => import("./guide") },
  { title: ["Reference", "参考文本"], load: () => import("./reference") },
  { title: ["Dictionary", "词库"], load: () => import("./dictionary") },
  { title: ["Why this candidate", "候选词的由来"], load: () => import("./why") },
  { title: ["Readings", "注音"], load: () => import("./readings") },
];

export function drawViews(context: Omit<ViewContext, "signal">): void {
  const tabOf = ({ title, load }: View) => ({
    title,
    async show(panel: HTMLElement, signal: AbortSignal) {
      const module = await load().catch(() => undefined);
      if (signal.aborted) return;
      if (module) return module.show(panel, { ...context, signal });
      panel.append(say(["This view could not load. Reload the page.", "加载失败，请刷新页面。"]));
      void checkUpdate();
    },
  });
  drawTabs(VIEWS.map(tabOf));
}

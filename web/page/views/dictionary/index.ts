// The typing page's view of the dictionary manager.
import { attach, type Dictionary } from "../../../index";
import { byId } from "../../elements";
import { loadSettings } from "../../settings";
import type { ViewContext } from "../view";
import { drawManager } from "./manager";

export async function show(panel: HTMLElement, { ime, signal }: ViewContext) {
  const { dictionary } = await ime;
  let drawing = new AbortController();
  const redraw = () => {
    drawing.abort();
    drawing = new AbortController();
    if (!signal.aborted) draw(panel, dictionary, drawing.signal);
  };
  signal.addEventListener("abort", redraw);
  // The settings say which language's words to show, and how the fields are typed in.
  byId("settings").addEventListener("close", redraw, { signal });
  redraw();
}

function draw(panel: HTMLElement, dictionary: Dictionary, signal: AbortSignal): void {
  const settings = loadSettings();
  const manager = drawManager(panel, dictionary, settings, signal);
  // The manager's fields get the input method too, as the visitor may have no other.
  const typing = attach(manager, { ...settings, learning: false });
  // The editor's own widget reports what goes wrong.
  typing.catch(() => {});
  signal.addEventListener("abort", () => typing.ime?.destroy());
}

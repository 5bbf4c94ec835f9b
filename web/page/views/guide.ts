// The typing page's view of the key guide.
import { SETTINGS_CHANGED, settings } from "../settings-dialog";
import { keyGuide } from "./key-guide";
import type { ViewContext } from "./view";

export function show(panel: HTMLElement, { ime, editor, signal }: ViewContext): void {
  const update = keyGuide(panel, settings);
  const draw = async () => update(await ime);
  for (const type of [SETTINGS_CHANGED, "pyime-ready"])
    editor.addEventListener(type, draw, { signal });
  void draw();
}

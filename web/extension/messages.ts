// What pages ask of the background script. Keys do not go this way: see engine/wire.ts.
import type { Region, Wording } from "../shared/wording";

export type Request =
  /** The reply comes once the engine's page takes connections. */
  | { readonly type: "openEngine" }
  /** A content script cannot read the extension's files. The reply is the table's entries. */
  | { readonly type: "wording"; readonly region: Region }
  /** The tab's frames, focus or mode have changed. The reply is a `Standing`. */
  | { readonly type: "changed"; readonly isTopFrame: boolean };

/** Whether the site is still on, and whether the toolbar's icon warns of something in the tab. */
export type Standing = "off" | "on" | "warning";

export function ask(request: Request): Promise<unknown> {
  return chrome.runtime.sendMessage(request);
}

export async function askForWording(region: Region): Promise<Wording> {
  return new Map((await ask({ type: "wording", region })) as [string, string][]);
}

/** After an update, Chromium lets the old content scripts run on, cut off from the extension. */
export function isOrphaned(): boolean {
  return chrome.runtime?.id === undefined;
}

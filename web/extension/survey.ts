// Finds out what the frames of a tab hold, for the toolbar's icon and for the popup.
import { hasAccess, siteOf } from "./sites";

/** The content script leaves a function under `Symbol.for("pyime")` that gives this. */
export interface ContentState {
  readonly english: boolean;
  readonly hasField: boolean;
  readonly standsAside: boolean;
}

interface Frame {
  readonly content: ContentState | undefined;
  readonly embedsPyime: boolean;
  readonly isOnCanvas: boolean;
  /** The addresses of the visible frames that come from other origins. */
  readonly frames: readonly string[];
  readonly focusedFrame: string | undefined;
}

export interface Survey {
  readonly english: boolean;
  /** Why the user cannot type where the focus is. */
  readonly obstacle: "embedded" | "canvas" | "frame" | undefined;
  /** The ids of the frames that have no content script yet. */
  readonly bareFrames: number[];
  /** The sites of frames to which the extension has no access. */
  readonly closedSites: readonly string[];
  /** The one of them that has the focus. */
  readonly focusedSite: string | undefined;
}

/** The browser copies this function's source into each frame, so it can use nothing outside it. */
function describeFrame(): Frame {
  const content: ContentState | undefined = Object(globalThis)[Symbol.for("pyime")]?.();
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  const fillsWindow = ({ clientWidth, clientHeight }: Element) =>
    2 * clientWidth * clientHeight > innerWidth * innerHeight;
  const isForeign = (element: Element | null): element is HTMLIFrameElement =>
    element?.localName === "iframe" && !Object(element).contentDocument;
  // A frame that is smaller than a line of text holds no field, but often a tracker.
  const isSeen = (frame: Element) => Math.min(frame.clientWidth, frame.clientHeight) >= 20;
  const isOnCanvas =
    focused === document.body
      ? window === top && [...document.querySelectorAll("canvas")].some(fillsWindow)
      : focused?.matches("canvas, .docs-texteventtarget-iframe") && !Object(focused).editContext;
  const frames = [...document.querySelectorAll("iframe")].filter(isForeign).filter(isSeen);
  return {
    content,
    embedsPyime: content?.standsAside || document.querySelector("pyime-widget") !== null,
    isOnCanvas: isOnCanvas === true,
    frames: frames.map(({ src }) => src),
    focusedFrame: isForeign(focused) ? focused.src : undefined,
  };
}

/** Resolves to undefined if the browser keeps the extension out of the tab. */
export async function survey(tabId: number): Promise<Survey | undefined> {
  const target = { tabId, allFrames: true };
  const results = await chrome.scripting
    .executeScript({ target, func: describeFrame, injectImmediately: true })
    .catch(() => []);
  const frames = results.flatMap((each) => (each?.result ? { ...each.result, ...each } : []));
  const top = frames.find(({ frameId }) => frameId === 0);
  if (!top) return undefined;
  const closedSites = await withoutAccess(frames.flatMap((frame) => frame.frames));
  const [focusedSite] = await withoutAccess(frames.map((frame) => frame.focusedFrame));
  const typing = frames.find(({ content }) => content?.hasField);
  const obstacles = [
    top.embedsPyime && "embedded",
    focusedSite !== undefined && "frame",
    !typing && frames.some((frame) => frame.isOnCanvas) && "canvas",
  ] as const;
  return {
    english: (typing ?? top).content?.english ?? false,
    obstacle: obstacles.find((obstacle) => obstacle !== false),
    bareFrames: frames.filter(({ content }) => !content).map(({ frameId }) => frameId),
    closedSites: focusedSite ? [...new Set([focusedSite, ...closedSites])] : closedSites,
    focusedSite,
  };
}

async function withoutAccess(addresses: (string | undefined)[]): Promise<string[]> {
  const sites = [...new Set(addresses.flatMap((address) => siteOf(address) ?? []))];
  const granted = await Promise.all(sites.map(hasAccess));
  return sites.filter((_, index) => !granted[index]);
}

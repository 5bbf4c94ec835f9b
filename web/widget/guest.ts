// In the extension the widget is a guest on a page that the user may not trust. The page must not
// read what the widget draws, nor make it act. The mode holds for the whole script, and for good.
//
// A closed shadow root is not enough. A page could still:
// - search its text with `window.find`, so dom.ts draws text as generated content;
// - style its parts, or give it fonts that load by character, which shadow-host.ts prevents;
// - in Firefox, get the node under the pointer, which glass.ts prevents;
// - make up events, which listeners.ts ignores.

/** A page could define a custom element first, and so reach its shadow root. Ours is a `div`. */
export const GUEST_ATTRIBUTE = "data-pyime-guest";
export const WIDGET_HOST = `pyime-widget, [${GUEST_ATTRIBUTE}]`;

let guest = false;

export function becomeGuest(): void {
  guest = true;
}

export function isGuest(): boolean {
  return guest;
}

/** Whether the page made this event up, and may not do that. */
export function isForged(event: Event): boolean {
  return guest && !event.isTrusted;
}

// Runs in each frame of a site that is on. It holds the widget, and never the engine or its data.
import { deepFocus, isFrame, isShadowRoot } from "../widget/dom";
import { becomeGuest, GUEST_ATTRIBUTE } from "../widget/guest";
import { isField } from "../widget/input/fields";
import { EngineLink } from "./engine/link";
import { ask, isOrphaned, type Standing } from "./messages";
import type { ContentState } from "./survey";
import { startTyping, type Typing } from "./typing";

const STATE = Symbol.for("pyime");
const REPLACED = "pyime-replaced";
/** A tab that stays hidden this long gives its session up, so that open tabs hold no memory. */
const HIDDEN_LIMIT_MS = 60_000;
/** Changes that come within this time, such as the loading of many frames, are reported once. */
const REPORT_DELAY_MS = 30;

/** The widget types in the frames of its own origin too, and there its bar has more room. */
function isServedByParent(): boolean {
  const root = isFrame(frameElement) ? frameElement.getRootNode() : undefined;
  return root !== undefined && !(isShadowRoot(root) && root.mode === "closed");
}

/** The focused field, if it is in a closed shadow root. Only an extension can see into those. */
function sealedField(): HTMLElement | undefined {
  const focusIn = (host: Element | null): Element | null => {
    if (!(host instanceof HTMLElement) || isField(host)) return null;
    const root: ShadowRoot | null | undefined =
      chrome.dom?.openOrClosedShadowRoot(host) ?? Object(host).openOrClosedShadowRoot;
    const inner = root?.activeElement ? deepFocus(root) : null;
    return focusIn(inner) ?? inner;
  };
  const focused = focusIn(deepFocus(document));
  return isField(focused) ? focused : undefined;
}

class Content implements ContentState {
  english = false;
  standsAside = false;

  readonly #rootObserver = new MutationObserver(() => this.#followRoot());
  #listening = new AbortController();
  #root: HTMLElement | undefined;
  #scope: HTMLElement | undefined;
  #link: EngineLink | undefined;
  #typing: Typing | undefined;
  #field: HTMLElement | undefined;
  #hasBeenUsed = false;
  #standing: Standing = "on";
  #reportTimer: ReturnType<typeof setTimeout> | undefined;
  #hiddenTimer: ReturnType<typeof setTimeout> | undefined;

  get hasField(): boolean {
    return this.#field !== undefined && document.hasFocus();
  }

  start(): void {
    const state = (): ContentState | undefined => {
      const { english, hasField, standsAside } = this;
      return this.#standing === "off" ? undefined : { english, hasField, standsAside };
    };
    Object.assign(globalThis, { [STATE]: state });
    // Chromium does not tell an older version's script of the update. Firefox ends that script, but
    // leaves what it has drawn.
    for (const stale of document.querySelectorAll(`[${GUEST_ATTRIBUTE}]`)) {
      stale.dispatchEvent(new Event(REPLACED));
      stale.remove();
    }
    chrome.runtime.onMessage.addListener(this.#sitesChanged);
    this.#rootObserver.observe(document, { childList: true });
    this.#followRoot();
  }

  /** `document.open` removes every listener, and some frameworks replace the whole root. */
  #followRoot(): void {
    const root = document.documentElement;
    if (root === this.#root || !(root instanceof HTMLElement)) return;
    this.#root = root;
    this.#listen();
    this.#stopTyping();
    if (!isServedByParent()) this.#startTyping(root);
    this.#report();
  }

  #listen(): void {
    this.#listening.abort();
    this.#listening = new AbortController();
    const options = { capture: true, signal: this.#listening.signal };
    const on = (
      types: string,
      listener: (event: Event) => unknown,
      target: EventTarget = window,
    ) => {
      for (const type of types.split(" ")) target.addEventListener(type, listener, options);
    };
    // This runs before the widget's own listener, so the key goes to the new version's widget.
    on(`keydown focusin pointerdown ${REPLACED}`, () => isOrphaned() && this.#stop());
    on("keydown focusin", ({ isTrusted }) => isTrusted && this.#followScope());
    on("pyime-progress pyime-ready", () => this.#standAside());
    on("focus blur", ({ target, isTrusted }) => {
      const isCanvas = target instanceof HTMLCanvasElement;
      if (isTrusted && (target === window || isCanvas || this.#standing !== "on")) this.#report();
    });
    on("load", ({ target }) => isFrame(target) && this.#report(), document);
    on("DOMContentLoaded", () => this.#report(), document);
    on("visibilitychange", () => this.#followVisibility(), document);
    // A page with an open port cannot be kept for the Back button.
    on("pagehide", ({ isTrusted }) => isTrusted && this.#link?.rest());
  }

  /** The widget cannot hear a closed shadow root from outside, so it moves to the field in there. */
  #followScope(): void {
    const scope = sealedField() ?? this.#root;
    if (!this.#typing || !scope || scope === this.#scope) return;
    this.#stopTyping();
    this.#startTyping(scope);
  }

  #startTyping(scope: HTMLElement): void {
    this.#scope = scope;
    this.#link = new EngineLink();
    this.#typing = startTyping(scope, this.#link, { focused: (field) => this.#focused(field) });
    this.#typing.events.addEventListener("pyime-error", () => isOrphaned() && this.#stop());
    this.#typing.events.addEventListener("pyime-state", ({ detail: { english } }) => {
      if (english !== this.english) this.#report();
      this.english = english;
    });
  }

  #stopTyping(): void {
    this.#typing?.stop();
    this.#typing = this.#link = undefined;
    this.english = false;
  }

  /** The engine is not loaded until a field has the focus. */
  #focused(field: HTMLElement | undefined): void {
    this.#field = field;
    // A page's own pyime shows itself just after the focus has moved, and ours then lets go.
    setTimeout(() => {
      if (!this.#field || document.hidden) return;
      this.#hasBeenUsed = true;
      this.#link?.wake();
    });
  }

  #followVisibility(): void {
    clearTimeout(this.#hiddenTimer);
    if (document.hidden) {
      this.#hiddenTimer = setTimeout(() => this.#link?.rest(), HIDDEN_LIMIT_MS);
      return;
    }
    if (this.#hasBeenUsed || this.#field) this.#link?.wake();
    this.#report();
  }

  #standAside(): void {
    if (this.standsAside) return;
    this.standsAside = true;
    this.#stopTyping();
    this.#report();
  }

  readonly #sitesChanged = (): boolean => {
    this.#report();
    return false;
  };

  /** The background script then looks at the tab, updates the icon, and says if the site is on. */
  #report(): void {
    // A hidden tab has no icon and gets no keys. It reports when it is shown.
    if (document.hidden) return;
    this.#reportTimer ??= setTimeout(async () => {
      this.#reportTimer = undefined;
      if (isOrphaned()) return this.#stop();
      const standing = await ask({ type: "changed", isTopFrame: window === top }).catch(() => {});
      if (standing === "off") this.#stop();
      else if (standing && this.#standing !== "off") this.#standing = standing as Standing;
    }, REPORT_DELAY_MS);
  }

  #stop(): void {
    this.#standing = "off";
    this.#listening.abort();
    this.#rootObserver.disconnect();
    if (isOrphaned()) this.#link?.giveUp();
    else chrome.runtime.onMessage.removeListener(this.#sitesChanged);
    this.#stopTyping();
  }
}

// The browser and the background script may both put this script in a frame.
if (!Object(globalThis)[STATE]?.()) {
  becomeGuest();
  new Content().start();
}

// The widget as every part of the extension uses it: with the one engine and the shared settings.
import { openSessionOver } from "../client/session";
import { attachWith, type Host, type InternalIme } from "../widget/attach";
import type { AttachOptions } from "../widget/attach-options";
import type { EngineLink } from "./engine/link";
import { askForWording } from "./messages";
import { INITIAL_SETTINGS, loadSettings, saveSettings } from "./settings";
import { watch } from "./stored";

export interface Typing {
  readonly ime: InternalIme;
  /** The widget's events arrive here, where no page can hear them. */
  readonly events: Pick<HTMLElement, "addEventListener">;
  /** Leaves any composition in its field, and removes the widget. */
  stop(): void;
}

interface TypingOptions extends Pick<Host, "focused"> {
  /** These options hold whatever the settings say. */
  readonly fixed?: AttachOptions;
}

/** The widget is attached before the settings are read, so that it hears keys before the page. */
export function startTyping(
  element: HTMLElement,
  link: EngineLink,
  { fixed, focused }: TypingOptions,
): Typing {
  const events = document.createElement("div");
  const applied: Record<string, unknown> = { ...INITIAL_SETTINGS, ...fixed };
  const openSession: Host["openSession"] = (options) => openSessionOver(() => link, options);
  const host = { openSession, events, focused, fetchWording: askForWording };
  const attaching = attachWith(host, element, { ...applied });
  // The widget itself tells the user what goes wrong.
  attaching.catch(() => {});
  const ime = attaching.ime as InternalIme;

  async function follow(): Promise<void> {
    const changed = Object.entries({ ...(await loadSettings()), ...fixed }).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(applied[name]),
    );
    const { meanings, ...others }: AttachOptions = Object.fromEntries(changed);
    Object.assign(applied, Object.fromEntries(changed));
    // Meanings wait for their file, and the other options must be in effect before the next key.
    await Promise.all([ime.configure(others), ime.configure({ meanings })]);
  }

  /** Remembers what a shortcut or the widget's menu has switched. */
  function remember(changes: AttachOptions): void {
    if (Object.keys(changes).length === 0) return;
    Object.assign(applied, changes);
    saveSettings(changes).catch(console.error);
  }

  const followQuietly = () => void follow().catch(() => {});
  const unwatch = watch("settings", followQuietly);
  followQuietly();
  events.addEventListener("pyime-state", ({ detail }) => remember(detail.switched));
  events.addEventListener("pyime-options", ({ detail }) => remember(detail));
  return {
    ime,
    events,
    stop() {
      void ime._finishAndDestroy();
      unwatch();
    },
  };
}

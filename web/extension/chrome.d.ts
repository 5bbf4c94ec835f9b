// The part of the WebExtensions API that the extension uses. Firefox has it under this name too.
declare namespace chrome {
  interface Event<Listener> {
    addListener(listener: Listener): void;
    removeListener(listener: Listener): void;
  }

  /** `url` is there only while the extension has access to the tab. */
  interface Tab {
    readonly id: number;
    readonly url?: string;
    readonly incognito: boolean;
  }

  interface Sender {
    readonly tab?: Tab;
    readonly url?: string;
  }

  interface Port {
    readonly name: string;
    readonly sender?: Sender;
    readonly onMessage: Event<(message: never) => void>;
    readonly onDisconnect: Event<() => void>;
    postMessage(message: unknown): void;
    disconnect(): void;
  }

  namespace runtime {
    /** This is undefined in a content script that has outlived its version of the extension. */
    const id: string | undefined;
    const lastError: { readonly message: string } | undefined;
    const onConnect: Event<(port: Port) => void>;
    /** A listener returns true if it will reply later. */
    const onMessage: Event<
      (message: never, sender: Sender, reply: (answer?: unknown) => void) => boolean
    >;
    const onInstalled: Event<() => void>;
    const onStartup: Event<() => void>;
    const onUpdateAvailable: Event<() => void>;
    function connect(details: { name: string }): Port;
    function sendMessage(message: unknown): Promise<unknown>;
    function getContexts(filter: { contextTypes: string[] }): Promise<unknown[]>;
    function getPlatformInfo(): Promise<unknown>;
    function getURL(path: string): string;
    function openOptionsPage(): Promise<void>;
    function reload(): void;
  }

  namespace storage {
    interface Area {
      get(key: string): Promise<Record<string, unknown>>;
      set(values: Record<string, unknown>): Promise<void>;
    }
    const local: Area;
    const session: Area;
    const onChanged: Event<(changes: Record<string, unknown>) => void>;
  }

  namespace permissions {
    interface Access {
      readonly origins: readonly string[];
    }
    const onAdded: Event<() => void>;
    const onRemoved: Event<() => void>;
    function contains(access: Access): Promise<boolean>;
    function getAll(): Promise<Access>;
    function request(access: Access): Promise<boolean>;
    function remove(access: Access): Promise<boolean>;
  }

  namespace scripting {
    interface Injection {
      target: { tabId: number; allFrames?: boolean; frameIds?: number[] };
      injectImmediately: boolean;
    }
    interface Script {
      id: string;
      js: string[];
      matches: string[];
      runAt: "document_start";
    }
    function executeScript<Result>(
      injection: Injection & ({ func: () => Result } | { files: string[] }),
    ): Promise<({ frameId: number; result?: Result | null } | undefined)[]>;
    function getRegisteredContentScripts(): Promise<Script[]>;
    function registerContentScripts(scripts: Script[]): Promise<void>;
    function updateContentScripts(scripts: Script[]): Promise<void>;
    function unregisterContentScripts(): Promise<void>;
  }

  namespace tabs {
    function query(filter: { active?: boolean; currentWindow?: boolean }): Promise<Tab[]>;
    function sendMessage(tabId: number, message: unknown): Promise<unknown>;
  }

  namespace action {
    function setIcon(details: { tabId: number; path: Record<number, string> }): Promise<void>;
    function setTitle(details: { tabId: number; title: string }): Promise<void>;
    function setBadgeText(details: { tabId: number; text: string }): Promise<void>;
    function setBadgeBackgroundColor(details: { tabId: number; color: string }): Promise<void>;
    function openPopup(): Promise<void>;
  }

  namespace commands {
    const onCommand: Event<(name: string, tab?: Tab) => void>;
    function getAll(): Promise<{ name: string; shortcut?: string }[]>;
  }

  namespace offscreen {
    function createDocument(details: {
      url: string;
      reasons: string[];
      justification: string;
    }): Promise<void>;
  }

  /** Firefox has a property of the element instead. */
  const dom: { openOrClosedShadowRoot(host: HTMLElement): ShadowRoot | null } | undefined;

  namespace i18n {
    function getMessage(name: string): string;
  }
}

// TypeScript's library for ES2023 lacks these two.
interface Uint8Array {
  toBase64(): string;
}

interface Uint8ArrayConstructor {
  fromBase64(text: string): Uint8Array<ArrayBuffer>;
}

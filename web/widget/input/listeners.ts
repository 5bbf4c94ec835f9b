// Listens wherever a field of the attached element can be: its window, shadow roots and frames.
import { ancestry, deepFocus, isElement, isFrame, isShadowRoot, isTouchScreen } from "../dom";
import { isForged, WIDGET_HOST } from "../guest";
import { isSynthetic } from "./default-actions";
import { editContextOf } from "./edit-context";
import { isEditing } from "./editing";
import { hasFocus, isField, visibleElement } from "./fields";
import { InsertionPoint } from "./insertion-point";
import type { KeyQueue } from "./key-queue";
import { SystemComposition } from "./system-composition";

interface FocusListener {
  /** The field being typed in changed. */
  focused(field: HTMLElement | undefined): void;
  /** The user touched the screen, or used a real keyboard. */
  touched(touch: boolean): void;
}

const attached = new Set<FieldListeners>();

/** The input types that undo, format or delete. The system's composition has others. */
const FIELD_COMMAND = /^(history|format|delete(?!Composition|ByComposition))/;

function isInWidget(event: Event): boolean {
  return event.composedPath().some((node) => isElement(node) && node.matches(WIDGET_HOST));
}

function take(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export class FieldListeners {
  field: HTMLElement | undefined;

  readonly #scope: HTMLElement;
  readonly #queue: KeyQueue;
  readonly #listener: FocusListener;
  readonly #lifetime = new AbortController();
  // A field that is removed or hidden may get no blur event, but it does lose its size.
  readonly #presence = new ResizeObserver(() => this.#refocus());
  readonly #seen = new WeakSet<Event>();
  readonly #takenKeys = new Set<string>();
  readonly #system: SystemComposition;
  #point: InsertionPoint | undefined;
  #fieldLifetime = new AbortController();
  /** Whether the mode key, Shift or Control, is down with no other key since. */
  #modeKeyAlone = false;

  constructor(scope: HTMLElement, queue: KeyQueue, listener: FocusListener) {
    this.#scope = scope;
    this.#queue = queue;
    this.#listener = listener;
    this.#system = new SystemComposition(queue, () => this.#followCaret(false));
  }

  start(): void {
    attached.add(this);
    this.#watchDocument(this.#scope.ownerDocument);
    // The window cannot see into a closed shadow root.
    this.#listen(this.#scope);
    this.#watchFrames(this.#scope);
    for (const listeners of attached) listeners.#refocus();
  }

  stop(): void {
    attached.delete(this);
    this.#lifetime.abort();
    this.#setField(undefined);
    for (const listeners of attached) listeners.#refocus();
  }

  /** Where attachments nest or repeat, a field belongs to the innermost and latest. */
  #owns(element: Element): boolean {
    for (const ancestor of ancestry(element)) {
      const owner = [...attached].reverse().find((listeners) => listeners.#scope === ancestor);
      if (owner) return owner === this;
    }
    return false;
  }

  #setField(target: unknown): void {
    const field = isField(target) && this.#owns(target) ? target : undefined;
    if (field === this.field) return;
    this.field = field;
    this.#modeKeyAlone = false;
    this.#presence.disconnect();
    this.#fieldLifetime.abort();
    this.#fieldLifetime = new AbortController();
    if (field) {
      this.#presence.observe(field);
      this.#watchEditContext(field);
      // Focus events between two elements of one shadow root do not leave it.
      for (const ancestor of ancestry(field)) {
        if (isShadowRoot(ancestor.parentNode)) this.#listen(ancestor.parentNode);
      }
    }
    this.#followCaret();
    this.#listener.focused(field);
    // A click places the caret only after it has moved the focus.
    setTimeout(() => field && hasFocus(field) && this.#queue.prepare());
  }

  /** The events of a system composition go to a field's EditContext, not to the field. */
  #watchEditContext(field: HTMLElement): void {
    const listen = (type: string, handle: (event: Event & { text?: string }) => void) =>
      editContextOf(field)?.addEventListener(type, (event) => isForged(event) || handle(event), {
        signal: this.#fieldLifetime.signal,
      });
    listen("compositionstart", () => this.#system.start());
    listen("textupdate", (event) => isEditing() || this.#system.update(event.text ?? ""));
    listen("compositionend", () => this.#system.end());
  }

  /** An edit would cancel another IME's composition, so ours is not kept when one begins. */
  #followCaret(keepsComposition = true): void {
    this.#point = this.field && new InsertionPoint(this.field);
    this.#queue.moveTo(this.#point, keepsComposition);
  }

  #refocus(): void {
    if (this.#lifetime.signal.aborted) return;
    const root = this.#scope.getRootNode();
    const focused = deepFocus(isShadowRoot(root) ? root : this.#scope.ownerDocument);
    if (focused?.ownerDocument && this.#owns(focused)) this.#watchDocument(focused.ownerDocument);
    this.#setField(focused);
  }

  #watchFrames(root: Element | Document): void {
    for (const frame of isFrame(root) ? [root] : root.querySelectorAll("iframe")) {
      const inner = frame.contentDocument;
      if (!inner || !this.#owns(frame)) continue;
      this.#watchDocument(inner);
      this.#watchFrames(inner);
    }
  }

  #watchDocument(document: Document): void {
    // A capturing listener on the window runs before the page's own handlers.
    if (document.defaultView) this.#listen(document.defaultView);
    // Load events stop short of the window.
    document.addEventListener("load", this.#handle, {
      capture: true,
      signal: this.#lifetime.signal,
    });
  }

  /** Adding the same listener again does nothing, so callers need not keep track. */
  #listen(target: EventTarget): void {
    const options = { capture: true, signal: this.#lifetime.signal };
    for (const type of Object.keys(this.#handlers)) {
      target.addEventListener(type, this.#handle, { ...options, passive: type === "wheel" });
    }
  }

  readonly #handle = (event: Event): void => {
    if (InsertionPoint.borrowing || isSynthetic(event)) return;
    if (isForged(event)) {
      // Chromium does not mark its own `compositionend` as trusted. The last update has its text.
      if (event.type === "compositionend") this.#system.end();
      return;
    }
    const path = event.composedPath();
    const [target] = path;
    if (isElement(target) && this.#owns(target)) {
      if (this.#seen.has(event)) return;
      this.#seen.add(event);
      for (const node of path) if (isShadowRoot(node)) this.#listen(node);
    } else if (isElement(target) && this.#hides(target)) {
      return;
    }
    this.#handlers[event.type]?.(event as never, target);
  };

  /** Whether the attached element is in a closed shadow root of `host`. */
  #hides(host: Element): boolean {
    const root = this.#scope.getRootNode();
    return isShadowRoot(root) && root.mode === "closed" && root.host === host;
  }

  readonly #handlers: Record<string, (event: never, target: EventTarget | undefined) => void> = {
    focusin: (_: FocusEvent, target) => this.#setField(target),
    focusout: (_: FocusEvent, target) => {
      // A field stays the active element when only its window loses focus.
      if (this.field && target === this.field && !hasFocus(this.field)) this.#setField(undefined);
    },
    // Focus that moves into a frame shows only as the window's blur.
    blur: (_: FocusEvent, target) => {
      this.#modeKeyAlone = false;
      if (isElement(target)) return;
      this.#refocus();
      setTimeout(() => this.#refocus());
    },
    // The fields of a frame that is removed get no blur event, and no change of size.
    pagehide: (event: PageTransitionEvent) => {
      const view = this.field?.ownerDocument.defaultView;
      if (view === event.currentTarget && !event.persisted) this.#setField(undefined);
    },
    load: (_: Event, target) => {
      if (!isFrame(target)) return;
      this.#watchFrames(target);
      this.#refocus();
    },
    keydown: (event: KeyboardEvent, target) => this.#keyDown(event, target),
    keyup: (event: KeyboardEvent) => {
      // Pages that send a message on Enter's keyup must not see it either.
      if (this.#takenKeys.delete(event.code)) event.stopImmediatePropagation();
      if (event.key === this.#queue.keys.modeKey && this.#modeKeyAlone) this.#queue.toggleEnglish();
      this.#modeKeyAlone = false;
    },
    compositionstart: () => this.#system.start(),
    compositionupdate: (event: CompositionEvent) => this.#system.update(event.data),
    compositionend: (event: CompositionEvent) => this.#system.end(event.data),
    beforeinput: (event: InputEvent, target) => {
      if (!event.isTrusted || isEditing()) return;
      if (FIELD_COMMAND.test(event.inputType)) this.#command(event, target);
      if (event.inputType !== "insertText") return;
      if (this.#system.awaitsDeadKey) this.#system.end(event.data ?? "");
      else this.#text(event, target, event.data);
    },
    cut: (event: ClipboardEvent, target) => this.#command(event, target),
    paste: (event: ClipboardEvent, target) => {
      this.#text(event, target, event.clipboardData?.getData("text/plain"));
    },
    pointerdown: (event: PointerEvent, target) => {
      this.#modeKeyAlone = false;
      this.#point?.expectBlur();
      if (isElement(target) && this.#owns(target) && isField(target)) {
        this.#listener.touched(event.pointerType === "touch" || isTouchScreen());
      }
    },
    // A pointerdown would not do here, because it also starts a scroll by touch.
    mousedown: (event: MouseEvent, target) => {
      if (!this.field || !isElement(target) || isInWidget(event)) return;
      const isScrollbar = target.clientWidth > 0 && event.offsetX > target.clientWidth;
      if (isScrollbar) return;
      if (event.composedPath().includes(visibleElement(this.field))) {
        this.#queue.finish();
        this.#followCaret();
      } else if (this.#queue.isComposing) {
        // A button that cancels this event leaves the focus in the field, and the composition too.
        const finish = (last: Event) =>
          last === event && !event.defaultPrevented && this.#queue.finish();
        event.view?.addEventListener("mousedown", finish, { once: true });
      }
    },
    wheel: () => {
      this.#modeKeyAlone = false;
    },
  };

  #keyDown(event: KeyboardEvent, target: unknown): void {
    this.#setField(target);
    this.#takenKeys.delete(event.code);
    // Autofill sends keydown events with no key, and a system IME sends key code 229.
    if (!this.field || !event.key || event.isComposing || event.keyCode === 229) {
      this.#modeKeyAlone = false;
      return;
    }
    this.#system.forget();
    const otherModifier = event.key === "Shift" ? event.ctrlKey : event.shiftKey;
    const alone = !(otherModifier || event.altKey || event.metaKey);
    this.#modeKeyAlone =
      event.key === this.#queue.keys.modeKey && alone && (!event.repeat || this.#modeKeyAlone);
    if (event.key === "Tab") this.#point?.expectBlur();
    if (event.code) this.#listener.touched(false);
    if (this.#queue.offer(event)) {
      this.#takenKeys.add(event.code);
      take(event);
    }
  }

  /** In a composition, a command from a menu or an unknown shortcut does nothing, like Ctrl+Z. */
  #command(event: Event, target: unknown): void {
    if (this.#queue.isComposing && this.#inField(target)) take(event);
  }

  #inField(target: unknown): boolean {
    return isElement(target) && this.field?.contains(target) === true;
  }

  /** Text that comes without keys also waits its turn. */
  #text(event: Event, target: unknown, text: string | null | undefined): void {
    if (!this.#inField(target) || !text || !this.#queue.isBusy) return;
    take(event);
    this.#queue.insert(text, "Enter");
  }
}

import { ancestry, create } from "../dom";
import barStyles from "./bar.css";
import baseStyles from "./base.css";
import keyboardStyles from "./keyboard.css";
import menuStyles from "./menu.css";

// A click outside one of these layers is ignored or closes it, so the widget must be inside.
const LAYERS =
  "dialog, [popover], [role=dialog], [role=alertdialog], [aria-modal=true], :fullscreen";

/** The shadow root that holds everything the widget draws. */
export class ShadowHost {
  readonly host: HTMLElement;
  readonly root = create("div", { class: "root" });

  constructor(home: Document) {
    this.host = home.createElement("pyime-widget");
    const shadow = this.host.attachShadow({ mode: "open" });
    // An adopted sheet needs no 'unsafe-inline', but must be made by the window that adopts it.
    const sheet = new (home.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync(baseStyles + barStyles + menuStyles + keyboardStyles);
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.root);
    // The field keeps the focus, and the page sees no click outside it.
    this.root.addEventListener("mousedown", (event) => event.preventDefault());
    for (const type of ["pointerdown", "mousedown", "touchstart", "click"]) {
      this.root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
    }
  }

  /** Puts the host in the same layer of the page as `element`. */
  mountNear(element: Element): void {
    const home = this.host.ownerDocument;
    const layer = [...ancestry(element)].find(
      (ancestor) =>
        ancestor.ownerDocument === home &&
        ancestor.matches(LAYERS) &&
        !ancestor.matches(":read-write, iframe"),
    );
    const parent = layer ?? (home.body.isContentEditable ? home.documentElement : home.body);
    if (this.host.parentNode !== parent) parent.append(this.host);
  }
}

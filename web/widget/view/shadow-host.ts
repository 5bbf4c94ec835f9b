import { ancestry, create } from "../dom";
import { GUEST_ATTRIBUTE, isGuest } from "../guest";
import barStyles from "./bar.css";
import baseStyles from "./base.css";
import { Glass, needsGlass } from "./glass";
import guestStyles from "./guest.css";
import keyboardStyles from "./keyboard.css";
import menuStyles from "./menu.css";

// A click outside one of these layers is ignored or closes it, so the widget must be inside.
const LAYERS =
  "dialog, [popover], [role=dialog], [role=alertdialog], [aria-modal=true], :fullscreen";

const STYLES = baseStyles + barStyles + menuStyles + keyboardStyles;

/** The page can set any custom property whose name it knows. Those that scripts set are sizes. */
function withSecretProperties(styles: string): string {
  const secret = crypto.getRandomValues(new Uint32Array(2)).join("-");
  return styles.replace(/--[a-z][a-z-]*/g, (name) =>
    name.startsWith("--pyime-") || styles.includes(`${name}:`) ? `${name}-${secret}` : name,
  );
}

/** Returns a new host, with the content in its shadow root. */
function enclose(home: Document, styles: string, ...content: Node[]): HTMLElement {
  const host = home.createElement(isGuest() ? "div" : "pyime-widget");
  const shadow = host.attachShadow({ mode: isGuest() ? "closed" : "open" });
  // An adopted sheet needs no 'unsafe-inline', but must be made by the window that adopts it.
  const sheet = new (home.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(styles);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(...content);
  return host;
}

/** The shadow root that holds everything the widget draws. */
export class ShadowHost {
  readonly host: HTMLElement;
  readonly root = create("div", { class: "root" });

  constructor(home: Document) {
    const takers: HTMLElement[] = [this.root];
    if (isGuest()) {
      const styles = withSecretProperties(STYLES + guestStyles);
      // The page's `::part` rules reach into one shadow root, even a closed one, but not into two.
      const sealed = enclose(home, baseStyles, enclose(home, styles, this.root));
      // The page can get at the root that holds the glass, so that root is a third one.
      const glass = needsGlass() ? [new Glass(this.root).element] : [];
      takers.push(...glass);
      this.host = enclose(home, baseStyles, sealed, ...glass);
      this.host.setAttribute(GUEST_ATTRIBUTE, "");
    } else {
      this.host = enclose(home, STYLES, this.root);
    }
    // The field keeps the focus, and the page sees no click outside it.
    for (const taker of takers) {
      taker.addEventListener("mousedown", (event) => event.preventDefault());
      for (const type of ["pointerdown", "mousedown", "touchstart", "click"]) {
        taker.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
      }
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

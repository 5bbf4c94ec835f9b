// Small helpers for the DOM of the page.
import { create } from "../widget/dom";
import type { Text } from "./language";

/** This is long enough for any browser to have begun the download. */
const KEEP_URL_MS = 60_000;

/** An element that index.html is known to hold. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.getElementById(id);
  if (!element) throw new Error(`index.html has no #${id}`);
  return element as Type;
}

/** Lets a control be clicked in the middle of a composition, without ending it. */
export function keepFocus(control: HTMLElement): void {
  control.addEventListener("mousedown", (event) => event.preventDefault());
}

/** Hands a file to the browser's downloads, and returns what to tell the user. */
export function saveFile(file: Blob, ending: string): Text {
  // Swedish writes the local date as year-month-day.
  const name = `pyime-${new Date().toLocaleDateString("sv")}-${ending}`;
  const href = URL.createObjectURL(file);
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
  return [`Downloading ${name}`, `已开始下载 ${name}`];
}

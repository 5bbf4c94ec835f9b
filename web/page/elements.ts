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

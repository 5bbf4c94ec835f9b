// A site is on if the user has chosen it and the browser has granted access to it.
// Sites are written as match patterns, such as "https://example.com/*", which cover every port.
import { load, update } from "./stored";

export const EVERY_SITE = ["https://*/*", "http://*/*"];

/** Returns undefined for the browser's own pages, and for files. */
export function siteOf(address: string | undefined): string | undefined {
  const url = URL.parse(address ?? "");
  return url && /^https?:$/.test(url.protocol) ? `${url.protocol}//${url.hostname}/*` : undefined;
}

/** Reads an address as people type or paste it. Without a scheme, it is taken as HTTPS. */
export function siteNamed(text: string): string | undefined {
  const address = text.trim();
  // A star would make the pattern cover other sites, and some browsers let a space through.
  const site = siteOf(address.includes("://") ? address : `https://${address}`);
  return site && /^https?:\/\/[\w.:[\]-]+\/\*$/.test(site) ? site : undefined;
}

export function nameOf(site: string): string {
  return site.replace(/^https:\/\/|\/\*$/g, "");
}

export function hasAccess(site: string): Promise<boolean> {
  return chrome.permissions.contains({ origins: [site] });
}

function sitesIn(stored: unknown): string[] {
  return Array.isArray(stored) ? stored.filter((site) => siteOf(site) === site) : [];
}

export async function sitesThatAreOn(): Promise<string[]> {
  const chosen = sitesIn(await load("sites"));
  const granted = await Promise.all(chosen.map(hasAccess));
  return chosen.filter((_, index) => granted[index]);
}

export async function isOn(site: string | undefined): Promise<boolean> {
  return site !== undefined && sitesIn(await load("sites")).includes(site) && hasAccess(site);
}

function choose(site: string, isChosen: boolean): Promise<void> {
  return update("sites", (stored) => {
    const others = sitesIn(stored).filter((each) => each !== site);
    return isChosen ? [...others, site].sort() : others;
  });
}

/** Call this before any `await`: Firefox prompts only inside the user's own click or shortcut. */
export function requestAccess(sites: readonly string[]): Promise<boolean> {
  return chrome.permissions.request({ origins: sites });
}

/** The choice is saved before the user answers, because the prompt may close the popup. */
export async function turnOn(site: string, granting: Promise<boolean>): Promise<void> {
  await choose(site, true);
  if (!(await granting)) await choose(site, false);
}

/**
 * A prompt that closed the popup and was refused leaves its site chosen. That site would come on
 * by itself once it was allowed as a frame, so each page that can allow frames calls this first.
 */
export function forgetRefused(): Promise<void> {
  return update("sites", sitesThatAreOn);
}

export async function turnOff(site: string): Promise<void> {
  await choose(site, false);
  // Access that came with every other site's, or from an administrator, cannot be given up alone.
  await chrome.permissions.remove({ origins: [site] }).catch(() => {});
}

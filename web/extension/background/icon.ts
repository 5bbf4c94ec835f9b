// The button in the toolbar. The browser keeps its look for each tab, until the tab leaves the page.
import type { Survey } from "../survey";

type TabState = "off" | "chinese" | "english" | NonNullable<Survey["obstacle"]>;

const WARNING_COLOUR = "#f2c14e";

export async function showState(tabId: number, state: TabState): Promise<void> {
  const face = state === "chinese" || state === "english" ? state : "off";
  const path = { 16: `/icons/${face}-16.png`, 32: `/icons/${face}-32.png` };
  const warns = state === "canvas" || state === "frame";
  await Promise.all([
    chrome.action.setIcon({ tabId, path }),
    chrome.action.setTitle({ tabId, title: chrome.i18n.getMessage(state) }),
    chrome.action.setBadgeText({ tabId, text: warns ? "!" : "" }),
    chrome.action.setBadgeBackgroundColor({ tabId, color: WARNING_COLOUR }),
  ]);
}

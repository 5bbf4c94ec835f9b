// The options page's list of the sites that are on, and of the frames that are allowed.
import { say, type Text } from "../../page/language";
import { settingRow } from "../../page/settings-form";
import { addingForm, field, LATIN, Outcome } from "../../page/views/dictionary/parts";
import { button, create } from "../../widget/dom";
import {
  EVERY_SITE,
  nameOf,
  requestAccess,
  siteNamed,
  sitesThatAreOn,
  turnOff,
  turnOn,
} from "../sites";
import { watch } from "../stored";

const EVERY_FRAME = {
  name: "every-frame",
  label: ["Allow frames from any site", "允许来自任何网站的框架"],
  hint: [
    "The browser then grants access to all sites. pyime still runs only on those that are on.",
    "浏览器会授予所有网站的权限，但 pyime 仍然只在已开启的网站上运行。",
  ],
  initial: false,
} as const;

export async function showSites(panel: HTMLElement, signal: AbortSignal): Promise<void> {
  const outcome = new Outcome();
  const lists = create("div");
  const address = field("input", ["Site, such as example.com", "网站，如 example.com"], LATIN);

  async function add(): Promise<undefined> {
    const site = siteNamed(address.value);
    const name = `“${address.value.trim()}”`;
    if (!site) throw new Error(say([`${name} is not a site's address.`, `${name}不是网址。`]));
    const granting = requestAccess([site]);
    await turnOn(site, granting);
    if (!(await granting)) throw new Error(say(["access was not granted.", "没有获得授权。"]));
    address.value = "";
  }

  function list(title: Text, sites: readonly string[], action: Text): HTMLElement[] {
    const row = (site: string) => {
      const remove = () => outcome.of(() => turnOff(site).then(() => undefined));
      const label = `${say(action)}: ${nameOf(site)}`;
      return create("li", {}, nameOf(site), button({ "aria-label": label }, remove, say(action)));
    };
    if (sites.length === 0) return [];
    return [create("h2", {}, say(title)), create("ul", { class: "sites" }, ...sites.map(row))];
  }

  function allowEveryFrame(wanted: unknown): void {
    const access = { origins: EVERY_SITE };
    const change = wanted ? requestAccess(EVERY_SITE) : chrome.permissions.remove(access);
    void outcome.of(() => change.then(() => undefined).finally(draw));
  }

  async function draw(): Promise<void> {
    const on = await sitesThatAreOn();
    const { origins } = await chrome.permissions.getAll();
    const frames = origins.filter((site) => ![...on, ...EVERY_SITE].includes(site));
    const isAllAllowed = EVERY_SITE.every((pattern) => origins.includes(pattern));
    lists.replaceChildren(
      ...list(["On", "已开启"], on, ["Turn off", "关闭"]),
      ...list(["Allowed as a frame of those", "可作为框架使用"], frames, ["Remove", "移除"]),
      settingRow(EVERY_FRAME, isAllAllowed, allowEveryFrame),
    );
  }

  const form = addingForm([address], () => void outcome.of(add));
  const section = create("section", {}, form, outcome.element);
  panel.append(create("div", { class: "dictionary" }, section), lists);
  signal.addEventListener("abort", watch("sites", draw));
  for (const event of [chrome.permissions.onAdded, chrome.permissions.onRemoved]) {
    event.addListener(draw);
    signal.addEventListener("abort", () => event.removeListener(draw));
  }
  await draw();
}

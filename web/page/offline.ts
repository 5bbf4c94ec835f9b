// The Offline part of the settings: says what this device lacks, and fetches all of it on request.
import assets from "pyime:assets";
import type { Ime } from "../index";
import { DataFiles, STARTER_MODEL } from "../shared/loading/data-files";
import { type Bytes, download, meter } from "../shared/loading/download";
import { DownloadError } from "../shared/loading/failures";
import type { Asset } from "../shared/protocol";
import { LATE, within } from "../shared/time-limit";
import { button, create } from "../widget/dom";
import { byId } from "./elements";
import { say, type Text } from "./language";

/**
 * The service worker gets this long to install. It is usually quick, as its files are in the HTTP
 * cache.
 */
const INSTALL_LIMIT_MS = 30_000;
const CANTONESE: Text = ["Cantonese", "粤语"];
const READINGS: Text = ["readings", "注音"];
const TAIWAN: Text = ["Taiwan's words and readings", "台湾的用词和读音"];
const INTERFACE: Text = ["the Traditional interface", "繁体界面"];
const SYMBOLS: Text = ["emoji and symbols", "表情与符号"];
/** What each data file is for. A file that is not listed is shown by its name. */
const FEATURES: Record<string, Text> = {
  "models/full.pyime": ["the full dictionary", "完整词库"],
  "models/jyutping.pyime": CANTONESE,
  "tables/cantonese.table": CANTONESE,
  "tables/mandarin.table": READINGS,
  "rules/digits.rules": READINGS,
  "tables/script.table": ["Traditional characters", "繁体字"],
  "models/taiwan.pyime": TAIWAN,
  "tables/taiwan.table": TAIWAN,
  "wording/taiwan.json": INTERFACE,
  "wording/hongkong.json": INTERFACE,
  "tables/english.table": ["English words", "英文单词"],
  "tables/emoji.table": SYMBOLS,
  "tables/symbols.txt": SYMBOLS,
  "tables/strokes.table": ["strokes and parts", "笔画与拆字"],
  "tables/names.table": ["personal names", "人名"],
  "tables/glossary.table": ["English meanings", "英文释义"],
};

let installing: Promise<boolean> | undefined;
let progress: Text | undefined;
let failure: Text | undefined;

/** Has the service worker cache the page's own files. Resolves to whether it did. */
export function cachePage(): Promise<boolean> {
  installing ??= install().catch(() => false);
  return installing;
}

/** Insecure pages and some private windows have no service workers. They work online only. */
async function install(): Promise<boolean> {
  const registration = await navigator.serviceWorker.register("sw.js");
  const worker = registration.installing ?? registration.waiting;
  while (worker && !registration.active && worker.state !== "redundant") {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  return registration.active !== null;
}

/** The names of the data files that are not cached. The service worker has the starter model. */
async function missingFiles(): Promise<string[]> {
  const files = new DataFiles(assets);
  const names = Object.keys(assets.data).filter((name) => name !== STARTER_MODEL);
  const cached = await Promise.all(names.map((name) => files.cached(files.asset(name))));
  for (const response of cached) response?.body?.cancel().catch(() => {});
  return names.filter((_, index) => !cached[index]);
}

function featuresOf(names: string[]): Text {
  const features = [...new Set(names.map((name): Text => FEATURES[name] ?? [name, name]))];
  return [features.map(([english]) => english).join(", "), features.map(([, zh]) => zh).join("、")];
}

/**
 * Returns an error's message for the user. For a data file, it names the feature and not the file.
 */
export function explain(error: unknown): Text {
  const { message = `${error}`, reason } = Object(error);
  if (reason === "gone") {
    return ["this site was updated. Reload the page.", "网站已更新，请刷新页面。"];
  }
  const isNamed = ([, { url }]: [string, Asset]) => message.includes(url.split("/").at(-1));
  const [name] = Object.entries(assets.data).find(isNamed) ?? [];
  if (reason !== "offline" || !name) return [message, message];
  const [english, chinese] = featuresOf([name]);
  return [
    `you are offline, and the data for ${english} is not on this device yet.`,
    `当前离线，而“${chinese}”所需的数据还没有下载到本机。`,
  ];
}

/**
 * Checks a download now. The engine would check it only at first use, when the device may be
 * offline.
 */
async function checkHash({ url }: Asset, bytes: Bytes): Promise<void> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const start = [...digest.subarray(0, 6)].map((byte) => byte.toString(16).padStart(2, "0"));
  if (!url.includes(`-${start.join("")}.`)) throw new DownloadError(url, "it arrived damaged");
}

async function fetchAll(ime: Ime): Promise<void> {
  const showProgress = (loaded: number, total: number) => {
    const percent = `${Math.floor((100 * loaded) / total) || 0}%`;
    progress = [`Downloading ${percent}`, `正在下载 ${percent}`];
    show(progress);
  };
  failure = undefined;
  showProgress(0, 1);
  try {
    // The engine may be fetching the full model already.
    await ime.fullModel.catch(() => {});
    const files = new DataFiles(assets);
    const missing = (await missingFiles()).map((name) => files.asset(name));
    const onBytes = meter(missing, showProgress);
    for (const asset of missing) {
      const bytes = await download(asset, { onBytes });
      await checkHash(asset, bytes);
      await files.writeCached(asset, bytes);
    }
    if (!(await isPageCached())) installing = undefined;
    if ((await missingFiles()).length > 0 || !(await isPageCached())) {
      failure = ["the browser would not store the files.", "浏览器未能保存这些文件。"];
    }
  } catch (error) {
    failure = explain(error);
  }
  progress = undefined;
  await drawOffline(ime);
}

async function isPageCached(): Promise<boolean> {
  const outcome = await within(INSTALL_LIMIT_MS, cachePage());
  return outcome !== LATE && outcome;
}

function show(status: Text, action?: HTMLElement): void {
  const parts = [create("h3", {}, say(["Offline", "离线使用"]))];
  const error = failure && say([`Not finished: ${failure[0]}`, `未能完成：${failure[1]}`]);
  const text = create("span", {}, say(status), error ? create("small", {}, error) : "");
  byId("offline").replaceChildren(
    ...parts,
    create("div", { class: "setting" }, text, action ?? ""),
  );
}

export async function drawOffline(ime: Ime): Promise<void> {
  if (!isSecureContext || !("serviceWorker" in navigator)) {
    return show([
      "This page cannot work offline here. That needs HTTPS, and a window that is not private.",
      "此页面目前无法离线使用：需要 HTTPS，且不能是隐私窗口。",
    ]);
  }
  const missing = await missingFiles();
  const isComplete = missing.length === 0 && (await isPageCached());
  if (progress) return show(progress);
  if (isComplete) return show(["Everything works offline.", "所有功能都可以离线使用。"]);
  const [english, chinese] = missing.length > 0 ? featuresOf(missing) : ["this page", "本页面"];
  const bytes = missing.reduce((sum, name) => sum + (assets.data[name]?.size ?? 0), 0);
  const size = `${Math.ceil(bytes / 1e6) || 1} MB`;
  const label = say([`Download all (${size})`, `全部下载（${size}）`]);
  show(
    [`Not yet available offline: ${english}.`, `尚不能离线使用：${chinese}。`],
    button({ class: "primary" }, () => fetchAll(ime), label),
  );
}

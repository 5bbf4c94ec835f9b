// Fetches the full model. Typing does not wait for it, so this download has no time limit.
import {
  type Bytes,
  blamingPage,
  bypassHttpCache,
  isBypassingHttpCache,
  piecesOf,
  readBody,
  request,
} from "./download";
import { DownloadError, LoadError, statusError, whyNoResponse } from "./failures";
import { nextTask } from "./next-task";

const MAX_BYTES = 256 << 20;

type OnProgress = (loaded: number, total: number) => void;

/** `size` is known for a file of this build. */
export async function downloadModel(
  url: string,
  onProgress: OnProgress,
  size?: number,
): Promise<Bytes> {
  // When the host compresses, browsers count bytes before or after inflating, and either count may
  // be the larger. So these counts only draw the progress. The file's size is checked at the end.
  const watch: OnProgress = (loaded, announced) => {
    if (Math.max(loaded, announced) > MAX_BYTES)
      throw new Error(`it is over ${MAX_BYTES >> 20} MB`);
    const total = size ?? Math.max(loaded, announced);
    onProgress(Math.min(loaded, total), total);
  };
  let type: string | null | undefined;
  try {
    if (size) watch(0, size);
    let bytes: Bytes;
    if (prefersXhr(url)) {
      const blob = await byXhr(url, watch);
      type = blob.type;
      bytes = await readBody(new Response(blob), size ?? blob.size);
    } else {
      const response = await request(url);
      type = response.headers.get("Content-Type");
      bytes = await readStream(response, watch, size);
    }
    watch(bytes.length, bytes.length);
    return bytes;
  } catch (error) {
    bypassHttpCache();
    if (size) throw new DownloadError(url, blamingPage(type, error));
    // An embedder's own model has no hash in its name, so no redeploy can be blamed for it.
    const isGone = error instanceof LoadError && error.reason === "gone";
    throw new DownloadError(
      url,
      isGone ? `${error.message.split(".")[0]}. Check its address.` : error,
    );
  }
}

/**
 * Each engine has one way to download that makes keys wait. On a fast line, Chromium's `fetch` takes
 * in a whole body in one task. WebKit's XMLHttpRequest builds its whole response in one task.
 */
function prefersXhr(url: string): boolean {
  // An XMLHttpRequest cannot bypass the HTTP cache, as a retry must.
  if (isBypassingHttpCache() || url.startsWith("data:")) return false;
  return navigator.userAgent.includes("Chrome/");
}

function byXhr(url: string, watch: OnProgress): Promise<Blob> {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    const isOk = () => xhr.status >= 200 && xhr.status < 300;
    xhr.open("GET", url);
    xhr.responseType = "blob";
    xhr.onprogress = ({ loaded, total }) => {
      try {
        if (isOk()) watch(loaded, total);
      } catch (error) {
        reject(error);
        xhr.abort();
      }
    };
    xhr.onload = () => (isOk() ? resolve(xhr.response) : reject(statusError(xhr.status)));
    xhr.onerror = () => whyNoResponse(url).then(reject);
    xhr.send();
  });
}

async function readStream(response: Response, watch: OnProgress, size?: number): Promise<Bytes> {
  const announced = Number(response.headers.get("Content-Length"));
  let loaded = 0;
  const count = (length: number) => {
    loaded += length;
    watch(loaded, announced);
  };
  if (size) return readBody(response, size, count);
  const pieces: Bytes[] = [];
  for await (const piece of piecesOf(response)) {
    count(piece.length);
    pieces.push(piece);
  }
  const bytes = new Uint8Array(loaded);
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
    await nextTask();
  }
  return bytes;
}

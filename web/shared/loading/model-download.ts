// Fetches the full model. Typing does not wait for it, so this download has no time limit.
import {
  type Bytes,
  bypassHttpCache,
  DownloadError,
  isBypassingHttpCache,
  piecesOf,
  readBody,
  request,
} from "./download";

const MAX_BYTES = 256 << 20;

type OnProgress = (loaded: number, total: number) => void;

/** `size` is known for a file of this build. */
export async function downloadModel(
  url: string,
  onProgress: OnProgress,
  size?: number,
): Promise<Bytes> {
  const watch: OnProgress = (loaded, announced) => {
    const total = Math.max(loaded, size ?? announced);
    if (size && loaded > size) throw new Error(`it is over ${size} bytes long`);
    if (!size && total > MAX_BYTES) throw new Error(`it is over ${MAX_BYTES >> 20} MB`);
    onProgress(loaded, total);
  };
  try {
    if (size) watch(0, size);
    const blob = await (isBypassingHttpCache() ? byFetch : byXhr)(url, watch);
    watch(blob.size, blob.size);
    return await readBody(new Response(blob), size ?? blob.size);
  } catch (error) {
    bypassHttpCache();
    throw new DownloadError(url, error);
  }
}

/** On a fast line, Chromium's `fetch` takes in a whole body in one task, while keys wait. */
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
    xhr.onload = () =>
      isOk() ? resolve(xhr.response) : reject(new Error(`HTTP status ${xhr.status}`));
    xhr.onerror = () => reject(new Error("the connection failed"));
    xhr.send();
  });
}

/** A retry uses `fetch`, because an XMLHttpRequest cannot bypass the HTTP cache. */
async function byFetch(url: string, watch: OnProgress): Promise<Blob> {
  const response = await request(url);
  const announced = Number(response.headers.get("Content-Length"));
  const pieces: Bytes[] = [];
  let loaded = 0;
  for await (const piece of piecesOf(response)) {
    loaded += piece.length;
    watch(loaded, announced);
    pieces.push(piece);
  }
  return new Blob(pieces);
}

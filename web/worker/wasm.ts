// Python's WebAssembly is fetched and compiled by the page, while the worker is still starting.
import type { Asset } from "../protocol";
import { DownloadError, download, meter } from "./download";

/** The bytes that have arrived, the result, why it did not arrive, or null if the page cannot. */
type Message = number | WebAssembly.Module | string | null;

/** Runs in the page. The worker hands the port to `receiveWasm`. */
export function sendWasm(asset: Asset): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const send = (message: Message) => port1.postMessage(message);
  compile(asset, meter([asset], send))
    .then(send)
    .catch((error) => send(error instanceof DownloadError ? error.reason : null));
  return port2;
}

export async function receiveWasm(
  asset: Asset,
  port: MessagePort | undefined,
  onBytes: (count: number) => void,
): Promise<WebAssembly.Module> {
  if (!port) return compile(asset, onBytes);
  let loaded = 0;
  const outcome = await new Promise<Exclude<Message, number>>((resolve) => {
    port.onmessageerror = () => resolve(null);
    port.onmessage = ({ data }: MessageEvent<Message>) => {
      if (typeof data !== "number") return resolve(data);
      onBytes(data - loaded);
      loaded = data;
    };
  });
  port.close();
  if (typeof outcome === "string") throw new DownloadError(asset.url, outcome);
  // A page's policy may forbid what its worker's allows.
  return outcome ?? compile(asset, loaded ? () => {} : onBytes);
}

async function compile(asset: Asset, onBytes: (count: number) => void) {
  let streamed: Promise<WebAssembly.Module | undefined> | undefined;
  const bytes = await download(asset, {
    onBytes,
    onResponse: (response) => {
      // This overlaps the download and lets the browser cache the code, but needs the right MIME type.
      streamed = WebAssembly.compileStreaming(response.clone()).catch(() => undefined);
    },
  });
  return (await streamed) ?? WebAssembly.compile(bytes);
}

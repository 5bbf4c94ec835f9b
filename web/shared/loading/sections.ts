// Inflates the starter model, which the first key waits for. The browser does this in half the
// time that Python takes. pyime/model/file.py owns the format, and still checks the file.
import type { Bytes } from "./download";
import { nextTask } from "./next-task";

const PREAMBLE_BYTES = 24;
const HEADER_SIZE_AT = 16;
const BLOCK_ITEMS = 1 << 15;
const SLICE_MS = 4;
const ARRAYS = { b: Uint8Array, B: Uint8Array, h: Uint16Array, H: Uint16Array, i: Int32Array };

type Values = Uint8Array | Uint16Array | Int32Array;
type Section = [name: string, type: keyof typeof ARRAYS, count: number, delta: boolean, number[]];

/** Returns each section's values as bytes. A damaged file gives none, and Python names the fault. */
export async function inflateSections(file: Bytes): Promise<Bytes[]> {
  try {
    let at = PREAMBLE_BYTES + new DataView(file.buffer).getUint32(HEADER_SIZE_AT, true);
    const header = JSON.parse(new TextDecoder().decode(file.subarray(PREAMBLE_BYTES, at)));
    const planes = new Uint8Array(4 * BLOCK_ITEMS);
    const sections = [];
    let busyUntil = performance.now() + SLICE_MS;
    for (const [, type, count, delta, blockSizes] of header.sections as Section[]) {
      const values = new ARRAYS[type](count);
      for (const [number, size] of blockSizes.entries()) {
        const block = values.subarray(number * BLOCK_ITEMS, (number + 1) * BLOCK_ITEMS);
        await inflate(file.subarray(at, at + size), planes);
        joinPlanes(planes, block, delta);
        at += size;
        // This runs in the page, which must stay responsive.
        if (performance.now() > busyUntil) {
          await nextTask();
          busyUntil = performance.now() + SLICE_MS;
        }
      }
      sections.push(new Uint8Array(values.buffer));
    }
    return sections;
  } catch {
    return [];
  }
}

async function inflate(packed: Bytes, into: Uint8Array): Promise<void> {
  const { readable, writable } = new DecompressionStream("deflate");
  const writer = writable.getWriter();
  // The reader meets the same errors.
  Promise.all([writer.write(packed), writer.close()]).catch(() => {});
  const reader = readable.getReader();
  for (let filled = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    into.set(next.value, filled);
    filled += next.value.length;
  }
}

function joinPlanes(planes: Uint8Array, block: Values, delta: boolean): void {
  const bytes = new Uint8Array(block.buffer, block.byteOffset, block.byteLength);
  const { length, BYTES_PER_ELEMENT: width } = block;
  if (width === 1) bytes.set(planes.subarray(0, length));
  else
    for (let n = 0; n < width; n++) spread(planes.subarray(n * length), bytes.subarray(n), width);
  if (delta) addUp(block as Int32Array);
}

function spread(from: Uint8Array, to: Uint8Array, step: number): void {
  for (let n = 0, at = 0; at < to.length; n++, at += step) to[at] = from[n] as number;
}

function addUp(values: Int32Array): void {
  for (let n = 0, sum = 0; n < values.length; n++) {
    sum = (sum + (values[n] as number)) | 0;
    values[n] = sum;
  }
}

// Unpacks a model. The browser does this in half the time that Python takes, and pyime/model/file.py,
// which owns the file's format, still checks it.
//
// An unpacked model is the size of the file's header in four bytes, the header, and the values of
// each section. Each section starts at a multiple of four bytes, and so does the end.
import type { Bytes } from "./download";
import { nextTask } from "./next-task";

const PREAMBLE_BYTES = 24;
const HEADER_SIZE_AT = 16;
const BLOCK_ITEMS = 1 << 15;
const SLICE_MS = 4;
const ARRAYS = { b: Uint8Array, B: Uint8Array, h: Uint16Array, H: Uint16Array, i: Int32Array };

type Values = Uint8Array | Uint16Array | Int32Array;
type Section = [name: string, type: keyof typeof ARRAYS, count: number, delta: boolean, number[]];

/** An unpacked model, in parts. A part may be overwritten once the next is asked for. */
export interface Unpacked {
  readonly size: number;
  readonly parts: Iterable<Bytes> | AsyncIterable<Bytes>;
}

export const inOnePart = (bytes: Bytes): Unpacked => ({ size: bytes.length, parts: [bytes] });

const aligned = (size: number) => Math.ceil(size / 4) * 4;

/** Rejects if the file is malformed. */
export async function unpackSections(file: Bytes): Promise<Bytes> {
  let at = PREAMBLE_BYTES + new DataView(file.buffer).getUint32(HEADER_SIZE_AT, true);
  const header = file.subarray(PREAMBLE_BYTES, at);
  const sections: Section[] = JSON.parse(new TextDecoder().decode(header)).sections;
  const sizeOf = ([, type, count]: Section) => aligned(count * ARRAYS[type].BYTES_PER_ELEMENT);
  let filled = aligned(4 + header.length);
  const unpacked = new Uint8Array(sections.reduce((sum, each) => sum + sizeOf(each), filled));
  new DataView(unpacked.buffer).setUint32(0, header.length, true);
  unpacked.set(header, 4);

  const planes = new Uint8Array(4 * BLOCK_ITEMS);
  let busyUntil = performance.now() + SLICE_MS;
  for (const section of sections) {
    const [, type, count, delta, blockSizes] = section;
    if (blockSizes.length !== Math.ceil(count / BLOCK_ITEMS)) throw new Error("a block is missing");
    const values = new ARRAYS[type](unpacked.buffer, filled, count);
    filled += sizeOf(section);
    for (const [number, size] of blockSizes.entries()) {
      const block = values.subarray(number * BLOCK_ITEMS, (number + 1) * BLOCK_ITEMS);
      await inflate(file.subarray(at, at + size), planes.subarray(0, block.byteLength));
      joinPlanes(planes, block, delta);
      at += size;
      // The worker must go on answering keys.
      if (performance.now() > busyUntil) {
        await nextTask();
        busyUntil = performance.now() + SLICE_MS;
      }
    }
  }
  return unpacked;
}

async function inflate(packed: Bytes, into: Uint8Array): Promise<void> {
  const { readable, writable } = new DecompressionStream("deflate");
  const writer = writable.getWriter();
  // The reader meets the same errors.
  Promise.all([writer.write(packed), writer.close()]).catch(() => {});
  const reader = readable.getReader();
  let filled = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    into.set(next.value, filled);
    filled += next.value.length;
  }
  if (filled < into.length) throw new Error("a block has the wrong size");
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

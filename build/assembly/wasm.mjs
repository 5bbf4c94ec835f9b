// Reads a WebAssembly binary far enough to remove exports, functions and data from it.

const [MEMORY, GLOBALS, EXPORTS, START, ELEMENTS, CODE, DATA, DATA_COUNT] = [
  5, 6, 7, 8, 9, 10, 11, 12,
];
const [I32_CONST, END] = [0x41, 0x0b];
/** A segment of data ends where this many zeros follow. Fewer compress to almost nothing. */
const GAP = Buffer.alloc(1024);
const FUNCTION = 0;
const PAGE = 1 << 16;
/** `call`, `return_call` and `ref.func` are the instructions that name a function. */
const NAMING_OPCODES = [0x10, 0x12, 0xd2];
/** A body with no locals and the one instruction `unreachable`. */
const TRAP = Buffer.from([0x00, 0x00, END]);

export class Wasm {
  constructor(bytes) {
    this.preamble = bytes.subarray(0, 8);
    this.sections = [];
    for (const reader = new Reader(bytes.subarray(8)); reader.hasMore(); ) {
      this.sections.push({ id: reader.byte(), content: reader.sized() });
    }
    const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytes));
    /** Imported functions are numbered before those with a body. */
    this.firstBody = imports.filter(({ kind }) => kind === "function").length;
    this.bodies = this.read(CODE).list((reader) => reader.sized());
    this.exports = this.read(EXPORTS).list((reader) => ({
      name: reader.sized().toString(),
      kind: reader.byte(),
      index: reader.number(),
    }));
  }

  find(id) {
    return this.sections.find((each) => each.id === id);
  }

  read(id) {
    const section = this.find(id);
    return section && new Reader(section.content);
  }

  /** The function in each slot of the table. C's pointers to functions are such slots. */
  table() {
    const reader = this.read(ELEMENTS);
    const [segments, flags, opcode] = [reader.number(), reader.byte(), reader.byte()];
    if (segments !== 1 || flags !== 0 || opcode !== I32_CONST)
      throw new Error("Unknown kind of table");
    reader.number(); // The first slot.
    reader.byte(); // The end of that expression.
    return reader.list(() => reader.number());
  }

  /** Empties every function that neither an export nor one of `roots` can lead to. */
  keepReachable(roots) {
    const exported = this.exports.filter(({ kind }) => kind === FUNCTION);
    const start = this.read(START)?.number() ?? [];
    const reached = new Set([...roots, ...exported.map(({ index }) => index)].concat(start));
    for (const caller of reached) {
      for (const callee of namedIn(this.bodies[caller - this.firstBody] ?? TRAP)) {
        reached.add(callee);
      }
    }
    this.bodies = this.bodies.map((body, n) => (reached.has(this.firstBody + n) ? body : TRAP));
  }

  /** What the data segments put into memory. */
  initialMemory() {
    const segments = this.read(DATA).list((reader) => {
      const [flags, opcode, at] = [reader.byte(), reader.byte(), reader.number(), reader.byte()];
      if (flags !== 0 || opcode !== I32_CONST) throw new Error("Unknown kind of data segment");
      return { at, bytes: reader.sized() };
    });
    const memory = Buffer.alloc(Math.max(...segments.map(({ at, bytes }) => at + bytes.length)));
    for (const { at, bytes } of segments) memory.set(bytes, at);
    return memory;
  }

  setInitialMemory(memory) {
    const padded = Buffer.concat([memory, GAP]);
    const segments = [];
    for (let at = 0; at < memory.length; at++) {
      if (memory[at] === 0) continue;
      const bytes = padded.subarray(at, padded.indexOf(GAP, at));
      // The address is signed, so a last byte of 64 or more would make it negative.
      const address = leb128(at, 64);
      segments.push(Buffer.concat([Buffer.from([0, I32_CONST, ...address, END]), sized(bytes)]));
      at += bytes.length;
    }
    this.find(DATA).content = list(segments);
    this.find(DATA_COUNT).content = leb128(segments.length);
  }

  /** Replaces a constant in the code and in the globals. Both numbers must take as many bytes. */
  replaceConstant(old, wanted, bodies = this.bodies) {
    const [before, after] = [old, wanted].map((n) => Buffer.from([I32_CONST, ...leb128(n, 64)]));
    if (before.length !== after.length) throw new Error(`${wanted} cannot replace ${old}`);
    for (const bytes of [this.find(GLOBALS).content, ...bodies]) {
      for (let at = bytes.indexOf(before); at >= 0; at = bytes.indexOf(before, at)) {
        bytes.set(after, at);
      }
    }
  }

  setInitialSize(bytes) {
    const reader = this.read(MEMORY);
    const [count, flags] = [reader.byte(), reader.byte(), reader.number()];
    const limits = [flags, ...leb128(Math.floor(bytes / PAGE)), ...leb128(reader.number())];
    this.find(MEMORY).content = Buffer.from([count, ...limits]);
  }

  toBytes() {
    const exports = this.exports.map(({ name, kind, index }) =>
      Buffer.concat([sized(Buffer.from(name)), Buffer.from([kind]), leb128(index)]),
    );
    const changed = { [EXPORTS]: list(exports), [CODE]: list(this.bodies.map(sized)) };
    const sections = this.sections.flatMap(({ id, content }) => [
      Buffer.from([id]),
      sized(changed[id] ?? content),
    ]);
    return Buffer.concat([this.preamble, ...sections]);
  }
}

/** Every byte is taken for an opcode. That may find too many functions, but it misses none. */
function* namedIn(body) {
  for (let at = 0; at < body.length; at++) {
    if (NAMING_OPCODES.includes(body[at])) yield new Reader(body, at + 1).number();
  }
}

class Reader {
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  hasMore() {
    return this.at < this.bytes.length;
  }

  byte() {
    return this.bytes[this.at++];
  }

  number() {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.byte() ?? 0;
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  sized() {
    const size = this.number();
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  list(readItem) {
    return Array.from({ length: this.number() }, () => readItem(this));
  }
}

const sized = (bytes) => Buffer.concat([leb128(bytes.length), bytes]);
const list = (items) => Buffer.concat([leb128(items.length), ...items]);

function leb128(value, lastByteBelow = 128) {
  const bytes = [];
  for (; value >= lastByteBelow; value >>= 7) bytes.push((value & 127) | 128);
  return Buffer.from([...bytes, value]);
}

// The messages on a port between one session and the engine's page.
import type { Client } from "../../client/connection";
import type { Call, Job, JobReport, Refusal } from "../../shared/protocol";

/** A port with this name teaches nothing. The popup uses it in a private window. */
export const PRIVATE = "private";
/** A message may have at most 64 MB, which a file of the largest size exceeds in Base64. */
const PIECE_BYTES = 4 << 20;

/** A port carries only JSON. So a job's file goes ahead in pieces, and the next message claims it. */
interface Piece {
  readonly type: "piece";
  readonly base64: string;
}

export type ToEngine =
  { readonly type: "call"; readonly call: Call; readonly restoring?: boolean } | Job | Piece;

export type FromEngine =
  | { readonly type: "reply"; readonly result: string }
  | { readonly type: "refusal"; readonly refusal: Refusal }
  | { readonly type: "event"; readonly event: Parameters<Client["notify"]> }
  | { readonly type: "fullModel"; readonly refusal?: Refusal }
  | JobReport
  | Piece;

export function* piecesOf(bytes: Uint8Array | undefined): Generator<Piece> {
  // An empty file is sent too, as one empty piece.
  for (let at = 0; bytes && (at === 0 || at < bytes.length); at += PIECE_BYTES) {
    yield { type: "piece", base64: bytes.subarray(at, at + PIECE_BYTES).toBase64() };
  }
}

/** Gathers the pieces of the file that is arriving. */
export class IncomingFile {
  #pieces: Uint8Array[] = [];

  add({ base64 }: Piece): void {
    this.#pieces.push(Uint8Array.fromBase64(base64));
  }

  take(): Uint8Array | undefined {
    const pieces = this.#pieces.splice(0);
    if (pieces.length === 0) return undefined;
    const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
    for (const [index, piece] of pieces.entries()) bytes.set(piece, index * PIECE_BYTES);
    return bytes;
  }
}
